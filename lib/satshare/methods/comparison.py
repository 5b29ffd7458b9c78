"""Rows of the check against the published values. The status always follows from the numbers."""

import math
import tomllib
from decimal import Decimal
from pathlib import Path
from typing import Any

from satshare.methods.rows import Row, plain
from satshare.radio import Values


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
