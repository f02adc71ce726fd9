"""`levkit.compat` against the installed RapidFuzz."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numpy as np
import pandas as pd
import pytest
import rapidfuzz
from hypothesis import given
from hypothesis import strategies as st

from levkit import compat

MODULES = [name for name in compat.distance.__all__ if hasattr(getattr(compat.distance, name), "distance")]
FORMS = ["distance", "similarity", "normalized_distance", "normalized_similarity"]
SCORERS = [f"fuzz.{name}" for name in compat.fuzz.__all__ if "alignment" not in name]
SCORERS += [f"distance.{module}.{form}" for module in MODULES for form in FORMS]
ALIGNING = [name for name in MODULES if hasattr(getattr(compat.distance, name), "editops")]
KEYWORDS: dict[str, list[dict[str, Any]]] = {
    "Levenshtein": [{"weights": (1, 1, 2)}, {"weights": (2, 3, 4)}, {"weights": (0, 1, 1)}],
    "Hamming": [{"pad": False}],
    "JaroWinkler": [{"prefix_weight": 0.2}, {"prefix_weight": 0.9}],
}

words = st.lists(st.sampled_from([*"abAé  -", "ab", "new", "york", "\ud800"]), max_size=9).map("".join)
texts = words | st.text(max_size=6) | st.text("ab ", min_size=60, max_size=90)
sequences = texts | st.binary(max_size=4) | st.lists(st.sampled_from(["a", "b", 98, "ab", (1,)]), max_size=4)
choices = st.lists(words | words | st.none() | st.just(float("nan")), max_size=8)


def outcome(call: Callable[[Any], Any], library: Any) -> Any:
    try:
        return call(library)
    except (TypeError, ValueError, OverflowError) as error:
        return type(error)


def agree(ours: Any, theirs: Any) -> bool:
    if isinstance(theirs, np.ndarray):
        return ours.dtype == theirs.dtype and ours.shape == theirs.shape and np.allclose(ours, theirs, 1e-6, 1e-9)
    if isinstance(theirs, (list, tuple)):
        return type(ours) is type(theirs) and len(ours) == len(theirs) and all(map(agree, ours, theirs))
    return type(ours) is type(theirs) and bool(abs(ours - theirs) < 1e-9 if isinstance(theirs, float) else ours == theirs)


def compare(call: Callable[[Any], Any]) -> None:
    ours, theirs = outcome(call, compat), outcome(call, rapidfuzz)
    assert agree(ours, theirs), f"{ours!r} is not {theirs!r}"


def is_whole(name: str) -> bool:
    return name.endswith((".distance", ".similarity")) and "Jaro" not in name


def keywords_for(name: str, data: st.DataObject) -> tuple[float | None, dict[str, Any]]:
    """A cutoff, and the scorer's own keywords."""
    # No score is exactly at these, where RapidFuzz's rounding would decide.
    cutoffs = [0, 1, 2, 5] if is_whole(name) else [0, 30.001, 50, 85.501, 100] if name.startswith("fuzz") else [0, 0.30001, 0.70001, 1]
    return data.draw(st.sampled_from([None, *cutoffs])), data.draw(st.sampled_from([{}, *KEYWORDS.get(name.split(".")[1], [])]))


@pytest.mark.parametrize("name", SCORERS)
@given(data=st.data())
def test_one_pair(name: str, data: st.DataObject) -> None:
    # The order of tokens that are no characters is that of their hashes in RapidFuzz.
    inputs = (texts if "token" in name or "WRatio" in name else sequences) | st.none()
    (a, b), (cutoff, keywords) = data.draw(st.tuples(inputs, inputs) | st.tuples(words, words)), keywords_for(name, data)
    compare(lambda library: attrgetter(name)(library)(a, b, score_cutoff=cutoff, **keywords))


@pytest.mark.parametrize("name", SCORERS)
@given(data=st.data(), query=words | st.none(), entries=choices, limit=st.sampled_from([None, 0, 1, 3]), processes=st.booleans())
def test_process(name: str, data: st.DataObject, query: str | None, entries: list[Any], limit: int | None, processes: bool) -> None:
    cutoff, keywords = keywords_for(name, data)
    keywords.pop("pad", None)

    def options(library: Any) -> dict[str, Any]:
        processor = library.utils.default_process if processes else None
        return {"scorer": attrgetter(name)(library), "processor": processor, "score_cutoff": cutoff, "scorer_kwargs": keywords}

    compare(lambda library: list(library.process.extract_iter(query, entries, **options(library))))
    # Where a missing value is an error, RapidFuzz lets the processor raise it.
    cells = [entry for entry in entries if isinstance(entry, str)] if processes and is_whole(name) else entries
    compare(lambda library: library.process.cdist(cells[:3], cells, **options(library)))
    compare(lambda library: library.process.cpdist(cells, cells[::-1], **options(library)))
    # Where RapidFuzz's rounding parts two equal scores, the order is a listed difference.
    scores = {score for _, score, _ in rapidfuzz.process.extract_iter(query, entries, **options(rapidfuzz))}
    if len(scores) == len({round(score, 9) for score in scores}):
        compare(lambda library: library.process.extract(query, entries, limit=limit, **options(library)))
        compare(lambda library: library.process.extractOne(query, dict(enumerate(entries, 5)), **options(library)))


