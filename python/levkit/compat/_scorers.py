"""Makes the compiled functions of two sequences, and gives their types."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

from .. import _core

Score_co = TypeVar("Score_co", covariant=True)
Processor = Callable[[Any], Any] | None


class Scorer(Protocol[Score_co]):
    """`weights` is only for Levenshtein, `pad` for Hamming and `prefix_weight` for JaroWinkler."""

    def __call__(
        self,
        s1: Any,
        s2: Any,
        *,
        processor: Processor = None,
        score_cutoff: float | None = None,
        score_hint: float | None = None,
        weights: Sequence[int] | None = None,
        pad: bool = True,
        prefix_weight: float = 0.1,
    ) -> Score_co: ...


def scorer(module: str, name: str, doc: str) -> Scorer[Any]:
    """The function `name` of the module whose `__name__` is `module`."""
    made = _core.CompatScorer(module.rpartition(".")[2], name)
    vars(made).update(__module__=module, __name__=name, __qualname__=name, __doc__=doc)
    return made


def family(module: str) -> tuple[Scorer[Any], Scorer[Any], Scorer[float], Scorer[float]]:
    """The four functions of a module of `distance`."""
    return (
        scorer(module, "distance", "The distance. One above `score_cutoff` is given as the next worse value."),
        scorer(module, "similarity", "The largest distance that the lengths allow, less the distance. 0 below `score_cutoff`."),
        scorer(module, "normalized_distance", "The distance, from 0 to 1. It is 1 above `score_cutoff`."),
        scorer(module, "normalized_similarity", "The similarity, from 0 to 1. It is 0 below `score_cutoff`."),
    )
