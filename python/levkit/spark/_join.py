"""The join, and the choice of its method."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from pyspark.sql import Column, DataFrame, Window, WindowSpec
from pyspark.sql import functions as sql

from .._joins import least_similarity
from . import _broadcast, _recipe, _tables
from ._functions import row_by_row
from ._recipe import PAIRED, Recipe
from ._shuffle import identity, pairs_of_texts

if TYPE_CHECKING:
    from .._types import Metric

Columns = Column | str | Sequence[Column | str]


def join(
    left: DataFrame,
    right: DataFrame | None = None,
    *,
    on: Column | str,
    right_on: Column | str | None = None,
    key: Column | str | None = None,
    exact: Columns = (),
    right_exact: Columns | None = None,
    max: float | None = None,
    min_similarity: float | None = None,
    top: int | None = None,
    scorer: Metric = None,
    metric: Metric = None,
    ignore_case: bool = False,
    clean: bool = False,
    broadcast_rows: int = 500_000,
) -> DataFrame:
    """The pairs that `levkit.join` finds in the column `on`: all columns of both rows, and their `distance` or `similarity`.

    For example, `join(orders, customers, on="name", exact="postcode", max=1)`.

    Rows pair only if they agree in the `exact` columns. `right_on` and `right_exact` are for a right table with other names.

    `key` is a column of the right table that differs in each row. Under a `top`, ties go to the lower key, or else to the
    earlier row. Without `right`, it finds the pairs within `left` and needs a `key`. The lower key is then on the left.

    The result is lazy. But a table of up to `broadcast_rows` rows is read at once, and sent to every executor.
    """
    least = least_similarity(max, min_similarity, top, scorer)
    recipe = Recipe(metric, scorer, ignore_case, clean, max, least, top, False, _recipe.SIZES)
    is_symmetric = recipe.steps().is_symmetric
    if not isinstance(broadcast_rows, int) or not 0 <= broadcast_rows < 2**30:
        raise ValueError(f"broadcast_rows must be a whole number from 0 to 2**30, not {broadcast_rows!r}")

    if right is None:
        if key is None:
            raise ValueError("a table against itself needs key=, a column that differs in each row, to give each pair once")
        if right_on is not None or right_exact is not None:
            raise ValueError("right_on and right_exact need a right table")
        table, _ = _tables.table(left, on, _listed(exact), key)
        pairs = _within(table, replace(recipe, pairs_once=is_symmetric and top is None), broadcast_rows)
    else:
        lefts, kinds = _tables.table(left, on, _listed(exact), sql.lit(0))
        rights, others = _tables.table(
            right, on if right_on is None else right_on, _listed(exact if right_exact is None else right_exact), key
        )
        if kinds != others:
            raise TypeError(f"the exact columns are {kinds} on the left and {others} on the right; they must be alike")
        pairs = _across(lefts, rights, recipe, broadcast_rows)
    kind = "long" if least is None and not recipe.options().has_decimals else "double"
    return _tables.result(pairs, left.columns, (left if right is None else right).columns, "distance" if least is None else "similarity", kind)


def _listed(columns: Columns) -> list[Column | str]:
    return [columns] if isinstance(columns, (Column, str)) else list(columns)


def _across(left: DataFrame, right: DataFrame, recipe: Recipe, most_rows: int) -> DataFrame:
    if (small := _broadcast.packed(right, most_rows, recipe.sizes)) is not None:
        return _broadcast.pairs(left, right, small, recipe)
    if (small := _broadcast.packed(left, most_rows, recipe.sizes)) is None:
        return _shuffled(left, right, recipe)
    if recipe.top is None and recipe.steps().is_symmetric:
        return _broadcast.mirrored_pairs(left, right, small, recipe)
    return _best(_broadcast.pairs_in_each_batch(left, right, small, recipe), ["key"], recipe)


def _within(table: DataFrame, recipe: Recipe, most_rows: int) -> DataFrame:
    # A row may find itself among its best.
    wider = recipe if recipe.top is None else replace(recipe, top=recipe.top + 1)
    small = _broadcast.packed(table, most_rows, recipe.sizes)
    pairs = _shuffled(table, table, wider) if small is None else _broadcast.pairs(table, table, small, wider)
    if not recipe.pairs_once:
        return _best(pairs.where("key != key_right"), ["key"], recipe)
    if small is not None:
        return pairs.where("key < key_right")
    # Two different texts have met in one order only.
    is_in_order, rows = sql.col("key") < sql.col("key_right"), [sql.col("row"), sql.col("row_right")]
    first, second = (sql.when(is_in_order, one).otherwise(other) for one, other in (rows, rows[::-1]))
    kept = pairs.where("key < key_right OR (key > key_right AND text != text_right)")
    return kept.select(first.alias("row"), second.alias("row_right"), "value")


def _shuffled(left: DataFrame, right: DataFrame, recipe: Recipe) -> DataFrame:
    """Equal texts are compared once, and their rows are joined back by Spark."""
    if not recipe.steps().has_keys:
        raise ValueError(
            "both sides are too large to broadcast, and this join has no exact keys to shuffle by. What would work: a metric with "
            "max, or with min_similarity above 0; token_sort with min_similarity; costs with max, if no edit is free; or one side "
            f"within broadcast_rows and {recipe.sizes.broadcast_bytes // 10**6} MB, for which you can select fewer columns or join "
            "it in parts"
        )
    # Spark cannot estimate the pairs, and might otherwise collect them on the driver.
    names, pairs = identity(left), pairs_of_texts(left, right, recipe).hint("merge")
    if recipe.top is not None:
        right = _first(right, Window.partitionBy(*names).orderBy("key"), recipe.top)
    right = right.withColumnsRenamed({name: f"{name}_right" for name in PAIRED})
    pairs = _best(pairs.join(right, [*names[:-1], "text_right"]), names, recipe)
    return pairs.hint("merge").join(left, names)


def _best(pairs: DataFrame, left: list[str], recipe: Recipe) -> DataFrame:
    """The top pairs for each value of the `left` columns."""
    if recipe.top is None:
        return pairs
    if recipe.least is None:
        return _first(pairs, Window.partitionBy(*left).orderBy("value", "key_right"), recipe.top)
    pairs = pairs.withColumn("tie", row_by_row(recipe.tie_breaks, {}, "double", "text", "text_right"))
    return _first(pairs, Window.partitionBy(*left).orderBy(sql.desc("value"), "tie", "key_right"), recipe.top).drop("tie")


def _first(rows: DataFrame, window: WindowSpec, count: int) -> DataFrame:
    return rows.withColumn("place", sql.row_number().over(window)).where(sql.col("place") <= min(count, 2**31 - 1)).drop("place")
