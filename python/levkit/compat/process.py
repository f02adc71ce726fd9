"""RapidFuzz's `process`: one query against many choices, and many against many.

A scorer of `levkit.compat` runs in Rust on the whole list. Any other function is called for each pair, and a higher score is
taken for the better one.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from .. import _core
from .._columns import items, source
from . import fuzz
from ._scorers import Processor

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

__all__ = ["cdist", "cpdist", "extract", "extractOne", "extract_iter"]

Found = tuple[Any, Any, Any]
"""A choice, its score, and its key or place."""

# The choices that `extract_iter` reads ahead.
_AHEAD = 256


def extractOne(
    query: Any,
    choices: Iterable[Any] | Mapping[Any, Any],
    *,
    scorer: Callable[..., Any] = fuzz.WRatio,
    processor: Processor = None,
    score_cutoff: float | None = None,
    score_hint: float | None = None,
    workers: int = 1,
    scorer_kwargs: dict[str, Any] | None = None,
) -> Found | None:
    """The best choice, its score, and its key or place. Ties go to the earlier choice.

    >>> extractOne("lovly", ["lose", "lovely"], scorer=fuzz.partial_ratio)[::2]
    ('lovely', 1)
    """
    best = extract(query, choices, scorer=scorer, processor=processor, limit=1, score_cutoff=score_cutoff, scorer_kwargs=scorer_kwargs)
    return best[0] if best else None


def extract(
    query: Any,
    choices: Iterable[Any] | Mapping[Any, Any],
    *,
    scorer: Callable[..., Any] = fuzz.WRatio,
    processor: Processor = None,
    limit: int | None = 5,
    score_cutoff: float | None = None,
    score_hint: float | None = None,
    workers: int = 1,
    scorer_kwargs: dict[str, Any] | None = None,
) -> list[Found]:
    """The best `limit` choices, best first.

    >>> extract("cat", {"x": "dog", "y": "cut", "z": None}, scorer=fuzz.ratio, limit=1)[0][::2]
    ('cut', 'y')
    """
    if limit is not None and limit < 0:
        raise ValueError(f"limit must be None, or 0 or more, not {limit}")
    search = _Search(query, scorer, processor, score_cutoff, scorer_kwargs)
    if hasattr(choices, "items"):
        pairs = list(choices.items())
        keys, values = [key for key, _ in pairs], [value for _, value in pairs]
    else:
        keys, values = (
            None,
            choices if isinstance(choices, list) else list(choices.to_pylist() if hasattr(choices, "to_pylist") else choices),
        )
    best = sorted(search.among(values, limit), key=lambda found: found[1], reverse=not search.prefers_less)[:limit]
    return [(values[at], score, at if keys is None else keys[at]) for at, score in best]


def extract_iter(
    query: Any,
    choices: Iterable[Any] | Mapping[Any, Any],
    *,
    scorer: Callable[..., Any] = fuzz.WRatio,
    processor: Processor = None,
    score_cutoff: float | None = None,
    score_hint: float | None = None,
    scorer_kwargs: dict[str, Any] | None = None,
) -> Iterator[Found]:
    """Each choice within the cutoff, in its own order.

    >>> list(extract_iter("cat", ["dog", "cat"], score_cutoff=50))
    [('cat', 100.0, 1)]
    """
    search = _Search(query, scorer, processor, score_cutoff, scorer_kwargs)
    pairs = iter(choices.items() if hasattr(choices, "items") else enumerate(choices))
    # An iterator may be slow or have effects, so it is not read ahead.
    while some := list(islice(pairs, _AHEAD if hasattr(choices, "__len__") else 1)):
        for at, score in search.among(tuple(value for _, value in some), None):
            yield some[at][1], score, some[at][0]


def cdist(
    queries: Iterable[Any],
    choices: Iterable[Any],
    *,
    scorer: Callable[..., Any] = fuzz.ratio,
    processor: Processor = None,
    score_cutoff: float | None = None,
    score_hint: float | None = None,
    score_multiplier: float = 1,
    dtype: DTypeLike | None = None,
    workers: int = 1,
    scorer_kwargs: dict[str, Any] | None = None,
    out: NDArray[Any] | None = None,
) -> NDArray[Any]:
    """The score of each query and each choice, as float32 or uint32 unless `dtype` says otherwise. -1 `workers` is every core.

    >>> cdist(["book"], ["back", "book"]).tolist()
    [[50.0, 100.0]]
    """
    kind = dtype if out is None else out.dtype
    scores = _scores(True, queries, choices, scorer, processor, score_cutoff, score_multiplier, kind, workers, scorer_kwargs)
    if out is None:
        return scores
    if out.shape != scores.shape or (dtype is not None and out.dtype != dtype):
        raise ValueError(f"out must have the shape {scores.shape} and the type {dtype or out.dtype}, not {out.shape} and {out.dtype}")
    out[...] = scores
    return out


def cpdist(
    queries: Iterable[Any],
    choices: Iterable[Any],
    *,
    scorer: Callable[..., Any] = fuzz.ratio,
    processor: Processor = None,
    score_cutoff: float | None = None,
    score_hint: float | None = None,
    score_multiplier: float = 1,
    dtype: DTypeLike | None = None,
    workers: int = 1,
    scorer_kwargs: dict[str, Any] | None = None,
) -> NDArray[Any]:
    """The score of each query and the choice in the same place.

    >>> cpdist(["book", "cat"], ["back", "cat"]).tolist()
    [50.0, 100.0]
    """
    return _scores(False, queries, choices, scorer, processor, score_cutoff, score_multiplier, dtype, workers, scorer_kwargs)


class _Search:
    """A query, and how choices are scored against it."""

    def __init__(
        self, query: Any, scorer: Callable[..., Any], processor: Processor, cutoff: float | None, keywords: dict[str, Any] | None
    ) -> None:
        self.scorer, self.processor, self.cutoff, self.keywords = _own(scorer), processor, cutoff, keywords or {}
        (self.query,) = _processed((query,), processor)
        self.prefers_less = isinstance(self.scorer, _core.CompatScorer) and self.scorer.prefers_less

    def among(self, choices: Sequence[Any], limit: int | None) -> list[tuple[int, Any]]:
        """In order, the place and the score of some choices within the cutoff. The best `limit` are among them."""
        if _core.is_missing(self.query):
            return []
        choices = _processed(choices, self.processor)
        if isinstance(self.scorer, _core.CompatScorer):
            return self.scorer.with_keywords(**self.keywords).shortlist(self.query, choices, self.cutoff, limit)
        least, there = self.cutoff or 0, ((at, choice) for at, choice in enumerate(choices) if not _core.is_missing(choice))
        scored = ((at, self.scorer(self.query, choice, score_cutoff=least, **self.keywords)) for at, choice in there)
        return [(at, score) for at, score in scored if score >= least]


def _own(scorer: Callable[..., Any]) -> Callable[..., Any]:
    """Refuses a function of RapidFuzz itself, because nothing shows whether its lower or its higher score is the better."""
    if getattr(inspect.getmodule(scorer), "__name__", "").startswith("rapidfuzz."):
        raise TypeError(f"expected a scorer of levkit.compat, not RapidFuzz's {scorer.__name__}; change that import too")
    return scorer


def _processed(values: Sequence[Any], processor: Processor) -> Sequence[Any]:
    if processor is None:
        return values
    return [value if type(value) is not str and _core.is_missing(value) else processor(value) for value in values]


def _scores(
    is_matrix: bool,
    queries: Iterable[Any],
    choices: Iterable[Any],
    scorer: Callable[..., Any],
    processor: Processor,
    cutoff: float | None,
    multiplier: float,
    dtype: DTypeLike | None,
    workers: int,
    keywords: dict[str, Any] | None,
) -> NDArray[Any]:
    import numpy as np

    is_own, scores = isinstance(scorer, _core.CompatScorer), None
    usual = np.dtype(np.uint32 if is_own and getattr(scorer, "is_whole", False) else np.float32)
    kind = usual if dtype is None else np.dtype(dtype)
    if kind.kind not in "iuf":
        raise TypeError(f"expected a dtype of integers or floats, not {kind}")
    # RapidFuzz takes any collection.
    sides = [
        list(side) if isinstance(side, (str, Mapping, Iterator)) or not hasattr(side, "__getitem__") else side
        for side in (queries, choices)
    ]
    if processor is not None:
        sides = [_processed(items(side), processor) for side in sides]
    if isinstance(scorer, _core.CompatScorer):
        is_precise, threads = kind != usual or multiplier != 1, None if workers < 0 else max(workers, 1)
        scores = scorer.with_keywords(**(keywords or {})).scores(source(sides[0]), source(sides[1]), cutoff, is_matrix, is_precise, threads)
    if scores is None:
        scorer, (left, right) = _own(scorer), map(items, sides)
        if not is_matrix and len(left) != len(right):
            raise ValueError(f"the columns differ in length: {len(left)} rows and {len(right)}")
        pairs = ((a, b) for a in left for b in right) if is_matrix else zip(left, right, strict=True)
        shape = (len(left), len(right)) if is_matrix else (len(left),)
        each = (scorer(a, b, score_cutoff=cutoff, **(keywords or {})) for a, b in pairs)
        scores = np.fromiter(each, np.float64, int(np.prod(shape))).reshape(shape)
    if multiplier != 1:
        scores *= multiplier
    if scores.dtype.kind == "f" and kind.kind != "f":
        scores = np.trunc(scores + np.copysign(0.5, scores)).astype(np.int64)
    return scores.astype(kind, copy=False)
