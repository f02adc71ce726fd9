"""Columns of any kind on their way in, and numbers of the same kind on their way out.

No data-frame library is imported here, and NumPy only when it is needed. If a value comes from one, it is loaded already.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from typing import TYPE_CHECKING, Any

from . import _core

if TYPE_CHECKING:
    from numpy.typing import NDArray


def is_a(value: object, module: str, *names: str) -> bool:
    """Whether `value` is of one of these classes of `module`."""
    return module in sys.modules and isinstance(value, tuple(getattr(sys.modules[module], name) for name in names))


def _is_arrow(column: object) -> bool:
    return hasattr(column, "__arrow_c_stream__") or hasattr(column, "__arrow_c_array__")


def source(column: Any) -> object:
    """What the compiled code reads: a list, a tuple, or an object with Arrow's interface."""
    if isinstance(column, (list, tuple)):
        return column
    if is_a(column, "pandas", "Series", "Index") or is_a(column, "pandas.api.extensions", "ExtensionArray"):
        array = getattr(column, "array", column)
        if is_a(array, "pandas.arrays", "ArrowExtensionArray"):
            return array.__arrow_array__()
    elif _is_arrow(column) and not (is_a(column, "polars", "Series") and column.dtype.is_object()):
        return column
    return items(column)


def items(column: Any) -> tuple[Any, ...]:
    """The values of a column."""
    if is_a(column, "polars", "Expr"):
        raise TypeError("expected a column, such as frame['name']; only distances and similarities take a Polars expression")
    is_table = is_a(column, "polars", "DataFrame", "LazyFrame") or is_a(column, "pyarrow", "Table", "RecordBatch")
    if is_table or getattr(column, "ndim", 1) != 1:
        raise TypeError(f"expected one column, not a {type(column).__name__} that has {getattr(column, 'ndim', 2)} dimensions")
    if isinstance(column, (str, bytes, bytearray, Mapping, AbstractSet)) or not (isinstance(column, Iterable) or _is_arrow(column)):
        raise TypeError(f"expected a list, or a NumPy, pandas, Polars or Arrow column, not {type(column).__name__}")
    for method in ("to_pylist", "tolist", "to_list"):
        if hasattr(column, method):
            return tuple(getattr(column, method)())
    return _core.arrow_items(column) if _is_arrow(column) else tuple(column)


def _missing(values: NDArray[Any]) -> NDArray[Any] | None:
    """The compiled code marks a missing value by -1 or NaN."""
    return None if values.size == 0 or values.min() >= 0 else ~(values >= 0)


def masked(values: NDArray[Any]) -> NDArray[Any]:
    """A masked array if any value is missing."""
    import numpy as np

    missing = _missing(values)
    return values if missing is None else np.ma.MaskedArray(values, missing)


def like(values: NDArray[Any], *columns: Any) -> Any:
    """`values` as the same kind of column as the first of `columns` that is neither a list nor a NumPy array."""
    for column in columns:
        if is_a(column, "pandas", "Series"):
            import numpy as np
            import pandas as pd

            missing = _missing(values)
            nullable = pd.arrays.FloatingArray if values.dtype.kind == "f" else pd.arrays.IntegerArray
            array = nullable(values, np.zeros(len(values), bool) if missing is None else missing)
            return pd.Series(array, index=column.index, name=column.name, copy=False)
        if _is_arrow(column):
            numbers = ArrowColumn(values)
            if is_a(column, "polars", "Series"):
                return sys.modules["polars"].Series(column.name, numbers)
            if is_a(column, "pyarrow", "Array", "ChunkedArray"):
                pa = sys.modules["pyarrow"]
                return pa.chunked_array([pa.array(numbers)]) if isinstance(column, pa.ChunkedArray) else pa.array(numbers)
            return numbers
    return masked(values)


class ArrowColumn:
    """The result for an Arrow column of a library other than pandas, Polars and PyArrow. Any Arrow library can read it."""

    def __init__(self, values: NDArray[Any]) -> None:
        self._values = values

    def __arrow_c_array__(self, requested_schema: object = None) -> tuple[object, object]:
        return _core.arrow_column(self._values, _missing(self._values))

    def __len__(self) -> int:
        return len(self._values)

    def __reduce__(self) -> tuple[Any, ...]:
        return ArrowColumn, (self._values,)

    def to_numpy(self) -> NDArray[Any]:
        """The numbers, masked where they are missing."""
        return masked(self._values)
