"""Results against the published values, and against those of earlier releases."""

import math
import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas as pd

from satshare.methods.frames import Row, plain
from satshare.radio import Values


@dataclass(frozen=True)
class Correction:
    """A change of results from one release on. `verify` names it when an earlier report differs in these tables."""

    version: str
    tables: list[str]
    text: str
    as_before: Callable[[Any], pd.DataFrame] | None = None  # the earlier table, if it misled without being wrong

    def follows(self, version: str) -> bool:
        def order(text: str) -> list[int]:
            return [int(part) for part in re.findall(r"\d{1,9}", text)]

        return order(self.version) > order(version)

    def __str__(self) -> str:
        return f"Correction in {self.version}, to {', '.join(self.tables)}. {self.text}"


def data_beside(module_file: str, name: str = "published.toml") -> dict[str, Any]:
    return tomllib.loads(Path(module_file).with_name(name).read_text(encoding="utf-8"))


def agrees(printed: str, computed: Values, truncated: bool = False) -> bool:
    """Whether a value rounds, or is cut, to the printed one. `printed` is text, to keep its precision."""
    scale = 10 ** -int(Decimal(printed).as_tuple().exponent)
    scaled = float(computed) * scale
    return math.isfinite(scaled) and (math.trunc if truncated else round)(scaled) == Decimal(printed) * scale


def value_of(printed: str) -> float:
    """A whole number stays one, so that the report shows it as it is printed."""
    return float(printed) if "." in printed else int(printed)


def number(item: str, printed: str, computed: Values, cause: str = "", truncated: bool = False) -> Row:
    """A printed number against the computed one. The cause is shown only if they differ."""
    return statement(item, value_of(printed), computed, agrees(printed, computed, truncated), cause=cause)


def statement(item: str, published: str | float, computed: Values, holds: Any, note: str = "", cause: str = "") -> Row:
    """A printed claim, with the computed figure that decides it."""
    if holds:
        return _row(item, published, computed, "reproduced", note)
    return _row(item, published, computed, "differs", f"{note} {cause or 'No cause was found.'}".strip())


def indicative(item: str, published: str | float, computed: Values, note: str) -> Row:
    """A printed value whose inputs the text does not give; the note states ours."""
    return _row(item, published, computed, "indicative", note)


def _row(item: str, published: str | float, computed: Values, status: str, note: str) -> Row:
    return {"item": item, "published": published, "computed": plain(computed), "status": status, "note": note}
