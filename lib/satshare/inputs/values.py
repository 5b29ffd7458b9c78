"""From what was typed in one cell or after one name to a number, a choice or text."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any

from satshare.inputs import positions
from satshare.methods.fields import EAST, PARAGRAPHS, Spec

MOST_CHARACTERS, MOST_PROSE = 300, 20_000
CHINESE_COMMAS = "[，、；]"  # in a list they part the entries

# What comes with a number pasted from a PDF or typed on a Chinese keyboard.
_PLAIN: dict[int, int | str] = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},
    **dict.fromkeys(map(ord, "−–—‐‑‒―﹣\uf02d"), "-"),
    **dict.fromkeys(map(ord, "\t\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000"), " "),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"), ""),
    **dict.fromkeys(map(ord, "º˚\uf0b0"), "°"),
    **{zero + digit: 48 + digit for zero in (0x660, 0x6F0) for digit in range(10)},  # Arabic digits
    ord("٫"): ".",
    ord("’"): "'",
    ord("Е"): "E",  # the Cyrillic letter, which looks the same
}
_NUMBER = re.compile(
    r"'? *(?P<sign>[-+]?) *"
    r"(?P<digits>\d{1,3}(?:[ ']\d{3})+(?:[.,]\d*)?|[\d.,]*\d\.?)(?P<exponent>e[-+]?\d+)? *(?P<rest>.*)",
    re.IGNORECASE | re.ASCII,
)
_SIMPLE = re.compile(r"-?[0-9]{1,9}(\.[0-9]{1,20})?")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,100 is 1.1 to some and 1100 to others
TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def plain(text: str) -> str:
    return (text if text.isascii() and "\t" not in text else text.translate(_PLAIN)).strip()


def quoted(value: Any) -> str:
    """For a refusal."""
    text = "".join(c if c.isprintable() or c in "\xa0\u202f" else "?" for c in str(value)[:61])
    return f"'{text[:60]}…'" if len(text) > 60 else f"'{text}'"


def convert(value: Any, spec: Spec, decimal_mark: str = "") -> Any:
    """One value of a field. The ValueError says what is wrong with it."""
    if spec.kind is bool:
        if re.fullmatch(r"[01](?:[.,]0+)?", word := plain(str(value)).lower()):  # as pandas holds one with gaps
            return word.startswith("1")
        if word not in TRUTH:
            raise ValueError(f"is not a yes or a no; expected {spec.expected}")
        return TRUTH[word]
    if isinstance(value, bool):
        raise ValueError(f"is a yes or a no; expected {spec.expected}")
    if spec.choices:
        for choice in spec.choices:
            if _letters(choice) == _letters(str(value)) or (choice, _letters(str(value))) == ("analogue", "analog"):
                return choice
        raise ValueError(f"is not known; expected {spec.expected}")
    if spec.kind is str:
        return _paragraphs(str(value)) if spec.unit == PARAGRAPHS else _text(str(value))
    if isinstance(value, str) and spec.kind is float and decimal_mark == "." and _SIMPLE.fullmatch(value):
        return float(value)  # most cells, and much quicker
    read = _angle if spec.unit.startswith("degrees") and isinstance(value, str) else _number
    result = read(str(value), spec, decimal_mark if isinstance(value, str) else ".")
    if not math.isfinite(result) or (spec.kind is int and not result.is_integer()):
        raise ValueError(f"cannot be used; expected {spec.expected}")
    return spec.kind(result)


def split_list(text: str) -> list[str]:
    """The entries of a list that was typed without brackets."""
    text = plain(re.sub(CHINESE_COMMAS, "; ", text))
    if re.fullmatch(r"[-+]?\d+,\d+", text) and not re.match(r"[-+]?0,\d$", text):
        raise ValueError(f"could be one number or two; write {text.replace(',', '.')} or [{text.replace(',', ', ')}]")
    return re.split(";|, " if re.search(";|, ", text) or text.count(",") == 1 else ",", text)


def split_names(text: str) -> list[str]:
    """The same for a list of names. Where semicolons part them, they may hold commas."""
    text = re.sub(CHINESE_COMMAS, ";", text)
    return [name for name in text.split(";" if ";" in text else ",") if name.strip()]


def stepped(text: str, spec: Spec, most: int) -> list[float] | None:
    """The values of `1 to 10 step 0.5`; None for other text."""
    if not (parts := re.fullmatch(r"(.+) to (.+) step (.+)", plain(text))):
        return None
    first, last, step = (convert(part, spec) for part in parts.groups())
    if not (step and 0 <= (last - first) / step <= most):
        raise ValueError(f"does not lead from its first value to its last in at most {most} steps")
    return [round(first + i * step, 10) for i in range(math.floor((last - first) / step + 1e-9) + 1)]


def decimal_mark_of(cells: Iterable[str]) -> str:
    """The decimal mark that a table's unambiguous numbers use: ".", ",", "?" for both, empty for none."""
    marks = set()
    for cell in set(cells):
        if (match := _NUMBER.fullmatch(plain(cell))) and not (match["rest"] or _EITHER.fullmatch(match["digits"])):
            found = re.findall("[.,]", match["digits"])
            marks.update(found[-1:] if len(found) == len(set(found)) else [])
    return "?" if len(marks) > 1 else "".join(marks)


