"""The calls for one pair, and costs."""

import re
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from cases import METRICS, awkward_texts, plain_distance
from hypothesis import given
from hypothesis import strategies as st

import levkit

tokens = st.lists(st.sampled_from(["a", "ab", 97, 1, (1, 2), None, "\ud800", b"a", "\U00040000"]), max_size=6)


@given(awkward_texts, awkward_texts, st.integers(0, 4))
def test_any_str_has_its_distance(a: str, b: str, limit: int) -> None:
    expected = plain_distance(a, b)
    assert levkit.distance(a, b) == levkit.distance(list(a), b) == expected
    assert levkit.distance(a, b, max=limit) == levkit.distance(a, b, max=limit + 0.5) == (expected if expected <= limit else None)
    assert levkit.similarity(a, b) == pytest.approx(1 - expected / max(len(a), len(b), 1))


@given(tokens, tokens)
def test_tokens_are_equal_as_in_python(a: list[Hashable], b: list[Hashable]) -> None:
    assert levkit.distance(a, tuple(b)) == levkit.distances([a], [b])[0] == plain_distance(a, b)


@given(st.binary(max_size=6), st.binary(max_size=6))
def test_bytes_are_compared_as_they_are(a: bytes, b: bytes) -> None:
    assert levkit.distance(a, b) == levkit.distance(bytearray(a), b) == levkit.distances([a], [b])[0] == plain_distance(a, b)


def test_there_may_be_more_tokens_than_characters() -> None:
    many: Any = np.arange(1_200_000)
    assert levkit.distance(range(1, 1_200_001), many) == 2


def test_options() -> None:
    assert [levkit.distance("ca", "abc", metric=metric) for metric in METRICS] == [3, 3, 2, 3, 3]
    assert levkit.distance("flaw", "lawn", max=10**40) == levkit.distance("flaw", "lawn", max=float("inf")) == 2
    assert levkit.distance("Straße", "STRASSE", ignore_case=True) == 0
    assert levkit.distance("🇩🇪", "🇫🇷", unit="grapheme") == levkit.distance("é", "è", unit="byte") == 1
    assert levkit.distance("aaaaaaaa", "bbbbbbbb", metric=levkit.Costs(1, 1, 0.1), max=0.7 + 0.1) == 0.8


@given(awkward_texts, awkward_texts, st.sampled_from(METRICS))
def test_opcodes_index_the_str(a: str, b: str, metric: str) -> None:
    alignment = levkit.align(a, b, metric=metric)
    assert alignment.distance == levkit.distance(a, b, metric=metric) == sum(alignment.counts[1:])
    assert "".join(a[i:j] for _, i, j, _, _ in alignment.opcodes) == a
    assert "".join(b[k:m] for _, _, _, k, m in alignment.opcodes) == b
    assert all(a[i:j] == b[k:m] for tag, i, j, k, m in alignment.opcodes if tag == "equal")


def test_a_notebook_shows_text_as_text() -> None:
    evil = '<img src=x onerror="f()">&amp;\u202e\ud800'
    for a, b in [(evil, ""), ([evil], ["x"]), (b"<img>", b"<img>")]:
        page = levkit.align(a, b)._repr_html_()
        assert "&lt;img" in page
        assert set(re.findall(r"<(\w+)", page)) == {"div", "span", "bdi", "br", "p"}
        assert page.isascii()
    assert len(levkit.align("ab" * 50_000, "ac" * 50_000)._repr_html_()) < 100_000


def test_costs_round_trip_through_their_file(tmp_path: Path) -> None:
    costs = levkit.Costs(1, 2, 0.25, transpose=1, insertions={" ": 0.1}, deletions={"é": 3}, substitutions={("0", "o"): 0.1})
    for each in [costs, levkit.Costs.qwerty(), levkit.Costs.ocr(), levkit.Costs.phonetic(), levkit.Costs.learn([("teh", "the")])]:
        each.save(tmp_path / "costs")
        assert {levkit.Costs.load(tmp_path / "costs")} == {each}
    assert [path.name for path in tmp_path.iterdir()] == ["costs"]
    (tmp_path / "saved").write_text(costs.dumps(), "utf-16", newline="\r")
    assert levkit.Costs.load(tmp_path / "saved") == costs
    assert (levkit.distance("b0at", "bo at", metric=costs), levkit.distance("ab", "a", metric=costs)) == (0.2, 2)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda k: k.distance(1, "a"), TypeError, "str, bytes or a sequence"),
        (lambda k: k.distance(None, "a"), TypeError, "not NoneType"),
        (lambda k: k.distance({"a"}, "a"), TypeError, "not set"),
        (lambda k: k.distance([[]], "a"), TypeError, "unhashable"),
        (lambda k: k.distance(b"a", "a"), TypeError, "only str or only bytes"),
        (lambda k: k.distance(b"a", b"a", clean=True), TypeError, "only to text"),
        (lambda k: k.distance("a", "b", max=-1), ValueError, "0 or more"),
        (lambda k: k.distance("a", "b", max=float("nan")), ValueError, "0 or more"),
        (lambda k: k.distance("a", "b", max="1"), TypeError, "a number for max"),
        (lambda k: k.distance("a", "b", metric="jaro"), ValueError, "one of levenshtein, osa"),
        (lambda k: k.distance("a", "b", metric=3), TypeError, "levkit.Costs"),
        (lambda k: k.distance("a", "b", unit="words"), ValueError, "one of char"),
        (lambda k: k.similarity("a", "b", scorer="ratio"), ValueError, "one of jaro"),
        (lambda k: k.similarity("a", "b", scorer="jaro", metric="osa"), ValueError, "not both"),
        (lambda k: k.Costs(1, 1, 1 / 3), ValueError, "three decimal places"),
        (lambda k: k.Costs(-1), ValueError, "0 or more"),
        (lambda k: k.Costs(insertions={"ab": 1}), TypeError, "one character"),
        (lambda k: k.Costs.loads("levkit-costs 1\ninsert x y z"), ValueError, "line 2"),
        (lambda k: k.Costs.learn(["ab"]), TypeError, "a pair of a typo"),
        (lambda k: k.distances(["a"], ["a", "b"]), ValueError, "1 rows and 2"),
        (lambda k: k.distances("ab", "ac"), TypeError, "a list, or"),
        (lambda k: k.distances(["a", 1], ["a", "b"]), TypeError, "row 1: expected str"),
        (lambda k: k.distances(np.array([["a"]]), ["a"]), TypeError, "2 dimensions"),
        (lambda k: k.distances(["a"], ["a"], threads=0), ValueError, "1 or more"),
        (lambda k: k.distances(["a"], ["a"], progress=1), TypeError, "progress"),
        (lambda k: k.join(["a"]), ValueError, "max, min_similarity or top"),
        (lambda k: k.join(["a"], min_similarity=85), ValueError, "from 0 to 1"),
        (lambda k: k.join(["a"], scorer="jaro", max=1), ValueError, "min_similarity"),
        (lambda k: k.join(["a"], top=-1), ValueError, "0 or more"),
        (lambda k: k.clusters(["a"], min_similarity=2 / 3), ValueError, "three decimal places"),
        (lambda k: k.Corpus(["a"]).nearest(b"a"), TypeError, "only str or only bytes"),
        (lambda k: k.Finder("a").find_all("a", -1), ValueError, "0 or more"),
        (lambda k: k.error_rate(["a"], []), ValueError, "differ in length"),
        (lambda k: k.register_duckdb(None), TypeError, "duckdb.connect"),
    ],
)
def test_an_error_says_what_is_expected(call: Callable[[Any], object], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        call(levkit)
