"""The close pairs of the different texts of two large tables.

Each text is sent to a few keys, of which any two close texts share one. A pair is reported only under its first.
Every step is a function of the texts alone, so a task that runs again gives the same rows.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql

from ._batches import compared, gathered, portions, side_by_side
from ._recipe import Recipe
from ._shipping import shipped

# A row's *part* is four times its cell, plus one of these.
LEFT, RIGHT, BOTH, REPEATED = range(4)
# The texts of a sample that show a key to be hot.
SAMPLED = 1024


def identity(table: DataFrame) -> list[str]:
    """The columns in which equal rows agree."""
    return [name for name in ("group", "text") if name in table.columns]


def pairs_of_texts(left: DataFrame, right: DataFrame, recipe: Recipe) -> DataFrame:
    """The `identity` of the left text, `text_right` and `value`. Where pairs come once, a repeated text meets itself."""
    names, step = identity(left), max(1, recipe.sizes.hot_rows // SAMPLED)

    def keyed(is_wanted: Any) -> DataFrame:
        lefts, rights = (table.where(is_wanted).groupBy(*names).count() for table in (left, right))
        if recipe.pairs_once:
            texts = lefts.select(*names, sql.when(sql.col("count") > 1, REPEATED).otherwise(BOTH).alias("side"))
        else:
            texts = lefts.select(*names, sql.lit(LEFT).alias("side")).union(rights.select(*names, sql.lit(RIGHT)))
        return texts.mapInArrow(shipped(_with_keys, recipe), f"{_strings(names)}, side int, key long")

    hot = _hot_keys(keyed(sql.pmod(sql.xxhash64(*names), step) == 0), recipe.sizes.hot_rows / step)
    cells = _in_cells(keyed(sql.lit(True)).join(sql.broadcast(hot), "key", "left"), names, recipe.pairs_once)
    in_order = cells.repartition("key", sql.shiftright("part", 2)).sortWithinPartitions("key", "part")
    return in_order.mapInArrow(shipped(_find_pairs, recipe), f"{_strings(names)}, text_right string, value double")


def _strings(names: list[str]) -> str:
    return ", ".join(f"`{name}` string" for name in names)


def _hot_keys(sample: DataFrame, most: float) -> DataFrame:
    """The keys that have too many rows, and into how many shares to split their `lefts` and `rights`."""
    counts = {"lefts": sql.col("side") != RIGHT, "rights": sql.col("side") == RIGHT}
    shares = [sql.greatest(sql.ceil(sql.count_if(is_on) / most), sql.lit(1)).alias(name) for name, is_on in counts.items()]
    return sample.groupBy("key").agg(*shares).where("lefts > 1 OR rights > 1")


def _in_cells(rows: DataFrame, names: list[str], pairs_once: bool) -> DataFrame:
    """A row is in one share of its side, and goes to that share's cell with each share of the other side."""
    side, other = sql.col("side"), sql.col("other")
    lefts, rights = (sql.coalesce(name, sql.lit(1)) for name in ("lefts", "lefts" if pairs_once else "rights"))
    # Not the hash of the sample.
    own = sql.pmod(sql.xxhash64(sql.lit(1), *names), sql.when(side == RIGHT, rights).otherwise(lefts))
    rows = rows.select("*", sql.explode(sql.sequence(sql.lit(0), sql.when(side == RIGHT, lefts).otherwise(rights) - 1)).alias("other"))
    if pairs_once:
        side = sql.when(own < other, LEFT).when(own > other, RIGHT).otherwise(side)
    cell = sql.when(side == RIGHT, other * rights + own).otherwise(own * rights + other)
    return rows.select(*names, "key", (4 * cell + side).cast("long").alias("part"))


# The rest runs on the executors.


def _with_keys(batches: Iterator[Any], recipe: Recipe) -> Iterator[Any]:
    steps = recipe.steps()
    for batch in batches:
        rows, keys = steps.keys(*compared(batch), batch["side"].to_numpy())
        # A long text has up to a hundred keys.
        step = max(1, recipe.sizes.batch_bytes * len(batch) // max(batch.nbytes, 1) // 16)
        for start in range(0, len(rows), step):
            yield batch.take(rows[start : start + step]).append_column("key", pa.array(keys[start : start + step]))


def _whole_cells(batches: Iterator[Any], recipe: Recipe) -> Iterator[Any]:
    """Tables that end where a cell does."""
    held: list[Any] = []
    for table in gathered(batches, recipe.sizes):
        keys, cells = table["key"].to_numpy(), table["part"].to_numpy() // 4
        (starts,) = np.nonzero((keys[1:] != keys[:-1]) | (cells[1:] != cells[:-1]))
        if len(starts):
            yield pa.concat_tables([*held, table.slice(0, starts[-1] + 1)])
            held, table = [], table.slice(starts[-1] + 1)
        held.append(table)
    if held:
        yield pa.concat_tables(held)


def _find_pairs(batches: Iterator[Any], recipe: Recipe) -> Iterator[Any]:
    steps = recipe.steps()

    def find(rest: Any) -> tuple[Any, Any, Any, int]:
        return steps.pairs_by_key(*compared(rest), rest["key"].to_numpy(), rest["part"].to_numpy(), recipe.sizes.room)

    for table in _whole_cells(batches, recipe):
        for rest, rows, partners, values in portions(table, find):
            yield from side_by_side(rest.drop_columns(["key", "part"]).take(rows), rest.select(["text"]).take(partners), values)
