"""From a file or a DataFrame to one sheet of cells, whatever kind of file it is."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from satshare.inputs import Refusal, elements, headings
from satshare.inputs.choice import Choice
from satshare.inputs.encoding import decode
from satshare.inputs.headings import blank, key_of, numeric
from satshare.inputs.sheets import MOST_TITLE_ROWS, Book, Line, Sheet, books, delimited
from satshare.methods.fields import Spec, some


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    read_as: str
    unit: str  # what its numbers count: a line, a row or a set
    place: str
    delimiter: str = ""
    orbits: elements.Orbits | None = None


def as_csv(frame: Any, choice: Choice) -> bytes:
    """A DataFrame, with its index if that says more than its columns. Text in an index without a name is the names."""
    taken = {key_of(label) for label in frame.columns.get_level_values(0)}
    unnamed = not any(frame.index.names) and frame.index.inferred_type in ("string", "categorical")
    if unnamed and "name" not in {*taken, *choice.columns} and choice.header:
        frame = frame.rename_axis("name")
    levels = [i for i, name in enumerate(frame.index.names) if name and key_of(name) not in taken]
    return (frame.reset_index(levels) if levels else frame).to_csv(index=False, header=choice.header).encode()


def open_table(data: bytes, path: Path, parameter: str, ours: dict[str, Spec], choice: Choice) -> Table:
    name, wanted = str(path), choice.wanted(ours)
    text, encoding = ("", "") if data.startswith((books.ZIP, books.COMPOUND)) else decode(data, name)
    if encoding and elements.looks_like(text) and not _has_our_header(text, name, ours, choice):
        orbits = elements.read(text, name)
        return Table(Sheet(elements.as_table(orbits, name, ours)), orbits.read_as, orbits.unit, name, orbits=orbits)
    if not encoding or books.is_markup(text):
        required = wanted - {column for column, spec in ours.items() if not spec.required}
        kind, sheets = books.read_sheets(data, name, lambda book: [_title(book, name, parameter, required, choice)])
        [(title, sheet)] = sheets.items()
        title = title if kind == "HTML" else f"sheet {title}"
        return Table(sheet, f"{kind}, {title}", "row", f"{name}, {title}")
    if re.match(r'\s*(?:\[\s*)*\{\s*"', text):
        raise Refusal(f"{name}: is JSON, which is read only if it holds orbits as OMM; save the table as CSV")
    if choice.header:
        delimiter = delimited.best(text, name, _by_header(wanted))[0]
    else:
        delimiter = _by_values(text, name, ours, choice)
    cells = {number: cells for number, cells in delimited.split(text, name, delimiter) if not all(map(blank, cells))}
    return Table(Sheet(cells), encoding, "line", name, delimiter)


def _has_our_header(text: str, name: str, ours: dict[str, Spec], choice: Choice) -> bool:
    """Such a file is a table, even if it has elements in other columns."""
    needed = [choice.columns.get(column, column) for column, spec in ours.items() if spec.required and spec.limits]
    keys = {key_of(theirs if isinstance(theirs, str) else theirs[0]) for theirs in needed}
    fit = _by_header(keys)
    return not choice.header or any(fit(delimited.start(text, name, d))[0] == len(keys) for d in delimited.SEPARATORS)


def _by_header(wanted: set[str]) -> Callable[[list[Line]], tuple[int, int]]:
    def fit(lines: list[Line]) -> tuple[int, int]:
        header = headings.find(lines, wanted)
        return header.known, sum(bool(heading.text) for heading in header.headings)

    return fit


def _by_values(text: str, name: str, ours: dict[str, Spec], choice: Choice) -> str:
    """Without a header, the separator is the one that puts single values into the mapped columns."""
    first = {column: theirs if isinstance(theirs, str) else theirs[0] for column, theirs in choice.columns.items()}
    places = {int(number) - 1: ours[column] for column, number in first.items()}

    def fits(cells: list[Any]) -> bool:
        if any(i >= len(cells) or re.search(r"[;\t|]", cells[i]) for i in places):
            return False
        return all(numeric(cells[i]) or blank(cells[i]) for i, spec in places.items() if spec.limits)

    def fit(lines: list[Line]) -> tuple[int, int]:
        fitting = sum(fits(cells) for _, cells in lines)
        return (fitting, 0) if fitting and places else (0, sum(len(cells) for _, cells in lines))

    delimiter, *others = delimited.best(text, name, fit)
    if any(delimited.start(text, name, other) != delimited.start(text, name, delimiter) for other in others):
        raise Refusal(f"{name}: its separator could be {delimiter!r} or {others[0]!r}; add a first line such as sep=;")
    return delimiter


def _title(book: Book, name: str, parameter: str, required: set[str], choice: Choice) -> str:
    """The sheet named after the parameter (in our own workbooks, its input sheet), or else the one that fits."""
    if named := [title for key in (f"input_{parameter}", parameter) for title in book if key_of(title) == key]:
        return named[0]
    fit = {}
    for title, read in book.items():
        lines = sorted(read(MOST_TITLE_ROWS).cells.items())
        fit[title] = headings.find(lines, required).known if choice.header else 0, bool(lines)
    best = max(fit.values(), default=None)
    titles = [title for title in book if fit[title] == best]
    if not titles:
        raise Refusal(f"{name}: has no visible sheet of cells")
    if len(titles) > 1 and (fit[titles[0]][0] or not choice.header):
        advice = f"name that one '{parameter}', or save it alone"
        raise Refusal(f"{name}: cannot tell which sheet to read ({some(titles)}); {advice}")
    return titles[0]
