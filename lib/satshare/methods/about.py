"""What a method says of itself in its about.toml: its question, its columns and where each of its parts is shown."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from satshare.methods.comparison import data_beside
from satshare.methods.words import num

# What the end of a column's name says about its unit and its decimals, unless it is declared otherwise.
UNITS: dict[str, tuple[str, int | None]] = {
    "_dbw_m2_4khz": ("dB(W/(m² · 4 kHz))", 2),
    "_dbw_m2_40khz": ("dB(W/(m² · 40 kHz))", 2),
    "_dbw_m2_mhz": ("dB(W/(m² · MHz))", 2),
    "_dbw_4khz": ("dB(W/4 kHz)", 2),
    "_dbw_m2": ("dB(W/m²)", 2),
    "_dbw_hz": ("dB(W/Hz)", 1),
    "_dbw_mhz": ("dB(W/MHz)", 2),
    "_dbw": ("dBW", 2),
    "_dbi": ("dBi", 1),
    "_db": ("dB", 2),
    "latitude_deg": ("degrees N", 2),
    "longitude_deg": ("degrees E", 2),
    "_deg": ("degrees", 2),
    "_percent": ("%", 2),
    "_ghz": ("GHz", None),
    "_mhz": ("MHz", None),
    "_km": ("km", 0),
    "_cm": ("cm", None),
    "_m": ("m", None),
    "_k": ("K", 0),
    "_h": ("h", 2),
}
SHARED = data_beside(__file__, "about.toml")


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str = ""
    decimals: int | None = None  # None shows a value as it was given

    @classmethod
    def of(cls, name: str, heading: str = "", **declared: Any) -> "Column":
        """What is not declared follows from the name."""
        ending, (unit, decimals) = next((item for item in UNITS.items() if name.endswith(item[0])), ("", ("", None)))
        decimals = declared.get("decimals", decimals)
        heading = heading or name.removesuffix(ending).replace("_", " ").strip().capitalize()
        return cls(heading, declared.get("unit", unit), None if decimals == "as given" else decimals)


class About(BaseModel, defer_build=True):
    recommendation: str
    title: str
    question: str
    case_question: str  # with the user's own cases
    headline_note: str  # what the headline results are, for the figure of a sweep
    in_sentences: dict[str, str]  # each headline result, as the subject of a sentence
    matters: str = ""  # words of the cause of the one difference that could change a decision
    subscripted: list[str] = []  # symbols, such as P_fss, that the documents set with a subscript
    tables: dict[str, str]  # the title of each named table
    columns: dict[str, str | dict[str, Any]]
    symbols: dict[str, str] = {}  # of the parameters
    labels: dict[str, str] = {}  # the words for a value in a table
    contents: list[tuple[str, str]]  # each part of the Recommendation, and where it is; @name is a table or figure
    sketch: dict[str, Any]

    @property
    def short(self) -> str:
        """As in BO.1697."""
        return re.sub(r".*ITU-R ([A-Z]+\.\d+).*", r"\1", self.recommendation)

    def column(self, name: str, p: Any, rows: Any = ()) -> Column:
        """A unit may name a parameter in braces, as a reference bandwidth does. Rows may have their own value of it."""

        def value(match: re.Match[str]) -> str:
            values = set(rows[match[1]]) if match[1] in rows else {getattr(p, match[1])}
            return num(*values) if len(values) == 1 and None not in values else self.symbols[match[1]]

        declared = self.columns.get(name) or SHARED["columns"].get(name, "")
        declared = {"heading": declared} if isinstance(declared, str) else dict(declared)
        if name.endswith("_dbw_m2") and "unit" not in declared:
            declared["unit"] = self.columns.get("_dbw_m2", "dB(W/m²)")
        if "unit" in declared:
            declared["unit"] = re.sub(r"{(\w+)}", value, declared["unit"])
        return Column.of(name, **declared)


@cache
def about(report_id: str) -> About:
    return About(**data_beside(str(Path(__file__).parent / report_id / "about.toml"), "about.toml"))