def _angle(text: str, spec: Spec, decimal_mark: str) -> float:
    body, word = positions.without_word(plain(text)[: MOST_CHARACTERS + 1])
    if spec.unit == EAST and re.fullmatch(r"\d+[eEW]\d+", body):
        raise ValueError("has a letter among its digits; write it as 33.1E, or as 33°06'E if those are minutes")
    value = positions.sexagesimal(body, word)
    value = _number(body.removesuffix("°"), spec, decimal_mark) if value is None else value
    if not word or not body.strip() or body == plain(text):
        return value
    if not positions.is_compass(word):
        raise ValueError(f"is not a plain number in the right unit; expected {spec.expected}")
    sign = positions.sign_of(word, spec.unit, spec.expected)
    if body.startswith("-"):
        raise ValueError("has both a minus sign and a compass letter; give one or the other")
    return sign * value


def _number(text: str, spec: Spec, decimal_mark: str) -> float:
    match = _NUMBER.fullmatch(plain(text)) if len(text) <= MOST_CHARACTERS else None
    if not match:
        raise ValueError(f"is not a number; expected {spec.expected}")
    if match["rest"] and (_unit(match["rest"]) != _unit(spec.unit) or not spec.unit):
        raise ValueError(f"is not a plain number in the right unit; expected {spec.expected}")

    def possible(digits: str) -> bool:
        value = float(match["sign"] + digits + (match["exponent"] or ""))
        low, high = spec.limits or (-math.inf, math.inf)
        return low <= value <= high and (spec.kind is not int or value.is_integer())

    digits = _with_point(re.sub("[ ']", "", match["digits"]), decimal_mark, " " in match["digits"], possible)
    return float(match["sign"] + digits + (match["exponent"] or ""))


def _with_point(digits: str, decimal_mark: str, grouped: bool, possible: Callable[[str], bool]) -> str:
    """Digits with a decimal point and no thousands marks. Where the file leaves 1,100 open, the range may not."""
    if _EITHER.fullmatch(digits) and not grouped:
        mark = digits[-4]
        if mark != (decimal_mark or "."):
            whole, fraction = digits.replace(mark, ""), digits.replace(",", ".")
            if possible(whole) != possible(fraction):
                return whole if possible(whole) else fraction
            raise ValueError(
                f"could mean {whole} or {float(fraction):g}; leave out a thousands mark, or add a fourth decimal"
            )
    elif re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+\.\d*|[1-9]\d{0,2}(,\d{3}){2,}", digits):
        return digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d*|[1-9]\d{0,2}(\.\d{3}){2,}", digits):
        digits = digits.replace(".", "")
    if len(re.findall("[.,]", digits)) > 1:
        raise ValueError("is not one number")
    return digits.replace(",", ".")


def _paragraphs(text: str) -> str:
    """One a line."""
    if len(text) > MOST_PROSE:
        raise ValueError(f"is longer than the limit of {MOST_PROSE} characters")
    return "\n".join(filter(None, (_text(line, MOST_PROSE) for line in text.splitlines())))


def _text(text: str, most: int = MOST_CHARACTERS) -> str:
    text = re.sub(r"[\t\n\r\v\f\x85\u2028\u2029]+", " ", text).strip()
    if len(text) > most:
        raise ValueError(f"is longer than the limit of {most} characters")
    for character in text:
        if unicodedata.category(character) in ("Cc", "Cs") or character in "\ufffe\uffff\ufdd0\ufdd1":
            raise ValueError(f"holds the control character U+{ord(character):04X}, which a document cannot show")
    return text


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _unit(text: str) -> str:
    return re.sub(r"[ ()·*^]", "", text.lower().replace("²", "2"))
