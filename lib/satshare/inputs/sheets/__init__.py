"""The cells of a table as a person sees them, from any kind of file."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from satshare.inputs import Refusal

MOST_UNPACKED_MB, MOST_COLUMNS, MOST_LINES = 100, 200, 100_100
MOST_PARTS, MOST_TAGS = 2000, 14_000_000
MOST_SHEET_ROWS, MOST_ROW_TAGS, MOST_SETTING_TAGS = 1_048_576, 500_000, 600_000
SETTINGS = re.compile(r"styles\.xml|workbook\.xml|\.rels|Content_Types|docProps")  # parts that are read whole
UNCALCULATED = "holds a formula that has not been calculated; open the workbook in Excel and save it"

Line = tuple[int, list[Any]]  # a row's number, and its cells


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds neither a number nor text."""

    cause: str

    @classmethod
    def date(cls, shown: Any) -> "Unreadable":
        return cls(f"holds a date or time ({shown}); format the cell as text or as a number and type it again")


@dataclass
class Sheet:
    cells: dict[int, list[Any]] = field(default_factory=dict)  # by row number; only rows that hold something
    hidden: set[int] = field(default_factory=set)
    totals: set[int] = field(default_factory=set)  # rows that the workbook marks as such, or that sum others

    def put(self, row: int, column: int, value: Any) -> None:
        """Rows and columns count from 1."""
        if value is not None and column <= MOST_COLUMNS:
            cells = self.cells.setdefault(row, [])
            cells += [None] * (column - len(cells))
            cells[column - 1] = value

    def merge(self, top: int, left: int, bottom: int, right: int) -> None:
        """A merged cell holds for each of its rows. A number also holds for each of its columns; a title does not."""
        value = next(iter(self.cells.get(top, [])[left - 1 : left]), None)
        last = min(right, MOST_COLUMNS) if type(value) in (int, float) else left
        for row in range(top, min(bottom, top + MOST_LINES) + 1):
            for column in range(left, last + 1) if row in self.cells else ():
                self.put(row, column, value)


Book = dict[str, Callable[[int], Sheet]]  # by the title of each visible sheet: read up to so many rows of it


def cell_name(row: int, index: int) -> str:
    """As in C7, for the column with this index."""
    return f"{chr(64 + index // 26) if index >= 26 else ''}{chr(65 + index % 26)}{row}"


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

    def within(count: int, most: int, what: str) -> None:
        if count > most:
            raise Refusal(f"{name}: holds {count} {what}, and the limit is {most}")

    tags = 0
    for part in archive.infolist():
        try:
            xml = archive.read(part)
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
            raise Refusal(f"{name}: is damaged or incomplete; save it again") from None
        within(tags := tags + xml.count(b"<"), most_tags, "XML tags")
        if SETTINGS.search(part.filename):
            within(xml.count(b"<"), MOST_SETTING_TAGS, f"XML tags in {part.filename}")
        if sheet := re.search(rb"<(\w+:)?sheetData", xml):
            row = b"<" + (sheet[1] or b"") + b"row"
            within(xml.count(row), MOST_SHEET_ROWS, "rows in one sheet")
            within(max(text.count(b"<") for text in xml.split(row)), MOST_ROW_TAGS, "XML tags in one row")
    return archive
