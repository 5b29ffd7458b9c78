"""Which rows under a header are cases, and which are notes or totals or were not asked for."""

import re
from collections.abc import Collection
from typing import Any

from satshare.inputs.headings import Heading, blank, key_of, numeric
from satshare.inputs.sheets import Line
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


def skipped(lines: list[Line], found: list[Heading], numbers: Collection[int], totals: set[int]) -> dict[int, str]:
    """Why each row that is no case is left out. `numbers` are the columns in which a case has its values."""
    reasons, in_notes = {}, False
    last = max((number for number, cells in lines if any(numeric(cells[i]) for i in numbers)), default=0)
    for number, cells in lines:
        filled = [plain(str(cell)) for cell in cells if not blank(cell)]
        values = any(numeric(cells[i]) for i in numbers if i or not filled[0].startswith(("(", "#")))
        sentence = len(filled) == 1 and (in_notes or len(filled[0].split()) > 3 or filled[0].endswith("."))
        label = key_of(filled[0]) if number >= last or "sub" in filled[0].casefold() else ""  # key_of is slow
        if number in totals or (_TOTAL.fullmatch(label) and (number >= last or label.startswith("sub"))):
            reasons[number] = "a total"
        elif not values and (_NOTE.match(filled[0]) or (number > last and sentence)):
            reasons[number], in_notes = "a note", number > last
        elif not values and all(key_of(cells[i]) == found[i].key for i in numbers):
            reasons[number] = "the header again"
    return reasons


def like_totals(lines: list[Line]) -> list[int]:
    """Rows that are read as cases, though they are named like a sum."""
    labels = {number: key_of(next((cell for cell in cells if not blank(cell)), "")) for number, cells in lines}
    words = ("min", "max", "minimum", "maximum", "mean", "median")
    return [n for n, label in labels.items() if label in words or any(map(_TOTAL.fullmatch, label.split("_")[-1:]))]


def same(cell: Any, wanted: str) -> bool:
    """Whether a cell has a value that `only` asks for: the same text in any case, or the same number."""
    text, wanted = ("" if blank(cell) else plain(str(cell)).casefold()), plain(wanted).casefold()
    try:
        return text == wanted or float(text.replace(",", ".")) == float(wanted)
    except ValueError:
        return False
