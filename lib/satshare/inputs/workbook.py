"""The cells of an Excel workbook, as a person sees them."""

import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from typing import Any

from satshare.inputs import Refusal

MOST_UNPACKED_MB = 100

Line = tuple[int, list[Any]]  # a row's number, and its cells


@dataclass(frozen=True)
class Unreadable:
    """A cell that holds neither a number nor text."""

    cause: str


def open_archive(data: bytes, name: str) -> zipfile.ZipFile:
    """An Excel or Word file, unless it unpacks to an unreasonable size."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Refusal(f"{name}: is damaged or incomplete; save it again") from None
    if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_MB * 10**6:
        raise Refusal(f"{name}: unpacks to more than the limit of {MOST_UNPACKED_MB} MB")
    return archive


def read_sheets(data: bytes, name: str, most_rows: int, most_columns: int) -> dict[str, list[Line]]:
    import openpyxl  # slow to import, and most runs read no workbook

    archive, sheets = open_archive(data, name), {}
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                if sheet.sheet_state != "visible":
                    continue
                xml = archive.read(sheet._worksheet_path)
                if xml.count(b"</row>") > most_rows:
                    raise Refusal(f"{name}, sheet {sheet.title}: has more rows than the limit of {most_rows}")
                sheet.reset_dimensions()  # some programs state them wrongly
                rows = sheet.iter_rows(max_row=most_rows + 1)
                lines = {
                    number: [_seen(cell) for cell in row[:most_columns]] for number, row in enumerate(rows, 1) if row
                }
                if any(int(number) > most_rows for number in re.findall(rb'<row r="(\d+)"[^>]*[^/]>', xml)):
                    raise Refusal(f"{name}, sheet {sheet.title}: has cells beyond the limit of {most_rows} rows")
                _mark_what_openpyxl_leaves_empty(lines, xml)
                sheets[sheet.title] = list(lines.items())
    except Refusal:
        raise
    except Exception as error:  # openpyxl has no one class for a file that it cannot read
        raise Refusal(f"{name}: cannot be read as an Excel workbook ({error}); save it as .xlsx or CSV") from None
    return sheets


def _seen(cell: Any) -> Any:
    value = cell.value
    if cell.data_type == "e":
        return Unreadable(f"holds the error {value}")
    if cell.data_type == "d":
        return Unreadable(f"holds a date or time ({value}); format the cell as text or as a number and type it again")
    return _formatted(value, cell.number_format) if type(value) in (int, float) else value


def _formatted(value: float, number_format: str) -> float | str:
    """A number with the words that its format adds, such as °W or a unit: they are part of what it means."""
    sections = re.sub(r"\[[^]]*]|[_*].", "", number_format).split(";")
    section = sections[1] if value < 0 and len(sections) > 1 else sections[0]
    if "%" in re.sub(r'"[^"]*"|\\.', "", section):
        return f"{100 * value:.15g}%"
    if isinstance(value, int) and re.fullmatch("00+", section):
        return str(value).zfill(len(section))
    words = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', section)).strip("()- ")
    if not any(character.isalpha() for character in words):
        return value
    compass = section is not sections[0] and words.strip("° ").upper() in ("W", "S")  # it stands for the minus sign
    return f"{abs(value) if compass else value} {words}"


def _mark_what_openpyxl_leaves_empty(lines: dict[int, list[Any]], xml: bytes) -> None:
    """Formulas with no stored result, and the lower cells of merged ones, must not pass for empty cells."""
    from openpyxl.utils import range_boundaries

    def put(row: int, column: int, value: Any) -> None:
        cells = lines[row]
        cells += [None] * (column - len(cells))
        cells[column - 1] = value

    unsaved = rb'<c r="(\w+)"(?![^>]*t="str")[^>]*><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
    for reference in re.findall(unsaved, xml):
        column, row, _, _ = range_boundaries(reference.decode())
        put(row, column, Unreadable("holds a formula with no stored result; open the workbook in Excel and save it"))
    for reference in re.findall(rb'<mergeCell ref="(\w+:\w+)"', xml):
        column, top, _, bottom = range_boundaries(reference.decode())
        for row in range(top + 1, min(bottom, max(lines, default=0)) + 1):
            if row in lines and len(lines.get(top, [])) >= column:
                put(row, column, lines[top][column - 1])
