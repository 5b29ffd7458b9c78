"""Positions that a table spreads over several columns: degrees, minutes, seconds and hemisphere."""

import re
from dataclasses import dataclass
from typing import Any

from satshare.inputs import positions
from satshare.inputs.headings import Heading, blank, key_of, unit_in
from satshare.inputs.sheets import Unreadable
from satshare.inputs.values import plain
from satshare.methods.fields import EAST, NORTH

_MINUTES = r"m|mm|mins?|minutes?|minuten|minutos?|arcmin|мин\w*|分|دقائق|دقيقة"
_SECONDS = r"s|ss|secs?|seconds?|secondes?|sek|sekunden?|seg|segundos?|arcsec|сек\w*|秒|ثوان|ثواني|ثانية"
_SHORT = {"minutes": "mn", "seconds": "sc"}  # only beside the name of an axis
_HEMISPHERE = r"hemi\w*|hem|e_?[wo]|[wo]_?e|w_?o|n_?s|east_west|north_south|полушарие|в_з|с_ю|半球|东_?西|南_?北"
_SIGN = r"dir|direction|sign|ref"
_SIDE = rf"{_SIGN}|s_?n|side|compass|richtung|vorzeichen|sens|côté|lado|dirección|сторона|направление|знак|方向"
_PARTS = rf"{_MINUTES}|{_SECONDS}|mn|sc|{_HEMISPHERE}|{_SIGN}|deg|degrees|dg|d|dd"
_AXES = {
    EAST: r"lon\w{0,2}|longitud\w*|lng|länge\w*|долгот\w*|经度\w*",
    NORTH: r"lat\w{0,2}|latitud\w*|breite\w*|широт\w*|纬度\w*",
}


@dataclass
class Position:
    """The columns of one latitude or longitude, by their index."""

    name: str
    axis: str
    degrees: int
    minutes: int | None = None
    seconds: int | None = None
    hemisphere: int | None = None
    word: str = ""  # a hemisphere that the heading states for the whole column
    packed: bool = False  # the heading says that a plain number is not in decimal degrees

    @property
    def columns(self) -> list[int]:
        return [i for i in (self.degrees, self.minutes, self.seconds, self.hemisphere) if i is not None]

    def read(self, cells: list[Any]) -> Any:
        """The position as it would be typed in one cell."""
        parts = [cells[i] for i in (self.degrees, self.minutes, self.seconds) if i is not None]
        word = self.word if self.hemisphere is None else cells[self.hemisphere]
        if unreadable := [cell for cell in (*parts, word) if isinstance(cell, Unreadable)]:
            return unreadable[0]
        if all(map(blank, parts)) or not (len(self.columns) > 1 or self.word or self.packed):
            return parts[0]
        text, own_word = positions.without_word(plain(str(parts[0])))
        if self.packed and re.fullmatch(r"[-+]?[\d.,]+", text):
            return Unreadable(f"is {text}, but its heading says degrees, minutes and seconds; put spaces between them")
        if len(parts) > 1 and not (all(map(blank, parts[1:])) and re.search("[.,']", text)):
            if any(map(blank, parts)):
                return Unreadable("has an empty cell among its degrees, minutes and seconds; type 0 if that is meant")
            numbers = [re.sub(r"[.,]0*$|[°'\"′″ ]", "", _digits(part)) for part in (text, *parts[1:])]
            text = "".join(number + mark for number, mark in zip(numbers, "°'\""))
        if self.hemisphere is None and not self.word:
            return f"{text} {own_word}"
        return self._with_side(text, own_word, "" if blank(word) else plain(str(word)))

    def _with_side(self, text: str, own_word: str, word: str) -> Any:
        word = {"+": "EN", "-": "WS"}[word][self.axis == NORTH] if word in ("+", "-") else word
        if not word:
            signed = own_word or text.startswith(("-", "+")) or not text.strip("0.,°'\"")
            return f"{text} {own_word}" if signed else Unreadable(f"is {text} with an empty cell for its hemisphere")
        if own_word and positions.side_of(own_word) != positions.side_of(word):
            return Unreadable(f"is {text} {own_word}, but its hemisphere is given as {word}")
        if self.hemisphere is not None and positions.side_of(word) == (self.axis, -1):
            text = text.removeprefix("-")  # the sign and the column say the same
        return f"{text} {word}"


