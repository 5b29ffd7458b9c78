"""Between arrays, which the equations take, and DataFrames, in which the methods give their results."""

import math
import weakref
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from satshare.radio import Array, Values

P = ParamSpec("P")
S = TypeVar("S")
T = TypeVar("T")
Row = dict[str, Any]


def table(**columns: Any) -> pd.DataFrame:
    """One row for each element of the columns, broadcast together. What is not finite becomes NaN."""
    arrays = (v if isinstance(v, np.ndarray) else np.asarray(v, dtype=object) for v in columns.values())
    return pd.DataFrame({name: _typed(array.ravel()) for name, array in zip(columns, np.broadcast_arrays(*arrays))})


def _typed(values: np.ndarray) -> Any:
    """Whole numbers and truth values stay so beside empty cells."""
    if values.dtype.kind == "O":
        cells = [plain(value) for value in values]
        kind = pd.api.types.infer_dtype(cells)
        if kind in ("integer", "boolean"):
            return pd.array(cells) if None in cells else np.array(cells)
        if kind not in ("floating", "mixed-integer-float", "empty"):
            return cells
        values = np.array(cells, dtype=float)
    return np.where(np.isfinite(values), values, np.nan) if values.dtype.kind == "f" else values


def table_of(records: Iterable[Any]) -> pd.DataFrame:
    """From mappings, or from the checked rows of a user's table."""
    rows = [record if isinstance(record, dict) else vars(record) for record in records]
    return table(**{name: [row.get(name) for row in rows] for name in (rows[0] if rows else ())})


def beside(records: Sequence[Any], results: pd.DataFrame) -> pd.DataFrame:
    """Each input record with its results. A result replaces an input of the same name."""
    return table_of(records).assign(**dict(results.items()))


def column(records: Sequence[Any], name: str, default: Values = np.nan) -> Array:
    """One numeric column of checked records, with the default where there is no value."""
    values = np.array([(r if isinstance(r, dict) else vars(r))[name] for r in records], dtype=float)
    return np.where(np.isnan(values), default, values)


def plain(value: Any) -> Any:
    """A NumPy or pandas value as a Python one; None if it is not finite."""
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    return None if value is pd.NA or (isinstance(value, float) and not math.isfinite(value)) else value


def as_columns(frame: pd.DataFrame) -> dict[str, list[Any]]:
    """As plain Python values, for a file."""
    return {str(name): values.astype(object).where(values.notna(), None).tolist() for name, values in frame.items()}


def as_rows(frame: pd.DataFrame) -> list[Row]:
    columns = as_columns(frame)
    return [dict(zip(columns, values)) for values in zip(*columns.values())]


def in_rows(function: Callable[P, pd.DataFrame]) -> Callable[P, list[Row]]:
    """The same result as a list of mappings, which is how the notebooks of 1.0.0 take it."""
    return lambda *args, **options: as_rows(function(*args, **options))


def once(function: Callable[[S], T]) -> Callable[[S], T]:
    """Compute a table once for each study, however many cells and sentences ask for it."""
    kept: dict[int, T] = {}

    @wraps(function)
    def remembering(p: S) -> T:
        if id(p) not in kept:
            kept[id(p)] = function(p)
            weakref.finalize(p, kept.pop, id(p), None)
        return copy(kept[id(p)])

    return remembering
