"""Levenshtein's edits, and any swaps of neighbours.

>>> distance("ca", "abc")
2
"""

from .._scorers import family
from ._aligning import aligners

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
editops, opcodes = aligners(__name__, "damerau")
