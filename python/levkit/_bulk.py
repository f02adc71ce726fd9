"""Distances and similarities of whole columns."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from . import _core
from ._columns import is_a, like, masked, source
from ._progress import reporter

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._types import Column, Metric, Progress


def distances(
    left: Any,
    right: Any,
    *,
    max: float | None = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """The `distance` of each row of `left` and the same row of `right`.

    A column is a list, a NumPy, pandas, Polars or Arrow column, or a Polars expression. A list gives a NumPy array, and
    the others their own kind. A row is missing if either side is, or if its distance is above `max`.

    It uses every core, unless `threads` sets a limit. `progress` is True, or a function of the rows that are done and all.

    >>> distances(["kitten", "cat", None], ["sitting", "cut", "x"], max=2).tolist()
    [None, 1, None]
    """
    options = _core.Options(metric, None, unit, ignore_case, clean)

    def run(a: object, b: object) -> NDArray[Any]:
        return _core.pairwise(a, b, options, max, False, threads, reporter(progress))

    return _row_by_row(run, left, right)


def similarities(
    left: Any,
    right: Any,
    *,
    scorer: Metric = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Any:
    """The `similarity` of each row of `left` and the same row of `right`. It takes columns as `distances` does.

    >>> similarities(["book", "Lee, Ann"], ["back", "ann lee"], scorer="token_sort", clean=True).tolist()
    [0.5, 1.0]
    """
    options = _core.Options(metric, scorer, unit, ignore_case, clean)

    def run(a: object, b: object) -> NDArray[Any]:
        return _core.pairwise(a, b, options, None, True, threads, reporter(progress))

    return _row_by_row(run, left, right)


def _row_by_row(run: Callable[[object, object], NDArray[Any]], left: Any, right: Any) -> Any:
    if not (is_a(left, "polars", "Expr") or is_a(right, "polars", "Expr")):
        return like(run(source(left), source(right)), left, right)
    import polars as pl

    for side in (left, right):
        if not isinstance(side, pl.Expr):
            raise TypeError(f"expected two Polars expressions, such as pl.col('name') and pl.lit('text'), not a {type(side).__name__}")

    def of_batch(columns: Any) -> Any:
        # A literal comes as one row.
        a, b = (own.new_from_index(0, len(other)) if len(own) == 1 else own for own, other in (columns, columns[::-1]))
        return like(run(source(a), source(b)), a)

    # No rows are enough to check the arguments, and to find the type.
    kind = pl.Float64 if run((), ()).dtype.kind == "f" else pl.Int64
    return pl.map_batches([left, right], of_batch, return_dtype=kind, is_elementwise=True)


def matrix(
    rows: Column,
    columns: Column | None = None,
    *,
    max: float | None = None,
    min_similarity: float | None = None,
    scorer: Metric = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[Any]:
    """The distance from each of `rows` to each of `columns`, which are `rows` again if they are left out.

    With a `scorer` or `min_similarity`, it gives similarities. A cell is masked if a side is missing, or if it is beyond
    `max` or `min_similarity`. To find only the close pairs of long lists, `join` is far quicker.

    >>> matrix(["love", "lost"], ["lose", "love"]).tolist()
    [[1, 0], [1, 2]]
    >>> matrix(["love", "lost"], min_similarity=0.75).tolist()
    [[1.0, None], [None, 1.0]]
    """
    options, first = _core.Options(metric, scorer, unit, ignore_case, clean), source(rows)
    least = 0 if min_similarity is None and scorer is not None else min_similarity
    cells, has_gaps = _core.matrix(first, first if columns is None else source(columns), options, max, least, threads, reporter(progress))
    return masked(cells) if has_gaps else cells
