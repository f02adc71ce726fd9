"""Checking and correcting words."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from . import _core
from ._columns import items
from ._pickling import Rebuilt

if TYPE_CHECKING:
    from ._types import Metric


class Suggestion(NamedTuple):
    """A correction, in the case of the word that it is for."""

    text: str
    distance: float


class Word(NamedTuple):
    """A word of running text, and where it is."""

    text: str
    start: int
    end: int


class Dictionary(Rebuilt):
    """Words that are spelt right: a column, a set, or a dict of how often each occurs.

    It suggests entries up to `max`, which by default is the cost of two edits. Unlike the other calls it composes accents,
    so that é is the same letter however it was typed.

    >>> words = Dictionary(["the", "cat", "receive"])
    >>> words.suggest("Recieve")
    [Suggestion(text='Receive', distance=1)]
    >>> words.unknown_words("Teh cat")
    [Word(text='Teh', start=0, end=3)]
    """

    def __init__(self, words: Iterable[str] | Mapping[str, int], *, metric: Metric = "osa", max: float | None = None) -> None:
        if not isinstance(words, Mapping):
            words = dict.fromkeys(words if isinstance(words, (set, frozenset)) else items(words), 0)
        counts = {word: count for word, count in words.items() if not _core.is_missing(word)}
        if any(count < 0 for count in counts.values()):
            raise ValueError("the count of a word must be 0 or more")
        self._has_decimals = _core.Options(metric, None, "char", False, False).has_decimals
        self._words = _core.Dictionary(tuple(counts), list(counts.values()), metric, max)
        super().__init__(counts, metric=metric, max=max)

    def __contains__(self, word: str) -> bool:
        """Whether `word` is spelt right. It may start with a capital, be all capitals, or add 's."""
        return self._words.knows(word)

    def suggest(self, word: str, count: int = 5) -> list[Suggestion]:
        """The likeliest corrections, best first."""
        found = self._words.suggest(word, count)
        return [Suggestion(text, distance if self._has_decimals else int(distance)) for text, distance in found]

    def unknown_words(self, text: str) -> list[Word]:
        """The words of running text that are not spelt right. Numbers, addresses and paths are no words."""
        return [Word(text[start:end], start, end) for start, end in self._words.unknown_words(text)]
