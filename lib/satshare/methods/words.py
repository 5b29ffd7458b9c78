"""Numbers and lists as ITU-R documents print them."""

import math
from typing import Any

NO_VALUE = "–"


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


def decibels(margin_db: float | None) -> str:
    """A margin, which keeps its sign."""
    return f"{num(margin_db, 2, signed=True)} dB"


def place(latitude_deg: float | None, longitude_deg: float) -> str:
    """As in 40° N, 61.5° W."""
    east = f"{num(abs(longitude_deg))}° {'W' if longitude_deg < 0 else 'E'}"
    return east if latitude_deg is None else f"{num(abs(latitude_deg))}° {'S' if latitude_deg < 0 else 'N'}, {east}"
