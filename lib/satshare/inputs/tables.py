"""The one reader of users' tables: it finds the header, and gives each row's cells under our names."""

import hashlib
import json
from pathlib import Path
from typing import Any

from satshare.inputs import Given, Refusal, body, columns, elements, headings, read_bytes, suggestions
from satshare.inputs.choice import Choice
from satshare.inputs.headings import Header, Heading, blank, key_of
from satshare.inputs.opening import Table, as_csv, open_table
from satshare.inputs.sheets import Line, Place, cell_name
from satshare.inputs.source import Source
from satshare.inputs.values import decimal_mark_of
from satshare.methods.fields import Spec, some, specs
from satshare.methods.words import count, listed

__all__ = ["MOST_MB", "Choice", "InWorkbook", "Source", "read_table"]

MOST_MB = 20
NO_HEADER = "write header: false beside file, and give each column's number under columns, counting from 1"


class InWorkbook(str):
    """The path of a study workbook, for one of its own tables. There, a column left empty is one left out."""


def read_table(
    folder: Path, typed: Any, parameter: str, spec: Spec, choice: Choice, faults: list[str]
) -> tuple[list[Given], Source]:
    """The rows of a file or a DataFrame. Faults that do not stop the reading are added to `faults`."""
    ours, is_file = specs(spec.kind), isinstance(typed, str)
    path = folder / typed if is_file else Path("DataFrame")
    data = read_bytes(path, MOST_MB) if is_file else as_csv(typed, choice)
    table = open_table(data, path, parameter, ours, choice)
    lines = sorted(table.sheet.cells.items())
    header = headings.find(lines, choice.wanted(ours)) if choice.header else headings.numbered(lines)
    if not header.headings:
        required = ", ".join(name for name in ours if ours[name].required)
        raise Refusal(f"{path}: no {'header row' if choice.header else 'row of values'} was found; expected {required}")
    found, lines = _aligned(header, _unspilt(table, header, faults), choice)

    def matched(lines: list[Line]) -> columns.Columns:
        cells = [[cells[i] for _, cells in lines] for i in range(len(found))]
        return columns.match(found, cells, ours, choice.columns)

    skipped = {} if table.orbits else body.skipped(lines, found, _used(matched([]), found, ours, choice), table.sheet)
    if header.second_row and any(heading.unit for heading in found):
        skipped[header.second_row] = "units"
    if absent := set(choice.skip_rows) - {number for number, _ in lines}:
        raise Refusal(f"{table.place}: skip_rows names {table.unit} {min(absent)}, which holds no case")
    cases = [line for line in lines if line[0] not in skipped]
    lines = _chosen(cases, found, choice, table)
    notes = _skipped(path.name, table, {n: reason for n, reason in skipped.items() if n not in choice.skip_rows})
    if table.orbits:
        latest = set(elements.latest(table.orbits, dict(lines), table.place))
        notes += elements.on_repeats(path.name, table.orbits, [number for number, _ in lines if number not in latest])
        notes += elements.on_text(path.name, table.orbits)
        lines = [line for line in lines if line[0] in latest]
    result = matched(lines)
    if result.faults:
        place = f"{table.place}, {table.unit} {header.number}"
        if choice.header and headings.seems_absent(header, choice.wanted(ours)):
            raise Refusal(f"{place}: holds values, so there seems to be no header. Add one; or {NO_HEADER}")
        if result.missing or any("not in the file" in fault for fault in result.faults):
            options = {"file": typed if is_file else path.name} | choice.stated()
            result.faults[-1] += f".\n{_to_paste(parameter, options, found, ours, result)}\n"
        raise Refusal(*(f"{place}: {fault}" for fault in result.faults))
    if not 1 <= len(lines) <= spec.most:
        raise Refusal(f"{path}: has {len(lines)} rows under its header; expected from 1 to {spec.most}")

    used = _used(result, found, ours, choice)
    ignored = [
        found[i].text or f"column {i + 1} (no heading)"
        for i in result.unused
        if i not in used.all and (found[i].text or not all(blank(cells[i]) for _, cells in lines))
    ]
    notes += _notes(path.name, table, lines, used)
    remarks = _remarks(path.name, table, choice, len(cases), lines, found, result)
    digest = hashlib.sha256(data).hexdigest() if is_file else ""
    source = Source(parameter, path.name, digest, len(lines), table.read_as, ignored, choice, notes, remarks)
    return _rows(table, lines, result, ours, isinstance(typed, InWorkbook)), source


def _aligned(header: Header, lines: list[Line], choice: Choice) -> tuple[list[Heading], list[Line]]:
    """As many headings as there are columns, and as many cells in each row."""
    width = max([len(header.headings), *(len(cells) for _, cells in lines)])
    more = [Heading("", number="" if choice.header else str(i + 1)) for i in range(len(header.headings), width)]
    return header.headings + more, [(number, cells + [None] * (width - len(cells))) for number, cells in lines]


def _used(result: columns.Columns, found: list[Heading], ours: dict[str, Spec], choice: Choice) -> body.Used:
    numbers, filters = [i for name, i in result.used.items() if ours[name].limits], set(map(key_of, choice.only))
    unused = [i for i in result.unused if numbers and key_of(found[i].name) not in filters]
    taken = [i for i in range(len(found)) if i not in unused]
    return body.Used(taken, numbers or taken, [i for name, i in result.used.items() if ours[name].required])


