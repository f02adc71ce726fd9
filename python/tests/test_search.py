"""Joins, clusters, corpora, finders, spelling and error rates."""

from typing import Any

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from cases import SCORERS, awkward_columns, awkward_texts, plain_distance
from hypothesis import given
from hypothesis import strategies as st

import levkit

Texts = list[str | None]


def close_pairs(left: Texts, right: Texts, limit: int) -> list[tuple[int, int, int]]:
    """The left row, the distance and the right row, in the order of a join."""
    pairs = ((row, plain_distance(a, b), other) for row, a in enumerate(left) for other, b in enumerate(right) if a and b)
    return sorted(pair for pair in pairs if pair[1] <= limit)


@given(awkward_columns, awkward_columns, st.integers(0, 3))
def test_a_join_is_a_scan(left: Texts, right: Texts, limit: int) -> None:
    pairs, own = levkit.join(left, right, max=limit), levkit.join(left, max=limit)
    assert list(zip(pairs.left, pairs.distance, pairs.right, strict=True)) == close_pairs(left, right, limit)
    expected = [pair for pair in close_pairs(left, left, limit) if pair[0] < pair[2]]
    assert list(zip(own.left, own.distance, own.right, strict=True)) == expected
    firsts = list(range(len(left)))
    for row, _, other in expected * len(left):
        firsts[row] = firsts[other] = min(firsts[row], firsts[other])
    assert levkit.clusters(left, max=limit).tolist() == firsts


@given(awkward_columns, awkward_columns, st.sampled_from(["levenshtein", "indel", *SCORERS]), st.sampled_from([0.5, 0.6666, 2 / 3, 0.6667]))
def test_a_join_by_similarity_is_a_scan(left: Texts, right: Texts, scorer: str, least: float) -> None:
    scores = {
        (row, other): levkit.similarity(a, b, scorer=scorer) for row, a in enumerate(left) for other, b in enumerate(right) if a and b
    }
    pairs = levkit.join(left, right, scorer=scorer, min_similarity=least)
    found = dict(zip(zip(pairs.left, pairs.right, strict=True), pairs.similarity, strict=True))
    assert found == {pair: score for pair, score in scores.items() if score >= least}
    best = levkit.join(left, right, scorer=scorer, top=1)
    assert best.similarity.tolist() == [
        max(score for (own, _), score in scores.items() if own == row) for row in sorted({row for row, _ in scores})
    ]


def test_pairs_are_a_table() -> None:
    pairs = levkit.join(["lost", "dove"], ["lose", "loud", "love"], min_similarity=0.75)
    expected = {"left": [0, 1], "right": [0, 2], "similarity": [0.75, 0.75]}
    table = pa.table(pairs)
    assert pl.DataFrame(pairs).to_dict(as_series=False) == pd.DataFrame(pairs.to_dict()).to_dict("list") == expected
    del pairs
    assert table.to_pydict() == expected
    assert pl.DataFrame(levkit.join([], max=1)).schema == {"left": pl.Int64, "right": pl.Int64, "distance": pl.Int64}
    assert levkit.join(["cat", "cut"], max=0.5, metric=levkit.Costs(1, 1, 0.5)).distance.tolist() == [0.5]


@given(awkward_columns, awkward_texts, st.integers(0, 3))
def test_a_corpus_is_a_scan(entries: Texts, query: str, limit: int) -> None:
    corpus, distances = levkit.Corpus(entries), [None if entry is None else plain_distance(query, entry) for entry in entries]
    ranked = sorted((distance, index) for index, distance in enumerate(distances) if distance is not None)
    assert corpus.distances(query).tolist() == distances
    assert corpus.nearest(query, limit) == [(entries[index], distance, index) for distance, index in ranked[:limit]]
    assert [match.index for match in corpus.within(query, limit)] == [index for distance, index in ranked if distance <= limit]
    scores = sorted((levkit.similarity(query, entry) for entry in entries if entry and query), reverse=True)
    assert [found.similarity for found in corpus.most_similar(query, limit)] == scores[:limit]


@given(awkward_texts, st.lists(awkward_texts, max_size=4).map("".join), st.integers(0, 2))
def test_hits_index_the_str(pattern: str, text: str, limit: int) -> None:
    finder = levkit.Finder(pattern)
    best, hits = finder.best(text), finder.find_all(text, limit)
    assert best.distance == min(plain_distance(pattern, text[start:end]) for end in range(len(text) + 1) for start in range(end + 1))
    assert all(plain_distance(pattern, text[hit.start : hit.end]) == hit.distance for hit in [best, *hits])
    assert hits or best.distance > limit or best.start == best.end


def test_a_finder_takes_tokens() -> None:
    assert levkit.Finder(["to", "be"]).find_all(["or", "not", "to", "be"], 0) == [(2, 4, 0)]


def test_spelling() -> None:
    words = levkit.Dictionary({"cat": 5, "cut": 900, "café": 1, "ab\udc80": 1})
    assert [suggestion.text for suggestion in words.suggest("cxt", 2)] == ["cut", "cat"]
    assert words.suggest("abc", 1) == [("ab\udc80", 1)]
    assert ("Cafe\u0301" in words, "dog" in words) == (True, False)
    assert words.unknown_words("café 🦀\ncta, https://x.org cut-dgo") == [("cta", 7, 10), ("dgo", 30, 33)]


def test_error_rates() -> None:
    assert levkit.error_rate("abcd", "abd", unit="char").rate == 0.25
    assert levkit.error_rate(["Hello, you"], ["hello you"], clean=True).rate == 0
    assert levkit.error_rate("\ud800", "x", confusions=True).confusions == [("\ud800", "x", 1)]
    with pytest.warns(UserWarning, match="missing: 1"):
        assert levkit.error_rate(pl.Series(["a b", "c"]), pl.Series(["a", None])).rate == 0.5


def test_search_takes_the_rules_of_dna() -> None:
    def found(patterns: Any, texts: Any, max: int, **rules: Any) -> list[tuple[int, ...]]:
        return [hit[:5] for hit in levkit.search(patterns, texts, max, **rules)]

    assert found(["GATY", b"NCA"], ["NNNN", None, b"gaucaca"], 0, iupac=True) == [(2, 0, 0, 4, 0), (2, 1, 2, 5, 0)]
    assert found("GATY", "NNNN", 0, match_n=True) == [(0, 0, 0, 4, 0)]
    assert found("ATA", "ATATA", 0, overlapping=True) == [(0, 0, 0, 3, 0), (0, 0, 2, 5, 0)]
    assert found("GATTACA", "GATACATGG", 1, pam="NGG", metric="hamming") == []
    assert levkit.search("GATTACA", "GATACATGG", 1, pam="NGG", cigar=True) == [levkit.Occurrence(0, 0, 0, 9, 1, "2=1D7=")]
    mistakes: dict[str, dict[str, Any]] = {"'X' in pattern 1": {"iupac": True}, "unknown metric": {"metric": "osa"}, "ASCII": {"texts": "é"}}
    for message, mistake in mistakes.items():
        with pytest.raises(ValueError, match=message):
            found(**{"patterns": "X", "texts": "A", "max": 0, **mistake})
