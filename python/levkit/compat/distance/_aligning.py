"""The `editops` and `opcodes` of a metric."""

from collections.abc import Sequence
from typing import Any, Protocol, TypeVar

from ... import _core
from .._scorers import Processor
from ._edits import Editops, Opcodes

Edits_co = TypeVar("Edits_co", covariant=True)


class Aligner(Protocol[Edits_co]):
    def __call__(
        self,
        s1: Any,
        s2: Any,
        *,
        processor: Processor = None,
        weights: Sequence[int] | None = None,
        pad: bool = True,
        score_hint: int | None = None,
    ) -> Edits_co: ...


def aligners(module: str, metric: str) -> tuple[Aligner[Editops], Aligner[Opcodes]]:
    """The two functions of the module whose `__name__` is `module`."""

    def opcodes(
        s1: Any,
        s2: Any,
        *,
        processor: Processor = None,
        weights: Sequence[int] | None = None,
        pad: bool = True,
        score_hint: int | None = None,
    ) -> Opcodes:
        """The runs of a cheapest way from `s1` to `s2`."""
        if (weights is not None and metric != "levenshtein") or not (pad or metric == "hamming"):
            raise TypeError("got an unexpected keyword: weights is for Levenshtein, and pad for Hamming")
        if processor is not None:
            s1, s2 = processor(s1), processor(s2)
        if not pad and len(s1) != len(s2):
            raise ValueError(f"without pad, the lengths must be equal, not {len(s1)} and {len(s2)}")
        options = _core.Options(metric if weights is None else _core.Costs(*weights), None, "char", False, False)
        return Opcodes(_core.align(s1, s2, options, True)[2], len(s1), len(s2))

    def editops(
        s1: Any,
        s2: Any,
        *,
        processor: Processor = None,
        weights: Sequence[int] | None = None,
        pad: bool = True,
        score_hint: int | None = None,
    ) -> Editops:
        """The single edits of a cheapest way from `s1` to `s2`."""
        return opcodes(s1, s2, processor=processor, weights=weights, pad=pad).as_editops()

    for function in (editops, opcodes):
        function.__module__, function.__qualname__ = module, function.__name__
    return editops, opcodes
