#!/usr/bin/env python3
"""Race levkit's scorers against RapidFuzz, and its error rate against jiwer.

    pip install . rapidfuzz==4.0.1 jiwer==4.0.0
    scorers.py WORKLOADS [FILTER...]

WORKLOADS is the folder that make.py and records.py wrote. It runs the rows whose `table/row` contains any of the
filters. The output is Markdown for docs/benchmarks.md.
"""
import random
import sys
import time
from collections.abc import Callable
from typing import Any

import jiwer
import numpy as np
from races import Contestant, Run, Table, ask, build, judged, lines, race, shown, verdict
from rapidfuzz import fuzz, process
from rapidfuzz.distance import Jaro, JaroWinkler

import levkit as package

# Each with its highest score.
SCORERS: dict[str, tuple[Callable[..., float], int]] = {
    "jaro": (Jaro.normalized_similarity, 1), "jaro_winkler": (JaroWinkler.normalized_similarity, 1),
    "token_sort": (fuzz.token_sort_ratio, 100), "token_set": (fuzz.token_set_ratio, 100),
    "partial": (fuzz.partial_ratio, 100), "blend": (fuzz.WRatio, 100),
}


def levkit(job: str, name: str, first: list[str], second: list[str]) -> Contestant:
    def run() -> Run:
        (seconds,), answer = ask("scorer-runner", [job, name], [first, second], "<f8")
        if job == "similar":
            answer = in_order(*answer.reshape(-1, 3).T)
        # Of equally good entries, the two prefer different ones.
        return Run(seconds, answer[2::3] if job == "best" else answer)
    return run


def from_python(job: str, name: str, first: list[str], second: list[str]) -> Contestant:
    def run() -> Run:
        start = time.perf_counter()
        if job == "errors":
            rate = package.error_rate(first, second, unit=name[:4]).rate
            return Run(time.perf_counter() - start, np.array([rate]))
        if job in ("pairs", "matrix"):
            scores = (package.similarities if job == "pairs" else package.matrix)(first, second, scorer=name, threads=1)
            return Run(time.perf_counter() - start, scores.ravel())
        least, top = (0, 1) if job == "best" else (0.9, None)
        found = package.join(first, second, scorer=name, min_similarity=least, top=top, threads=1)
        return Run(time.perf_counter() - start, found.similarity if top else in_order(found.left, found.right, found.similarity))
    return run


def in_order(queries: Any, indexes: Any, scores: Any) -> Any:
    return np.column_stack([queries, indexes, scores])[np.lexsort([indexes, queries])].ravel()


def peer(job: str, name: str, first: list[str], second: list[str]) -> Contestant:
    def run() -> Run:
        start = time.perf_counter()
        if job == "errors":
            rate = (jiwer.wer if name == "word" else jiwer.cer)(first, second)
            return Run(time.perf_counter() - start, np.array([rate]))
        scorer, highest = SCORERS[name]
        if job in ("pairs", "matrix"):
            scores = (process.cpdist if job == "pairs" else process.cdist)(first, second, scorer=scorer, dtype=np.float64)
            return Run(time.perf_counter() - start, scores.ravel() / highest)
        matcher = process.Matcher(second, scorer)
        if job == "best":
            indexes = matcher.topk(first, 1).indices[:, 0]
            seconds = time.perf_counter() - start
            return Run(seconds, np.array([scorer(query, second[index]) / highest for query, index in zip(first, indexes)]))
        # A little lower, because its floating point drops some pairs that are exactly at the cutoff.
        within = matcher.within(first, score_cutoff=(0.9 - 1e-6) * highest)
        seconds, rows = time.perf_counter() - start, np.repeat(np.arange(len(first)), np.diff(within.indptr))
        exact = np.array([scorer(first[row], second[index]) / highest for row, index in zip(rows, within.indices)])
        kept = exact > 0.9 - 1e-12
        return Run(seconds, in_order(rows[kept], within.indices[kept], exact[kept]))
    return run


def check(row: str, ours: Run, theirs: Run) -> None:
    if ours.answer.shape != theirs.answer.shape or np.abs(ours.answer - theirs.answer).max() > 1e-9:
        sys.exit(f"{row}: the two disagree")


def odd_texts() -> None:
    """Empty and long texts, repeated words and every kind of space get the peer's scores too."""
    rng = random.Random(1)
    alphabets = ["ab ", "abcde  ", "abcdefghijklmnopqrstuvwxyz    ", " \t", "aé中\U0001F600 \x1f\x85\xa0\u2003\u200b\u3000"]
    texts = ["".join(rng.choices(rng.choice(alphabets), k=rng.randrange(rng.choice([3, 12, 40, 140, 400])))) for _ in range(400)]
    for name in SCORERS:
        check(name, levkit("matrix", name, texts, texts)(), peer("matrix", name, texts, texts)())


def against_peers() -> None:
    def columns(name: str) -> tuple[list[str], list[str]]:
        pairs = [line.split("\t") for line in lines(name, "pairs")]
        return [pair[0] for pair in pairs], [pair[1] for pair in pairs]

    def typed(name: str, count: int) -> tuple[list[str], list[str]]:
        # An empty query stands for a missing value, which only levkit leaves unmatched.
        return [query for query in lines(f"{name}-typed")[:count] if query], lines(name)

    table, companies = Table("scorers", "levkit", "Peer", "Ratio", "Target", "From Python"), lines("companies")
    rows = [(f"pairs of companies, `{name}`", "pairs", name, columns("companies"), 2) for name in SCORERS]
    rows += [(f"{name}, `jaro_winkler` 0.9", "similar", "jaro_winkler", typed(name, 10_000), 5) for name in ["people", "companies"]]
    rows += [(f"the best company, `{name}`", "best", name, typed("companies", 10_000), target)
             for name, target in [("token_sort", 20), ("token_set", 20), ("blend", 10)]]
    rows += [(f"matrix of companies, `{name}`", "matrix", name, (companies[:1000], companies[1000:3000]), 0) for name in SCORERS]
    rows += [(f"{unit} error rate", "errors", unit, columns("transcripts"), target) for unit, target in [("word", 15), ("character", 0)]]
    for row, job, name, lists, target in filter(lambda row: table.wants(row[0]), rows):
        ours, wrapped, theirs = race(*(contestant(job, name, *lists) for contestant in (levkit, from_python, peer)))
        check(row, ours, theirs)
        check(row, wrapped, theirs)
        rival, ratio = {"pairs": "`cpdist`", "matrix": "`cdist`", "errors": "jiwer"}.get(job, "`Matcher`"), theirs.seconds / ours.seconds
        table.row(row, shown(ours.seconds), f"{rival} {shown(theirs.seconds)}", f"{ratio:.3g}×", verdict(target, ratio >= target) if target else "",
                  judged(theirs.seconds / wrapped.seconds, target))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build("scorer-runner")
    odd_texts()
    against_peers()
