"""An .xlsx workbook, ordinary or Strict, through openpyxl."""

import io
import posixpath
import re
import zipfile
from functools import partial
from typing import Any

import openpyxl
from lxml import etree
from openpyxl.cell.read_only import ReadOnlyCell
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from satshare.inputs.sheets import UNCALCULATED, Book, Sheet, Unreadable
from satshare.inputs.sheets.formats import adds_words, formatted, raised

STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
SUMMING = re.compile(r"\b(?:SUBTOTAL|AGGREGATE)\(|^(?:SUM|AVERAGE|COUNTA?)\(\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)$")
RULE = "has a conditional format that changes what its number means; clear the rule, or type the value with its sign"


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """Gives a formula along with its stored result."""

    def parse_cell(self, element: Any) -> dict[str, Any]:
        return super().parse_cell(element) | {"formula": element.findtext(FORMULA_TAG), "type": element.get("t")}


def open_book(archive: zipfile.ZipFile) -> Book:
    parts = {name: _ordinary(name, archive.read(name)) for name in archive.namelist()}
    package = io.BytesIO()
    with zipfile.ZipFile(package, "w") as plain:
        for name, data in parts.items():
            plain.writestr(name, data)
    book = openpyxl.load_workbook(package, read_only=True, data_only=True, keep_links=False)
    # Programs that cannot calculate store a placeholder, and ask for a calculation when the file is opened.
    marks = rb'<(?:\w+:)?calcPr[^>]*(?:fullCalcOnLoad="(?:1|true)"|calc(?:Completed|OnSave)="(?:0|false)")'
    stale = bool(re.search(marks, parts.get("xl/workbook.xml", b"")))
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return {sheet.title: partial(_read, sheet, parts, stale) for sheet in visible}


def _ordinary(name: str, data: bytes) -> bytes:
    """A part as openpyxl can read it: not Strict, with no empty fill, and with raised text marked as such."""
    if not name.endswith((".xml", ".rels")):
        return b""
    data = STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", data).replace(b' conformance="strict"', b"")
    if name.endswith("styles.xml"):
        return re.sub(rb"<(\w+:)?fill ?(?:/>|></(?:\w+:)?fill>)", rb"<\1fill><\1patternFill/></\1fill>", data)
    if b'"superscript"' not in data:
        return data
    root = etree.fromstring(data, etree.XMLParser(resolve_entities=False))
    for mark in root.iterfind(".//{*}r/{*}rPr/{*}vertAlign[@val='superscript']"):
        run = mark.getparent().getparent()
        before = "".join(other.findtext("{*}t") or "" for other in reversed([*run.itersiblings(preceding=True)]))
        for text in run.iterfind("{*}t"):
            text.text = raised(text.text or "", before)
    return etree.tostring(root)


def _read(source: Any, parts: dict[str, bytes], stale: bool, most_rows: int) -> Sheet:
    book, sheet = source.parent, Sheet()
    parser = _Parser(
        io.BytesIO(parts[source._worksheet_path]), source._shared_strings, True, book.epoch, book._date_formats
    )
    for number, cells in parser.parse():
        for cell in cells:
            formula, stored_as = cell.pop("formula"), cell.pop("type")
            if formula is not None and (stale or (cell["value"] is None and stored_as != "str")):
                sheet.put(number, cell["column"], Unreadable(UNCALCULATED))
            elif cell["value"] is not None:
                sheet.put(number, cell["column"], _seen(ReadOnlyCell(source, **cell)))
            if formula and SUMMING.search(formula):
                sheet.totals.add(number)
        if len(sheet.cells) > most_rows:
            return sheet
    for number, row in parser.row_dimensions.items():
        if row.get("hidden") in ("1", "true") or row.get("ht") == "0":
            sheet.hidden.add(int(number))
    for merged in parser.merged_cells.mergeCell if parser.merged_cells else ():
        sheet.merge(merged.min_row, merged.min_col, merged.max_row, merged.max_col)
    _mark_rules(sheet, parser.formatting, book._differential_styles)
    sheet.totals |= _total_rows(source._worksheet_path, parts)
    return sheet


def _seen(cell: Any) -> Any:
    if cell.data_type == "e":
        return Unreadable(f"holds the error {cell.value}")
    if cell.data_type == "d":
        return Unreadable.date(cell.value)
    return formatted(unescaped(cell.value), cell.number_format)


def unescaped(value: Any) -> Any:
    """Text that looks like one of Excel's escapes is stored escaped. openpyxl undoes that only for shared strings."""
    return value.replace("_x005F_x", "_x") if isinstance(value, str) else value


def _mark_rules(sheet: Sheet, formatting: list[Any], styles: Any) -> None:
    """We cannot evaluate a rule of conditional formatting, so a number to which one might add °W is refused."""
    for block in formatting:
        codes = [styles[rule.dxfId].numFmt for rule in block.rules if rule.dxfId is not None]
        if not any(code and adds_words(code.formatCode) for code in codes):
            continue
        for area in block.sqref.ranges:
            for number, cells in sheet.cells.items():
                for i in range(area.min_col - 1, min(area.max_col, len(cells))):
                    if area.min_row <= number <= area.max_row and re.match(r"-?\d", str(cells[i])):
                        cells[i] = Unreadable(RULE)


def _total_rows(path: str, parts: dict[str, bytes]) -> set[int]:
    """The last row of each of the sheet's Excel tables that has a total row."""
    folder, name = posixpath.split(path)
    rows = set()
    for target in re.findall(rb'Target="[^"]*?(tables/[^"]+)"', parts.get(f"{folder}/_rels/{name}.rels", b"")):
        table = etree.fromstring(parts[f"xl/{target.decode()}"], etree.XMLParser(resolve_entities=False))
        if table.get("totalsRowCount", "0") != "0":
            rows.add(range_boundaries(table.get("ref"))[3])
    return rows
