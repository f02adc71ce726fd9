"""The longer length less the common suffix.

>>> similarity("cart", "cat")
1
"""

from .._scorers import family

distance, similarity, normalized_distance, normalized_similarity = family(__name__)
