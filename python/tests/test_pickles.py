"""What is pickled comes back, also from an earlier release."""

import pickle
from pathlib import Path
from typing import Any

import levkit
from levkit.compat import fuzz
from levkit.compat.distance import Levenshtein


def stored() -> list[Any]:
    """`first.pickle` holds these. Add a new file for a new kind, and never rewrite an old one."""
    costs = levkit.Costs(1, 1, 0.5, insertions={"é": 0.1})
    corpus, finder, words = (
        levkit.Corpus(["Lose", None], metric=costs, ignore_case=True),
        levkit.Finder("ab"),
        levkit.Dictionary({"cat": 2}),
    )
    results = [corpus.nearest("love"), corpus.most_similar("love"), finder.best("xab"), words.suggest("cta"), words.unknown_words("cta")]
    results += [levkit.align("ab", "b"), levkit.error_rate("a", "b", confusions=True), Levenshtein.editops("ab", "b")]
    return [corpus, finder, words, costs, results]


def check(corpus: levkit.Corpus, finder: levkit.Finder, words: levkit.Dictionary, *values: object) -> None:
    assert list(values) == stored()[3:]
    assert (corpus.nearest("love"), finder.best("xab"), "cat" in words) == ([("Lose", 0.5, 0)], (1, 3, 0), True)


def test_a_round_trip() -> None:
    for protocol in range(2, pickle.HIGHEST_PROTOCOL + 1):
        check(*pickle.loads(pickle.dumps(stored(), protocol)))
    others = [levkit.join(["lose", "love"], max=1), fuzz.ratio, Levenshtein.distance, Levenshtein.editops, levkit.distance]
    assert pickle.loads(pickle.dumps(others)) == others


def test_the_first_format() -> None:
    check(*pickle.loads((Path(__file__).parent / "first.pickle").read_bytes()))
