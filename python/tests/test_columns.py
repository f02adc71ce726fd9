"""Every kind of column gives the answers of the calls for one pair."""

import random
import tracemalloc
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from cases import METRICS, SCORERS, awkward_columns
from hypothesis import given
from hypothesis import strategies as st

import levkit

Texts = list[str | None]
RANDOM = random.Random(1)
LEFT: Texts = [None if at % 11 == 3 else "".join(RANDOM.choices("abé 🦀", k=RANDOM.randrange(20))) for at in range(40_000)]
RIGHT = LEFT[7:] + LEFT[:7]
EXPECTED = [None if a is None or b is None else levkit.distance(a, b) for a, b in zip(LEFT, RIGHT, strict=True)]


class Foreign:
    """A column of some other Arrow library."""

    def __init__(self, texts: Texts) -> None:
        self.__arrow_c_array__ = pa.array(texts, pa.string()).__arrow_c_array__


def in_chunks(texts: Texts, kind: Any) -> Any:
    """Of uneven sizes, each a slice of a longer array."""
    cuts = [0, 0, 5, 5, len(texts) // 3, len(texts)]
    return pa.chunked_array([pa.array(["x", None, "y", *texts[start:end], "z"], kind)[3:-1] for start, end in pairwise(cuts)])


KINDS: dict[str, tuple[Callable[[Texts], Any], type]] = {
    "list": (list, np.ndarray),
    "iterator": (iter, np.ndarray),
    "NumPy objects": (lambda texts: np.array(texts, object), np.ndarray),
    "NumPy masked": (lambda texts: np.ma.array([text or "" for text in texts], mask=[text is None for text in texts]), np.ndarray),
    "pandas": (pd.Series, pd.Series),
    "pandas objects": (lambda texts: pd.Series([np.nan if text is None else text for text in texts], dtype=object), pd.Series),
    "pandas strings": (lambda texts: pd.Series(texts, dtype="string[python]"), pd.Series),
    "pandas categories": (lambda texts: pd.Series(texts, dtype="category"), pd.Series),
    "Polars": (pl.Series, pl.Series),
    "Polars in chunks": (lambda texts: pl.Series(["x", *texts[:9]]).append(pl.Series(texts[9:], dtype=pl.String))[1:], pl.Series),
    "Polars categories": (lambda texts: pl.Series(texts, dtype=pl.Categorical), pl.Series),
    "Arrow": (pa.array, pa.Array),
    "Arrow string": (lambda texts: in_chunks(texts, pa.string()), pa.ChunkedArray),
    "Arrow large_string": (lambda texts: in_chunks(texts, pa.large_string()), pa.ChunkedArray),
    "Arrow string_view": (lambda texts: in_chunks(texts, pa.string_view()), pa.ChunkedArray),
    "Arrow dictionary": (lambda texts: in_chunks(texts, pa.dictionary(pa.int32(), pa.string())), pa.ChunkedArray),
    "Arrow dictionary with a null": (lambda texts: pa.array(texts).dictionary_encode(null_encoding="encode"), pa.Array),
    "foreign": (Foreign, levkit.ArrowColumn),
}


def listed(column: Any) -> list[Any]:
    values = (
        column.tolist()
        if isinstance(column, (np.ndarray, pd.Series))
        else pa.chunked_array(column if isinstance(column, (pl.Series, pa.ChunkedArray)) else [pa.array(column)]).to_pylist()
    )
    return [None if value is pd.NA else value for value in values]


@pytest.mark.parametrize("kind", KINDS)
def test_a_column_gives_its_own_kind(kind: str) -> None:
    make, result = KINDS[kind]
    for threads in (1, None):
        found = levkit.distances(make(LEFT), make(RIGHT), threads=threads)
        assert isinstance(found, result)
        assert listed(found) == EXPECTED
    few = LEFT[:60]
    assert listed(levkit.similarities(few, make(few), scorer="jaro")) == [None if text is None else 1 for text in few]
    assert levkit.join(make(few), max=3) == levkit.join(few, max=3)
    assert list(levkit.Corpus(make(few)).distances("ab").tolist()) == levkit.matrix(["ab"], make(few))[0].tolist()
    assert listed(levkit.clusters(make(few), max=3)) == levkit.clusters(few, max=3).tolist()


def test_arrow_is_not_copied() -> None:
    column = pl.Series(["a" * 1000] * 10_000)
    tracemalloc.start()
    levkit.distances(column, pd.Series(column.to_arrow(), dtype=pd.ArrowDtype(pa.large_string())))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_000_000


def test_odd_arrow_columns() -> None:
    assert levkit.distances(pl.Series([None, None]), ["a", "b"]).to_list() == [None, None]
    assert levkit.distances(pa.array([None], pa.dictionary(pa.int8(), pa.string())), ["a"]).to_pylist() == [None]
    assert levkit.distances(pl.Series([], dtype=pl.String), []).dtype == pl.Int64
    assert levkit.distances(pa.array([b"\xff\xfe"]), [b"\xff"]).to_pylist() == [1]
    assert levkit.distances(pa.array(["\U00040000"]), ["\ud800"]).to_pylist() == [1]
    for rows in ([b"a", b"\xff", b"b"], [b"a" * 20, b"a" * 20 + b"\xc3", b"\xa9" + b"a" * 20]):
        for raw, text in [(pa.binary(), pa.string()), (pa.binary_view(), pa.string_view())]:
            with pytest.raises(ValueError, match=r"row 1 .* UTF-8"):
                levkit.distances(pa.array(rows, raw).view(text), ["a", "b", "c"])
    for wrong, message in [(pl.Series([1]), "not of Int64"), (pl.DataFrame({"a": ["x"]}), "not a table"), (pa.array([b"a"]), "only bytes")]:
        with pytest.raises(TypeError, match=message):
            levkit.distances(wrong, ["a"])


def test_pandas_keeps_its_index() -> None:
    frame = pd.DataFrame({"a": ["cat", None], "b": ["cut", "x"]}, index=["second", "first"])
    found = levkit.distances(frame["a"], frame["b"])
    assert (list(found.index), found["second"], str(found.dtype)) == (["second", "first"], 1, "Int64")


def test_polars_expressions_are_lazy() -> None:
    frame, a, b = pl.LazyFrame({"a": LEFT, "b": RIGHT}), pl.col("a"), pl.col("b")
    query = frame.select(
        d=levkit.distances(a, b), s=levkit.similarities(pl.lit("ab"), b), c=levkit.distances(a, a, metric=levkit.Costs(0.5))
    )
    assert query.collect_schema().dtypes() == [pl.Int64, pl.Float64, pl.Float64]
    for result in (query.collect(), query.collect(engine="streaming")):
        assert result["d"].to_list() == EXPECTED
        assert result["s"].to_list() == [None if text is None else levkit.similarity("ab", text) for text in RIGHT]
    assert frame.filter(levkit.distances(a, b) <= 1).collect().height == EXPECTED.count(0) + EXPECTED.count(1)
    assert frame.head(0).select(levkit.distances(a, pl.lit("x"))).collect().height == 0
    with pytest.raises(ValueError, match="unknown metric"):
        levkit.distances(a, b, metric="x")


@pytest.mark.parametrize("has_pyarrow", [True, False])
def test_duckdb(has_pyarrow: bool, monkeypatch: pytest.MonkeyPatch) -> None:
    if not has_pyarrow:
        monkeypatch.setattr("levkit._duckdb.find_spec", lambda _: None)
    connection = duckdb.connect()
    levkit.register_duckdb(connection)
    levkit.register_duckdb(connection)
    connection.register("pairs", pa.table({"a": LEFT[:5000], "b": RIGHT[:5000]}))
    assert [row[0] for row in connection.sql("SELECT levkit_distance(a, b) FROM pairs").fetchall()] == EXPECTED[:5000]
    query = (
        "SELECT levkit_osa('ab', 'ba'), levkit_similarity('book', 'back'), levkit_jaro(levkit_clean('É!'), 'e'), levkit_blend(NULL, 'a')"
    )
    assert connection.sql(query).fetchall() == [(1, 0.5, 1, None)]


measures: st.SearchStrategy[dict[str, Any]] = st.sampled_from(
    [
        *({"metric": metric} for metric in [*METRICS, levkit.Costs(1, 2, 0.5), levkit.Costs(2**31, 2**32 - 1, 2**31)]),
        {"unit": "word"},
        {"unit": "byte"},
        {"ignore_case": True},
        {"clean": True},
    ]
)


def each(function: Callable[..., Any], rows: Texts, columns: Texts, **keywords: Any) -> list[list[Any]]:
    return [[None if a is None or b is None else function(a, b, **keywords) for b in columns] for a in rows]


@given(awkward_columns, awkward_columns, measures, st.none() | st.integers(0, 3))
def test_distances_in_bulk(rows: Texts, columns: Texts, keywords: dict[str, Any], limit: int | None) -> None:
    if keywords.get("unit") == "byte":
        rows, columns = ([text and text.encode("utf-8", "replace").decode() for text in side] for side in (rows, columns))
    expected = each(levkit.distance, rows, columns, max=limit, **keywords)
    assert levkit.matrix(rows, columns, max=limit, **keywords).tolist() == expected
    count = min(len(rows), len(columns))
    assert levkit.distances(rows[:count], columns[:count], max=limit, **keywords).tolist() == [expected[at][at] for at in range(count)]


@given(awkward_columns, awkward_columns, st.sampled_from(METRICS + SCORERS), st.booleans())
def test_similarities_in_bulk(rows: Texts, columns: Texts, scorer: str, clean: bool) -> None:
    expected = each(levkit.similarity, rows, columns, scorer=scorer, clean=clean)
    assert levkit.matrix(rows, columns, scorer=scorer, clean=clean).tolist() == expected
    count = min(len(rows), len(columns))
    assert levkit.similarities(rows[:count], columns[:count], scorer=scorer, clean=clean).tolist() == [
        expected[at][at] for at in range(count)
    ]


def test_a_large_matrix_on_threads() -> None:
    rows, columns = LEFT[:1500], LEFT[:900]
    assert levkit.matrix(rows, columns)[::97].tolist() == each(levkit.distance, rows[::97], columns)
