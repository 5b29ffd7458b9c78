"""The tables of a web page, which is what many registers export under the name .xls."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from lxml import etree

from satshare.inputs import Refusal
from satshare.inputs.sheets import MOST_COLUMNS, MOST_TREE_TAGS, Book, Run, Sheet, refuse_deep, unguarded, within
from satshare.inputs.sheets.formats import text_of

ROWS = etree.XPath("tr | *[not(self::table)]/tr")
BREAKS = ("br", "p", "div", "li")


def open_book(text: str, name: str) -> Book:
    within(text.count("<"), MOST_TREE_TAGS, "tags", name)
    text = re.sub("</(?:html|body)>", "", text, flags=re.IGNORECASE)  # a browser reads on after these
    page = etree.fromstring(text.encode(), etree.HTMLParser(encoding="utf-8", huge_tree=True, remove_comments=True))
    refuse_deep(page, name)
    tables = list(page.iter("table"))
    if not tables:
        raise Refusal(f"{name}: is a web page without a table; if Excel opens it, save it as .xlsx or CSV")
    if len(re.findall("</table", text, re.IGNORECASE)) < len(tables):
        raise Refusal(f"{name}: ends in the middle of a table, so rows may be missing; export it again")
    sheets = " ".join(style.text or "" for style in page.iter("style"))
    struck = set(re.findall(r"\.([\w-]+)\s*\{[^{}]*line-through", sheets))  # the classes that strike text through
    return {f"table {i}": partial(_read, table, struck) for i, table in enumerate(tables, 1)}


def _read(table: Any, struck: set[str], most_rows: int) -> Sheet:
    sheet, merges = Sheet(), []
    covered: dict[int, int] = {}  # by column, the last row that a cell above spans
    for number, row in enumerate(ROWS(table), 1):
        column = 1
        for cell in row.iterchildren("td", "th"):
            while covered.get(column, 0) >= number:
                column += 1
            if column > MOST_COLUMNS:
                break
            runs = list(_runs(cell, struck, False, _is_struck(row, struck)))
            sheet.put(number, column, unguarded(re.sub(r"[ \t\n]+", " ", text_of(runs)).strip()) or None, runs)
            bottom, right = number + _span(cell, "rowspan") - 1, min(column + _span(cell, "colspan") - 1, MOST_COLUMNS)
            if bottom > number:
                merges.append((number, column, bottom, right))
                covered |= dict.fromkeys(range(column, right + 1), bottom)
            column = right + 1
        if _is_hidden(row):
            sheet.hidden.add(number)
        if len(sheet.cells) > most_rows:
            break
    for merge in merges:
        sheet.merge(*merge)
    return sheet


def _span(cell: Any, name: str) -> int:
    digits = re.match(r" *([1-9]\d{0,5})", cell.get(name, ""))
    return int(digits[1]) if digits else 1


def _is_hidden(element: Any) -> bool:
    return "hidden" in element.attrib or bool(re.search("display: *none", element.get("style", "")))


def _is_struck(element: Any, classes: set[str]) -> bool:
    styled = "line-through" in element.get("style", "") or not classes.isdisjoint(element.get("class", "").split())
    return styled or element.tag in ("s", "del", "strike")


def _runs(element: Any, classes: set[str], raised: bool, struck: bool) -> Iterator[Run]:
    """The text that a browser shows. A table inside a cell is a table of its own."""
    raised, struck = raised or element.tag == "sup", struck or _is_struck(element, classes)
    yield Run(element.text or "", raised, struck)
    for child in element:
        gap = " " if child.tag in BREAKS else ""
        yield Run(gap)
        if isinstance(child.tag, str) and child.tag not in ("table", "script", "style") and not _is_hidden(child):
            yield from _runs(child, classes, raised, struck)
        yield Run(gap + (child.tail or ""), raised, struck)
