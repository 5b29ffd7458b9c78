"""Between arrays, which the equations take, and rows, which the reports show."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from satshare.radio import Array, Mask

Row = dict[str, Any]


def rows(**columns: Any) -> list[Row]:
    """One row for each element of the columns, broadcast together. NaN and infinity become None."""
    arrays = np.broadcast_arrays(*(np.asarray(values, dtype=object) for values in columns.values()))
    return [dict(zip(columns, map(plain, values))) for values in zip(*(array.flat for array in arrays))]


def plain(value: Any) -> Any:
    """A NumPy value as a Python one; None if it is not finite."""
    value = value.item() if isinstance(value, np.generic | np.ndarray) else value
    return None if isinstance(value, float) and not np.isfinite(value) else value


def column(records: Sequence[Any], name: str, default: float | Array = np.nan) -> Array:
    """One numeric column of rows or of checked records, with the default where there is no value."""
    values = np.array(
        [record[name] if isinstance(record, dict) else getattr(record, name) for record in records], dtype=float
    )
    return np.where(np.isnan(values), default, values)


def where(table: Sequence[Row], **wanted: Any) -> list[Row]:
    return [row for row in table if all(row[name] == value for name, value in wanted.items())]


def beside(records: Sequence[Any], results: list[Row]) -> list[Row]:
    """Each input record with its results. A result replaces an input of the same name."""
    return [dict(record) | result for record, result in zip(records, results)]


def verdicts(margin_db: Array, in_doubt: Any = False) -> Any:
    """A pass that is in doubt is no pass: we cannot say."""
    cases = [np.isnan(margin_db), exceeds(margin_db), np.broadcast_to(in_doubt, np.shape(margin_db))]
    return np.select(cases, ["not covered", "fails", "cannot say"], "passes")


def exceeds(margin_db: Array) -> Mask:
    """A case exactly on its limit passes, whichever way the arithmetic rounded."""
    return margin_db < -1e-9


def caveats(*conditions: tuple[Any, str]) -> list[str]:
    """For each case, the sentences whose condition holds for it."""
    holding = zip(*np.broadcast_arrays(*(condition for condition, _ in conditions)))
    return [" ".join(text for holds, (_, text) in zip(case, conditions) if holds) for case in holding]
