"""The close pairs of two columns or of one, and the clusters that they form."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _core
from ._columns import like, source
from ._progress import reporter

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._types import Column, Metric, Progress


@dataclass(frozen=True, eq=False)
class Pairs:
    """The result of `join`: row numbers as NumPy arrays, by left row and best first.

    It has either `distance` or `similarity`, and the other is None. It is also an Arrow table, so `polars.DataFrame(pairs)`
    and `pyarrow.table(pairs)` take it with no copy.

    >>> join(["lose", "loud", "love"], max=1).to_dict()
    {'left': array([0]), 'right': array([2]), 'distance': array([1])}
    """

    left: NDArray[Any]
    right: NDArray[Any]
    distance: Any = None
    similarity: Any = None

    def __len__(self) -> int:
        return len(self.left)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Pairs):
            return NotImplemented
        own, theirs = self.to_dict(), other.to_dict()
        return len(self) == len(other) and own.keys() == theirs.keys() and all((own[name] == theirs[name]).all() for name in own)

    def to_dict(self) -> dict[str, NDArray[Any]]:
        """Its columns by name, such as for `pandas.DataFrame`."""
        return {name: column for name, column in vars(self).items() if column is not None}

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return _core.arrow_table(list(self.to_dict().items()))


def join(
    left: Column,
    right: Column | None = None,
    *,
    max: float | None = None,
    min_similarity: float | None = None,
    top: int | None = None,
    scorer: Metric = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Pairs:
    """The pairs of a left and a right row that are within `max`, at least `min_similarity` alike, or among the row's `top` best.

    With a `scorer` or `min_similarity`, it ranks and answers by similarity. A missing or empty entry joins nothing.

    Without `right`, it finds the pairs within `left`. Each then comes once, unless there is a `top` or the costs depend on
    the direction.

    >>> pairs = join(["lost", "dove"], ["lose", "loud", "love"], max=1)
    >>> pairs.left.tolist(), pairs.right.tolist(), pairs.distance.tolist()
    ([0, 1], [0, 2], [1, 1])
    >>> join(["Corp Acme"], ["Acne Corp", "Acme Corp"], scorer="token_sort", top=1).right.tolist()
    [1]
    """
    options, least = _core.Options(metric, scorer, unit, ignore_case, clean), least_similarity(max, min_similarity, top, scorer)
    other = None if right is None else source(right)
    rows, partners, values = _core.join(source(left), other, options, max, least, top, threads, reporter(progress))
    return Pairs(rows, partners, distance=values) if least is None else Pairs(rows, partners, similarity=values)


def clusters(
    column: Column,
    *,
    max: float | None = None,
    min_similarity: float | None = None,
    top: int | None = None,
    scorer: Metric = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """For each row, the first row of its cluster: the rows that a chain of `join`'s pairs connects.

    The result is the same kind of column. A missing or empty entry is a cluster of its own.

    >>> clusters(["lose", "loud", "love"], max=1).tolist()
    [0, 1, 0]
    """
    options, least = _core.Options(metric, scorer, unit, ignore_case, clean), least_similarity(max, min_similarity, top, scorer)
    return like(_core.clusters(source(column), options, max, least, top, threads, reporter(progress)), column)


def least_similarity(max: float | None, min_similarity: float | None, top: int | None, scorer: Metric) -> float | None:
    """The least similarity, or None to rank by distance."""
    if max is None and min_similarity is None and top is None:
        raise ValueError("expected max, min_similarity or top; for all pairs, use levkit.matrix")
    return 0 if min_similarity is None and scorer is not None else min_similarity
