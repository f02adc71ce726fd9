"""Functions of two columns."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from pyspark.sql import Column
from pyspark.sql import functions as sql

from .. import _core
from .._bulk import distances, similarities
from ._shipping import shipped

if TYPE_CHECKING:
    from .._types import Metric


def distance(
    left: Column | str,
    right: Column | str,
    *,
    max: float | None = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
) -> Column:
    """The `levkit.distance` of two string columns. It is null if either is, or if it is above `max`.

    For example, `frame.select(distance("name", "alias", metric="osa"))`.
    """
    keywords = {"max": max, "metric": metric, "unit": unit, "ignore_case": ignore_case, "clean": clean}
    kind = "double" if _core.Options(metric, None, unit, ignore_case, clean).has_decimals else "long"
    return _checked(distances, keywords, kind, left, right).alias("distance")


def similarity(
    left: Column | str,
    right: Column | str,
    *,
    scorer: Metric = None,
    metric: Metric = None,
    unit: str = "char",
    ignore_case: bool = False,
    clean: bool = False,
) -> Column:
    """The `levkit.similarity` of two string columns. It is null if either is.

    For example, `frame.where(similarity("name", "alias", scorer="token_sort", clean=True) >= 0.9)`.
    """
    keywords = {"scorer": scorer, "metric": metric, "unit": unit, "ignore_case": ignore_case, "clean": clean}
    return _checked(similarities, keywords, "double", left, right).alias("similarity")


def _checked(function: Callable[..., Any], keywords: dict[str, Any], kind: str, left: Column | str, right: Column | str) -> Column:
    # A wrong keyword fails here, and not on an executor.
    function([], [], **keywords)
    return row_by_row(function, {**keywords, "threads": 1}, kind, left, right)


def row_by_row(function: Callable[..., Any], keywords: dict[str, Any], kind: str, left: Column | str, right: Column | str) -> Column:
    """A column of this `kind`, from a function of two Arrow arrays."""
    work = shipped(_each_batch, function, keywords)
    # Spark reads the kind of function from these.
    work.__annotations__ = {"batches": Iterator[tuple[pa.Array, pa.Array]], "return": Iterator[pa.Array]}
    column: Column = sql.arrow_udf(work, kind)(left, right)  # type: ignore[attr-defined, unused-ignore]
    return column


def _each_batch(batches: Iterator[Any], function: Callable[..., Any], keywords: dict[str, Any]) -> Iterator[Any]:
    for left, right in batches:
        yield function(left, right, **keywords)
