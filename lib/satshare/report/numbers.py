"""Numbers and units as ITU-R documents print them."""

import math
from typing import Any

NO_VALUE = "–"

# What the end of a column's name says about its unit, and the decimals shown unless a table asks otherwise.
UNITS: dict[str, tuple[str, int | None]] = {
    "_dbw_m2_4khz": ("dB(W/(m² · 4 kHz))", 2),
    "_dbw_m2_40khz": ("dB(W/(m² · 40 kHz))", 2),
    "_dbw_4khz": ("dB(W/4 kHz)", 2),
    "_dbw_m2": ("dB(W/m²)", 2),
    "_dbw_hz": ("dB(W/Hz)", 1),
    "_dbw_mhz": ("dB(W/MHz)", 2),
    "_dbw": ("dBW", 2),
    "_dbi": ("dBi", 1),
    "_db": ("dB", 2),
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


def unit_of(column: str) -> tuple[str, int | None]:
    return next((unit for ending, unit in UNITS.items() if column.endswith(ending)), ("", None))


def steady(value: float) -> float:
    """The value without the last bits, in which machines differ, so that all round it the same way."""
    return float(f"{round(float(value), 10):.10g}") + 0.0


def num(value: Any, decimals: int | None = None, signed: bool = False) -> str:
    """With a true minus sign and spaced thousands. Without `decimals`, as the value was given."""
    if value is None or not math.isfinite(value):
        return NO_VALUE
    value = steady(value)
    digits = f"{abs(value):,.10g}" if decimals is None else f"{abs(value):,.{decimals}f}"
    if value < 0 and (signed or digits.strip("0.")):  # a margin keeps its sign however small it is
        return "−" + digits.replace(",", "\xa0")
    return "+" * signed + digits.replace(",", "\xa0")


def percent(value: float | None) -> str:
    """Two decimals, or three significant digits under 1."""
    small = value is not None and 0 < steady(value) < 1
    return num(value, min(2 - math.floor(math.log10(steady(value or 1))), 6) if small else 2)


def count(number: int, noun: str) -> str:
    return f"{num(number)} {noun}{'s' * (number != 1)}"


def so_many_are(number: int) -> str:
    return "none is" if number == 0 else f"{num(number)} {'is' if number == 1 else 'are'}"


def listed(values: Any) -> str:
    """1, 2 and 3."""
    *others, last = [value if isinstance(value, str) else num(value) for value in values]
    return f"{', '.join(others)} and {last}" if others else last
