"""The cells of a table as a person sees them, from any kind of file."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from satshare.inputs import Refusal

MOST_UNPACKED_MB, MOST_COLUMNS, MOST_LINES = 100, 200, 100_100
MOST_TITLE_ROWS = 100
MOST_PARTS, MOST_TAGS = 2000, 14_000_000
MOST_TREE_TAGS, MOST_DEPTH = 3_000_000, 64  # of a file that is parsed at once
MOST_SHEET_ROWS, MOST_ROW_TAGS, MOST_SETTING_TAGS = 1_048_576, 500_000, 600_000
SETTINGS = re.compile(r"styles\.xml|workbook\.xml|\.rels|Content_Types|docProps")  # parts that are read whole
SUMMING = ("SUM", "AVERAGE", "MIN", "MAX", "MEDIAN", "SUBTOTAL", "AGGREGATE")
UNCALCULATED = "holds a formula that has not been calculated; open the workbook in Excel and save it"

Line = tuple[int, list[Any]]  # a row's number, and its cells
Place = tuple[int, int]  # a row's number, and a column's index


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds neither a number nor text."""

    cause: str

    @classmethod
    def date(cls, shown: Any) -> "Unreadable":
        return cls(f"holds a date or time ({shown}); format the cell as text or as a number and type it again")


@dataclass(frozen=True, slots=True)
class Run:
    """A stretch of a cell's text in one font."""

    text: str
    raised: bool = False
    struck: bool | None = None  # None if it is as its cell

    def within(self, struck_cell: bool) -> "Run":
        return Run(self.text, self.raised, True) if struck_cell and self.struck is None else self


@dataclass
class Sheet:
    cells: dict[int, list[Any]] = field(default_factory=dict)  # by row number; only rows that hold something
    hidden: set[int] = field(default_factory=set)
    sums: set[Place] = field(default_factory=set)  # in an Excel table's total row, or summing up other rows
    copies: set[Place] = field(default_factory=set)  # merged with a cell above
    struck: set[Place] = field(default_factory=set)  # struck through as a whole, and read all the same
    amended: set[Place] = field(default_factory=set)  # read without the part that is struck through

    def put(self, row: int, column: int, value: Any, runs: Sequence[Run] = ()) -> None:
        """Rows and columns count from 1."""
        if value is None or column > MOST_COLUMNS:
            return
        cells = self.cells.setdefault(row, [])
        cells += [None] * (column - len(cells))
        cells[column - 1] = value
        struck = [run.struck for run in runs if run.text.strip()]
        if any(struck):
            (self.struck if all(struck) else self.amended).add((row, column - 1))

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """A merged cell holds for each of its rows. A number also holds for each of its columns; a title does not."""
        value = next(iter(self.cells.get(top, [])[left - 1 : left]), None)
        if value is None:
            return
        last = min(right, MOST_COLUMNS) if type(value) in (int, float) else left
        for row in range(top, min(bottom, top + MOST_LINES) + 1):
            for column in range(left, last + 1) if row in self.cells else ():
                self.put(row, column, value)
                if row > top:
                    self.copies.add((row, column - 1))


Book = dict[str, Callable[[int], Sheet]]  # by the title of each visible sheet: read up to so many rows of it


def cell_name(row: int, index: int) -> str:
    """As in C7, for the column with this index."""
    return f"{chr(64 + index // 26) if index >= 26 else ''}{chr(65 + index % 26)}{row}"


def sums_rows(formula: str, column: int) -> bool:
    """Whether a formula only sums up other rows of its own column, or counts rows."""
    own = cell_name(1, column - 1).removesuffix("1")
    bare = re.sub(r"^(?:of:)?=|_xlfn|COM\.MICROSOFT|[][.$ ]", "", formula)
    parts = re.fullmatch(r"([A-Z]+)\(((?:\d+[,;])*)(?:[^(),;]+!)?([A-Z]+)\d+:\3\d+\)", bare)
    if not parts:
        return False
    counts = parts[1] in ("COUNT", "COUNTA") or parts[2].rstrip(",;") in ("2", "3", "102", "103")
    return counts or (parts[3] == own and parts[1] in SUMMING)


def unguarded(text: str) -> str:
    """Exports write ="007", so that Excel shows the text as it is."""
    guarded = re.fullmatch(r'="((?:[^"]|"")*)" *', text) if text.startswith('="') else None
    return guarded[1].replace('""', '"') if guarded else text


def within(count: int, most: int, what: str, name: str) -> None:
    if count > most:
        raise Refusal(f"{name}: holds {count} {what}, and the limit is {most}")


def refuse_deep(root: Any, name: str) -> None:
    if root.xpath(f"boolean({'/*' * (MOST_DEPTH + 1)})"):
        raise Refusal(f"{name}: is nested more deeply than the limit of {MOST_DEPTH} levels")


def open_archive(data: bytes, name: str, most_tags: int = MOST_TAGS) -> zipfile.ZipFile:
    """An Excel, Calc or Word file, unless it unpacks to an unreasonable size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Refusal(f"{name}: is damaged or incomplete; save it again") from None
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_MB * 10**6:
        raise Refusal(f"{name}: unpacks to more than the limit of {MOST_UNPACKED_MB} MB")
    if len(archive.infolist()) > MOST_PARTS:
        raise Refusal(f"{name}: has more parts than the limit of {MOST_PARTS}")

    tags = 0
    for part in archive.infolist():
        try:
            xml = archive.read(part)
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
            raise Refusal(f"{name}: is damaged or incomplete; save it again") from None
        within(tags := tags + xml.count(b"<"), most_tags, "XML tags", name)
        if SETTINGS.search(part.filename):
            within(xml.count(b"<"), MOST_SETTING_TAGS, f"XML tags in {part.filename}", name)
        if sheet := re.search(rb"<(\w+:)?sheetData", xml):
            row = b"<" + (sheet[1] or b"") + b"row"
            within(xml.count(row), MOST_SHEET_ROWS, "rows in one sheet", name)
            within(max(text.count(b"<") for text in xml.split(row)), MOST_ROW_TAGS, "XML tags in one row", name)
    return archive