def _digits(cell: Any) -> str:
    return f"{cell:.9f}".rstrip("0") if isinstance(cell, float) else plain(str(cell))


def from_list(name: str, axis: str, indices: list[int], columns: list[list[Any]]) -> Position:
    """As the user maps it: degrees, then any minutes and seconds, and the hemisphere in any place."""
    words = [i for i in indices if any(positions.is_compass(cell) or cell in ("+", "-") for cell in columns[i])]
    numbers: list[Any] = [i for i in indices if i not in words[:1]] or indices
    return Position(name, axis, *numbers[:3], hemisphere=words[0] if words and len(indices) > 1 else None)  # type: ignore[misc]


def from_heading(name: str, axis: str, index: int, heading: Heading) -> Position:
    sides = [word for word in unit_in(heading).split("_") if (positions.side_of(word) or ("",))[0] == axis]
    negative = len(sides) == 1 and positions.side_of(sides[0]) == (axis, -1)
    packed = bool(re.search(r"dms|dd_?mm", heading.key))
    return Position(name, axis, index, word=sides[0] if negative else "", packed=packed)


def attach(found: list[Position], headings: list[Heading], columns: list[list[Any]], unused: list[int]) -> list[str]:
    """Give each position the columns that are headed as its parts. The result is why any other may be one."""
    doubts, loose = [], []
    for i in list(unused):
        part, axis = _part(headings[i], columns[i])
        on_axis = [p for p in found if axis in ("", p.axis)]
        if not part or not on_axis or _is_minimum(headings[i], headings):
            continue
        if owner := _owner(i, part, headings, on_axis):
            setattr(owner, part, i)
            unused.remove(i)
        if not owner or not (_shared(headings[i], headings[owner.degrees]) or part != "hemisphere"):
            loose.append((i, part, [p for p in on_axis if p is not owner]))
    for i, part, others in loose:
        for p in others:
            if getattr(p, part) is None and _could_change(p, part, columns[p.degrees], columns[i], headings[i]):
                doubts.append(_doubt(p, headings, i, part))
    for p in found:
        last, part = (p.degrees, "minutes") if p.minutes is None else (p.minutes, "seconds")
        i = last + 1
        goes_on = i in unused and _goes_on(p, i, headings, columns[i])
        if p.seconds is not None and p.minutes is None:
            doubts.append(_doubt(p, headings, p.seconds, "seconds, without minutes,"))
        elif goes_on and _could_change(p, part, columns[last], columns[i], headings[i]):
            doubts.append(_doubt(p, headings, i, part))
    return list(dict.fromkeys(doubts))


def _words(heading: Heading) -> list[str]:
    """With those parted that are run together, as in RXLATMIN or LatMin2."""
    key = key_of(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading.text))
    joined = rf"(?<![^_])([rt]x)?(latitude?|longitude?|lat|long?|lng)({_PARTS})?(\d*)(?![^_])"
    return re.findall("[^_]+", re.sub(joined, r"\1_\2_\3_\4", key))


def _has(heading: Heading, words: str) -> bool:
    return bool(re.search(rf"(?:^|_|度)(?:{words})(?:_|$)", "_".join(_words(heading))))


def _axis(heading: Heading) -> str:
    return next((axis for axis, names in _AXES.items() if any(re.fullmatch(names, w) for w in _words(heading))), "")


def _part(heading: Heading, cells: list[Any]) -> tuple[str, str]:
    """Which part of a position a column may be, and of which axis if that shows."""
    filled, named = [plain(str(cell)) for cell in cells if not blank(cell)], _axis(heading)
    sides = [(positions.side_of(cell) or (EAST,))[0] for cell in filled if positions.is_compass(cell)]
    if sides and len(sides) >= len(filled) / 2 and len(set(sides)) == 1:
        return "hemisphere", sides[0]
    signs = bool(filled) and set(filled) <= {"+", "-"} and (named or _has(heading, "signe?|vorzeichen|знак"))
    if signs or re.search(rf"(?:^|_)(?:{_HEMISPHERE})$", heading.key) or (named and _has(heading, _SIGN)):
        return "hemisphere" if filled else "", named or (sides[0] if sides else "")
    last = heading.text.strip("()[] ")[-2:].replace("''", '"')[-1:]
    for part, words, marks in ("minutes", _MINUTES, "'′’"), ("seconds", _SECONDS, '"″”'):
        marked = bool(last) and last in marks
        alone = re.fullmatch(rf"(?:{words})(?:_?\d)?", heading.key) or (marked and not heading.key)
        if alone or (named and (marked or _has(heading, f"{words}|{_SHORT[part]}"))):
            return part, named
    return "", ""


