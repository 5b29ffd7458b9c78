"""An Excel 97-2003 workbook, through xlrd."""

import io
from functools import partial
from itertools import pairwise
from typing import Any

import xlrd

from satshare.inputs.sheets import MOST_COLUMNS, UNCALCULATED, Book, Run, Sheet, Unreadable
from satshare.inputs.sheets.formats import formatted, text_of

SUPERSCRIPT = 1


def open_book(data: bytes) -> Book:
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    return {sheet.name: partial(_read, sheet) for sheet in book.sheets() if sheet.visibility == 0}


def _read(source: Any, most_rows: int) -> Sheet:
    sheet = Sheet(hidden={row + 1 for row, info in source.rowinfo_map.items() if info.hidden})
    for row in range(source.nrows):
        for column in range(min(source.row_len(row), MOST_COLUMNS)):
            runs = _runs(source, row, column)
            sheet.put(row + 1, column + 1, _seen(source.book, source.cell(row, column), runs), runs)
        if len(sheet.cells) > most_rows:
            break
    for top, bottom, left, right in source.merged_cells:
        sheet.merge(top + 1, left + 1, bottom, right)
    return sheet


def _runs(source: Any, row: int, column: int) -> list[Run]:
    book, cell = source.book, source.cell(row, column)
    text, changes = str(cell.value), source.rich_text_runlist_map.get((row, column), [])
    own = book.font_list[book.xf_list[cell.xf_index].font_index]
    runs = [Run(text[: changes[0][0]] if changes else text, struck=bool(own.struck_out))]
    for (start, index), (end, _) in pairwise([*changes, (len(text), None)]):
        font = book.font_list[index]
        runs.append(Run(text[start:end], font.escapement == SUPERSCRIPT, bool(font.struck_out)))
    return runs


def _seen(book: Any, cell: Any, runs: list[Run]) -> Any:
    value = cell.value
    match cell.ctype:
        case xlrd.XL_CELL_EMPTY | xlrd.XL_CELL_BLANK:
            return None
        case xlrd.XL_CELL_ERROR:
            return Unreadable(f"holds the error {xlrd.error_text_from_code.get(value, '')}")
        case xlrd.XL_CELL_DATE:
            return Unreadable.date(value)
        case xlrd.XL_CELL_BOOLEAN:
            return bool(value)
        case xlrd.XL_CELL_NUMBER:
            value = int(value) if value.is_integer() else value
        case _ if not value:  # only a formula gives empty text; xlrd does not say whether it was calculated
            return Unreadable(f"{UNCALCULATED}, or clear the cell if it is meant to be empty")
        case _:
            value = text_of(runs)
    code = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    return formatted(value, (code and code.format_str) or "General")
