"""One case worked line by line, for a reader with a calculator."""

from typing import Any, NamedTuple

import pandas as pd

from satshare.methods.frames import table_of


class Line(NamedTuple):
    """A running total starts at the last line without a sign. After +, − or =, a line adds to it, or states it."""

    sign: str
    quantity: str
    value: Any
    unit: str = "dB"


def budget(case: str, lines: list[Line]) -> pd.DataFrame:
    """A correction that is nil for this case is left out."""
    kept = [line for line in lines if line.sign not in ("+", "−") or abs(line.value) > 1e-4]
    return table_of({"case": case} | line._asdict() | {"value": float(line.value)} for line in kept)
