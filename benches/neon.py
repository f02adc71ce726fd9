#!/usr/bin/env python3
"""Estimate the cycles of NEON's inner loops with llvm-mca, on a machine that has no NEON.

    apt-get install llvm-19
    rustup target add aarch64-unknown-linux-gnu
    neon.py

The output is Markdown for docs/benchmarks.md. The model knows no cache misses and no wrongly guessed branches.
"""
import os
import re
import subprocess
from collections.abc import Iterator
from typing import NamedTuple

from release import TODAY

TARGET = "aarch64-unknown-linux-gnu"
# Graviton 2, 3 and 4. LLVM models every Apple core as the A7 of 2013, which says little about a Mac.
CORES = ["neoverse-n1", "neoverse-v1", "neoverse-v2"]
ITERATIONS = 200


class Loop(NamedTuple):
    """The shortest loop of a function in which an instruction occurs a given number of times."""

    name: str
    unit: str
    crate: str
    function: str
    instruction: str
    times: int


LOOPS = [
    Loop("One word, up to 16 bytes", "a column", "short", "ascii_bytes", "cmeq", 1),
    Loop("One word from both ends, up to 64 bytes", "two columns", "short", "ascii_bytes", "cmeq", 8),
    Loop("Sliding band", "a column", "myers", "sliding::attempt", "cmeq", 8),
    Loop("Strip of words", "a column of 256 rows", "myers", "Strip>::advance", "ld1", 2),
    Loop("Vector band, DNA", "a column from each end", "antidiagonal", "meet::single", "ext", 8),
    Loop("Tiles, DNA", "two columns of 512 rows", "antidiagonal", r"Neon, .*Levenshtein>>::run::<false>", "eor", 16),
    Loop("Many pairs, ASCII", "a cell of 128 pairs", "pairs", r"Neon, .*Levenshtein>.*::sweep", "eor", 7),
]


def assembly() -> dict[str, str]:
    """Each crate's assembly, with readable names."""
    folder = TODAY / "target" / "neon"
    crates = {loop.crate for loop in LOOPS}
    subprocess.run(["cargo", "build", "--quiet", "--release", "--target", TARGET, "--target-dir", folder,
                    *(f"--package=levkit-{crate}" for crate in crates)], cwd=TODAY, check=True,
                   env=os.environ | {"RUSTFLAGS": "--emit asm -C symbol-mangling-version=v0"})
    newest = {crate: max((folder / TARGET / "release" / "deps").glob(f"levkit_{crate}-*.s"), key=os.path.getmtime)
              for crate in crates}
    return {crate: tool(["llvm-cxxfilt-19"], path.read_text()) for crate, path in newest.items()}


def tool(command: list[str], text: str) -> str:
    return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout


def bodies(text: str, function: str) -> Iterator[list[str]]:
    """The instructions from each label to each branch back to it."""
    wanted = False
    labels: dict[str, int] = {}
    lines: list[str] = []
    for line in text.splitlines():
        if line.endswith(":") and not line.startswith((".", "\t")):
            wanted, labels, lines = bool(re.search(function, line)), {}, []
        elif line.startswith(".LBB"):
            labels[line[:-1]] = len(lines)
        elif wanted and line.startswith("\t") and not line.startswith(("\t.", "\t//")):
            lines.append(line)
            if (target := line.split()[-1]) in labels:
                yield lines[labels[target]:]


def cycles(body: list[str], core: str) -> float:
    report = tool(["llvm-mca-19", f"-mtriple={TARGET}", f"-mcpu={core}", f"-iterations={ITERATIONS}"], "\n".join(body))
    return int(re.findall(r"Total Cycles: +(\d+)", report)[0]) / ITERATIONS


def main() -> None:
    texts = assembly()
    print("| Loop | For each | Instructions |", " | ".join(CORES), "|\n|" + "---|" * (3 + len(CORES)))
    for loop in LOOPS:
        found = [body for body in bodies(texts[loop.crate], loop.function)
                 if sum(line.split()[0] == loop.instruction for line in body) == loop.times]
        if not found:
            raise SystemExit(f"{loop.name}: the compiler has changed this loop; describe it anew in LOOPS")
        body = min(found, key=len)
        print(f"| {loop.name} | {loop.unit} | {len(body)} |", *(f"{cycles(body, core):.1f} |" for core in CORES))


if __name__ == "__main__":
    main()
