"""Exact edit distance, fast at every length: for two strings, or for whole columns.

>>> distance("kitten", "sitting")
3
>>> distances(["kitten", "cat"], ["sitting", "cut"]).tolist()
[3, 1]
>>> join(["lost", "dove"], ["lose", "loud", "love"], max=1).right.tolist()
[0, 2]

`levkit.compat` has the names and conventions of RapidFuzz, and `levkit.spark` joins tables on Spark.
"""

from ._alignment import Alignment, Counts, align
from ._bulk import distances, matrix, similarities
from ._columns import ArrowColumn
from ._core import VERSION, Costs, backend, clean, distance, similarity
from ._corpus import Corpus, Match, Similar
from ._duckdb import register_duckdb
from ._errors import Confusion, ErrorRate, error_rate
from ._finder import Finder, Hit
from ._joins import Pairs, clusters, join
from ._search import Occurrence, search
from ._spelling import Dictionary, Suggestion, Word

__version__ = VERSION
__all__ = [
    "Alignment",
    "ArrowColumn",
    "Confusion",
    "Corpus",
    "Costs",
    "Counts",
    "Dictionary",
    "ErrorRate",
    "Finder",
    "Hit",
    "Match",
    "Occurrence",
    "Pairs",
    "Similar",
    "Suggestion",
    "Word",
    "align",
    "backend",
    "clean",
    "clusters",
    "distance",
    "distances",
    "error_rate",
    "join",
    "matrix",
    "register_duckdb",
    "search",
    "similarities",
    "similarity",
]

# A pickle names its class's module, and only this one is sure to stay.
for _name in __all__:
    if _name != "Costs":
        globals()[_name].__module__ = __name__
