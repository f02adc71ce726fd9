"""What the properties share: their inputs, and a plain distance to check against."""

from collections.abc import Hashable, Sequence

from hypothesis import strategies as st

# Few symbols, so that texts are close: ASCII, an accent both ways, two surrogates, and the first spare character.
AWKWARD = ["a", "b", "A", " ", "e", "\u0301", "é", "🦀", "\ud800", "\udc80", "\U00040000"]
awkward_texts = st.lists(st.sampled_from(AWKWARD), max_size=5).map("".join)
awkward_columns = st.lists(st.none() | awkward_texts, max_size=8)

METRICS = ["levenshtein", "osa", "damerau", "indel", "hamming"]
SCORERS = ["jaro", "jaro_winkler", "token_sort", "token_set", "partial", "blend"]


def plain_distance(a: Sequence[Hashable], b: Sequence[Hashable]) -> int:
    row = list(range(len(b) + 1))
    for count, x in enumerate(a, 1):
        above, row = row, [count]
        for at, y in enumerate(b):
            row.append(min(above[at] + (x != y), above[at + 1] + 1, row[at] + 1))
    return row[-1]
