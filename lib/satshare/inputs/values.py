"""From what was typed in one cell or after one name to a number, a choice or text."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from satshare.methods.fields import EAST, NORTH, Spec

MOST_CHARACTERS = 300
CHINESE_COMMAS = "[，、；]"  # in a list they part the entries

# What comes with a number pasted from a PDF or typed on a Chinese keyboard.
_PLAIN: dict[int, int | str] = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},
    **dict.fromkeys(map(ord, "−–—‐‑‒―﹣\uf02d"), "-"),
    **dict.fromkeys(map(ord, "\t\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000"), " "),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"), ""),
    **dict.fromkeys(map(ord, "º˚\uf0b0"), "°"),
    ord("’"): "'",
    ord("Е"): "E",  # the Cyrillic letter, which looks the same
}
_NUMBER = re.compile(
    r"'?(?P<side>[NSEW](?![a-z]))? *(?P<sign>[-+]?) *"
    r"(?P<digits>\d{1,3}(?:[ ']\d{3})+(?:[.,]\d*)?|[\d.,]*\d\.?)(?P<exponent>e[-+]?\d+)? *(?P<rest>.*)",
    re.IGNORECASE | re.ASCII,
)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,100 is 1.1 to some and 1100 to others
_SIDES = {EAST: {"e": 1, "w": -1, "east": 1, "west": -1}, NORTH: {"n": 1, "s": -1, "north": 1, "south": -1}}
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def plain(text: str) -> str:
    return text.translate(_PLAIN).strip()


def convert(value: Any, spec: Spec, decimal_mark: str = "") -> Any:
    """One value of a field. The ValueError says what is wrong with it."""
    if spec.kind is bool:
        if (word := plain(str(value)).lower()) not in _TRUTH:
            raise ValueError(f"is not a yes or a no; expected {spec.expected}")
        return _TRUTH[word]
    if isinstance(value, bool):
        raise ValueError(f"is a yes or a no; expected {spec.expected}")
    if spec.choices:
        for choice in spec.choices:
            if _letters(choice) == _letters(str(value)) or (choice, _letters(str(value))) == ("analogue", "analog"):
                return choice
        raise ValueError(f"is not known; expected {spec.expected}")
    if spec.kind is str:
        return _text(str(value))
    result = _number(str(value), spec, decimal_mark if isinstance(value, str) else ".")
    if not math.isfinite(result) or (spec.kind is int and not result.is_integer()):
        raise ValueError(f"cannot be used; expected {spec.expected}")
    return spec.kind(result)


def split_list(text: str) -> list[str]:
    """The entries of a list that was typed without brackets."""
    text = plain(re.sub(CHINESE_COMMAS, "; ", text))
    if re.fullmatch(r"[-+]?\d+,\d+", text) and not re.match(r"[-+]?0,\d$", text):
        raise ValueError(f"could be one number or two; write {text.replace(',', '.')} or [{text.replace(',', ', ')}]")
    return re.split(";|, " if re.search(";|, ", text) or text.count(",") == 1 else ",", text)


def decimal_mark_of(cells: Iterable[str]) -> str:
    """The decimal mark that a table's unambiguous numbers use: ".", ",", "?" for both, empty for none."""
    marks = set()
    for cell in set(cells):
        if (match := _NUMBER.fullmatch(plain(cell))) and not (match["rest"] or _EITHER.fullmatch(match["digits"])):
            found = re.findall("[.,]", match["digits"])
            marks.update(found[-1:] if len(found) == len(set(found)) else [])
    return "?" if len(marks) > 1 else "".join(marks)


def _number(text: str, spec: Spec, decimal_mark: str) -> float:
    match = _NUMBER.fullmatch(plain(text)) if len(text) <= MOST_CHARACTERS else None
    if not match:
        raise ValueError(f"is not a number; expected {spec.expected}")
    digits = _with_point(re.sub("[ ']", "", match["digits"]), decimal_mark, grouped=" " in match["digits"])
    value = float(match["sign"] + digits + (match["exponent"] or ""))
    rest = match["rest"].lower()
    if spec.unit.startswith("degrees"):
        rest = re.sub(r"^(°|deg(rees?)?\b\.?) *", "", rest)
    if side := (match["side"] or "").lower() + rest:
        if side in _SIDES.get(spec.unit, {}):
            if value < 0:
                raise ValueError("has both a minus sign and a compass letter; give one or the other")
            return value * _SIDES[spec.unit][side]
        if re.search(r"\d *['′]", rest):
            raise ValueError("is in degrees and minutes; write it in decimal degrees")
        if match["side"] or _unit(rest) != _unit(spec.unit) or not spec.unit:
            raise ValueError(f"is not a plain number in the right unit; expected {spec.expected}")
    return value


def _with_point(digits: str, decimal_mark: str, grouped: bool) -> str:
    """Digits with a decimal point and no thousands marks."""
    if _EITHER.fullmatch(digits) and not grouped:
        mark = digits[-4]
        if mark != (decimal_mark or "."):
            raise ValueError(
                f"could mean {digits.replace(mark, '')} or {float(digits.replace(',', '.')):g}; write it"
                " without a thousands mark, or with a fourth decimal"
            )
    elif re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+\.\d*|[1-9]\d{0,2}(,\d{3}){2,}", digits):
        return digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d*|[1-9]\d{0,2}(\.\d{3}){2,}", digits):
        digits = digits.replace(".", "")
    if len(re.findall("[.,]", digits)) > 1:
        raise ValueError("is not one number")
    return digits.replace(",", ".")


def _text(text: str) -> str:
    text = re.sub(r"[\t\n\r\v\f\x85\u2028\u2029]+", " ", text).strip()
    if len(text) > MOST_CHARACTERS:
        raise ValueError(f"is longer than the limit of {MOST_CHARACTERS} characters")
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs") or character in "\ufffe\uffff":
            raise ValueError(f"holds the control character U+{ord(character):04X}, which a document cannot show")
    return text


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _unit(text: str) -> str:
    return re.sub(r"[ ()·*^]", "", text.lower().replace("²", "2"))
