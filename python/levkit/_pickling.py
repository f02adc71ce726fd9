"""Pickles that hold only what a public constructor takes, so that they open in every later release."""

from functools import partial
from typing import Any


class Rebuilt:
    """Its pickle has its constructor's arguments, and no index."""

    def __init__(self, *arguments: object, **keywords: object) -> None:
        self._arguments, self._keywords = arguments, keywords

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(type(self), **self._keywords), self._arguments
