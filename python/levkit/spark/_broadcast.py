"""A join with a small side, which travels with each task."""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame
from pyspark.sql import functions as sql
from pyspark.sql.types import DoubleType, StructField, StructType

from .. import _core
from ._batches import compared, gathered, portions, side_by_side
from ._recipe import PAIRED, Recipe, Sizes
from ._shipping import shipped

# Spark keeps a Python worker for task after task. These are the small sides of its latest joins, indexed.
_held: dict[str, tuple[Any, _core.Steps]] = {}
MOST_HELD = 2


def packed(table: DataFrame, most_rows: int, sizes: Sizes) -> bytes | None:
    """The whole table, if it is small. Of a large one, only about `most_rows` are read, and none reaches the driver."""
    if most_rows == 0 or not table.select().offset(most_rows).isEmpty():
        return None
    rows = table.repartition(1).mapInArrow(shipped(_pack, sizes), "packed binary").collect()
    # With no rows, Spark may not run the task at all.
    found = rows[0].packed if rows else b""
    return None if found is None else bytes(found)


def pairs(left: DataFrame, right: DataFrame, small: bytes, recipe: Recipe) -> DataFrame:
    """`small` is the right table."""
    return _joined(left, [left, right], small, shipped(_meet_held, small, uuid.uuid4().hex, recipe))


def mirrored_pairs(left: DataFrame, right: DataFrame, small: bytes, recipe: Recipe) -> DataFrame:
    """`small` is the left table. The direction must not count, and there is no top."""
    return pairs(right, left, small, recipe).toDF(*(f"{name}_right" for name in PAIRED), *PAIRED, "value")


def pairs_in_each_batch(left: DataFrame, right: DataFrame, small: bytes, recipe: Recipe) -> DataFrame:
    """`small` is the left table, whose rows get their place as their key. A top holds for each batch of the right."""
    numbered = left.withColumn("key", sql.lit(0).cast("long"))
    return _joined(right, [numbered, right], small, shipped(_meet_each_batch, small, recipe))


def _joined(large: DataFrame, sides: list[DataFrame], small: bytes, work: Any) -> DataFrame:
    fields = [StructField(name + suffix, side.schema[name].dataType) for side, suffix in zip(sides, ["", "_right"]) for name in PAIRED]
    return (large if small else large.limit(0)).mapInArrow(work, StructType([*fields, StructField("value", DoubleType())]))


# The rest runs on the executors.


def _pack(batches: Iterator[Any], sizes: Sizes) -> Iterator[Any]:
    """One value: the table in the order of its keys, nothing for no rows, or null if it is too large."""
    held, size, stream = [], 0, pa.BufferOutputStream()
    for batch in batches:
        size += batch.nbytes
        held += [batch] if size <= sizes.broadcast_bytes else []
    if held and size <= sizes.broadcast_bytes:
        with pa.ipc.new_stream(stream, held[0].schema) as writer:
            writer.write_table(_in_order(pa.Table.from_batches(held)))
    yield pa.record_batch({"packed": pa.array([stream.getvalue().to_pybytes() if size <= sizes.broadcast_bytes else None], pa.binary())})


def _in_order(table: Any) -> Any:
    """By key within each group, so that ties go to the lower key."""
    return table.sort_by([(name, "ascending") for name in ("group", "key") if name in table.column_names])


def _indexed(table: Any, recipe: Recipe) -> tuple[Any, _core.Steps]:
    steps = recipe.steps()
    steps.hold(*compared(table))
    return table.select(PAIRED).combine_chunks(), steps


def _meet_held(batches: Iterator[Any], small: bytes, name: str, recipe: Recipe) -> Iterator[Any]:
    for left in gathered(batches, recipe.sizes):
        if name not in _held:
            for old in list(_held)[: 1 - MOST_HELD]:
                del _held[old]
            _held[name] = _indexed(pa.ipc.open_stream(small).read_all(), recipe)
        yield from _meet(left.sort_by("group") if "group" in left.column_names else left, *_held[name], recipe)


def _meet_each_batch(batches: Iterator[Any], small: bytes, recipe: Recipe) -> Iterator[Any]:
    for right in gathered(batches, recipe.sizes):
        left = pa.ipc.open_stream(small).read_all()
        left = left.set_column(left.column_names.index("key"), "key", [np.arange(len(left), dtype=np.int64)])
        yield from _meet(left, *_indexed(_in_order(right), recipe), recipe)


def _meet(left: Any, right: Any, steps: _core.Steps, recipe: Recipe) -> Iterator[Any]:
    for rest, rows, partners, values in portions(left, lambda rest: steps.pairs_with_held(*compared(rest), recipe.sizes.room)):
        yield from side_by_side(rest.select(PAIRED).take(rows), right.take(partners), values)
