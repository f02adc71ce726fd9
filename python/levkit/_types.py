"""The types of the arguments."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, Protocol, TypeAlias

from ._core import Costs


class ArrowStream(Protocol):
    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


class ArrowArray(Protocol):
    def __arrow_c_array__(self, requested_schema: Any = None) -> object: ...


Symbols: TypeAlias = Sequence[Hashable]
"""A str, bytes, or tokens."""

Column: TypeAlias = Iterable[Any] | ArrowStream | ArrowArray
Metric: TypeAlias = str | Costs | None
Progress: TypeAlias = Callable[[int, int], object] | bool | None
