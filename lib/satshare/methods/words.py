"""Numbers and lists as ITU-R documents print them."""

import math
from typing import Any

from satshare.methods.fields import some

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
    return ("+" if signed else "") + digits.replace(",", "\xa0")


def percent(value: float | None) -> str:
    """Two decimals, or three significant digits under 1."""
    small = value is not None and 0 < steady(value) < 1
    return num(value, min(2 - math.floor(math.log10(steady(value or 1))), 6) if small else 2)


def count(number: Any, noun: str) -> str:
    return f"{num(number)} {noun}{'' if number == 1 else 's'}"


def in_letters(number: int) -> str:
    """Up to twelve."""
    words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"]
    return words[number] if number < len(words) else num(number)


def so_many(number: int, noun: str) -> str:
    """As in one case, five cases and 336 cases."""
    return f"{in_letters(number)} {noun}{'' if number == 1 else 's'}"


def listed(values: Any) -> str:
    """1, 2 and 3."""
    *others, last = [value if isinstance(value, str) else num(value) for value in values]
    return f"{', '.join(others)} and {last}" if others else last


def decibels(margin_db: float | None) -> str:
    """A margin, which keeps its sign."""
    return f"{num(margin_db, 2, signed=True)} dB"


def with_unit(number: str, unit: str) -> str:
    """As in 40° N, 6% and 12 GHz."""
    unit = unit.replace("degrees", "°")
    return number + unit if unit[:1] in ("", "°", "%") else f"{number} {unit}"


def shown(value: Any, unit: str = "") -> str:
    """The value of any parameter."""
    if isinstance(value, list) and not isinstance(value[0], int | float | str):
        return f"table of {count(len(value), 'row')}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or isinstance(value, str):
        return value or "empty"
    return with_unit(", ".join(map(shown, value)) if isinstance(value, list) else num(value), unit)


def place(latitude_deg: float | None, longitude_deg: float) -> str:
    """As in 40° N, 61.5° W."""
    east = f"{num(abs(longitude_deg))}° {'W' if longitude_deg < 0 else 'E'}"
    return east if latitude_deg is None else f"{num(abs(latitude_deg))}° {'S' if latitude_deg < 0 else 'N'}, {east}"


def rounded_up(value: float, decimals: int) -> str:
    """For what is needed: rounding never makes it too little."""
    return num(math.ceil(steady(value * 10**decimals)) / 10**decimals, decimals)


def rounded_down(value: float, decimals: int) -> str:
    """For what is allowed."""
    return num(math.floor(steady(value * 10**decimals)) / 10**decimals, decimals)


def as_in_a_table(name: str, value: Any, decimals: int | None, unit: str) -> str:
    """A value of this column. A need is rounded up and an allowance down, to the safe side."""
    if value and decimals and name.startswith(("required_", "allowed_")):
        return (rounded_up if name.startswith("required_") else rounded_down)(value, decimals)
    if decimals == 2 and unit == "%":
        return percent(value)
    return num(value, decimals, signed=name.endswith("margin_db"))


def too_small_for_bo1213(dishes_cm: Any, wavelength_m: float) -> list[str]:
    """A notice, if any dish is under the 11 wavelengths for which that pattern is stated."""
    small = [f"{d:g} cm" for d in sorted(set(dishes_cm)) if d / 100 / wavelength_m < 11]
    return [f"The BO.1213 pattern is stated for D/λ of 11 or more, which excludes {some(small)}."] if small else []
