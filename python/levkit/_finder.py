"""A pattern inside a text."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, NamedTuple

from . import _core
from ._pickling import Rebuilt

if TYPE_CHECKING:
    from ._types import Symbols


class Hit(NamedTuple):
    """A part of a text that is close to a pattern: `text[hit.start:hit.end]`."""

    start: int
    end: int
    distance: int


class Finder(Rebuilt):
    """A pattern to search for, by Levenshtein distance. It is a str, bytes or tokens, as the texts will be.

    >>> Finder("needle").find_all("é nedle", max=1)
    [Hit(start=2, end=7, distance=1)]
    """

    def __init__(self, pattern: Symbols) -> None:
        self._finder = _core.Finder(pattern)
        super().__init__(pattern if isinstance(pattern, (str, bytes)) else pattern[:])

    def __repr__(self) -> str:
        return f"Finder({self._arguments[0]!r})"

    def find_all(self, text: Symbols, max: int) -> list[Hit]:
        """The occurrences within `max`, from left to right. No two overlap."""
        return [Hit(*hit) for hit in self._finder.find(text, operator.index(max))]

    def best(self, text: Symbols) -> Hit:
        """The closest part of `text`. Of equals, it is the one that ends first.

        >>> Finder(b"GATTACA").best(b"CCGATACACC")
        Hit(start=2, end=8, distance=1)
        """
        return Hit(*self._finder.find(text, None)[0])
