"""Which rows under a header are cases, and which are notes or totals or were not asked for."""

import re
from dataclasses import dataclass
from typing import Any

from satshare.inputs.headings import Heading, blank, key_of, numeric
from satshare.inputs.sheets import Line, Sheet
from satshare.inputs.values import plain

_TOTAL = re.compile(
    r"(?:grand_|sub_?|sous_)?(?:totals?|totaux|totales|sum|summe|somme|suma|gesamt|insgesamt|ergebnis|count|average"
    r"|итого?|всего|合计|总计|汇总|小计|المجموع|الإجمالي)(?:_general|_général)?"
)
_NOTE = re.compile(
    r"[*†‡#¹²³⁴⁵⁶⁷⁸⁹]|[(\[]?\w[)\]] |\(\d+\)|(?:nb|notes?|nota|sources?|fuente|quelle|anmerkung|примечани.|источник)\b"
    r"|注|备注|来源|ملاحظ|المصدر",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Used:
    """The columns that a study uses, by their index. Only their cells can show that a row is no case."""

    all: list[int]
    numbers: list[int]
    required: list[int]


def skipped(lines: list[Line], found: list[Heading], used: Used, sheet: Sheet) -> dict[int, str]:
    """Why each row that is no case is left out."""
    reasons, in_notes = {}, False
    values = {number: [i for i in used.numbers if _is_value(cells[i], i)] for number, cells in lines}
    last = max((number for number in values if values[number]), default=0)
    for number, cells in lines:
        filled = [i for i in used.all if not blank(cells[i])]
        if not filled:
            reasons[number] = "empty in the columns used"
        elif all((number, i) in sheet.copies for i in filled):
            reasons[number] = "merged with the row above"
        elif _is_total((number, cells), filled, values[number], used, sheet, number >= last):
            reasons[number] = "a total"
        elif values[number]:
            continue
        elif _is_note(cells, filled, number - last, in_notes):
            reasons[number], in_notes = "a note", number > last
        elif all(found[i].key and key_of(cells[i]) == found[i].key for i in used.numbers):
            reasons[number] = "the header again"
    return reasons


def _is_value(cell: Any, index: int) -> bool:
    """A note's number, as in (1), stands in the first column."""
    return numeric(cell) and not (index == 0 and plain(str(cell)).startswith(("(", "#")))


def _first(cells: list[Any]) -> str:
    return next((plain(str(cell)) for cell in cells if not blank(cell)), "")


def _is_total(line: Line, filled: list[int], values: list[int], used: Used, sheet: Sheet, at_end: bool) -> bool:
    """A row that has values of its own and a name of its own is a case, whatever stands beside it."""
    number, cells = line
    incomplete = any(i not in filled for i in used.required)
    sums = [i for i in values or filled if (number, i) in sheet.sums]
    if sums and (incomplete or sums == (values or filled)):
        return True
    label = plain(str(cells[filled[0]]))
    if incomplete and numeric(label):  # it has no name, and could not be a case
        label = _first(cells)
    return (at_end or label.casefold().startswith("sub")) and bool(_TOTAL.fullmatch(key_of(label)))


def _is_note(cells: list[Any], filled: list[int], rows_below: int, in_notes: bool) -> bool:
    """For a row without values. Only well under the table may a note's mark stand in a column that is not used."""
    text = plain(str(cells[filled[0]]))
    if _NOTE.match(text) or (rows_below > 1 and _NOTE.match(_first(cells))):
        return True
    return rows_below > 0 and len(filled) == 1 and (in_notes or len(text.split()) > 3 or text.endswith("."))


def like_totals(lines: list[Line], used: Used, sheet: Sheet) -> list[int]:
    """Rows that are read as cases, though they are named like a sum or hold one."""
    words, found = ("min", "max", "minimum", "maximum", "mean", "median"), []
    for number, cells in lines:
        label = key_of(_first(cells))
        named = label in words or _TOTAL.fullmatch(label.rpartition("_")[2])
        if named or (sheet.sums and any((number, i) in sheet.sums for i in used.numbers)):
            found.append(number)
    return found


def same(cell: Any, wanted: str) -> bool:
    """Whether a cell has a value that `only` asks for: the same text in any case, or the same number."""
    text, wanted = ("" if blank(cell) else plain(str(cell)).casefold()), plain(wanted).casefold()
    try:
        return text == wanted or float(text.replace(",", ".")) == float(wanted)
    except ValueError:
        return False
