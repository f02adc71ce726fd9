"""Word and character error rates."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from . import _core
from ._columns import source
from ._progress import reporter

if TYPE_CHECKING:
    from ._types import Column, Progress


class Confusion(NamedTuple):
    """One kind of error, and how often it was made. An insertion has no `reference`, and a deletion no `hypothesis`."""

    reference: str | None
    hypothesis: str | None
    count: int  # type: ignore[assignment]  # It hides the tuple's method.


@dataclass(frozen=True)
class ErrorRate:
    """The result of `error_rate`. `rate` is all errors over the length of all references."""

    rate: float
    matches: int
    substitutions: int
    insertions: int
    deletions: int
    confusions: list[Confusion] = field(repr=False)


def error_rate(
    references: Column,
    hypotheses: Column,
    *,
    unit: str = "word",
    ignore_case: bool = False,
    clean: bool = False,
    confusions: bool = False,
    progress: Progress = None,
) -> ErrorRate:
    """The errors of all transcripts together, from two columns or two str. With `unit="char"` it is the character error rate.

    `confusions=True` also lists each kind of error, the commonest first. A row with a missing side is left out, with a warning.

    >>> error_rate(["the cat sat", "down"], ["the dog sat", "down"])
    ErrorRate(rate=0.25, matches=3, substitutions=1, insertions=0, deletions=0)
    >>> error_rate("their cat", "there cat", confusions=True).confusions
    [Confusion(reference='their', hypothesis='there', count=1)]
    """
    said, heard = (source([column] if isinstance(column, str) else column) for column in (references, hypotheses))
    options = _core.Options(None, None, unit, ignore_case, clean)
    rate, counts, found, incomplete = _core.errors(said, heard, options, confusions, reporter(progress))
    if incomplete:
        warnings.warn(f"rows left out because a side is missing: {incomplete:,}; an empty transcript is ''", stacklevel=2)
    matches, substitutions, insertions, deletions, _ = counts
    return ErrorRate(rate, matches, substitutions, insertions, deletions, [Confusion(*confusion) for confusion in found])
