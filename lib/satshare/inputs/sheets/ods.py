"""An OpenDocument spreadsheet, through odfdo. The file holds the text that each cell shows, beside its value."""

import io
import re
from functools import partial
from typing import Any

from odfdo import Document

from satshare.inputs.sheets import MOST_COLUMNS, UNCALCULATED, Book, Sheet, Unreadable
from satshare.inputs.sheets.formats import NUMBER, raised, with_words

MOST_TAGS = 3_000_000  # the whole file is parsed at once
SUMMING = re.compile(r"\b(?:SUBTOTAL|AGGREGATE)\(|=(?:SUM|AVERAGE|COUNTA?)\(\[\.\$?([A-Z]+)\$?\d+:\.\$?\1\$?\d+]\)$")
SHOWN_NUMBER = re.compile(r"[.,]?\d(?:[\d.,'\s]*\d)?(?:E[-+]\d+)?")


def open_book(data: bytes) -> Book:
    document = Document(io.BytesIO(data))

    def styles(properties: str) -> set[str]:
        return {str(name) for name in document.content.root.xpath(f"//style:style[style:{properties}]/@style:name")}

    hidden = styles("table-properties/@table:display = 'false'")
    up = styles("text-properties[@style:text-position and not(starts-with(@style:text-position, '0'))]")
    return {str(table.name): partial(_read, table, up) for table in document.body.tables if table.style not in hidden}


def _read(table: Any, up: set[str], most_rows: int) -> Sheet:
    """Equal rows and cells are stored once with a count, which may run to the end of the sheet."""
    sheet, merges, number = Sheet(), [], 1
    for row in table.get_elements("descendant::table:table-row"):
        column, rows = 1, row.repeated or 1
        for cell in row.get_elements("table:table-cell|table:covered-table-cell"):
            value, columns = _seen(cell, up), _count(cell, "columns-repeated")
            for at in range(column, min(column + columns, MOST_COLUMNS + 1)) if value is not None else ():
                sheet.put(number, at, value)
            if (span := (_count(cell, "rows-spanned"), _count(cell, "columns-spanned"))) != (1, 1):
                merges.append((number, column, number + span[0] - 1, column + span[1] - 1))
            if SUMMING.search(cell.get_attribute_string("table:formula") or ""):
                sheet.totals.add(number)
            column += columns
        for copy in range(number, number + min(rows, most_rows + 1)) if number in sheet.cells else ():
            sheet.cells[copy] = list(sheet.cells[number])
            if row.get_attribute_string("table:visibility") in ("collapse", "filter"):
                sheet.hidden.add(copy)
        if len(sheet.cells) > most_rows:
            break
        number += rows
    for merge in merges:
        sheet.merge(*merge)
    return sheet


def _count(cell: Any, name: str) -> int:
    return int(cell.get_attribute_string(f"table:number-{name}") or 1)


def _seen(cell: Any, up: set[str]) -> Any:
    kind = cell.get_attribute_string("office:value-type")
    shown = "\n".join(_text(paragraph, up) for paragraph in cell.get_elements("text:p"))
    if cell.tag == "table:covered-table-cell":
        return None
    if cell.get_attribute_string("calcext:value-type") == "error":
        return Unreadable(f"holds the error {shown}")
    if kind in ("date", "time"):
        return Unreadable.date(shown)
    if kind == "boolean":
        return cell.get_attribute_string("office:boolean-value") == "true"
    if kind not in ("float", "percentage", "currency"):
        unsaved = kind is None and cell.get_attribute_string("table:formula") and not cell.get_elements("text:p")
        return (
            Unreadable(UNCALCULATED) if unsaved else shown or cell.get_attribute_string("office:string-value") or None
        )
    value = float(cell.get_attribute_string("office:value"))
    if re.fullmatch(r"0\d+", shown):
        return shown
    value = 100 * value if kind == "percentage" else int(value) if value.is_integer() else value
    return with_words(value, SHOWN_NUMBER.sub(NUMBER, shown, count=1) + ("%" if kind == "percentage" else ""))


def _text(element: Any, up: set[str]) -> str:
    text = element.text or ""
    for child in element.children:
        inner = " " if child.tag in ("text:s", "text:tab", "text:line-break") else _text(child, up)
        text += raised(inner, text) if child.get_attribute_string("text:style-name") in up else inner
        text += child.tail or ""
    return text
