#!/usr/bin/env python3
"""Race the Python package against RapidFuzz and DuckDB, on one thread.

    pip install . rapidfuzz==4.0.1 symscan==0.8.3 polars pyarrow duckdb
    package.py WORKLOADS [FILTER...]

WORKLOADS is the folder that make.py and records.py wrote. It runs the rows whose `table/row` contains any of the
filters. The output is Markdown for docs/benchmarks.md. `joins.py` and `scorers.py` race the package in their own rows.
"""
import sys
import time
from collections.abc import Callable
from typing import Any

import duckdb
import numpy as np
import polars as pl
import rapidfuzz
from races import Contestant, Run, Table, lines, race, verdict

import levkit
from levkit import compat

ROUNDS = 15


def columns(name: str) -> tuple[list[str], list[str]]:
    rows = [line.split("\t") for line in lines(name, "pairs")]
    return [a for a, _ in rows], [b for _, b in rows]


def timed(work: Callable[[], Any]) -> Contestant:
    def run() -> Run:
        start = time.perf_counter()
        answer = work()
        return Run(time.perf_counter() - start, np.asarray(answer, np.float64))
    return run


def row(table: Table, name: str, count: int, target: float, ours: Contestant, peers: dict[str, Contestant]) -> None:
    """The times are for one of `count` items."""
    own, *others = race(ours, *peers.values(), rounds=ROUNDS)
    if not all(np.allclose(own.answer, other.answer, 0, 1e-9) for other in others):
        sys.exit(f"{name}: they disagree")
    seconds, peer = min(zip((other.seconds for other in others), peers))
    ratio = seconds / own.seconds
    table.row(name, each(own.seconds / count), f"{peer} {each(seconds / count)}", f"{ratio:.3g}×", verdict(target, ratio >= target))


def each(seconds: float) -> str:
    size, unit = next((size, unit) for size, unit in [(1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")] if seconds >= size or unit == "ns")
    return f"{seconds / size:.3g} {unit}"


def one_call() -> None:
    table, distance = Table("one call", "levkit", "Peer", "Ratio", "Target"), rapidfuzz.distance.Levenshtein.distance
    rows: list[tuple[str, str, Callable[[str, str], Any], Callable[[str, str], Any], float]] = [
        ("`distance`", "words", levkit.distance, distance, 2),
        *(("`distance`", name, levkit.distance, distance, 1.5) for name in ["cyrillic", "companies", "text-64"]),
        *(("`compat.fuzz.ratio`", name, compat.fuzz.ratio, rapidfuzz.fuzz.ratio, 1) for name in ["words", "companies"]),
        ("`compat`'s `Levenshtein.distance`", "words", compat.distance.Levenshtein.distance, distance, 1),
    ]
    for call, name, ours, theirs, target in rows:
        if table.wants(f"{call}, {name}"):
            pairs = list(zip(*columns(name)))

            def loop(function: Callable[[str, str], Any], pairs: list[tuple[str, str]] = pairs) -> Contestant:
                return timed(lambda: [function(a, b) for a, b in pairs])
            row(table, f"{call}, {name}", len(pairs), target, loop(ours), {"RapidFuzz": loop(theirs)})


def two_columns(name: str, target: float, table: Table) -> None:
    frame = pl.DataFrame(dict(zip("ab", columns(name))))
    database = duckdb.connect(config={"threads": 1})
    database.register("frame", frame)
    database.execute("CREATE TABLE pairs AS FROM frame")
    ours = timed(lambda: levkit.distances(frame["a"], frame["b"], threads=1))
    peers = {
        "`cpdist`": timed(lambda: rapidfuzz.process.cpdist(frame["a"].to_list(), frame["b"].to_list(), scorer=rapidfuzz.distance.Levenshtein.distance)),
        "`cpdist` on the columns": timed(lambda: rapidfuzz.process.cpdist(frame["a"], frame["b"], scorer=rapidfuzz.distance.Levenshtein.distance)),
    }
    peers["DuckDB"] = timed(lambda: database.sql("SELECT levenshtein(a, b) AS d FROM pairs").fetchnumpy()["d"])
    row(table, name, frame.height, target, ours, peers)


def best_company(scorer: str, target: float, table: Table) -> None:
    companies, queries = lines("companies"), lines("companies-typed")[:40]

    def search(library: Any) -> Contestant:
        chosen = getattr(library.fuzz, scorer)
        return timed(lambda: [library.process.extractOne(query, companies, scorer=chosen)[1:] for query in queries])
    row(table, f"companies, `{scorer}`", len(queries), target, search(compat), {"RapidFuzz": search(rapidfuzz)})


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    one_call()
    for title, run, targets in [
        ("two Polars columns", two_columns, {"people": 6, "companies": 6, "addresses": 4}),
        ("`extractOne`", best_company, {"WRatio": 2, "ratio": 1, "token_sort_ratio": 1}),
    ]:
        table = Table(title, "levkit", "Peer", "Ratio", "Target")
        for name, target in targets.items():
            if table.wants(name):
                run(name, target, table)
