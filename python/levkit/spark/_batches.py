"""Arrow data on an executor."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import pyarrow as pa

from ._recipe import Sizes

# The pairs in a batch for Spark, whose strings must stay below 2 GB.
PAIRS_AT_ONCE = 1 << 13


def gathered(batches: Iterator[Any], sizes: Sizes) -> Iterator[Any]:
    """Tables of several batches each. Spark's own are too small for a join."""
    held, rows, size = [], 0, 0
    for batch in batches:
        held.append(batch)
        rows, size = rows + len(batch), size + batch.nbytes
        if rows >= sizes.batch_rows or size >= sizes.batch_bytes:
            yield pa.Table.from_batches(held)
            held, rows, size = [], 0, 0
    if rows:
        yield pa.Table.from_batches(held)


def compared(table: Any) -> tuple[Any, Any]:
    """The groups and the texts."""
    return table["group"] if "group" in table.column_names else None, table["text"]


def portions(table: Any, find: Callable[[Any], tuple[Any, Any, Any, int]]) -> Iterator[tuple[Any, Any, Any, Any]]:
    """The rows that are left, with some of their pairs: the left rows among those, the right rows, and the values."""
    table = table.combine_chunks()
    while len(table):
        left, right, values, done = find(table)
        for start in range(0, len(left), PAIRS_AT_ONCE):
            part = slice(start, start + PAIRS_AT_ONCE)
            yield table, left[part], right[part], values[part]
        table = table.slice(done)


def side_by_side(left: Any, right: Any, values: Any) -> Iterator[Any]:
    """Two tables of one length and their values, as batches."""
    names = [*left.column_names, *(f"{name}_right" for name in right.column_names), "value"]
    yield from pa.table([*left.columns, *right.columns, values], names).to_batches()
