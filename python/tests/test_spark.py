"""`levkit.spark` against `levkit.join`, on real Spark."""

import datetime
import os
import random
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pytest
from pyspark import TaskContext
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql

import levkit
import levkit.spark
from levkit.spark import _broadcast, _recipe, _shipping, _shuffle

# PySpark's own.
pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning:pyspark", "ignore::ResourceWarning")

Rows = list[tuple[str | None, int | None]]
# For `broadcast_rows`, beside 150 left rows and 400 right ones.
METHODS = {"broadcast": 1000, "small left": 200, "shuffle": 0}
SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.connect.grpc.binding.address": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "OFF",
    "spark.sql.shuffle.partitions": "3",
    "spark.task.maxFailures": "2",
}


@pytest.fixture(scope="module")
def spark() -> Iterator[SparkSession]:
    """Two executors in processes of their own, which only loopback reaches."""
    if not (shutil.which("java") or "JAVA_HOME" in os.environ):
        pytest.skip("Spark needs Java 17 or later")
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    session = SparkSession.builder.master("local-cluster[2,1,1024]").config(map=dict(SETTINGS)).getOrCreate()
    yield session
    session.stop()


def names(seed: int, count: int) -> Rows:
    """Close names with a common first word, short and long ones, copies, blanks and nulls; and a group for each."""
    rng = random.Random(seed)

    def name() -> str | None:
        word = "".join(rng.choices("abé", k=rng.randrange(1, 6)))
        return rng.choice([None, "", "?", "Ann", word, word, *["James " + word] * 4, word.upper() + ", james", "long " * 9 + word])

    return [(name(), rng.choice([1, 1, 2, None])) for _ in range(count)]


def frame(spark: SparkSession, rows: Rows) -> DataFrame:
    return spark.createDataFrame([(at, *row) for at, row in enumerate(rows)], "id int, name string, area int")


def found(pairs: DataFrame) -> list[tuple[Any, ...]]:
    return sorted(tuple(row) for row in pairs.select("id", "id_right", pairs.columns[-1]).collect())


def expected(left: Rows, right: Rows | None, exact: object = None, **keywords: Any) -> list[tuple[Any, ...]]:
    pairs: list[tuple[Any, ...]] = []
    for area in [1, 2] if exact else [None]:
        lefts, rights = ([name if not exact or own == area else None for name, own in rows or []] for rows in (left, right))
        pairs += zip(*(column.tolist() for column in levkit.join(lefts, right and rights, **keywords).to_dict().values()))
    return sorted(pairs)


@pytest.fixture
def small_sizes(monkeypatch: pytest.MonkeyPatch, spark: SparkSession) -> Iterator[None]:
    """Keys are hot, cells cross batches, and pairs come in many portions."""
    monkeypatch.setattr(_recipe, "SIZES", _recipe.Sizes(batch_rows=64, room=50, hot_rows=8))
    spark.conf.set("spark.sql.execution.arrow.maxRecordsPerBatch", 32)
    yield
    spark.conf.unset("spark.sql.execution.arrow.maxRecordsPerBatch")


UNEVEN = levkit.Costs(1, 2, 1.5)
CASES: list[dict[str, Any]] = [
    {"max": 2},
    {"min_similarity": 0.7501, "metric": "osa", "clean": True, "exact": "area"},
    {"min_similarity": 0.6, "top": 3},
    {"max": 2.5, "metric": UNEVEN, "exact": "area", "top": 2},
]


@pytest.mark.usefixtures("small_sizes")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("keywords", CASES, ids=str)
def test_two_tables(spark: SparkSession, method: str, keywords: dict[str, Any]) -> None:
    left, right = names(1, 150), names(2, 400)
    pairs = levkit.spark.join(frame(spark, left), frame(spark, right), on="name", broadcast_rows=METHODS[method], **keywords)
    assert found(pairs) == expected(left, right, **keywords) != []


@pytest.mark.usefixtures("small_sizes")
@pytest.mark.parametrize("method", ["broadcast", "shuffle"])
@pytest.mark.parametrize("keywords", [*CASES[:3], {"max": 2, "metric": UNEVEN}, {"scorer": "token_sort", "min_similarity": 0.8}], ids=str)
def test_one_table(spark: SparkSession, method: str, keywords: dict[str, Any]) -> None:
    rows = names(3, 300)
    # The keys decide, not the order of the rows.
    pairs = levkit.spark.join(frame(spark, rows).orderBy("name"), on="name", key="id", broadcast_rows=METHODS[method], **keywords)
    assert found(pairs) == expected(rows, None, **keywords) != []


