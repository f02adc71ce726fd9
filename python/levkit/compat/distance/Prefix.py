"""The longer length less the common prefix.

>>> similarity("cart", "cat")
2
"""

from .._scorers import family

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
