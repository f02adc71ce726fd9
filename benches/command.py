#!/usr/bin/env python3
"""Measure the levkit command: its search against tre-agrep, its spelling and its memory.

    apt-get install tre-agrep time
    command.py LEVKIT WORKLOADS

WORKLOADS is the folder that make.py wrote. The output is Markdown for docs/benchmarks.md.
"""
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from make import prose

ROUNDS = 5
TEXT_BYTES = 100_000_000


def run(*command: str | Path, given: str = "") -> subprocess.CompletedProcess[str]:
    result = subprocess.run(command, input=given, capture_output=True, text=True, check=False)
    if result.returncode > 1:
        sys.exit(result.stderr)
    return result


def rows(path: Path) -> list[list[str]]:
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()]


def search(levkit: Path, scratch: Path) -> None:
    rng, words, text = random.Random(1), prose().split(), scratch / "english.txt"
    with text.open("w") as out:
        while out.tell() < TEXT_BYTES:
            starts = (rng.randrange(len(words)) for _ in range(1000))
            out.writelines(" ".join(words[at : at + 12]) + "\n" for at in starts)
    print("\n| command | Lines | levkit | tre-agrep | Ratio | Target |\n|---|---|---|---|---|---|")
    for pattern, edits in [("there", 1), ("programmer", 2), ("to be or not to be", 4)]:
        commands: list[list[str | Path]] = [
            [levkit, "search", "--threads", "1", pattern, text, "--max", str(edits)],
            ["env", "LC_ALL=C", "tre-agrep", "-k", "-E", str(edits), pattern, text],
        ]
        times: list[list[float]] = [[], []]
        outputs, found = set(), scratch / "found.txt"
        for _ in range(ROUNDS):
            for command, samples in zip(commands, times):
                with found.open("w") as out:
                    start = time.perf_counter()
                    subprocess.run(command, stdout=out, check=True)
                    samples.append(time.perf_counter() - start)
                outputs.add(found.read_text())
        if len(outputs) > 1:
            sys.exit(f"{pattern}: the two disagree")
        ours, theirs = map(statistics.median, times)
        lines, missed = outputs.pop().count("\n"), "" if theirs >= 20 * ours else " **missed**"
        print(f"| {pattern}, max {edits} | {lines:,} | {ours:.2f} s | {theirs:.1f} s "
              f"| {theirs / ours:.0f}× | 20×{missed} |")


def spelling(levkit: Path, workloads: Path, scratch: Path) -> None:
    costs, tests = scratch / "costs", rows(workloads / "spelling-test.pairs")
    run(levkit, "learn", workloads / "spelling-train.pairs", "--output", costs)
    print("\n| spelling | Corrected | Target |\n|---|---|---|")
    choices: list[tuple[str, list[str | Path], float]] = [
        ("`--metric levenshtein`", ["--metric", "levenshtein"], 0),
        ("The default, `osa`", [], 0.89),
        ("`--costs qwerty`", ["--costs", "qwerty"], 0),
        ("Learnt costs", ["--cost-file", costs], 0.92),
    ]
    for name, options, target in choices:
        found = run(levkit, "suggest", "--top", "1", "--dictionary", workloads / "spelling-words.txt",
                    *options, given="".join(f"{typo}\n" for typo, _ in tests))
        first = {row[0]: row[1] for row in map(str.split, found.stdout.splitlines())}
        share = sum(first.get(typo) == right for typo, right in tests) / len(tests)
        verdict = f"{target:.0%}{' **missed**' if share < target else ''}" if target else ""
        print(f"| {name} | {share:.2%} | {verdict} |")


def memory(levkit: Path, workloads: Path, scratch: Path) -> None:
    genome = rows(workloads / "genome.txt")[0][0]
    names = ["text-100k", "dna-1m-5pct", "strains-500k"]
    pairs = {name: rows(workloads / f"{name}.pairs")[0] for name in names}
    pairs["unrelated DNA, 1,000,000"] = [genome[:1_000_000], genome[2_000_000:3_000_000]]
    print("\n| memory | `distance` | `align` |\n|---|---|---|")
    for name, pair in pairs.items():
        files = [scratch / "a", scratch / "b"]
        for file, text in zip(files, pair):
            file.write_text(text, "utf-8")
        peaks = [run("time", "-f", "%M", levkit, command, "--files", *files).stderr
                 for command in ("distance", "align")]
        print(f"| {name} | " + " | ".join(f"{int(peak) * 1024 / 1e6:.0f} MB" for peak in peaks) + " |")


def main(levkit: Path, workloads: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        spelling(levkit, workloads, Path(scratch))
        memory(levkit, workloads, Path(scratch))
        search(levkit, Path(scratch))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]))
