"""levkit's functions in DuckDB's SQL."""

from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from . import _core
from ._bulk import distances, similarities
from ._columns import is_a


def register_duckdb(connection: Any) -> None:
    """Adds these functions to a DuckDB connection. NULL gives NULL.

    - `levkit_distance(a, b)`, and one for each metric, such as `levkit_osa(a, b)`
    - `levkit_similarity(a, b)`, and one for each scorer, such as `levkit_token_sort(a, b)`
    - `levkit_clean(text)`

    If PyArrow is installed they take whole batches, which is far quicker than row by row.

    >>> import duckdb
    >>> connection = duckdb.connect()
    >>> register_duckdb(connection)
    >>> connection.sql("SELECT levkit_distance('kitten', 'sitting'), levkit_token_sort('b a', 'a b')").fetchall()
    [(3, 1.0)]
    """
    if not is_a(connection, "duckdb", "DuckDBPyConnection"):
        raise TypeError(f"expected a connection from duckdb.connect(), not {type(connection).__name__}")
    in_batches = find_spec("pyarrow") is not None
    known = {name for (name,) in connection.sql("SELECT function_name FROM duckdb_functions()").fetchall()}

    def add(name: str, function: Callable[..., object], arguments: int, result: str, kind: str) -> None:
        if f"levkit_{name}" not in known:
            connection.create_function(f"levkit_{name}", function, ["VARCHAR"] * arguments, result, type=kind)

    def of_two(many: Callable[..., object], one: Callable[..., object], **keywords: str) -> Callable[[object, object], object]:
        # DuckDB has threads of its own.
        return lambda a, b: many(a, b, threads=1, **keywords) if in_batches else one(a, b, **keywords)

    kind = "arrow" if in_batches else "native"
    for name, metric in {"distance": "levenshtein", **{name: name for name in _core.metrics()}}.items():
        add(name, of_two(distances, _core.distance, metric=metric), 2, "BIGINT", kind)
    for name, scorer in {"similarity": "levenshtein", **{name: name for name in _core.scorers()}}.items():
        add(name, of_two(similarities, _core.similarity, scorer=scorer), 2, "DOUBLE", kind)
    add("clean", _core.clean, 1, "VARCHAR", "native")
