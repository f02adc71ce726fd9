"""What the driver and the executors both know about a join.

A *table* has these columns, and no row that joins nothing:

    text    what is compared
    group   the exact columns in one string; only if there are any
    key     the order of the rows
    row     all of the user's columns

*Pairs* have `text`, `key` and `row`, the same of the right side with the suffix `_right`, and their `value`.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pyarrow as pa

from .. import _core

if TYPE_CHECKING:
    from .._types import Metric

PAIRED = ["text", "key", "row"]


@dataclass(frozen=True)
class Sizes:
    """The tests make these small."""

    # The rows and the bytes that an executor works on at a time, and the pairs that it holds.
    batch_rows: int = 1 << 17
    batch_bytes: int = 64 << 20
    room: int = 1 << 21
    # A key with more different texts on one side is split.
    hot_rows: int = 1 << 18
    # Spark Connect's messages end at 128 MB.
    broadcast_bytes: int = 100_000_000


SIZES = Sizes()


@dataclass(frozen=True)
class Recipe:
    metric: Metric
    scorer: Metric
    ignore_case: bool
    clean: bool
    max: float | None
    # None ranks by distance.
    least: float | None
    top: int | None
    # Whether one table meets itself, with each pair once.
    pairs_once: bool
    sizes: Sizes

    def options(self) -> _core.Options:
        return _core.Options(self.metric, self.scorer, "char", self.ignore_case, self.clean)

    def steps(self) -> _core.Steps:
        return _core.Steps(self.options(), self.max, self.least, self.top, self.pairs_once)

    def tie_breaks(self, left: Any, right: Any) -> Any:
        return pa.array(self.steps().tie_breaks(left, right))
