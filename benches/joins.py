#!/usr/bin/env python3
"""Race levkit's joins and matrices against symscan and RapidFuzz, and against itself on awkward lists.

    pip install . rapidfuzz==4.0.1 symscan==0.8.3
    joins.py WORKLOADS [FILTER...]

WORKLOADS is the folder that make.py and records.py wrote. It runs the rows whose `table/row` contains any of the
filters. The output is Markdown for docs/benchmarks.md.
"""
import os
import random
import sys
import time
from collections.abc import Callable

import numpy as np
import records
import symscan
from numpy.typing import NDArray
from races import Contestant, Run, Table, ask, build, judged, lines, race, shown, verdict
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

import levkit as package

Numbers = NDArray[np.uint32]


def levkit(job: str, number: float, entries: list[str], queries: list[str], threads: int = 0) -> Contestant:
    """With a number of `threads`, the time leaves out copying the entries, which is a call of its own and takes none."""
    def run() -> Run:
        (seconds, copying, memory), answer = ask("join-runner", [job, str(number), str(threads or 1)], [entries, queries], "<u4",
                                                 os.environ | {"RAYON_NUM_THREADS": str(threads)})
        return Run(seconds - (copying if threads else 0), answer, int(memory))
    return run


def from_python(job: str, number: float, entries: list[str], queries: list[str]) -> Contestant:
    def run() -> Run:
        start = time.perf_counter()
        if job == "matrix":
            matrix = package.matrix(queries, entries, threads=1)
            return Run(time.perf_counter() - start, matrix.astype(np.uint32).ravel())
        if job == "self":
            found = package.join(entries, max=number, threads=1)
        else:
            top, least = None if job == "similar" else 1, {"similar": number, "best": 0}.get(job)
            found = package.join(queries, entries, min_similarity=least, top=top, threads=1)
        seconds, distances = time.perf_counter() - start, found.distance
        if distances is None:
            distances = package.distances([queries[row] for row in found.left], [entries[index] for index in found.right])
        return Run(seconds, pairs(found.left, found.right, distances))
    return run


def pairs(queries: Numbers, indexes: Numbers, distances: Numbers | NDArray[np.uint8]) -> Numbers:
    """In one order, whichever they came in."""
    return np.column_stack([queries, indexes, distances])[np.lexsort([indexes, queries])].astype(np.uint32).ravel()


def peer(job: str, number: float, entries: list[str], queries: list[str]) -> Contestant:
    def run() -> Run:
        start = time.perf_counter()
        if job == "self":
            found = symscan.get_neighbors_within(entries, int(number))
            return Run(time.perf_counter() - start, pairs(*found))
        if job == "matrix":
            matrix = process.cdist(queries, entries, scorer=Levenshtein.distance, dtype=np.uint32)
            return Run(time.perf_counter() - start, matrix.ravel())
        matcher = process.Matcher(entries, Levenshtein.distance if job == "nearest" else Levenshtein.normalized_similarity)
        if job == "similar":
            # A little lower, because its floating point drops some pairs that are exactly at the cutoff.
            within = matcher.within(queries, score_cutoff=number - 1e-6)
            seconds, indexes = time.perf_counter() - start, within.indices
            rows = np.repeat(np.arange(len(queries), dtype=np.uint32), np.diff(within.indptr))
        else:
            indexes = matcher.topk(queries, 1).indices[:, 0]
            seconds, rows = time.perf_counter() - start, np.arange(len(queries), dtype=np.uint32)
        distances = [Levenshtein.distance(queries[row], entries[index]) for row, index in zip(rows, indexes)]
        return Run(seconds, pairs(rows, indexes, np.array(distances, np.uint32)))
    return run


def comparable(job: str, answer: Numbers, entries: list[str], queries: list[str]) -> list[float] | bytes:
    if job == "matrix":
        return answer.tobytes()
    if job == "best":
        # Of equally similar entries levkit prefers the closer, and RapidFuzz the earlier.
        return [distance / max(len(queries[row]), len(entries[index])) for row, index, distance in answer.reshape(-1, 3)]
    return pairs(*answer.reshape(-1, 3).T).tobytes()


