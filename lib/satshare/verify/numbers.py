"""Whether a printed number stands for an unrounded one, however many decimals were chosen."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

NUMBER = re.compile(r"[+-]?\d+(?:[ .,]\d+)*")  # in a sentence
PRINTED = re.compile(r"[+-]?\d+(?: \d{3})*(?:\.(\d+))?\*?")


def is_number(text: str) -> bool:
    return bool(PRINTED.fullmatch(text))


def numbers_in(data: Any) -> Iterator[float]:
    """Every number in nested lists and mappings, also one that is kept as printed text."""
    if isinstance(data, dict | list):
        for entry in data.values() if isinstance(data, dict) else data:
            yield from numbers_in(entry)
    elif type(data) in (int, float):
        yield data
    elif isinstance(data, str) and is_number(data):
        yield _read(data)[0]


def shows(text: str, value: float, rounded: str = "nearest") -> bool:
    """`rounded` may also be `up` or `down`, as limits are."""
    if not is_number(text):
        return False
    shown, unit = _read(text)
    if text[0] in "+-" and abs(value) > 1e-9 and (text[0] == "-") != (value < 0):
        return False
    middle = shown + {"nearest": 0, "up": -unit / 2, "down": unit / 2}[rounded]
    return abs(value - middle) <= unit / 2 + 1e-9 * max(1, abs(value))


def any_shown_by(text: str, rising: list[float]) -> bool:
    """Whether any of these values gives the text, rounded either way."""
    shown, unit = _read(text)
    nearest = bisect_left(rising, shown - unit)
    return nearest < len(rising) and rising[nearest] < shown + unit


def _read(text: str) -> tuple[float, float]:
    """The value, and the unit of its last digit."""
    digits = re.sub("[ *]", "", text)
    return float(digits), 10.0 ** -len(digits.partition(".")[2])
