"""An .xlsx workbook, ordinary or Strict, from any writer.

Only what decides a cell's meaning is read. openpyxl's loader also judges fonts, margins and properties, and fails on
files that Excel opens.
"""

import math
import re
import zipfile
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils import coordinate_to_tuple, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel
from openpyxl.utils.escape import unescape

from satshare.inputs.sheets import UNCALCULATED, Book, Run, Sheet, Unreadable, sums_rows
from satshare.inputs.sheets.formats import adds_words, formatted, text_of
from satshare.inputs.sheets.package import Package

RULE = "has a conditional format that changes what its number means; clear the rule, or type the value with its sign"
YES, NO = ("1", "true"), ("0", "false")


@dataclass(frozen=True)
class _Style:
    code: str = "General"
    is_date: bool = False
    struck: bool = False


def open_book(archive: zipfile.ZipFile, name: str) -> Book:
    package = Package(archive, name)
    path = next(iter(package.related("", "officeDocument").values()), "xl/workbook.xml")
    root = package.tree(path)
    workbook, paths = _Workbook(package, path, root), package.related(path, "worksheet")
    book: Book = {}
    for sheet in root.iterfind("{*}sheets/{*}sheet"):
        key = next((value for attribute, value in sheet.items() if attribute.endswith("}id")), "")
        if key in paths and sheet.get("state", "visible") == "visible":
            book[_plain(sheet.get("name"))] = partial(workbook.read, paths[key])
    return book


class _Workbook:
    """What its sheets share."""

    def __init__(self, package: Package, path: str, root: Any) -> None:
        self.package = package
        settings = {
            key: value for part in root.iterchildren("{*}calcPr", "{*}workbookPr") for key, value in part.items()
        }
        # Programs that cannot calculate store a placeholder, and ask for a calculation when the file is opened.
        unfinished = settings.get("calcCompleted") in NO or settings.get("calcOnSave") in NO
        self.stale = unfinished or settings.get("fullCalcOnLoad") in YES
        self.epoch = MAC_EPOCH if settings.get("date1904") in YES else WINDOWS_EPOCH
        strings, styles = package.beside(path, "sharedStrings"), package.beside(path, "styles")
        self.strings = [_runs(item) for item in package.each(strings, "{*}si")] if strings else []
        self.styles: dict[str, _Style] = {}
        self.wordy_rules: set[str] = set()  # the conditional formats that add a word to a number
        if styles:
            self._read_styles(package.tree(styles))

    def _read_styles(self, root: Any) -> None:
        codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
        codes |= {own.get("numFmtId"): own.get("formatCode") for own in root.iterfind("{*}numFmts/{*}numFmt")}
        struck = {str(i) for i, font in enumerate(root.iterfind("{*}fonts/{*}font")) if _is_struck(font)}
        for i, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
            code = codes.get(style.get("numFmtId")) or "General"
            self.styles[str(i)] = _Style(code, is_date_format(code), style.get("fontId") in struck)
        for i, rule in enumerate(root.iterfind("{*}dxfs/{*}dxf")):
            if any(adds_words(own.get("formatCode", "General")) for own in rule.iterfind("{*}numFmt")):
                self.wordy_rules.add(str(i))

    def read(self, path: str, most_rows: int) -> Sheet:
        sheet, number = Sheet(), 0
        shared: set[str] = set()  # the formulas that sum rows, and were filled into other cells
        for part in self.package.each(path, "{*}row", "{*}mergeCell", "{*}conditionalFormatting"):
            if part.tag.endswith("mergeCell"):
                left, top, right, bottom = range_boundaries(part.get("ref"))
                sheet.merge(top, left, bottom, right)
            elif part.tag.endswith("conditionalFormatting"):
                if any(rule.get("dxfId") in self.wordy_rules for rule in part):
                    _refuse_numbers(sheet, part.get("sqref", "").split())
            elif part.getparent().tag.endswith("sheetData"):
                number = int(float(part.get("r") or number + 1))
                self._read_row(part, number, sheet, shared)
            if len(sheet.cells) > most_rows:
                return sheet
        for table in map(self.package.tree, self.package.related(path, "table").values()):
            if table.get("totalsRowCount", "0") != "0":
                left, _, right, bottom = range_boundaries(table.get("ref"))
                sheet.sums |= {(bottom, i) for i in range(left - 1, right)}
        return sheet

    def _read_row(self, row: Any, number: int, sheet: Sheet, shared: set[str]) -> None:
        if row.get("hidden") in YES or row.get("ht") == "0":
            sheet.hidden.add(number)
        column = 0
        for cell in row.iterchildren("{*}c"):
            column = coordinate_to_tuple(cell.get("r"))[1] if cell.get("r") else column + 1
            parts = {part.tag.rpartition("}")[2]: part for part in cell.iterchildren("{*}*")}
            kind, stored = cell.get("t"), parts["v"].text if "v" in parts else None
            style = self.styles.get(cell.get("s") or "0", _Style())
            if "f" in parts and (sums_rows(parts["f"].text or "", column) or parts["f"].get("si") in shared):
                sheet.sums.add((number, column - 1))
                shared.add(parts["f"].get("si", ""))
            if "f" in parts and (self.stale or not (stored or kind == "str" or "is" in parts)):
                sheet.put(number, column, Unreadable(UNCALCULATED))
            elif "is" in parts or (stored and kind == "s"):
                runs = _runs(parts["is"]) if "is" in parts else self.strings[int(stored or 0)]
                runs = [run.within(style.struck) for run in runs]
                sheet.put(number, column, formatted(text_of(runs), style.code), runs)
            elif stored:
                sheet.put(number, column, self._value(stored, kind, style), [Run(stored, struck=style.struck)])

    def _value(self, stored: str, kind: str | None, style: _Style) -> Any:
        if kind == "e":
            return Unreadable(f"holds the error {stored}")
        if kind == "b":
            return stored in YES
        value = _plain(stored) if kind in ("str", "inlineStr", "d") else _number(stored)
        if kind == "d" or (style.is_date and not isinstance(value, str)):
            with suppress(OverflowError, ValueError, TypeError):
                value = from_excel(value, self.epoch)
            return Unreadable.date(value)
        return formatted(value, style.code)