def against_peers() -> None:
    table, genome, rng = Table("joins", "levkit", "Memory", "Peer", "Ratio", "Target", "From Python"), lines("genome")[0], random.Random(1)
    reads = [genome[start : start + 250] for start in rng.sample(range(len(genome) - 250), 4000)]
    people, addresses = lines("people"), lines("addresses")
    rows: list[tuple[str, str, float, list[str], list[str], float]] = [
        ("people, max 1", "self", 1, people, [], 1.5),
        ("the dictionary's ASCII words, max 1", "self", 1, [word for word in lines("dictionary") if word.isascii()], [], 1.5),
        ("people, max 2", "self", 2, people, [], 3),
    ]
    for name, target in [("people", 80.0), ("places", 50.0), ("addresses", 20.0), ("companies", 15.0)]:
        # An empty query stands for a missing value, which only levkit leaves unmatched.
        lists = (lines(name), [query for query in lines(f"{name}-typed") if query])
        rows += [(f"{name}, similarity 0.85", "similar", 0.85, *lists, target), (f"{name}, the best", "best", 1, *lists, target)]
    rows += [
        ("addresses, `nearest` for each", "nearest", 1, addresses, lines("addresses-typed")[:2000], 1),
        ("matrix of reads", "matrix", 0, reads[:2000], reads[2000:], 5),
        ("matrix of addresses", "matrix", 0, addresses[:5000], addresses[5000:7000], 4),
        ("matrix of words", "matrix", 0, lines("columns"), lines("rows"), 1),
        ("matrix of phrases", "matrix", 0, lines("phrases"), lines("phrases"), 1),
    ]
    for row, job, number, entries, queries, target in filter(lambda row: table.wants(row[0]), rows):
        ours, wrapped, theirs = race(*(contestant(job, number, entries, queries) for contestant in (levkit, from_python, peer)))
        expected = comparable(job, theirs.answer, entries, queries)
        if any(comparable(job, run.answer, entries, queries) != expected for run in (ours, wrapped)):
            sys.exit(f"{row}: they disagree")
        name, ratio = {"self": "symscan", "matrix": "`cdist`"}.get(job, "`Matcher`"), theirs.seconds / ours.seconds
        table.row(row, shown(ours.seconds), f"{ours.memory / 1e6:.0f} MB", f"{name} {shown(theirs.seconds)}", f"{ratio:.3g}×",
                  verdict(target, ratio >= target), judged(theirs.seconds / wrapped.seconds, target))


def on_two_cores() -> None:
    table = Table("two cores", "levkit", "One thread", "Ratio", "Target")
    for row, job, number, name in [
        ("people, max 1", "self", 1, "people"), ("people, max 2", "self", 2, "people"),
        ("people, similarity 0.85", "similar", 0.85, "people"), ("people, the best", "best", 1, "people"),
        ("addresses, similarity 0.85", "similar", 0.85, "addresses"), ("addresses, the best", "best", 1, "addresses"),
        ("places, the best", "best", 1, "places"), ("companies, the best", "best", 1, "companies"),
    ]:
        if table.wants(row):
            two, one = race(*(levkit(job, number, lines(name), lines(f"{name}-typed"), threads) for threads in (2, 1)))
            if not np.array_equal(two.answer, one.answer):
                sys.exit(f"{row}: the two disagree")
            ratio = one.seconds / two.seconds
            table.row(row, shown(two.seconds), shown(one.seconds), f"{ratio:.3g}×", verdict(1.7, ratio >= 1.7))


def growth() -> None:
    table, people = Table("growth", "Time", "Pairs", "Memory", "Times the first", "Target"), lines("people")
    if table.wants(""):
        lists = [people[:100_000], people, records.people(random.Random(1), 10_000_000)]
        runs = race(*(levkit("self", 1, names, []) for names in lists[:2])) + [levkit("self", 1, lists[2], [])()]
        for names, run, target in zip(lists, runs, [0, 20, 0]):
            ratio = run.seconds / runs[0].seconds
            table.row(f"{len(names):,} people, max 1", shown(run.seconds), f"{len(run.answer) // 3:,}", f"{run.memory / 1e6:.0f} MB",
                      f"{ratio:.3g}×", verdict(target, ratio <= target) if target else "")


def cliffs() -> None:
    """Each time is a multiple of that for 200,000 clean names, with 10,000 queries."""
    table, rng = Table("cliffs", "Self-join, `max` 2", "Similarity 0.85", "The best"), random.Random(1)
    people = lines("people")[:200_000]
    typed = [name[:at] + "x" + name[at + 1 :] for name in people[:10_000] for at in [rng.randrange(len(name))]]

    def changed(change: Callable[[str], str]) -> tuple[list[str], list[str]]:
        return [change(name) for name in people], [change(name) for name in typed]

    def added(more: list[str], queries: int) -> tuple[list[str], list[str]]:
        return rng.sample(people + more, len(people) + len(more)), typed + more[:queries]

    def in_script(first: int, step: int) -> Callable[[str], str]:
        return lambda name: "".join(chr(first + step * ord(symbol)) for symbol in name)

    lists: dict[str, Callable[[], tuple[list[str], list[str]]]] = {
        "2,000 blanks": lambda: added([""] * 2000, 100),
        "2,000 copies of Unknown": lambda: added(["Unknown"] * 2000, 100),
        "One entry of a megabyte": lambda: added([" ".join(people[:60_000])], 1),
        "A shared prefix of 40 characters": lambda: changed(lambda name: "https://example.org/staff/directory/all/" + name),
        "Cyrillic": lambda: changed(in_script(0x400, 1)),
        "Chinese": lambda: changed(in_script(0x4E00, 97)),
        "No query has a partner": lambda: (people, ["".join(rng.sample(name, len(name))) for name in typed]),
    }
    for row, make in lists.items():
        if table.wants(row):
            cells, (entries, queries) = [], make()
            # The prefix makes all rows similar, so it gets the cutoff that allows as many edits.
            least = 0.96 if "prefix" in row else 0.85
            for job, clean_number, number in [("self", 2, 2), ("similar", 0.85, least), ("best", 1, 1)]:
                odd, clean = race(levkit(job, number, entries, queries), levkit(job, clean_number, people, typed))
                cells.append(f"{odd.seconds / clean.seconds:.1f}×")
            table.row(row, *cells)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    # Before symscan starts its threads.
    os.environ["RAYON_NUM_THREADS"] = "1"
    build("join-runner")
    for rows in [against_peers, on_two_cores, growth, cliffs]:
        rows()
