"""RapidFuzz's `fuzz`: similarities from 0 to 100. A missing side, or a score below `score_cutoff`, gives 0.

>>> ratio("book", "back"), token_sort_ratio("Ann Lee", "Lee Ann")
(50.0, 100.0)
"""

from typing import Any

from .. import _core
from ._scorers import Processor, Scorer, scorer
from .distance import ScoreAlignment

__all__ = [
    "QRatio",
    "WRatio",
    "partial_ratio",
    "partial_ratio_alignment",
    "partial_token_ratio",
    "partial_token_set_ratio",
    "partial_token_sort_ratio",
    "ratio",
    "token_ratio",
    "token_set_ratio",
    "token_sort_ratio",
]

ratio: Scorer[float] = scorer(__name__, "ratio", "The similarity by insertions and deletions.")
QRatio: Scorer[float] = scorer(__name__, "QRatio", "`ratio`, but 0 if a side is empty.")
partial_ratio: Scorer[float] = scorer(__name__, "partial_ratio", "The `ratio` of the shorter text and its best window in the longer.")
token_sort_ratio: Scorer[float] = scorer(__name__, "token_sort_ratio", "The `ratio`, after sorting the words.")
token_set_ratio: Scorer[float] = scorer(__name__, "token_set_ratio", "100 if one side's words are among the other's.")
WRatio: Scorer[float] = scorer(__name__, "WRatio", "A weighted best of the other ratios.")

token_ratio: Scorer[float] = scorer(__name__, "token_ratio", "The better of `token_sort_ratio` and `token_set_ratio`.")
partial_token_sort_ratio: Scorer[float] = scorer(__name__, "partial_token_sort_ratio", "The `partial_ratio`, after sorting the words.")
partial_token_set_ratio: Scorer[float] = scorer(__name__, "partial_token_set_ratio", "100 if the two share a word.")
partial_token_ratio: Scorer[float] = scorer(__name__, "partial_token_ratio", "The better of the two other partial token ratios.")


def partial_ratio_alignment(s1: Any, s2: Any, *, processor: Processor = None, score_cutoff: float | None = None) -> ScoreAlignment | None:
    """`partial_ratio` with its window. None if a side is missing, or the score is below `score_cutoff`.

    >>> partial_ratio_alignment("York", "New York City")
    ScoreAlignment(score=100.0, src_start=0, src_end=4, dest_start=4, dest_end=8)
    """
    if _core.is_missing(s1) or _core.is_missing(s2):
        return None
    found = ScoreAlignment(*_core.best_window(*((s1, s2) if processor is None else (processor(s1), processor(s2)))))
    return found if found.score >= (score_cutoff or 0) else None
