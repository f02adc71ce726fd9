#!/usr/bin/env python3
"""Race levkit's join on Spark against Spark's cross join and against one thread, and count the bytes that it shuffles.

    pip install '.[spark]'
    spark.py WORKLOADS [FILTER...]

WORKLOADS is the folder that make.py and records.py wrote. It runs the rows whose `table/row` contains any of the
filters. The output is Markdown for docs/benchmarks.md.
"""
import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import records
from pyarrow import parquet
from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as sql
from races import Contestant, Run, Table, lines, race, shown, verdict

import levkit
import levkit.spark


def stored(names: list[str]) -> DataFrame:
    """As four Parquet files."""
    folder, rows = Path(tempfile.mkdtemp(dir=scratch)), pa.table({"id": np.arange(len(names)), "name": names})
    for part in range(4):
        parquet.write_table(rows[part * len(names) // 4 : (part + 1) * len(names) // 4], folder / f"{part}.parquet")
    return spark.read.parquet(str(folder))


def on_spark(join: Callable[[], DataFrame]) -> Contestant:
    """The answer is the number of pairs, and sums that depend on each. They also read both names, so that Spark has to make those."""
    def run() -> Run:
        start = time.perf_counter()
        sums = ["count(*)", "sum((id + 1) * (id_right + 2) % 1000003 * (distance + 1))", "sum(length(name) + length(name_right))"]
        answer = join().selectExpr(*sums).collect()[0]
        return Run(time.perf_counter() - start, np.array(answer[:2]))
    return run


def on_one_thread(names: list[str]) -> Contestant:
    def run() -> Run:
        start = time.perf_counter()
        pairs = levkit.join(names, max=1, threads=1)
        seconds = time.perf_counter() - start
        return Run(seconds, np.array([len(pairs), ((pairs.left + 1) * (pairs.right + 2) % 1000003 * (pairs.distance + 1)).sum()]))
    return run


def by_shuffle(frame: DataFrame) -> Contestant:
    return on_spark(lambda: levkit.spark.join(frame, on="name", key="id", max=1, broadcast_rows=0))


def check(row: str, ours: Run, theirs: Run) -> None:
    if not np.array_equal(ours.answer, theirs.answer):
        sys.exit(f"{row}: the two disagree")


def times() -> None:
    table, people = Table("spark", "levkit", "Against", "Ratio", "Target"), lines("people")
    if table.wants(row := "20,000 × 20,000, max 2"):
        def crossed(left: DataFrame, right: DataFrame) -> Contestant:
            pairs = left.repartition(4).crossJoin(right.toDF("id_right", "name_right"))
            return on_spark(lambda: pairs.withColumn("distance", sql.levenshtein("name", "name_right", 2)).where("distance >= 0"))

        left, right = stored(people[:20_000]), stored(people[20_000:40_000])
        joined = on_spark(lambda: levkit.spark.join(left, right, on="name", max=2))
        # To warm up.
        race(joined, crossed(left.limit(100), right), rounds=10)
        ours, theirs = race(joined, crossed(left, right))
        check(row, ours, theirs)
        ratio = theirs.seconds / ours.seconds
        table.row(row, shown(ours.seconds), f"the cross join {shown(theirs.seconds)}", f"{ratio:.3g}× as fast", verdict(30, ratio >= 30))
    if table.wants(row := "1,000,000 by the shuffle, max 1"):
        shuffled = by_shuffle(stored(people))
        shuffled()
        turns = [race(shuffled, on_one_thread(people), rounds=1) for _ in range(3)]
        ours, theirs = (sorted(runs, key=lambda run: run.seconds)[1] for runs in zip(*turns))
        check(row, ours, theirs)
        ratio = ours.seconds / theirs.seconds
        table.row(row, shown(ours.seconds), f"one thread {shown(theirs.seconds)}", f"{ratio:.3g} times as long", verdict(25, ratio <= 25))


def written() -> int:
    """The bytes that all stages so far have shuffled."""
    context: Any = spark.sparkContext._jsc.sc()
    context.listenerBus().waitUntilEmpty()
    executors = context.statusStore().executorList(True)
    return sum(executors.apply(at).totalShuffleWrite() for at in range(executors.size()))


def traffic() -> None:
    table = Table("shuffled", "Time", "Pairs", "Bytes", "Times the first", "Target")
    if table.wants(""):
        first = 0
        for names in [lines("people"), records.people(random.Random(1), 4_000_000)]:
            before, run = written(), by_shuffle(stored(names))()
            check("shuffled", run, on_one_thread(names)())
            size = written() - before
            first = first or size
            table.row(f"{len(names):,} people, max 1", shown(run.seconds), f"{run.answer[0]:,}", f"{size / 1e6:.0f} MB", f"{size / first:.3g}×",
                      verdict(5, size <= 5 * first))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    os.environ |= {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    settings = {"spark.driver.host": "127.0.0.1", "spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false",
                "spark.log.level": "ERROR", "spark.executor.memory": "2g", "spark.sql.shuffle.partitions": "8"}
    spark = SparkSession.builder.master("local-cluster[2,1,2048]").config(map=dict(settings)).getOrCreate()
    with tempfile.TemporaryDirectory() as scratch:
        times()
        traffic()
    spark.stop()
