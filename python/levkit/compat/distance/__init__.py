"""RapidFuzz's `distance`: a module for each metric, and the types of their edits."""

from . import OSA, DamerauLevenshtein, Hamming, Indel, Jaro, JaroWinkler, LCSseq, Levenshtein, Postfix, Prefix
from ._edits import Editop, Editops, MatchingBlock, Opcode, Opcodes, ScoreAlignment

__all__ = [
    "OSA",
    "DamerauLevenshtein",
    "Editop",
    "Editops",
    "Hamming",
    "Indel",
    "Jaro",
    "JaroWinkler",
    "LCSseq",
    "Levenshtein",
    "MatchingBlock",
    "Opcode",
    "Opcodes",
    "Postfix",
    "Prefix",
    "ScoreAlignment",
]

# A pickle names its class's module, and only this one is sure to stay.
for _kind in (Editop, Editops, MatchingBlock, Opcode, Opcodes, ScoreAlignment):
    _kind.__module__ = __name__
