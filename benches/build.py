#!/usr/bin/env python3
"""Measure what levkit costs to build, in processor time, against the last release.

    build.py [ROUNDS]

The two take turns. The output is Markdown for docs/benchmarks.md.
"""
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from release import RELEASE, TODAY, released

# Set when Cargo runs this file as its wrapper around rustc.
LOG_VARIABLE = "LEVKIT_BUILD_LOG"

DISTANCE = """
fn main() {
    let words: Vec<String> = std::env::args().collect();
    println!("{}", levkit::distance(&words[1], &words[2]));
}
"""
THREE_CALLS = """
fn main() {
    let words: Vec<String> = std::env::args().collect();
    let metric = if words.len() > 3 { levkit::Metric::Osa } else { levkit::Metric::Levenshtein };
    println!("{} {}", metric.distance(&words[1], &words[2]), metric.align(&words[1], &words[2]).cigar());
    println!("{:?}", levkit::Corpus::with_metric(&words, metric).within(&words[1], 2));
}
"""

Figures = dict[str, float]
# For each row: its unit, and the highest ratio to the release that it aims at.
TARGETS = {
    "A program with three calls, after one edit": ("s", 0.1),
    "The command: our own crates": ("s", 0.5),
    "The command: everything": ("s", 1.0),
    "A program that calls `distance`": ("s", 1.5),
    "Its stripped binary": ("kB", 1.0),
}


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def wrap_rustc(log: str) -> int:
    status = subprocess.run(sys.argv[1:], check=False, close_fds=False).returncode
    with open(log, "a") as out:
        out.write(f"{os.environ.get('CARGO_PKG_NAME', '-')} {children_seconds()}\n")
    return status


def build(source: Path, scratch: Path, *options: str) -> Figures:
    """The seconds that the compiler spent on each package."""
    log = scratch / "log"
    log.write_text("")
    settings = {LOG_VARIABLE: str(log), "RUSTC_WRAPPER": str(Path(__file__).resolve()),
                "CARGO_TARGET_DIR": str(scratch / "target")}
    subprocess.run(["cargo", "build", "--quiet", "--release", *options], cwd=source,
                   env=os.environ | settings, check=True)
    packages: Figures = {}
    for name, seconds in map(str.split, log.read_text().splitlines()):
        packages[name] = packages.get(name, 0) + float(seconds)
    return packages


def command(source: Path, scratch: Path) -> Figures:
    packages = build(source, scratch, "--locked", "--package", "levkit-cli")
    ours = {name: seconds for name, seconds in packages.items() if name.startswith("levkit")}
    print(source.name, *(f"{name} {seconds:.1f} s" for name, seconds in ours.items()), sep=", ", file=sys.stderr)
    return {"The command: our own crates": sum(ours.values()), "The command: everything": sum(packages.values())}


def programs(source: Path, scratch: Path) -> Figures:
    shutil.copy(source / "Cargo.lock", scratch)
    (scratch / "Cargo.toml").write_text(
        '[package]\nname = "program"\nedition = "2024"\n[profile.release]\nstrip = true\n'
        f'[dependencies]\nlevkit.path = "{source / "crates" / "levkit"}"\n')
    (scratch / "src").mkdir()

    def seconds(program: str) -> float:
        (scratch / "src" / "main.rs").write_text(program)
        return sum(build(scratch, scratch).values())

    return {
        "A program that calls `distance`": seconds(DISTANCE),
        "Its stripped binary": (scratch / "target" / "release" / "program").stat().st_size / 1000,
        "A program with three calls, after one edit": seconds(THREE_CALLS),
    }


def main(rounds: int) -> None:
    samples: dict[str, tuple[list[float], list[float]]] = {row: ([], []) for row in TARGETS}
    jobs: list[Callable[[Path, Path], Figures]] = [programs, command]
    for job in jobs * rounds:
        for side, source in enumerate([TODAY, released()]):
            with tempfile.TemporaryDirectory() as scratch:
                for row, figure in job(source, Path(scratch)).items():
                    samples[row][side].append(figure)
    print(f"| build | Today | {RELEASE} | Ratio | Target |\n|---|---|---|---|---|")
    for row, (unit, target) in TARGETS.items():
        today, before = map(statistics.median, samples[row])
        missed = " **missed**" if today > target * before else ""
        print(f"| {row} | {today:.1f} {unit} | {before:.1f} {unit} | {today / before:.2f} | {target}{missed} |")


if __name__ == "__main__":
    if LOG_VARIABLE in os.environ:
        sys.exit(wrap_rustc(os.environ[LOG_VARIABLE]))
    if len(sys.argv) > 2 or not all(map(str.isdigit, sys.argv[1:])):
        sys.exit(__doc__)
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