@given(st.text(st.characters(max_codepoint=0x52F) | st.sampled_from("हिन्दी中②\ud800")) | st.binary())
def test_default_process(text: str | bytes) -> None:
    compare(lambda library: library.utils.default_process(text))


@pytest.mark.parametrize(
    "call",
    [
        lambda k: k.process.extract("cat", pd.Series(["cut", None, "cat"], index=[7, 8, 9])),
        lambda k: k.process.extractOne("cat", iter(["cut", "cat"])),
        lambda k: k.process.extractOne("cat", ["cut"], score_cutoff=101),
        lambda k: k.process.extract("cat", ["cut"], limit=-1),
        lambda k: k.process.extract("cat", ["a", "abc", "ab"], scorer=lambda a, b, **_: len(b), score_cutoff=2),
        lambda k: k.process.extract({"n": "cat"}, [{"n": "cut"}, {"n": "cat"}], processor=lambda row: row["n"]),
        lambda k: k.process.cdist(["abc"], ["abd", "a"], dtype=np.uint8, score_multiplier=2.55, workers=-1),
        lambda k: k.process.cdist(np.array(["abc"]), pd.Series(["abd"]), dtype=np.float64),
        lambda k: k.process.cdist(["abc"], {"abd"}, out=np.zeros((1, 1), np.int16)),
        lambda k: k.process.cdist(["a"], ["bc"], scorer=lambda a, b, **_: len(b) / 4),
        lambda k: k.process.cpdist(["a"], []),
        lambda k: k.fuzz.ratio(pd.NA, "a"),
        lambda k: k.fuzz.ratio(1, "a"),
        lambda k: k.fuzz.ratio("a", "a", weights=(1, 1, 1)),
        lambda k: k.fuzz.ratio("house", "mouse", score_cutoff=80),
        lambda k: k.distance.Levenshtein.normalized_similarity("house", "mouse", score_cutoff=0.8),
        lambda k: k.distance.Levenshtein.distance("a", "b", score_cutoff=-1),
        lambda k: k.distance.Jaro.similarity("a", "b", score_cutoff=2),
    ],
)
def test_corners(call: Callable[[Any], Any]) -> None:
    compare(call)


def test_a_scorer_of_rapidfuzz_is_refused() -> None:
    with pytest.raises(TypeError, match="change that import"):
        compat.process.extractOne("a", ["b"], scorer=rapidfuzz.distance.Levenshtein.distance)


@given(texts, texts)
def test_the_window_has_the_score(a: str, b: str) -> None:
    found = compat.fuzz.partial_ratio_alignment(a, b)
    assert found is not None
    assert found.score == pytest.approx(rapidfuzz.fuzz.partial_ratio(a, b))
    if a and b:
        assert found.score == pytest.approx(rapidfuzz.fuzz.ratio(a[found.src_start : found.src_end], b[found.dest_start : found.dest_end]))


@pytest.mark.parametrize("module", ALIGNING)
@given(a=st.text("abc", max_size=8), b=st.text("abc", max_size=8))
def test_edits(module: str, a: str, b: str) -> None:
    ours, theirs = getattr(compat.distance, module).editops(a, b), getattr(rapidfuzz.distance, module).editops(a, b)
    assert (len(ours), ours.apply(a, b), ours.inverse().apply(b, a)) == (len(theirs), b, a)
    assert rapidfuzz.distance.Editops(ours.as_list(), len(a), len(b)).apply(a, b) == b
    # Of equally cheap ways the two may choose different ones, so the methods are compared on RapidFuzz's.
    same = compat.distance.Editops(theirs.as_list(), len(a), len(b))
    assert same.as_opcodes().as_list() == theirs.as_opcodes().as_list()
    assert same.as_opcodes().as_editops().as_list() == theirs.as_opcodes().as_editops().as_list()
    assert same.as_matching_blocks() == [tuple(block) for block in theirs.as_matching_blocks()]
    assert same.as_opcodes().inverse().as_list() == theirs.as_opcodes().inverse().as_list()
    if all(edit.tag != "transpose" for edit in theirs):
        assert repr(same.remove_subsequence(same[::2])) == repr(theirs.remove_subsequence(theirs[::2]))
        assert same[::2].apply(a, b) == theirs[::2].apply(a, b)
