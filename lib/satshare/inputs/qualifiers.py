"""Positions that a table spreads over several columns: degrees, minutes, seconds and hemisphere."""

import re
from dataclasses import dataclass
from typing import Any

from satshare.inputs import positions
from satshare.inputs.headings import Heading, blank, unit_in
from satshare.inputs.sheets import Unreadable
from satshare.inputs.values import plain
from satshare.methods.fields import EAST, NORTH

_MINUTES = r"m|mm|mins?|minutes?|minuten|minutos?|arcmin|мин\w*|分|دقائق|دقيقة"
_SECONDS = r"s|ss|secs?|seconds?|secondes?|sek|sekunden?|seg|segundos?|arcsec|сек\w*|秒|ثوان|ثواني|ثانية"
_HEMISPHERE = r"hemi\w*|hem|e_?[wo]|[wo]_?e|w_?o|n_?s|s_?n|east_west|north_south|полушарие|半球"
_AXES = {EAST: r"lon\w*|lng|länge|долгота|经度", NORTH: r"lat\w*|breite|широта|纬度"}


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
    """Give each position the unused columns that qualify it. The result is why any that may do so was left over."""
    doubts, loose = [], []
    for i in list(unused):
        part, axis = _part(headings[i], columns[i])
        on_axis = [p for p in found if axis in ("", p.axis)]
        if not part or not on_axis:
            continue
        owner = _owner(i, part, headings, [p for p in on_axis if getattr(p, part) is None])
        if owner is None and part == "hemisphere" and axis and len(on_axis) == 1 and on_axis[0].hemisphere is None:
            owner = on_axis[0] if not _names_an_axis(headings[i]) else None
        if owner:
            setattr(owner, part, i)
            unused.remove(i)
        if not owner or not (_shared(headings[i], headings[owner.degrees]) or part != "hemisphere"):
            loose.append((i, part, [p for p in on_axis if p is not owner]))
    for i, part, others in loose:
        for p in others:
            if getattr(p, part) is None and _could_change(p, part, columns[p.degrees], columns[i]):
                doubts.append(_doubt(p, headings, i, part))
    for p in found:
        last, part = (p.degrees, "minutes") if p.minutes is None else (p.minutes, "seconds")
        unnamed = last + 1 in unused and not headings[last + 1].text
        if p.seconds is not None and p.minutes is None:
            doubts.append(_doubt(p, headings, p.seconds, "seconds, without minutes,"))
        elif unnamed and _could_change(p, part, columns[last], columns[last + 1]):
            doubts.append(_doubt(p, headings, last + 1, part))
    return doubts


def _part(heading: Heading, cells: list[Any]) -> tuple[str, str]:
    """Which part of a position a column may be, and of which axis if that shows."""
    filled = [plain(str(cell)) for cell in cells if not blank(cell)]
    named = next((axis for axis, words in _AXES.items() if re.search(rf"(?:^|_)(?:{words})", heading.key)), "")
    sides = [(positions.side_of(cell) or (EAST,))[0] for cell in filled if positions.is_compass(cell)]
    if sides and len(sides) >= len(filled) / 2 and len(set(sides)) == 1:
        return "hemisphere", sides[0]
    signs = bool(filled) and set(filled) <= {"+", "-"} and (named or re.search("sign|vorzeichen|знак", heading.key))
    if (
        signs
        or re.search(rf"(?:^|_)(?:{_HEMISPHERE})$", heading.key)
        or (named and re.search("dir|sign|ref", heading.key))
    ):
        return "hemisphere" if filled else "", named or (sides[0] if sides else "")
    last = heading.text.strip("()[] ")[-2:].replace("''", '"')[-1:]
    for part, words, marks in ("minutes", _MINUTES, "'′’"), ("seconds", _SECONDS, '"″”'):
        alone = re.fullmatch(rf"(?:{words})(?:_?\d)?", heading.key) or (last in marks and last and not heading.key)
        if alone or (
            named
            and (
                re.search(rf"(?:^|_|度|{_AXES[named][:3]})(?:{words})(?:_|$)", heading.key) or (last and last in marks)
            )
        ):
            return part, named
    return "", ""


def _names_an_axis(heading: Heading) -> bool:
    """Such a column belongs to the position that it names, which may be one that we do not use."""
    return len(_own_words(heading)) > 0 and any(re.search(words, heading.key) for words in _AXES.values())


def _own_words(heading: Heading) -> set[str]:
    """The words that tell one position from another, such as wanted or rx."""
    general = "|".join([*_AXES.values(), _MINUTES, _SECONDS, _HEMISPHERE, "deg|d|dd|dir|direction|sign|ref|[nsew]|"])
    return {word for word in heading.key.split("_") if not re.fullmatch(general, word)}


def _shared(heading: Heading, other: Heading) -> bool:
    return bool(_own_words(heading) & _own_words(other))


def _owner(i: int, part: str, headings: list[Heading], free: list[Position]) -> Position | None:
    """The position that a column names; or else the one that it follows, or as a hemisphere precedes."""
    named = [p for p in free if _own_words(headings[i]) == _own_words(headings[p.degrees])]
    if len(named) == 1 and (_own_words(headings[i]) or any(re.search(w, headings[i].key) for w in _AXES.values())):
        return named[0]
    if _names_an_axis(headings[i]):
        return None
    follows = [p for p in free if max(p.columns) == i - 1]
    precedes = [p for p in free if p.degrees == i + 1 and part == "hemisphere"]
    return next(iter(follows + precedes), None)


def _could_change(p: Position, part: str, degrees: list[Any], cells: list[Any]) -> bool:
    """Whether the cells would alter a position, if they were this part of it."""
    texts = [plain(str(cell)) for cell in degrees if not blank(cell)]
    filled = [plain(str(cell)) for cell in cells if not blank(cell)]
    if part == "hemisphere":
        unsigned = all(re.fullmatch(r"[\d.,°'\" :]+", text) for text in texts) and not p.word
        return unsigned and bool(texts) and any((positions.side_of(cell) or (0, -1))[1] < 0 for cell in filled)
    whole = all(re.fullmatch(r"\D*\d+\D*", text) for text in texts)
    return whole and bool(texts and filled) and all(re.fullmatch(r"[0-5]?\d(?:[.,]\d+)?", cell) for cell in filled)


def _doubt(p: Position, headings: list[Heading], i: int, part: str) -> str:
    own, other = headings[p.degrees].text, headings[i].text
    advice = f"write {p.name}: [{own}, {other}]" if other else "give it a heading"
    return (
        f"the column {other or i + 1} may hold the {part} of {own}. If it does, {advice} under columns; if not, write"
        f" {p.name}: [{own}]"
    )
