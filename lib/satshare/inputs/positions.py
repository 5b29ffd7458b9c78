"""Latitudes, longitudes and other angles: compass words, and degrees, minutes and seconds."""

import re
from typing import Any

from satshare.methods.fields import EAST, NORTH

# English, French, Spanish, German, Russian, Chinese and Arabic, without spaces and full stops.
_WORDS = {
    (
        NORTH,
        1,
    ): "n north northern nord norte nördlich nbr с сш север северная севернойшироты 北 北纬 北緯 شمال شمالا شمالي",
    (
        NORTH,
        -1,
    ): "s south southern sud sur süd sued südlich sbr ю юш юг южная южнойшироты 南 南纬 南緯 جنوب جنوبا جنوبي",
    (
        EAST,
        1,
    ): "e east eastern est este ost östlich öl в вд восток восточная восточнойдолготы 东 東 东经 東經 شرق شرقا شرقي",
    (EAST, -1): "w west western ouest oeste westlich wl з зд запад западная западнойдолготы 西 西经 西經 غرب غربا غربي",
}
_MARKS = str.maketrans(
    {"度": "°", "⁰": "°", "分": "'", "′": "'", "‘": "'", "´": "'", "秒": '"', "″": '"', "”": '"', "“": '"'}
)
_DEGREE_WORDS = r"(?:deg(?:rees?|rés?)?|grados?|grad|град(?:ус\w*)?|درجة)\.?"
_LAST = r"\d{1,2}(?:[.,]\d+)?"
_SEXAGESIMAL = [
    re.compile(rf"(\d{{1,3}}) *° *(?:({_LAST}) *'|(\d{{1,2}}) *' *({_LAST}) *\"?)"),
    re.compile(rf"(\d{{1,3}}) *: *(?:({_LAST})|(\d{{1,2}}) *: *({_LAST}))"),
    re.compile(rf"(\d{{1,3}})(?: +|-)(?:()(\d{{1,2}})(?: +|-)({_LAST}))"),
]


def _letters(text: str) -> str:
    return re.sub(r"[\W\d_]", "", text.casefold()).replace("е", "e")  # the Cyrillic one may have become Latin


_SIDES = {_letters(word): side for side, words in _WORDS.items() for word in words.split()}


def side_of(cell: Any) -> tuple[str, int] | None:
    """The axis and the sign for which a word stands."""
    text = re.sub(_DEGREE_WORDS, "", str(cell), flags=re.IGNORECASE)
    return None if any(map(str.isdigit, text)) else _SIDES.get(_letters(text))


def is_compass(cell: Any) -> bool:
    """Also a lone O, which is east in German and west in French and Spanish."""
    return side_of(cell) is not None or str(cell).strip("°. ") in ("O", "o")


def sign_of(word: str, axis: str, expected: str) -> int:
    if axis == EAST and is_compass(word) and not side_of(word):
        raise ValueError(f"has an O, which could be Ost (east) or Ouest (west); write E or W; expected {expected}")
    found, sign = side_of(word) or ("", 0)
    if found != axis:
        raise ValueError(f"has '{word.strip()}', which is not a compass word for it; expected {expected}")
    return sign


def without_word(text: str) -> tuple[str, str]:
    """An angle with its marks made plain, and any word that stood before, after or inside it."""
    text = text.translate(_MARKS).removeprefix("'").replace("''", '"')
    text = re.sub(r"(\d) ?d ?(\d+) ?m ?([\d.,]+) ?s\b", r"""\1°\2'\3" """, text)
    text = re.sub(rf"(?<=\d) *{_DEGREE_WORDS}", "°", text, flags=re.IGNORECASE)
    text = re.sub(r"^(\d+) *°? *([NSEW]) *(\d+ *'.*)", r"\1°\3 \2", text)
    parts = re.fullmatch(r"([^\d+\-]*?) *([-+]? *[.,]?\d(?:.*\d)?\.?[ °'\"]*)(\D*)", text)
    return (parts[2].strip(), f"{parts[1]} {parts[3]}".strip()) if parts else (text, "")


def sexagesimal(text: str, word: str) -> float | None:
    """Degrees, minutes and seconds as a number; None if the text is not of that kind."""
    sign, body = (-1 if text.startswith("-") else 1), text.lstrip("+- ")
    if word and re.fullmatch(rf"\d{{1,3}}(?: +|-){_LAST}", body):  # two bare numbers are a position only with a word
        body = re.sub(" +|-", ":", body)
    for form in _SEXAGESIMAL:
        if parts := form.fullmatch(body):
            if word == "s" and parts[4] and not body.endswith('"') and "'" in body:
                raise ValueError('ends in an s that could be seconds or south; write " or S')
            numbers = (parts[1], parts[2] or parts[3], parts[4] or "0")
            degrees, minutes, seconds = (float(number.replace(",", ".")) for number in numbers)
            if max(minutes, seconds) >= 60:
                raise ValueError("has 60 or more minutes or seconds")
            return sign * round(degrees + minutes / 60 + seconds / 3600, 10)
    if re.search(r"['\":]|° *\d", body):
        raise ValueError("cannot be read as degrees, minutes and seconds; write it as 45°25'12\" or in decimal degrees")
    return None