@pytest.mark.usefixtures("small_sizes")
def test_a_scorer_without_keys_needs_a_small_side(spark: SparkSession) -> None:
    left, right = names(4, 150), names(5, 400)

    def join(most: int) -> DataFrame:
        return levkit.spark.join(frame(spark, left), frame(spark, right), on="name", scorer="token_set", top=4, broadcast_rows=most)

    assert found(join(1000)) == found(join(200)) == expected(left, right, scorer="token_set", top=4)
    with pytest.raises(ValueError, match="no exact keys.*What would work"):
        join(100)


def test_a_wide_table_is_not_broadcast(spark: SparkSession, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_recipe, "SIZES", _recipe.Sizes(broadcast_bytes=1000))
    with pytest.raises(ValueError, match="too large to broadcast"):
        levkit.spark.join(frame(spark, names(1, 150)), on="name", key="id", top=1)


def test_half_a_million_copies(spark: SparkSession) -> None:
    name = sql.when(sql.col("id") < 500_000, "Ann Lee").otherwise(sql.format_string("James %x", sql.hash("id")))
    people = spark.range(520_000).withColumn("name", name)
    few = spark.createDataFrame([(0, "Anne Lee"), (1, "Bo")], "id long, name string")
    pairs = levkit.spark.join(few, people, on="name", max=1, broadcast_rows=0)
    assert tuple(pairs.select(sql.count("*"), sql.sum("id_right")).collect()[0]) == (500_000, sum(range(500_000)))
    best = levkit.spark.join(people, on="name", key="id", max=0, top=1, broadcast_rows=0).where("name = 'Ann Lee'")
    assert tuple(best.select(sql.count("*"), sql.sum("id_right")).collect()[0]) == (500_000, 1)


def test_a_hot_key_is_split(spark: SparkSession) -> None:
    rows = spark.range(40).selectExpr("string(id) AS text", "2 AS side", "if(id < 30, 7, id) AS key")
    hot = _shuffle._hot_keys(rows, 10)
    assert [tuple(row) for row in hot.collect()] == [(7, 3, 1)]
    cells = _shuffle._in_cells(rows.join(hot, "key", "left"), ["text"], True).groupBy("key", sql.shiftright("part", 2)).count()
    assert [row.key for row in cells.collect()].count(7) == 6


