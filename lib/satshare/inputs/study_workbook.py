"""A whole study in one workbook: a sheet of parameters, and a sheet for each table."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from satshare.inputs import Given, Refusal, read_bytes, tables
from satshare.inputs.headings import blank, key_of, numeric
from satshare.inputs.sheets import Book, Sheet, cell_name
from satshare.inputs.sheets.books import read_sheets
from satshare.methods.fields import Spec, Study, some, specs
from satshare.methods.words import listed

SEE_SHEET = "see the sheet "


def read_study(path: Path, model: type[Study], faults: list[str]) -> dict[str, Given]:
    """From the workbook that `satshare params` writes, or from a report's own."""
    declared = specs(model)
    titles: list[str] = []

    def ours(book: Book) -> list[str]:
        titles.extend(book)
        return [title for title in book if key_of(title) == "parameters" or key_of(title).startswith("input_")]

    _, sheets = read_sheets(read_bytes(path, tables.MOST_MB), str(path), ours)
    sheets = {key_of(title): sheet for title, sheet in sheets.items()}
    if "parameters" not in sheets:
        raise Refusal(
            f"{path}: has no sheet named parameters, so it is a table and not a study; give it as a parameter, as in"
            f" -p cases {path.name}, or start from “satshare params ID --out study.xlsx”"
        )
    values = _named_values(sheets["parameters"], f"{path}, sheet parameters", path.parent, declared, faults)
    if len(unknown := [name for name in values if name not in declared]) > 3:
        raise Refusal(f"{path}: seems to be a study of another Recommendation, as it has {some(unknown)}; check the ID")
    faults += _unread_sheets(path, titles, declared)
    place = f"{path}, sheet input_vary"
    if "input_vary" in sheets and (lists := _named_values(sheets["input_vary"], place, None, {}, faults)):
        values["vary"] = Given(lists, place)
    for name, spec in declared.items():
        entry, sheet = values.get(name), sheets.get(f"input_{name}")
        filled = sheet and any(map(numeric, (cell for cells in sheet.cells.values() for cell in cells[1:])))
        filled = filled or (sheet and len(sheet.cells) > 3)
        if sheet and spec.is_table:
            faults += _above_header(sheet, f"{path}, sheet input_{name}", specs(spec.kind))
        points_there = entry and str(entry.value).startswith(SEE_SHEET)
        if spec.is_table and filled and entry and entry.value is not None and not points_there:
            faults.append(f"{entry.place}: {name} names a file, but the sheet input_{name} has rows too; keep one")
        elif spec.is_table and filled:
            values[name] = Given(tables.InWorkbook(path.name), f"{path}, sheet input_{name}", path.parent)
        elif entry and points_there:
            if sheet is None:
                faults.append(
                    f"{entry.place}: the sheet input_{name} is missing or hidden; clear this cell to do without it"
                )
            values[name] = Given(None, entry.place)
    return values


def _unread_sheets(path: Path, titles: list[str], declared: dict[str, Spec]) -> Iterator[str]:
    """Those that look like input, and would be passed over. A report's workbook has results under a table's name."""
    own = [name for name, spec in declared.items() if spec.is_table or spec.kind is dict]
    for title in titles:
        key = key_of(title)
        like_input = key.startswith(("input_", "parameters")) or (key in own and "provenance" not in titles)
        if like_input and key not in ["parameters", *(f"input_{name}" for name in own)]:
            read = listed(["parameters", *(f"input_{name}" for name in own)])
            yield f"{path}, sheet {title}: would not be read, as only {read} are; rename or remove it"


def _above_header(sheet: Sheet, place: str, columns: dict[str, Spec]) -> Iterator[str]:
    """The row of units is only a label, so a change to it would be passed over."""
    lines = sorted(sheet.cells.items())
    start = next((i for i, (_, cells) in enumerate(lines) if len(set(map(key_of, cells)) & set(columns)) > 1), 0)
    for number, cells in lines[:start]:
        for i, (cell, heading) in enumerate(zip(cells, lines[start][1])):
            if i and key_of(heading) in columns and (fault := _other_unit(cell, columns[key_of(heading)])):
                yield f"{place}, cell {cell_name(number, i)}: {heading} {fault}"


def _other_unit(cell: Any, spec: Spec) -> str:
    if blank(cell) or not spec.limits or key_of(str(cell)) == key_of(spec.unit):
        return ""
    return (
        f"is always in {spec.unit or 'no unit'}, but this cell has '{cell}'; put the unit back, and convert the value"
    )


def _named_values(
    sheet: Sheet, place: str, folder: Path | None, declared: dict[str, Spec], faults: list[str]
) -> dict[str, Given]:
    """The columns `name` and `value`. A list may go on in the columns without a heading after that."""
    lines = sorted(sheet.cells.items())
    start = next((i for i, (_, cells) in enumerate(lines) if {"name", "value"} <= set(map(key_of, cells))), None)
    if start is None:
        raise Refusal(f"{place}: has no row with the headings name and value")
    headings = [key_of(cell) for cell in lines[start][1]]
    if headings.count("value") > 1:
        faults.append(f"{place}: has two columns headed value; keep one")
    for number, cells in lines[:start]:
        if any(map(numeric, cells[1:])):
            faults.append(f"{place}, row {number}: has values above the headings; move them below")
    named, first = headings.index("name"), headings.index("value")
    end = next((i for i, heading in enumerate(headings) if i > first and heading), None)
    found: dict[str, Given] = {}
    for number, cells in lines[start + 1 :]:
        name = "" if len(cells) <= named or blank(cells[named]) else str(cells[named]).strip()
        entries = [Given(cell, f"{place}, cell {cell_name(number, i)}", folder) for i, cell in enumerate(cells)]
        entries = [entry for entry in entries[first:end] if not blank(entry.value)]
        here = f"{place}, cell {cell_name(number, first)}"
        for i in (i for i, heading in enumerate(headings[: len(cells)]) if heading == "unit" and name in declared):
            if fault := _other_unit(cells[i], declared[name]):
                faults.append(f"{place}, cell {cell_name(number, i)}: {name} {fault}")
        if any((number, i) in sheet.struck for i in range(len(cells))[first:end]):
            faults.append(f"{here}: {name} is struck through; delete it, or take the line off")
        if name in found:
            faults.append(f"{here}: {name} is repeated; it is already at {found[name].place}")
        elif entries and not name:
            faults.append(f"{here}: this value has no name")
        elif name:
            found[name] = entries[0] if len(entries) == 1 else Given(entries or None, here, folder)
    return found