def _is_minimum(heading: Heading, headings: list[Heading]) -> bool:
    """Min is not minutes where there is a Max."""
    twin = ["max" if word == "min" else word for word in _words(heading)]
    return "min" in _words(heading) and any(_words(other) == twin for other in headings)


def _goes_on(p: Position, i: int, headings: list[Heading], cells: list[Any]) -> bool:
    """Whether the next column has no heading, or one like the position's in words that we do not know."""
    heading = headings[i]
    alike = _axis(heading) == p.axis and heading.key[:3] == headings[p.degrees].key[:3]
    fractions = all(blank(cell) or re.fullmatch(r"0(?:[.,]\d+)?", str(cell)) for cell in cells)  # as a tolerance is
    return not heading.text or (alike and not fractions and not _is_minimum(heading, headings))


def _own_words(heading: Heading) -> set[str]:
    """The words that tell one position from another, such as wanted or rx."""
    general = "|".join([*_AXES.values(), _PARTS, "[nsew]"])
    return {word for word in _words(heading) if not re.fullmatch(general, word)}


def _shared(heading: Heading, other: Heading) -> bool:
    return bool(_own_words(heading) & _own_words(other))


def _owner(i: int, part: str, headings: list[Heading], on_axis: list[Position]) -> Position | None:
    """The position that a column names; or else the one that it follows, or as a hemisphere precedes.

    Compass letters alone prove nothing, as S may be a band and W a sector.
    """
    heading, free = headings[i], [p for p in on_axis if getattr(p, part) is None]
    named = [p for p in free if _own_words(heading) == _own_words(headings[p.degrees])]
    if len(named) == 1 and (_own_words(heading) or _axis(heading)):
        return named[0]
    if (_own_words(heading) and _axis(heading)) or heading.number:  # it may belong to a position that we do not use
        return None
    beside = [p for p in free if max(p.columns) == i - 1]
    if part != "hemisphere":
        return next(iter(beside), None)
    beside += [p for p in free if p.degrees == i + 1]
    if _axis(heading) or _has(heading, _HEMISPHERE):
        return next(iter(beside or (free if len(on_axis) == 1 else [])), None)
    return next(iter(beside), None) if not heading.key or _has(heading, _SIDE) else None


def _could_change(p: Position, part: str, degrees: list[Any], cells: list[Any], heading: Heading) -> bool:
    """Whether the cells could be this part of a position, and would alter it."""
    pairs = [(plain(str(own)), cell) for own, cell in zip(degrees, cells) if not blank(own)]
    filled = [(own, plain(str(cell))) for own, cell in pairs if not blank(cell)]
    if part != "hemisphere":
        whole = all(re.fullmatch(r"\D*\d+\D*", own) for own, _ in pairs)
        return whole and bool(filled) and all(re.fullmatch(r"[0-5]?\d(?:[.,]\d+)?", cell) for _, cell in filled)
    signs = [(own, (positions.side_of(cell) or (0, -1))[1]) for own, cell in filled]
    signed = any(own.startswith("-") and (sign > 0 or _axis(heading)) for own, sign in signs)
    return not (signed or p.word) and any(sign < 0 and re.fullmatch(r"[\d.,°'\" :]+", own) for own, sign in signs)


def _doubt(p: Position, headings: list[Heading], i: int, part: str) -> str:
    own, other = headings[p.degrees].name, headings[i].name
    known = ", ".join(headings[column].name for column in p.columns)
    advice = f"write {p.name}: [{known}, {other}] under columns, with any other parts" if other else "give it a heading"
    return (
        f"the column {other or i + 1} may hold the {part} of {own}. If it does, {advice}; if not, write"
        f" {p.name}: [{known}]"
    )