@pytest.mark.usefixtures("small_sizes")
@pytest.mark.parametrize("method", ["broadcast", "shuffle"])
def test_a_failed_task_loses_and_doubles_nothing(spark: SparkSession, method: str, monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    def failing_once(work: Callable[..., Iterator[Any]], *arguments: object) -> Callable[[Iterator[Any]], Iterator[Any]]:
        run, mark = _shipping.shipped(work, *arguments), tmp_path / work.__name__

        def fail(batches: Iterator[Any]) -> Iterator[Any]:
            for at, batch in enumerate(run(batches)):
                yield batch
                task = TaskContext.get()
                if at == 1 and task and task.attemptNumber() == 0 and not mark.exists():
                    mark.touch()
                    raise OSError("on purpose")

        return fail

    monkeypatch.setattr(_broadcast, "shipped", failing_once)
    monkeypatch.setattr(_shuffle, "shipped", failing_once)
    rows = names(6, 300)
    pairs = levkit.spark.join(frame(spark, rows), on="name", key="id", max=2, broadcast_rows=METHODS[method])
    assert found(pairs) == expected(rows, None, max=2)
    assert {mark.name for mark in tmp_path.iterdir()} == ({"_with_keys", "_find_pairs"} if method == "shuffle" else {"_meet_held"})


@pytest.mark.parametrize("most", [100, 0])
def test_all_columns_come_back(spark: SparkSession, most: int) -> None:
    values = ("cat", [1.5], {"a": b"\0"}, datetime.date(2020, 1, 2), None)
    left = spark.createDataFrame([values], "`a.b` string, text array<double>, row map<string, binary>, key date, value int")
    right = spark.createDataFrame([("cut", 1, 2, 3)], "word string, TEXT int, text_right int, distance int")
    pairs = levkit.spark.join(left, right, on="`a.b`", right_on=sql.lower("word"), max=1, broadcast_rows=most)
    assert pairs.columns == [*left.columns, "word", "TEXT_right", "text_right_right", "distance_right", "distance"]
    assert [tuple(row) for row in pairs.collect()] == [(*values, "cut", 1, 2, 3, 1)]
    assert levkit.spark.join(left, right.limit(0), on="`a.b`", right_on="word", max=1, broadcast_rows=most).collect() == []


def test_a_shuffle_is_lazy_and_pairs_no_two_tables_whole(spark: SparkSession, capsys: pytest.CaptureFixture[str]) -> None:
    unreadable = spark.range(10).select("id", sql.when(sql.col("id") >= 0, sql.raise_error(sql.lit("read"))).otherwise("a").alias("name"))
    levkit.spark.join(unreadable, unreadable, on="name", max=1, broadcast_rows=0).explain()
    plan = capsys.readouterr().out
    assert plan.count("BroadcastExchange") == 1
    assert not re.search("Cartesian|NestedLoop", plan)


def test_column_functions(spark: SparkSession) -> None:
    rows = spark.createDataFrame([("Lee, Ann", "ann lee"), ("cat", "cut"), (None, "x")], "a string, b string")
    columns = [levkit.spark.distance("a", "b", max=3), levkit.spark.distance("a", sql.lit("cat"), metric=UNEVEN, max=2)]
    columns.append(levkit.spark.similarity("a", "b", scorer="token_sort", clean=True))
    assert [tuple(row) for row in rows.select(*columns).collect()] == [(None, None, 1.0), (1, 0.0, 2 / 3), (None, None, None)]


def test_mistakes_are_named(spark: SparkSession) -> None:
    rows = frame(spark, [("a", 1), ("b", None)])
    mistakes: list[tuple[dict[str, Any], str]] = [
        ({}, "expected max"),
        ({"max": 1, "right": None}, "needs key="),
        ({"max": 1, "on": "id"}, "expected a string column"),
        ({"max": 1, "exact": "area", "right_exact": "name"}, "must be alike"),
        ({"max": 1, "exact": sql.col("area") / 2}, "is double"),
        ({"max": 1, "right": ["a"]}, "expected a Spark DataFrame"),
        ({"max": 1, "scorer": "jaro"}, "gives no distance"),
        ({"max": 1, "left": rows.withColumn("Distance", sql.lit(1))}, "already has a column"),
        ({"max": 1, "key": "area"}, "has a null"),
    ]
    for keywords, message in mistakes:
        with pytest.raises((TypeError, ValueError, PySparkException), match=message):
            levkit.spark.join(**{"left": rows, "right": rows, "on": "name", **keywords})
    with pytest.raises(ValueError, match="unknown scorer"):
        levkit.spark.similarity("name", "name", scorer="jarro")


def test_an_executor_without_levkit_says_how_to_ship_it(spark: SparkSession, monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    (tmp_path / "levkit.py").write_text("raise ModuleNotFoundError(\"No module named 'levkit'\")")
    monkeypatch.setitem(spark.sparkContext.environment, "PYTHONPATH", str(tmp_path))
    with pytest.raises(PySparkException, match="levkit is missing on this executor.*spark.archives"):
        levkit.spark.join(frame(spark, names(1, 9)), on="name", key="id", max=1).count()


def test_the_manual(spark: SparkSession) -> None:
    exec(compile(manual(), "docs/spark.md", "exec"), {})  # noqa: S102


def test_the_manual_through_spark_connect(spark: SparkSession) -> None:
    start = f"from pyspark.sql import SparkSession\nSparkSession.builder.remote('local[2]').config(map={SETTINGS}).getOrCreate()\n"
    subprocess.run([sys.executable, "-c", start + manual() + "assert 'connect' in type(pairs).__module__"], check=True, timeout=600)


def manual() -> str:
    return "".join(re.findall(r"```python\n(.*?)```", (Path(__file__).parents[2] / "docs" / "spark.md").read_text("utf-8"), re.DOTALL))
