"""The one reader of users' tables: it finds the header, and gives each row's cells under our names."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from satshare.inputs import Given, Refusal, body, columns, elements, headings, read_bytes
from satshare.inputs.encoding import decode
from satshare.inputs.headings import MOST_TITLE_ROWS, Header, Heading, blank, key_of
from satshare.inputs.sheets import Book, Line, Place, Sheet, books, cell_name, delimited
from satshare.inputs.values import decimal_mark_of
from satshare.methods.fields import Spec, some, specs
from satshare.methods.words import count, listed

MOST_MB = 20


@dataclass(frozen=True)
class Choice:
    """How the user wants a file read."""

    columns: dict[str, str | list[str]] = field(default_factory=dict)
    only: dict[str, list[str]] = field(default_factory=dict)
    skip_rows: list[int] = field(default_factory=list)


@dataclass(frozen=True)
class Source:
    """What a report says about an input table."""

    parameter: str
    name: str
    sha256: str
    rows: int
    read_as: str
    ignored_columns: list[str]
    choice: Choice = field(default_factory=Choice)
    notes: list[str] = field(default_factory=list)  # what we did unasked that could change the answer; for page 1
    remarks: list[str] = field(default_factory=list)  # how else the file was read; for the annex

    def account(self) -> list[str]:
        """For the annex."""
        unused = f"These columns of {self.name} were not used: {', '.join(self.ignored_columns)}."
        return [*self.remarks, unused] if self.ignored_columns else self.remarks

    def notices(self) -> list[str]:
        return [*self.notes, *self.account()]

    def advice(self) -> list[str]:
        """For whoever runs the study. A column under an unknown heading may have been meant to replace a default."""
        if not self.ignored_columns:
            return []
        return [f"{self.name}: if a column that was not used holds an input, rename it, or map it under columns."]


class InWorkbook(str):
    """The path of a study workbook, for one of its own tables. There, a column left empty is one left out."""


@dataclass(frozen=True)
class _Table:
    sheet: Sheet
    read_as: str
    unit: str  # a line or a row
    place: str
    delimiter: str = ""


def read_table(
    folder: Path, typed: Any, parameter: str, spec: Spec, choice: Choice, faults: list[str]
) -> tuple[list[Given], Source]:
    """The rows of a file or a DataFrame. Faults that do not stop the reading are added to `faults`."""
    ours, is_file = specs(spec.kind), isinstance(typed, str)
    path = folder / typed if is_file else Path("DataFrame")
    data = read_bytes(path, MOST_MB) if is_file else typed.to_csv(index=any(typed.index.names)).encode()
    mapped = [text for texts in choice.columns.values() for text in ([texts] if isinstance(texts, str) else texts)]
    wanted = {*ours, *map(key_of, [*mapped, *choice.only])} - {""}
    table = _open(data, path, parameter, wanted, ours)
    header = headings.find(sorted(table.sheet.cells.items()), wanted)
    if not header.headings:
        raise Refusal(
            f"{path}: no header row was found; expected {', '.join(n for n, c in ours.items() if c.required)}"
        )
    found = header.headings
    lines = _unspilt(table, header, faults)
    found = found + [Heading("")] * (max((len(cells) for _, cells in lines), default=0) - len(found))
    lines = [(number, cells + [None] * (len(found) - len(cells))) for number, cells in lines]

    def matched(lines: list[Line]) -> columns.Columns:
        cells = [[cells[i] for _, cells in lines] for i in range(len(found))]
        return columns.match(found, cells, ours, choice.columns)

    used = _used(matched([]), found, ours, choice)
    skipped = body.skipped(lines, found, used, table.sheet)
    if header.second_row and any(heading.unit for heading in found):
        skipped[header.second_row] = "units"
    cases = [line for line in lines if line[0] not in skipped]
    if absent := set(choice.skip_rows) - {number for number, _ in lines}:
        raise Refusal(f"{table.place}: skip_rows names {table.unit} {min(absent)}, which holds no case")
    skipped = {number: reason for number, reason in skipped.items() if number not in choice.skip_rows}
    lines = _chosen(cases, found, choice, table)
    result = matched(lines)
    if result.faults:
        place = f"{table.place}, {table.unit} {header.number}"
        if result.missing or any("not in the file" in fault for fault in result.faults):
            name = typed if is_file else path.name
            result.faults[-1] += f".\n{columns.to_paste(parameter, name, found, ours, result, choice.columns)}\n"
        raise Refusal(*(f"{place}: {fault}" for fault in result.faults))
    if not 1 <= len(lines) <= spec.most:
        raise Refusal(f"{path}: has {len(lines)} rows under its header; expected from 1 to {spec.most}")

    numbers = [i for name, i in result.used.items() if ours[name].limits]
    mark = decimal_mark_of(cells[i] for _, cells in lines for i in numbers if isinstance(cells[i], str))
    mark = mark or ("?" if table.delimiter == ";" else "")  # semicolons go with decimal commas
    rows = []
    for number, cells in lines:
        place, values = f"{table.place}, {table.unit} {number}", {"name": f"{table.unit.title()} {number}"}
        given = {name: Given(value, place, None, mark) for name, value in (values | result.read(cells)).items()}
        if isinstance(typed, InWorkbook):
            for name, i in result.used.items():
                given[name].place = f"{table.place}, cell {cell_name(number, i)}"
        rows.append(Given(given, place))
    for name in result.used if isinstance(typed, InWorkbook) else ():
        if not ours[name].required and all(blank(row.value[name].value) for row in rows):
            for row in rows:
                del row.value[name]
    filters = {columns.index_of(text, found) for text in choice.only}
    ignored = [
        found[i].text or f"column {i + 1} (no heading)"
        for i in result.unused
        if i not in filters and (found[i].text or not all(blank(cells[i]) for _, cells in lines))
    ]
    notes = _notes(path.name, table, skipped, lines, _used(result, found, ours, choice))
    remarks = _remarks(path.name, table, choice, len(cases), lines, found, result)
    digest = hashlib.sha256(data).hexdigest() if is_file else ""
    return rows, Source(parameter, path.name, digest, len(lines), table.read_as, ignored, choice, notes, remarks)


def _used(result: columns.Columns, found: list[Heading], ours: dict[str, Spec], choice: Choice) -> body.Used:
    everything, filters = range(len(found)), set(map(key_of, choice.only))
    numbers = [i for name, i in result.used.items() if ours[name].limits]
    taken = [i for i in everything if i not in result.unused or found[i].key in filters or not numbers]
    return body.Used(taken, numbers or taken, [i for name, i in result.used.items() if ours[name].required])


def _open(data: bytes, path: Path, parameter: str, wanted: set[str], ours: dict[str, Spec]) -> _Table:
    def fit(lines: list[Line]) -> tuple[int, int]:
        header = headings.find(lines, wanted)
        return header.known, sum(bool(heading.text) for heading in header.headings)

    text, encoding = ("", "") if data.startswith((books.ZIP, books.COMPOUND)) else decode(data, str(path))
    if not encoding or books.is_markup(text):
        required = wanted - {name for name, spec in ours.items() if not spec.required}
        kind, sheets = books.read_sheets(data, str(path), lambda book: [_title(book, str(path), parameter, required)])
        [(title, sheet)] = sheets.items()
        return _Table(sheet, f"{kind}, sheet {title}", "row", f"{path}, sheet {title}")
    if elements.looks_like(text):
        sheet = Sheet(dict(elements.as_table(text, str(path), ours)))
        return _Table(sheet, elements.READ_AS, "line", str(path))
    delimiter, lines = delimited.split(text, str(path), fit, MOST_TITLE_ROWS)
    sheet = Sheet({number: cells for number, cells in lines if not all(map(blank, cells))})
    return _Table(sheet, encoding, "line", str(path), delimiter)


def _title(book: Book, name: str, parameter: str, required: set[str]) -> str:
    """The sheet named after the parameter (in our own workbooks, its input sheet), or else the one that fits."""
    if named := [title for key in (f"input_{parameter}", parameter) for title in book if key_of(title) == key]:
        return named[0]
    heads = {title: sorted(read(MOST_TITLE_ROWS).cells.items()) for title, read in book.items()}
    fit = {title: (headings.find(lines, required).known, bool(lines)) for title, lines in heads.items()}
    titles = [title for title in book if fit[title] == max(fit.values())]
    if not titles or (len(titles) > 1 and fit[titles[0]][0]):
        raise Refusal(f"{name}: cannot tell which sheet to read ({', '.join(titles)}); name that one '{parameter}'")
    return titles[0]


def _unspilt(table: _Table, header: Header, faults: list[str]) -> list[Line]:
    """The rows, but for those in which an unquoted separator may have pushed values into the next column."""
    if not table.delimiter:
        return header.body
    width = max(i for i, heading in enumerate(header.headings) if heading.text) + 1
    rows = [(number, cells) for number, cells in header.body if any(map(headings.numeric, cells[1:]))]
    ragged, spilt = len({len(cells) for _, cells in rows}) > 1, set()
    adjoins = any(not blank(cell) for _, cells in rows for cell in cells[width : width + 1])  # else it stands apart
    for number, cells in rows:
        longer, beyond = len(cells) > len(header.headings), [cell for cell in cells[width:] if not blank(cell)]
        if (beyond and (longer or (adjoins and headings.numeric(beyond[0])))) or (
            longer and ragged and table.delimiter == ","
        ):
            spilt.add(number)
            faults.append(
                f"{table.place}, line {number}: has more cells than the header; put a value that holds"
                f" '{table.delimiter}' in double quotes"
            )
    return [line for line in header.body if line[0] not in spilt]


def _chosen(lines: list[Line], found: list[Heading], choice: Choice, table: _Table) -> list[Line]:
    """A value that picks nothing is probably mistyped, and would leave the wrong rows in."""
    kept = [line for line in lines if line[0] not in choice.skip_rows]
    for text, values in choice.only.items():
        try:
            i = columns.index_of(text, found)
        except ValueError as error:
            raise Refusal(
                f"{table.place}: under only, {error}; the headings are {listed(h.text for h in found)}"
            ) from None
        cells: list[Any] = list(dict.fromkeys(cells[i] for _, cells in lines))
        for value in values:
            if not any(body.same(cell, value) for cell in cells):
                raise Refusal(
                    f"{table.place}: no row has '{value}' under {text}; it holds {some(list(map(str, cells)))}"
                )
        picked = {cell for cell in cells if any(body.same(cell, value) for value in values)}
        kept = [line for line in kept if line[1][i] in picked]
    return kept


def _skipped(name: str, table: _Table, reasons: dict[int, str]) -> list[str]:
    rows = [f"{number} ({reason})" for number, reason in sorted(reasons.items())]
    more = f" and {len(rows) - 30} more" if len(rows) > 30 else ""
    return [f"These {table.unit}s of {name} were skipped: {', '.join(rows[:30])}{more}."] if rows else []


def _notes(name: str, table: _Table, skipped: dict[int, str], lines: list[Line], used: body.Used) -> list[str]:
    def rows_with(places: set[Place]) -> list[str]:
        rows = {number for number, i in places if i in used.all}
        return [str(number) for number, _ in lines if number in rows]

    notes = _skipped(name, table, skipped)
    if hidden := [str(number) for number, _ in lines if number in table.sheet.hidden]:
        notes.append(
            f"{name} has {count(len(hidden), 'hidden or filtered-out row')}, read like the others ({some(hidden)})."
        )
    if struck := rows_with(table.sheet.struck):
        rows = count(len(struck), "row")
        notes.append(f"{name} has {rows} with struck-through cells, read like the others ({some(struck)}).")
    if amended := rows_with(table.sheet.amended):
        rows = count(len(amended), "row")
        notes.append(f"{name} has {rows} in which the struck-through part of a cell is left out ({some(amended)}).")
    if sums := body.like_totals(lines, used, table.sheet):
        notes.append(f"These {table.unit}s of {name} are read as cases, but may be sums: {some(list(map(str, sums)))}.")
    return notes


def _remarks(
    name: str,
    table: _Table,
    choice: Choice,
    cases: int,
    lines: list[Line],
    found: list[Heading],
    result: columns.Columns,
) -> list[str]:
    remarks = _skipped(name, table, dict.fromkeys(choice.skip_rows, "on request"))
    if choice.only:
        picked = listed(f"{text} is {' or '.join(values)}" for text, values in choice.only.items())
        remarks.append(f"Of the {count(cases, 'row')} of {name}, only those where {picked} are used.")
    if split := [
        listed(found[i].text or f"column {i + 1}" for i in p.columns) for p in result.positions if p.columns[1:]
    ]:
        remarks.append(f"In {name}, each of these is read as one position: {'; '.join(split)}.")
    if table.read_as == elements.READ_AS:
        remarks.append(elements.idealised(name, [cells for _, cells in lines]))
    return remarks
