"""The `progress` keyword."""

import sys
from collections.abc import Callable

from ._types import Progress


def reporter(progress: Progress) -> Callable[[int, int], object] | None:
    """What the compiled code calls with the rows that are done, and all."""
    if progress is None or progress is False:
        return None
    if progress is True:
        return _Line().show
    if not callable(progress):
        raise TypeError(f"expected True or a function of (done, total) for progress, not {type(progress).__name__}")
    return progress


class _Line:
    """One line on standard error, which rewrites itself."""

    def __init__(self) -> None:
        self.percent = -1

    def show(self, done: int, total: int) -> None:
        percent = 100 * done // total if total else 100
        if percent > self.percent:
            self.percent = percent
            print(f"\rlevkit: {percent}% of {total:,} rows", end="\n" if percent == 100 else "", file=sys.stderr, flush=True)
