"""Finding a table's header, on one row or two, and what its headings and units say."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from satshare.inputs.positions import side_of
from satshare.inputs.sheets import MOST_TITLE_ROWS, Line, Unreadable
from satshare.inputs.values import plain
from satshare.methods.fields import EAST, NORTH, Spec

UNITS = "deg|rad|mrad|cm|m|mm|km|ft|feet|in|db|dbi|dbd|dbw|dbm|w|kw|mw|m2|k|c|hz|khz|mhz|ghz|4khz|40khz|percent|s|h"
_ORDINARY_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]*)?[NSEW]?")
# Other spellings of a unit, and short forms of the words in our names.
_SPELLINGS = {"degree": "deg", "degrees": "deg", "radians": "rad", "metres": "m", "meters": "m", "kelvin": "k"}
_SPELLINGS |= {"inch": "in", "inches": "in"}


@dataclass(frozen=True)
class Heading:
    text: str
    unit: str = ""  # from a row of units, above or below
    number: str = ""  # of its column, in a file without a header

    @property
    def name(self) -> str:
        """What a mapping calls it."""
        return self.text or self.number

    @property
    def key(self) -> str:
        return key_of(self.text)


@dataclass(frozen=True)
class Header:
    number: int  # of its first row
    headings: list[Heading]
    body: list[Line]
    known: int  # how many of the wanted headings it has
    second_row: int | None = None


def blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not plain(cell))


def numeric(cell: Any) -> bool:
    """Whether a cell looks like a value rather than like words."""
    if _ORDINARY_NUMBER.fullmatch(text := plain(str(cell))):  # as most are; the full test is slow
        return True
    return isinstance(cell, Unreadable) or (bool(re.match(r"[^\W\d]{0,2}[-+(' .,]*\d", text)) and not _is_unit(text))


def key_of(heading: Any) -> str:
    """A heading as a column name: `Diameter (cm)` is diameter_cm."""
    text = unicodedata.normalize("NFKC", plain(str(heading))).casefold() if heading else ""
    text = re.sub(r"[\W_]+", "_", text.replace("°", " deg ").replace("%", " percent ")).strip("_")
    key = "_".join(_SPELLINGS.get(word, word) for word in text.split("_"))
    if "_deg_" not in key and "db_w" not in key:
        return key
    return re.sub(r"(longitude_deg)_e$|(latitude_deg)_n$", r"\1\2", re.sub(r"(?<![a-z])db_w(?![a-z])", "dbw", key))


def find(lines: list[Line], wanted: Collection[str]) -> Header:
    """The first of the rows with the most wanted headings. Without any, the first of the fullest rows of words."""
    options = []
    for i, (_, cells) in enumerate(lines[:MOST_TITLE_ROWS]):
        headings = [Heading(_text(cell)) for cell in cells]
        words = sum(not (blank(cell) or numeric(cell)) for cell in cells)
        options.append((_known(headings, wanted), 1, words, -i, headings))
        lower = lines[i + 1][1] if i + 1 < len(lines) else []
        if lower and not all(numeric(cell) or blank(cell) for cell in lower):
            joined = _joined(cells, lower, wanted)
            if not any(numeric(cell) and heading.key in wanted for heading, cell in zip(joined, lower)):
                options.append((_known(joined, wanted), 0, words, -i, joined))
    if not options:
        return Header(0, [], [], 0)
    known, single, _, start, headings = max(options, key=lambda o: (o[0], o[1], 0 if o[0] else o[2], o[3]))
    (number, cells), rest = lines[-start], lines[1 - start :]
    if single and start:  # our own workbooks have their units above
        units = [_text(cell) if _is_unit(cell) else "" for cell in lines[-start - 1][1]]
        headings = [Heading(heading.text, unit) for heading, unit in zip(headings, units + [""] * len(headings))]
    if not single or (rest and _continues(cells, rest[0][1], wanted)):
        return Header(number, _joined(cells, rest[0][1], wanted), rest[1:], known, rest[0][0])
    return Header(number, headings, rest, known)


def numbered(lines: list[Line]) -> Header:
    """For a file without a header, which has as many columns as most of its rows."""
    widths = Counter(len(cells) for _, cells in lines if any(map(numeric, cells)))
    width = max(sorted(widths), key=widths.__getitem__, default=0)
    return Header(lines[0][0] if lines else 0, [Heading("", number=str(i + 1)) for i in range(width)], lines, 0)


def seems_absent(header: Header, wanted: Collection[str]) -> bool:
    """Whether the row that was taken for the header has none of the wanted words, and numbers as the next row has."""
    if any(heading.key in wanted and not numeric(heading.text) for heading in header.headings):
        return False
    numbers = [i for i, heading in enumerate(header.headings) if numeric(heading.text)]
    return any(not header.body or any(map(numeric, header.body[0][1][i : i + 1])) for i in numbers)


def _text(cell: Any) -> str:
    if isinstance(cell, Unreadable):
        return "(not text)"
    return "" if blank(cell) else "".join(filter(str.isprintable, " ".join(str(cell).split())))[:100]


def _known(headings: list[Heading], wanted: Collection[str]) -> int:
    return len({heading.key for heading in headings} & set(wanted))


def _continues(upper: list[Any], lower: list[Any], wanted: Collection[str]) -> bool:
    """Whether a row belongs to the header: under each wanted heading it has nothing, that heading again, or a unit."""
    pairs = [(top, cell) for top, cell in zip_longest(upper, lower) if key_of(top) in wanted]
    empty = ("", "unit", "units", "text")
    fitting = all(_is_unit(cell) or key_of(cell) in (key_of(top), *empty) for top, cell in pairs)
    has_units = any(_is_unit(cell) for top, cell in pairs if key_of(top) != "name")
    return fitting and (has_units or not any(map(numeric, lower)))


def _joined(upper: list[Any], lower: list[Any], wanted: Collection[str]) -> list[Heading]:
    """An upper heading also stands over the blank cells to its right, as when it was merged across them."""
    headings, group = [], ""
    for top, under in zip_longest(map(_text, upper), map(_text, lower), fillvalue=""):
        group = top or group
        both = " ".join(dict.fromkeys(filter(None, [group if under else top, under])))
        if key_of(top) in wanted and key_of(both) not in wanted:
            headings.append(Heading(top, under if _is_unit(under) else ""))
        elif key_of(under) in wanted and key_of(both) not in wanted:
            headings.append(Heading(under, top if _is_unit(top) else ""))
        else:
            headings.append(Heading(both))
    return headings


def _unit_words(text: Any) -> list[str]:
    return re.sub(r"(?<=\d)(?=[kmg]hz)", "_", key_of(text)).split("_")


def _is_unit_word(word: str) -> bool:
    return bool(re.fullmatch(UNITS, word) or side_of(word))


def _is_unit(cell: Any) -> bool:
    words = _unit_words(cell)
    return _is_unit_word(words[0]) and all(_is_unit_word(word) or word.isdigit() for word in words)


def unit_in(heading: Heading) -> str:
    """The unit with which a heading ends."""
    words = _unit_words(heading.text)
    return next(("_".join(words[i:]) for i in range(1, len(words)) if _is_unit("_".join(words[i:]))), "").removeprefix(
        "in_"
    )


def contradicts(unit: str, spec: Spec) -> bool:
    """Whether a stated unit has a part that the column's own lacks."""
    own = {"", *_unit_words(spec.unit)}
    if any(word.startswith("db") for word in own):
        own.add("db")
    if own == {"", "dbw", "m2", "db"}:  # in a reference bandwidth, which may be named
        unit = re.sub(r"_\d\d_mhz$", "", "_".join(_unit_words(unit)))
    positive = (spec.unit, 1) if spec.unit in (EAST, NORTH) else (NORTH, 1) if spec.unit == "degrees" else ()
    return bool(spec.limits) and any(word not in own and side_of(word) != positive for word in _unit_words(unit))
