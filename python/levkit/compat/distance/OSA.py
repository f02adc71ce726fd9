"""Levenshtein's edits, and swaps of neighbours that are edited no further.

>>> distance("form", "from")
1
"""

from .._scorers import family
from ._aligning import aligners

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
editops, opcodes = aligners(__name__, "osa")
