"""The user's frames as the tables of `_recipe`, and their pairs as the user's result."""

from __future__ import annotations

from pyspark.sql import Column, DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.types import BooleanType, DataType, DateType, DecimalType, IntegralType, NullType, StringType


def table(frame: DataFrame, on: Column | str, exact: list[Column | str], key: Column | str | None) -> tuple[DataFrame, list[str]]:
    """The table, and the kinds of its exact columns."""
    if not hasattr(frame, "mapInArrow"):
        raise TypeError(f"expected a Spark DataFrame, not {type(frame).__name__}; for other columns, use levkit.join")
    # By place, because the user's names can be anything, even the same twice.
    own, cells = [f"c{at}" for at in range(len(frame.columns))], [f"e{at}" for at in range(len(exact))]
    named = frame.select("*", on, sql.monotonically_increasing_id() if key is None else key, *exact).toDF(*own, "text", "key", *cells)
    types = {field.name: field.dataType for field in named.schema}
    if not isinstance(types["text"], (StringType, NullType)):
        raise TypeError(f"expected a string column to compare, but {on!r} is {types['text'].simpleString()}; cast it")
    text, *strings = (sql.col(name).cast("string") for name in ["text", *cells])
    for string in [text, *strings]:
        named = named.where(string != "")
    # Its length keeps a cell apart from the next.
    group = [sql.concat(*(part for string in strings for part in (sql.octet_length(string), sql.lit(":"), string))).alias("group")]
    order = sql.when(sql.col("key").isNull(), sql.raise_error(sql.lit(f"levkit: the key {key!r} has a null"))).otherwise(sql.col("key"))
    columns = [text.alias("text"), *(group if exact else []), order.alias("key"), sql.struct(*own).alias("row")]
    return named.select(*columns), [_kind(column, types[cell]) for column, cell in zip(exact, cells)]


def _kind(column: Column | str, kind: DataType) -> str:
    """Values of one kind are equal if their strings are."""
    for name, family in [("string", StringType), ("integer", IntegralType)]:
        if isinstance(kind, family):
            return name
    if isinstance(kind, (BooleanType, DateType, DecimalType)):
        return kind.simpleString()
    raise TypeError(f"expected strings, integers, decimals, dates or booleans to agree exactly, but {column!r} is {kind.simpleString()}")


def result(pairs: DataFrame, left: list[str], right: list[str], value: str, kind: str) -> DataFrame:
    """A name that is taken gets the suffix `_right`. The value's name is taken first."""
    # Spark ignores the case of names.
    taken = {name.lower() for name in left}
    if value in taken:
        raise ValueError(f"the left table already has a column {value!r}; rename it")
    taken.add(value)
    names = list(left)
    for name in right:
        while name.lower() in taken:
            name += "_right"
        taken.add(name.lower())
        names.append(name)
    return pairs.select("row.*", "row_right.*", sql.col("value").cast(kind)).toDF(*names, value)
