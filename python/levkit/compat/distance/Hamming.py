"""Substitutions. Different lengths add their gap, or with `pad=False` are an error.

>>> distance("cat", "cuts")
2
"""

from .._scorers import family
from ._aligning import aligners

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
editops, opcodes = aligners(__name__, "hamming")
