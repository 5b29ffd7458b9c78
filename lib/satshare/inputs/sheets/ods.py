"""An OpenDocument spreadsheet, through odfdo. The file holds the text that each cell shows, beside its value."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from odfdo import Document

from satshare.inputs.sheets import MOST_COLUMNS, UNCALCULATED, Book, Run, Sheet, Unreadable, sums_rows
from satshare.inputs.sheets.formats import NUMBER, text_of, with_words

LINE_THROUGH = "text-properties/@*[name() = 'style:text-line-through-style' or name() = 'style:text-line-through-type']"
SHOWN_NUMBER = re.compile(r"[.,]?\d(?:[\d.,'\s]*\d)?(?:E[-+]\d+)?")


@dataclass(frozen=True)
class _Styles:
    """Their names, by what they do to text."""

    raised: set[str]
    struck: set[str]
    unstruck: set[str]


def open_book(data: bytes) -> Book:
    document = Document(io.BytesIO(data))

    def named(properties: str) -> set[str]:
        return {str(name) for name in document.content.root.xpath(f"//style:style[style:{properties}]/@style:name")}

    hidden = named("table-properties/@table:display = 'false'")
    styles = _Styles(
        named("text-properties[@style:text-position and not(starts-with(@style:text-position, '0'))]"),
        named(f"{LINE_THROUGH} != 'none'"),
        named(f"{LINE_THROUGH} = 'none'"),
    )
    shown = [table for table in document.body.tables if table.style not in hidden]
    return {str(table.name): partial(_read, table, styles) for table in shown}


def _read(table: Any, styles: _Styles, most_rows: int) -> Sheet:
    """Equal rows and cells are stored once with a count, which may run to the end of the sheet."""
    sheet, merges, number, defaults = Sheet(), [], 1, _column_styles(table)
    for row in table.get_elements("descendant::table:table-row"):
        column, rows = 1, row.repeated or 1
        for cell in row.get_elements("table:table-cell|table:covered-table-cell"):
            style = cell.get_attribute_string("table:style-name") or defaults.get(column)
            runs, columns = _paragraphs(cell, styles, style in styles.struck), _count(cell, "columns-repeated")
            value = _seen(cell, text_of(runs))
            for at in range(column, min(column + columns, MOST_COLUMNS + 1)) if value is not None else ():
                sheet.put(number, at, value, runs)
            if (span := (_count(cell, "rows-spanned"), _count(cell, "columns-spanned"))) != (1, 1):
                merges.append((number, column, number + span[0] - 1, column + span[1] - 1))
            if sums_rows(cell.get_attribute_string("table:formula") or "", column):
                sheet.sums.add((number, column - 1))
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


def _column_styles(table: Any) -> dict[int, str]:
    """By column, the style of a cell that names none."""
    names: list[str] = []
    for column in table.get_elements("descendant::table:table-column")[:MOST_COLUMNS]:
        name = column.get_attribute_string("table:default-cell-style-name")
        names += [name] * min(_count(column, "columns-repeated"), MOST_COLUMNS)
    return dict(enumerate(names, 1))


def _count(cell: Any, name: str) -> int:
    return int(cell.get_attribute_string(f"table:number-{name}") or 1)


def _seen(cell: Any, shown: str) -> Any:
    kind = cell.get_attribute_string("office:value-type")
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


def _paragraphs(cell: Any, styles: _Styles, struck: bool) -> list[Run]:
    runs: list[Run] = []
    for paragraph in cell.get_elements("text:p"):
        runs += [Run("\n"), *_runs(paragraph, styles, False, struck)]
    return runs[1:]


def _runs(element: Any, styles: _Styles, raised: bool, struck: bool) -> Iterator[Run]:
    style = element.get_attribute_string("text:style-name")
    raised = raised or style in styles.raised
    struck = style in styles.struck or (struck and style not in styles.unstruck)
    is_space = element.tag in ("text:s", "text:tab", "text:line-break")
    yield Run(" " if is_space else element.text or "", raised, struck)
    for child in element.children:
        yield from _runs(child, styles, raised, struck)
        yield Run(child.tail or "", raised, struck)
