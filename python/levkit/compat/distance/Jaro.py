"""The share of characters that have an equal one nearby. All four functions go from 0 to 1.

>>> round(similarity("MARTHA", "MARHTA"), 3)
0.944
"""

from .._scorers import family

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