def _rows(table: Table, lines: list[Line], result: columns.Columns, ours: dict[str, Spec], own: bool) -> list[Given]:
    """`own` is for a table of a study workbook."""
    numbers = [i for name, i in result.used.items() if ours[name].limits]
    mark = decimal_mark_of(cells[i] for _, cells in lines for i in numbers if isinstance(cells[i], str))
    mark = mark or ("?" if table.delimiter == ";" else "")  # semicolons go with decimal commas
    rows = []
    for number, cells in lines:
        place, values = f"{table.place}, {table.unit} {number}", {"name": f"{table.unit.title()} {number}"}
        given = {name: Given(value, place, None, mark) for name, value in (values | result.read(cells)).items()}
        for name, i in result.used.items() if own else ():
            given[name].place = f"{table.place}, cell {cell_name(number, i)}"
        rows.append(Given(given, place))
    for name in result.used if own else ():
        if not ours[name].required and all(blank(row.value[name].value) for row in rows):
            for row in rows:
                del row.value[name]
    return rows


def _to_paste(
    parameter: str, options: dict[str, Any], found: list[Heading], ours: dict[str, Spec], result: columns.Columns
) -> str:
    if not options.get("header", True):
        return f"The file has {count(len(found), 'column')}; give their numbers under columns, counting from 1"
    absent = [name for name in ours if name not in result.used and name not in options.get("columns", {})]
    entries = suggestions.mapping([found[i] for i in result.unused], absent, result.missing, ours)
    texts = ", ".join(json.dumps(heading.text, ensure_ascii=False) for heading in found if heading.text)
    return (
        f'The headings found are {texts}. To use the file as it is, check this guess, fill in or delete each "?", and'
        f" paste it into the parameter file:\n{suggestions.to_paste(parameter, options, entries)}"
    )


def _unspilt(table: Table, header: Header, faults: list[str]) -> list[Line]:
    """The rows, but for those in which an unquoted separator may have pushed values into the next column."""
    if not table.delimiter:
        return header.body
    width = max((i for i, heading in enumerate(header.headings) if heading.name), default=0) + 1
    rows = [(number, cells) for number, cells in header.body if any(map(headings.numeric, cells[1:]))]
    ragged, spilt = len({len(cells) for _, cells in rows}) > 1, set()
    adjoins = any(not blank(cell) for _, cells in rows for cell in cells[width : width + 1])  # else it stands apart
    usual = "the other lines" if header.headings[0].number else "the header"
    for number, cells in rows:
        longer, beyond = len(cells) > len(header.headings), [cell for cell in cells[width:] if not blank(cell)]
        if (beyond and (longer or (adjoins and headings.numeric(beyond[0])))) or (
            longer and ragged and table.delimiter == ","
        ):
            spilt.add(number)
            faults.append(
                f"{table.place}, line {number}: has more cells than {usual}; put a value that holds"
                f" '{table.delimiter}' in double quotes"
            )
    return [line for line in header.body if line[0] not in spilt]


def _chosen(lines: list[Line], found: list[Heading], choice: Choice, table: Table) -> list[Line]:
    """A value that picks nothing is probably mistyped, and would leave the wrong rows in."""
    kept = {number for number, _ in lines} - set(choice.skip_rows)
    for text, values in choice.only.items():
        try:
            i = columns.index_of(text, found)
        except ValueError as error:
            there = f"the headings are {listed(h.text for h in found)}" if choice.header else f"it has {len(found)}"
            raise Refusal(f"{table.place}: under only, {error}; {there}") from None
        rows: dict[Any, list[int]] = {}
        for number, cells in lines:
            rows.setdefault(cells[i], []).append(number)
        picked = set()
        for value in values:
            if table.orbits and found[i].key == "name":
                numbers = table.orbits.named(value)
            else:
                numbers = [number for cell in rows if body.same(cell, value) for number in rows[cell]]
            if not numbers:
                held = some([str(cell)[:60] for cell in rows])
                raise Refusal(f"{table.place}: no row has '{value}' under {text}; it holds {held}")
            picked.update(numbers)
        kept &= picked
    return [line for line in lines if line[0] in kept]


def _skipped(name: str, table: Table, reasons: dict[int, str]) -> list[str]:
    rows = [f"{number} ({reason})" for number, reason in sorted(reasons.items())]
    more = f" and {len(rows) - 30} more" if len(rows) > 30 else ""
    return [f"These {table.unit}s of {name} were skipped: {', '.join(rows[:30])}{more}."] if rows else []


def _notes(name: str, table: Table, lines: list[Line], used: body.Used) -> list[str]:
    def rows_with(places: set[Place]) -> list[str]:
        rows = {number for number, i in places if i in used.all}
        return [str(number) for number, _ in lines if number in rows]

    notes = []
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
    table: Table,
    choice: Choice,
    cases: int,
    lines: list[Line],
    found: list[Heading],
    result: columns.Columns,
) -> list[str]:
    remarks = _skipped(name, table, dict.fromkeys(choice.skip_rows, "on request"))
    if not choice.header:
        remarks.append(f"{name} has no header, so its columns go by their numbers.")
    if choice.only:
        column = "" if choice.header else "column "
        picked = listed(f"{column}{text} is {' or '.join(values)}" for text, values in choice.only.items())
        remarks.append(f"Of the {count(cases, 'row')} of {name}, only those where {picked} are used.")
    if split := [
        listed(found[i].text or f"column {i + 1}" for i in p.columns) for p in result.positions if p.columns[1:]
    ]:
        remarks.append(f"In {name}, each of these is read as one position: {'; '.join(split)}.")
    if table.orbits:
        remarks.append(elements.idealised(name, table.orbits, [number for number, _ in lines]))
    return remarks
