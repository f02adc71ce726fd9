"""What the benchmarks that race Python's peers share: turns, tables and workloads."""
import statistics
import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from release import TODAY

ROUNDS = 5
# A contestant that takes more seconds than this is timed once.
PATIENCE = 10


@dataclass
class Run:
    seconds: float
    answer: NDArray[Any]
    memory: int = 0


Contestant = Callable[[], Run]


def build(runner: str) -> None:
    subprocess.run(["cargo", "build", "--quiet", "--profile", "bench", "--example", runner, "--target-dir", TODAY / "target"],
                   cwd=TODAY, check=True)


def ask(runner: str, arguments: list[str], lists: list[list[str]], kind: str,
        environment: dict[str, str] | None = None) -> tuple[list[float], NDArray[Any]]:
    """The figures that a runner prints for these lists, and the numbers of this `kind` that it writes."""
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch) / name for name in ("first", "second", "answer")]
        for file, texts in zip(files, lists):
            file.write_text("".join(text + "\n" for text in texts), "utf-8")
        printed = subprocess.run([TODAY / "target" / "release" / "examples" / runner, *arguments, *files], check=True,
                                 text=True, stdout=subprocess.PIPE, env=environment)
        return [float(figure) for figure in printed.stdout.split()], np.fromfile(files[2], kind)


def race(*contestants: Contestant, rounds: int = ROUNDS) -> list[Run]:
    """The median run of each. They take turns."""
    runs = [[contestant()] for contestant in contestants]
    for _ in range(rounds - 1):
        for contestant, done in zip(contestants, runs):
            if done[0].seconds <= PATIENCE:
                done.append(contestant())
    return [Run(statistics.median(run.seconds for run in done), done[0].answer, done[0].memory) for done in runs]


def shown(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def verdict(target: float, is_met: bool) -> str:
    return f"{target:g}×{'' if is_met else ' **missed**'}"


def judged(ratio: float, target: float) -> str:
    return f"{ratio:.3g}×{'' if ratio >= target else ' **missed**'}"


class Table:
    def __init__(self, name: str, *columns: str) -> None:
        self.name = name
        self.header = f"\n| {' | '.join([name, *columns])} |\n|{'---|' * (len(columns) + 1)}\n"

    def wants(self, row: str) -> bool:
        return any(part in f"{self.name}/{row}" for part in sys.argv[2:] or [""])

    def row(self, *cells: str) -> None:
        print(f"{self.header}| {' | '.join(cells)} |", flush=True)
        self.header = ""


def lines(name: str, extension: str = "txt") -> list[str]:
    """With composed accents, because levkit-text composes them and the peers do not."""
    return unicodedata.normalize("NFC", (Path(sys.argv[1]) / f"{name}.{extension}").read_text("utf-8")).split("\n")[:-1]
