"""Many patterns in many sequences."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, NamedTuple

from . import _core
from ._columns import source

if TYPE_CHECKING:
    from ._types import Column


class Occurrence(NamedTuple):
    """A hit of `search`: `texts[hit.text][hit.start:hit.end]` is close to `patterns[hit.pattern]`."""

    text: int
    pattern: int
    start: int
    end: int
    distance: int
    cigar: str | None


def search(
    patterns: Column | str | bytes,
    texts: Column | str | bytes,
    max: int,
    *,
    iupac: bool = False,
    match_n: bool = False,
    pam: str | None = None,
    metric: str = "levenshtein",
    overlapping: bool = False,
    cigar: bool = False,
) -> list[Occurrence]:
    """The hits of all `patterns` within `max` in all `texts`, by text and from left to right. Either is one sequence or a column.

    With `iupac`, an ambiguity code in a pattern matches its bases, U matches T, and case does not count. An N in a text
    matches nothing, unless `match_n`. A `pam` must follow the pattern with no edit, and is part of the hit. The `metric`
    "hamming" allows only substitutions. `cigar` adds each hit's alignment, with the pattern as the reference.

    >>> search("GATYACA", ["CCCC", "ttggatacag"], max=1, iupac=True, cigar=True)
    [Occurrence(text=1, pattern=0, start=3, end=9, distance=1, cigar='2=1D4=')]
    """
    if metric not in ("levenshtein", "hamming"):
        raise ValueError(f"unknown metric {metric!r} for a search; expected levenshtein or hamming")
    first, second = ([column] if isinstance(column, (str, bytes)) else source(column) for column in (patterns, texts))
    flags = (iupac, match_n, metric == "hamming", overlapping)
    return [Occurrence(*hit) for hit in _core.search(first, second, operator.index(max), flags, pam or "", cigar)]