def _number(stored: str) -> float | str:
    """Some writers store text, or NaN, as a number."""
    try:
        value = float(stored)
    except ValueError:
        return stored
    if not math.isfinite(value):
        return stored
    return int(stored) if stored.lstrip("-").isdecimal() else value


def _plain(text: str | None) -> str:
    """Without Excel's escapes, such as _x000D_. Two of them may make one character."""
    if not text or "_x" not in text:
        return text or ""
    return unescape(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def unescaped(value: Any) -> Any:
    """For a value that openpyxl has read, which undoes the escape of an underscore only in shared strings."""
    return value.replace("_x005F_x", "_x") if isinstance(value, str) else value


def _is_struck(font: Any) -> bool:
    return any(mark.get("val") not in NO for mark in font.iterchildren("{*}strike"))


def _runs(string: Any) -> list[Run]:
    runs = [Run(_plain(text.text)) for text in string.iterchildren("{*}t")]
    for run in string.iterchildren("{*}r"):
        text, font = _plain(run.findtext("{*}t")), run.find("{*}rPr")
        raised = run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
        runs.append(Run(text, raised, None if font is None else _is_struck(font)))
    return runs


def _refuse_numbers(sheet: Sheet, areas: list[str]) -> None:
    """We cannot evaluate a rule of conditional formatting, so a number to which one might add °W is refused."""
    for left, top, right, bottom in map(range_boundaries, areas):  # None where an area has no end
        for number, cells in sheet.cells.items():
            for i in range((left or 1) - 1, len(cells[:right])):
                if (top or 1) <= number <= (bottom or number) and re.match(r"-?\d", str(cells[i])):
                    cells[i] = Unreadable(RULE)
