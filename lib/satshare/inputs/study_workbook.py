"""A whole study in one workbook: a sheet of parameters, and a sheet for each table."""

from pathlib import Path
from typing import Any

from satshare.inputs import Given, Refusal, read_bytes, tables
from satshare.inputs.headings import blank, key_of, numeric
from satshare.inputs.sheets import Sheet, cell_name
from satshare.methods.fields import Study, specs

SEE_SHEET = "see the sheet "


def read_study(path: Path, model: type[Study], faults: list[str]) -> dict[str, Given]:
    """From the workbook that `satshare params` writes, or from a report's own."""
    _, sheets = tables.read_sheets(read_bytes(path, tables.MOST_MB), str(path), _ours)
    sheets = {key_of(title): sheet for title, sheet in sheets.items()}
    if "parameters" not in sheets:
        raise Refusal(
            f"{path}: has no sheet named parameters, so it is a table and not a study; give it as a parameter, as in"
            f" -p cases {path.name}, or start from “satshare params ID --out study.xlsx”"
        )
    values = _named_values(sheets["parameters"], f"{path}, sheet parameters", path.parent, faults)
    if "input_vary" in sheets and (
        lists := _named_values(sheets["input_vary"], f"{path}, sheet input_vary", None, faults)
    ):
        values["vary"] = Given(lists, f"{path}, sheet input_vary")
    for name, spec in specs(model).items():
        entry, sheet = values.get(name), sheets.get(f"input_{name}")
        filled = sheet and any(map(numeric, (cell for cells in sheet.cells.values() for cell in cells[1:])))
        filled = filled or (sheet and len(sheet.cells) > 3)
        points_there = entry and str(entry.value).startswith(SEE_SHEET)
        if spec.is_table and filled and entry and entry.value is not None and not points_there:
            faults.append(f"{entry.place}: {name} names a file, but the sheet input_{name} has rows too; keep one")
        elif spec.is_table and filled:
            values[name] = Given(tables.InWorkbook(path.name), f"{path}, sheet input_{name}", path.parent)
        elif entry and points_there:
            if sheet is None:
                faults.append(f"{entry.place}: the workbook has no sheet input_{name}")
            values[name] = Given(None, entry.place)
    return values


def _ours(book: Any) -> list[str]:
    return [title for title in book if key_of(title) == "parameters" or key_of(title).startswith("input_")]


def _named_values(sheet: Sheet, place: str, folder: Path | None, faults: list[str]) -> dict[str, Given]:
    """The columns `name` and `value`. A list may go on in the columns without a heading after that."""
    lines = sorted(sheet.cells.items())
    start = next((i for i, (_, cells) in enumerate(lines) if {"name", "value"} <= set(map(key_of, cells))), None)
    if start is None:
        raise Refusal(f"{place}: has no row with the headings name and value")
    headings = [key_of(cell) for cell in lines[start][1]]
    named, first = headings.index("name"), headings.index("value")
    end = next((i for i, heading in enumerate(headings) if i > first and heading), None)
    found: dict[str, Given] = {}
    for number, cells in lines[start + 1 :]:
        name = "" if len(cells) <= named or blank(cells[named]) else str(cells[named]).strip()
        entries = [Given(cell, f"{place}, cell {cell_name(number, i)}", folder) for i, cell in enumerate(cells)]
        entries = [entry for entry in entries[first:end] if not blank(entry.value)]
        here = f"{place}, cell {cell_name(number, first)}"
        if name in found:
            faults.append(f"{here}: {name} is repeated; it is already at {found[name].place}")
        elif entries and not name:
            faults.append(f"{here}: this value has no name")
        elif name:
            found[name] = entries[0] if len(entries) == 1 else Given(entries or None, here, folder)
    return found
