"""Insertions, deletions and substitutions. `weights` gives their costs, in that order.

>>> distance("kitten", "sitting"), distance("kitten", "sitting", score_cutoff=1)
(3, 2)
"""

from .._scorers import family
from ._aligning import aligners

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
editops, opcodes = aligners(__name__, "levenshtein")
