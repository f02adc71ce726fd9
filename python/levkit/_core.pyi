import os
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeAlias, final, overload

from numpy.typing import NDArray
from typing_extensions import Self

_Symbols: TypeAlias = Sequence[Hashable]
_Metric: TypeAlias = str | Costs | None
_Report: TypeAlias = Callable[[int, int], object] | None
_Array: TypeAlias = NDArray[Any]

__all__ = [
    "VERSION",
    "CompatScorer",
    "Corpus",
    "Costs",
    "Dictionary",
    "Finder",
    "Options",
    "Steps",
    "align",
    "arrow_column",
    "arrow_items",
    "arrow_table",
    "backend",
    "best_window",
    "clean",
    "clusters",
    "command",
    "default_process",
    "distance",
    "errors",
    "is_missing",
    "join",
    "matrix",
    "metrics",
    "pairwise",
    "scorers",
    "search",
    "similarity",
]

VERSION: str

@final
class Costs:
    """What each edit costs, with up to three decimal places. Pass it as a `metric`."""

    def __new__(
        cls,
        insert: float = 1,
        delete: float = 1,
        substitute: float = 1,
        *,
        transpose: float | None = None,
        insertions: dict[str, float] | None = None,
        deletions: dict[str, float] | None = None,
        substitutions: dict[tuple[str, str], float] | None = None,
    ) -> Self: ...
    @staticmethod
    def qwerty() -> Costs: ...
    @staticmethod
    def ocr() -> Costs: ...
    @staticmethod
    def phonetic() -> Costs: ...
    @staticmethod
    def learn(pairs: Iterable[Sequence[str]]) -> Costs: ...
    @staticmethod
    def loads(text: str) -> Costs: ...
    def dumps(self) -> str: ...
    @staticmethod
    def load(path: str | os.PathLike[str]) -> Costs: ...
    def save(self, path: str | os.PathLike[str]) -> None: ...
    def __eq__(self, other: object, /) -> bool: ...
    def __hash__(self) -> int: ...

@overload
def distance(
    a: _Symbols,
    b: _Symbols,
    *,
    max: None = None,
    metric: str | None = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
) -> int: ...
@overload
def distance(
    a: _Symbols,
    b: _Symbols,
    *,
    max: float | None = None,
    metric: _Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
) -> Any: ...
def similarity(
    a: _Symbols,
    b: _Symbols,
    *,
    scorer: _Metric = None,
    metric: _Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
) -> float: ...
def clean(text: str) -> str: ...
def backend() -> str: ...
def default_process(sentence: str | bytes) -> str: ...

_Portion: TypeAlias = tuple[_Array, _Array, _Array, int]

# The rest is private. A column is a list or a tuple, or has Arrow's interface.
@final
class Options:
    def __new__(cls, metric: _Metric, scorer: _Metric, unit: str, ignore_case: bool, clean: bool) -> Self: ...
    @property
    def has_decimals(self) -> bool: ...

@final
class Steps:
    def __new__(cls, options: Options, max: float | None, min_similarity: float | None, top: int | None, is_self: bool) -> Self: ...
    @property
    def has_keys(self) -> bool: ...
    @property
    def is_symmetric(self) -> bool: ...
    def keys(self, groups: object, texts: object, sides: _Array) -> tuple[_Array, _Array]: ...
    def pairs_by_key(self, groups: object, texts: object, keys: _Array, parts: _Array, room: int) -> _Portion: ...
    def hold(self, groups: object, texts: object) -> None: ...
    def pairs_with_held(self, groups: object, texts: object, room: int) -> _Portion: ...
    def tie_breaks(self, left: object, right: object) -> _Array: ...

@final
class Corpus:
    def __new__(cls, entries: tuple[object, ...], options: Options, by_similarity: bool) -> Self: ...
    def closest(self, query: _Symbols, top: int | None, max: float | None) -> list[tuple[int, float]]: ...
    def distances(self, query: _Symbols) -> _Array: ...
    def most_similar(self, query: _Symbols, top: int | None, min_similarity: float) -> list[tuple[int, float]]: ...

@final
class Finder:
    def __new__(cls, pattern: _Symbols) -> Self: ...
    def find(self, text: _Symbols, max: int | None) -> list[tuple[int, int, int]]: ...

@final
class Dictionary:
    def __new__(cls, words: tuple[str, ...], counts: list[int], metric: _Metric, max: float | None) -> Self: ...
    def knows(self, word: str) -> bool: ...
    def suggest(self, word: str, top: int) -> list[tuple[str, float]]: ...
    def unknown_words(self, text: str) -> list[tuple[int, int]]: ...

@final
class CompatScorer:
    def __new__(cls, module: str, name: str) -> Self: ...
    def __call__(self, *args: Any, **kwargs: Any) -> Any: ...
    def with_keywords(
        self, *, weights: Sequence[int] | None = None, pad: bool | None = None, prefix_weight: float | None = None
    ) -> CompatScorer: ...
    @property
    def prefers_less(self) -> bool: ...
    @property
    def is_whole(self) -> bool: ...
    def shortlist(
        self, query: object, choices: Sequence[object], score_cutoff: float | None, limit: int | None
    ) -> list[tuple[int, Any]]: ...
    def scores(
        self, queries: object, choices: object, score_cutoff: float | None, is_matrix: bool, is_precise: bool, threads: int | None
    ) -> _Array | None: ...

def best_window(a: _Symbols, b: _Symbols) -> tuple[float, int, int, int, int]: ...
def metrics() -> list[str]: ...
def scorers() -> list[str]: ...
def is_missing(value: object) -> bool: ...
def command(arguments: list[str]) -> int: ...
def align(
    a: _Symbols, b: _Symbols, options: Options, is_lenient: bool
) -> tuple[float, str, list[tuple[str, int, int, int, int]], list[int]]: ...
def pairwise(
    left: object, right: object, options: Options, max: float | None, by_similarity: bool, threads: int | None, progress: _Report
) -> _Array: ...
def matrix(
    rows: object, columns: object, options: Options, max: float | None, min_similarity: float | None, threads: int | None, progress: _Report
) -> tuple[_Array, bool]: ...
def search(
    patterns: object, texts: object, max: int, flags: tuple[bool, bool, bool, bool], pam: str, with_cigars: bool
) -> list[tuple[int, int, int, int, int, str | None]]: ...
def join(
    left: object,
    right: object,
    options: Options,
    max: float | None,
    min_similarity: float | None,
    top: int | None,
    threads: int | None,
    progress: _Report,
) -> tuple[_Array, _Array, _Array]: ...
def clusters(
    column: object,
    options: Options,
    max: float | None,
    min_similarity: float | None,
    top: int | None,
    threads: int | None,
    progress: _Report,
) -> _Array: ...
def errors(
    references: object, hypotheses: object, options: Options, keeps_confusions: bool, progress: _Report
) -> tuple[float, list[int], list[tuple[str | None, str | None, int]], int]: ...
def arrow_items(column: object) -> tuple[str | bytes | None, ...]: ...
def arrow_column(values: _Array, missing: _Array | None) -> tuple[object, object]: ...
def arrow_table(columns: list[tuple[str, _Array]]) -> object: ...
