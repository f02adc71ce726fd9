"""The edits that turn one sequence into another."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from . import _core

if TYPE_CHECKING:
    from ._types import Metric, Symbols


class Counts(NamedTuple):
    """How many symbols each kind of edit took. A swap counts once."""

    matches: int
    substitutions: int
    insertions: int
    deletions: int
    transpositions: int


@dataclass(frozen=True)
class Alignment:
    """The result of `align`. In a notebook it shows both sequences, with their edits marked.

    `opcodes` are runs as in difflib: a tag, then where the run starts and ends in `a` and in `b`. The tags are "equal",
    "replace", "insert", "delete" and "transpose".

    >>> align("cart", "cat").opcodes
    [('equal', 0, 2, 0, 2), ('delete', 2, 3, 2, 2), ('equal', 3, 4, 2, 3)]
    """

    a: Symbols = field(repr=False)
    b: Symbols = field(repr=False)
    distance: float
    cigar: str
    opcodes: list[tuple[str, int, int, int, int]] = field(repr=False)
    counts: Counts = field(repr=False)

    def _repr_html_(self) -> str:
        from ._notebook import drawn

        return drawn(self)


def align(a: Symbols, b: Symbols, *, metric: Metric = None) -> Alignment:
    """A cheapest way to turn `a` into `b`, in linear memory. To align words, pass lists of them.

    >>> align("kitten", "sitting")
    Alignment(distance=3, cigar='1X3=1X1=1I')
    >>> align("the cat sat".split(), "the dog sat".split()).counts.substitutions
    1
    """
    distance, cigar, opcodes, counts = _core.align(a, b, _core.Options(metric, None, "char", False, False), False)
    return Alignment(a, b, distance, cigar, opcodes, Counts(*counts))
