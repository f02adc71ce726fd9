"""Jaro, with a bonus of `prefix_weight` for each of up to four equal first characters.

>>> round(similarity("MARTHA", "MARHTA"), 3)
0.961
"""

from .._scorers import family

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
