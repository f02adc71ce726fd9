"""One query against many entries."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core
from ._columns import items, masked
from ._pickling import Rebuilt

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._types import Column, Metric, Symbols


class Match(NamedTuple):
    """An entry that is close to a query, and its place in the corpus."""

    entry: Any
    distance: float
    index: int  # type: ignore[assignment]  # It hides the tuple's method.


class Similar(NamedTuple):
    """An entry that is like a query, and its place in the corpus."""

    entry: Any
    similarity: float
    index: int  # type: ignore[assignment]


class Corpus(Rebuilt):
    """Entries, indexed for one query after another. For many queries at once, `join` is quicker.

    The keywords are those of `distance`. A missing entry keeps its place, and matches nothing.

    >>> Corpus(["lose", "loud", "lovely"]).nearest("lovly", 1)
    [Match(entry='lovely', distance=1, index=2)]
    """

    def __init__(
        self, entries: Column, *, metric: Metric = None, unit: str = "char", ignore_case: bool = False, clean: bool = False
    ) -> None:
        self._entries, self._metric, self._preparation = items(entries), metric, (unit, ignore_case, clean)
        self._index = _core.Corpus(self._entries, _core.Options(metric, None, *self._preparation), False)
        self._by_scorer: dict[Metric, _core.Corpus] = {}
        super().__init__(self._entries, metric=metric, unit=unit, ignore_case=ignore_case, clean=clean)

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, index: int) -> Any:
        return self._entries[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._entries)

    def __repr__(self) -> str:
        return f"<levkit.Corpus of {len(self):,} entries>"

    def within(self, query: Symbols, max: float) -> list[Match]:
        """The entries within `max`, closest first. Ties go to the earlier entry.

        >>> [match.entry for match in Corpus(["lose", "loud", "love"]).within("lost", 2)]
        ['lose', 'loud', 'love']
        """
        return self.nearest(query, None, max=max)

    def nearest(self, query: Symbols, count: int | None = 1, *, max: float | None = None) -> list[Match]:
        """The closest `count` entries, of those within `max`."""
        return [Match(self._entries[index], distance, index) for index, distance in self._index.closest(query, count, max)]

    def most_similar(self, query: Symbols, count: int | None = 1, *, min_similarity: float = 0, scorer: Metric = None) -> list[Similar]:
        """The most similar `count` entries, by a scorer or by the corpus's metric. An empty query or entry matches nothing.

        The first call for each scorer builds an index of its own.

        >>> Corpus(["Ann Lee", "Bo Kim"]).most_similar("Lee Ann", scorer="token_sort")
        [Similar(entry='Ann Lee', similarity=1.0, index=0)]
        """
        if scorer not in self._by_scorer:
            options = _core.Options(self._metric if scorer is None else None, scorer, *self._preparation)
            self._by_scorer[scorer] = _core.Corpus(self._entries, options, True)
        found = self._by_scorer[scorer].most_similar(query, count, min_similarity)
        return [Similar(self._entries[index], similarity, index) for index, similarity in found]

    def distances(self, query: Symbols) -> NDArray[Any]:
        """The distance from `query` to each entry, masked where one is missing.

        >>> Corpus(["lose", None, "love"]).distances("lost").tolist()
        [1, None, 2]
        """
        return masked(self._index.distances(query))
