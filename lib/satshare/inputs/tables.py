"""The one reader of case tables, CSV or Excel: it finds the header and gives each row's cells by name."""

import csv
import difflib
import hashlib
import io
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from satshare.inputs import Given, Refusal, read_bytes
from satshare.inputs.encoding import decode
from satshare.inputs.values import decimal_mark_of, plain
from satshare.inputs.workbook import Line, read_sheets
from satshare.methods.fields import MOST_ROWS, Spec, specs

MOST_MB, MOST_COLUMNS, MOST_TITLE_ROWS = 20, 200, 100
UNITS = "deg|rad|cm|m|mm|km|ft|in|db|dbi|dbd|dbw|dbm|w|kw|m2|k|c|hz|khz|mhz|ghz|4khz|40khz|percent|s|h"


@dataclass(frozen=True)
class Source:
    """What a report says about an input table."""

    parameter: str
    name: str
    sha256: str
    rows: int
    read_as: str
    ignored_columns: list[str]


def read_table(path: Path, parameter: str, spec: Spec, faults: list[str]) -> tuple[list[Given], Source]:
    """The rows of a table. Faults that do not stop the reading are added to `faults`."""
    data, columns = read_bytes(path, MOST_MB), specs(spec.kind)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise Refusal(f"{path}: is an old .xls or a password-protected workbook; save it as plain .xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        sheet, lines = _sheet(data, str(path), parameter, columns)
        prefix, read_as, delimiter = f"{path}, sheet {sheet}, row", f"Excel, sheet {sheet}", ""
    else:
        text, read_as = decode(data, str(path))
        prefix, (delimiter, lines) = f"{path}, line", _delimited(text, str(path), columns)
    start, known = _header(lines, columns)
    if not known:
        raise Refusal(
            f"{path}: no header row was found; expected the columns"
            f" {', '.join(n for n, c in columns.items() if c.required)}"
        )
    header_number, header = lines[start]
    positions, ignored = _positions(header, columns, f"{prefix} {header_number}", faults)
    body = [line for line in lines[start + 1 :] if _holds_data(line[1])]
    if not 1 <= len(body) <= spec.most:
        raise Refusal(f"{path}: has {len(body)} rows under its header; expected from 1 to {spec.most}")

    unnamed = {
        i
        for _, cells in body
        for i, cell in enumerate(cells)
        if not _blank(cell) and (i >= len(header) or _blank(header[i]))
    }
    ignored += [f"column {i + 1} (no heading)" for i in sorted(unnamed)]
    numeric = [i for name, i in positions.items() if columns[name].limits]
    mark = decimal_mark_of(
        cells[i] for _, cells in body for i in numeric if i < len(cells) and isinstance(cells[i], str)
    )
    mark = mark or ("?" if delimiter == ";" else "")  # semicolons go with decimal commas
    width = max(i for i, cell in enumerate(header) if not _blank(cell)) + 1
    ragged = len({len(cells) for _, cells in body}) > 1
    rows = []
    for number, cells in body:
        place = f"{prefix} {number}"
        spilt = not all(map(_blank, cells[width:])) or (ragged and len(cells) > len(header) and delimiter == ",")
        if delimiter and spilt:
            faults.append(
                f"{place}: has more cells than the header; put a value that holds '{delimiter}' in double quotes"
            )
        else:
            cells += [None] * (width - len(cells))
            rows.append(Given({name: Given(cells[i], place, None, mark) for name, i in positions.items()}, place))
    return rows, Source(parameter, path.name, hashlib.sha256(data).hexdigest(), len(body), read_as, ignored)


def _sheet(data: bytes, name: str, parameter: str, columns: dict[str, Spec]) -> tuple[str, list[Line]]:
    """The sheet named after the parameter (in our own workbooks, its input sheet), or else the one that fits."""
    sheets = read_sheets(data, name, MOST_ROWS + MOST_TITLE_ROWS, MOST_COLUMNS)
    required = {column: spec for column, spec in columns.items() if spec.required}
    fit = {title: _header(lines, required)[1] for title, lines in sheets.items()}
    named = [title for key in (f"input_{parameter}", parameter) for title in sheets if _key(title) == key]
    titles = named[:1] or [title for title in sheets if fit[title] == max(fit.values())]
    if not titles or (len(titles) > 1 and fit[titles[0]]):
        raise Refusal(f"{name}: cannot tell which sheet to read ({', '.join(titles)}); name that one '{parameter}'")
    return titles[0], sheets[titles[0]]


def _delimited(text: str, name: str, columns: dict[str, Spec]) -> tuple[str, list[Line]]:
    """The delimiter under which the header shows the most known columns, and the lines split by it."""
    if text.count("\n") > 2 * MOST_ROWS + MOST_TITLE_ROWS:
        raise Refusal(f"{name}: has more rows than the limit of {MOST_ROWS}")
    stated = re.match(r'"?sep=([^\n"])', text, re.IGNORECASE)

    def lines(delimiter: str, strict: bool) -> Iterator[Line]:
        padded = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE) if strict else text
        reader, number = csv.reader(io.StringIO(padded), delimiter=delimiter, skipinitialspace=True, strict=strict), 1
        try:
            for cells in reader:
                if len(cells) > MOST_COLUMNS and strict:
                    raise Refusal(f"{name}, line {number}: has more columns than the limit of {MOST_COLUMNS}")
                yield number, cells
                number = reader.line_num + 1
        except csv.Error as error:
            if strict:
                raise Refusal(
                    f"{name}, line {number}: a double quote is unpaired, or a cell too long ({error})"
                ) from None

    delimiter = (
        stated[1]
        if stated
        else max(",;\t|", key=lambda d: _header(list(islice(lines(d, False), MOST_TITLE_ROWS)), columns)[1])
    )
    return delimiter, list(lines(delimiter, True))


def _header(lines: list[Line], columns: dict[str, Spec]) -> tuple[int, int]:
    """The index of the first line with the most known columns, and how many it has."""
    known = [len({_key(cell) for cell in cells[:MOST_COLUMNS]} & set(columns)) for _, cells in lines[:MOST_TITLE_ROWS]]
    return (known.index(max(known)), max(known)) if known else (0, 0)


def _positions(
    header: list[Any], columns: dict[str, Spec], place: str, faults: list[str]
) -> tuple[dict[str, int], list[str]]:
    """Where each known column is, and the headings that are ignored."""
    positions: dict[str, int] = {}
    ignored = []
    absent = [name for name in columns if name not in map(_key, header)]
    for i, cell in enumerate(header):
        if (key := _key(cell)) in positions:
            faults.append(f"{place}: the column {key} appears twice")
        elif key in columns:
            positions[key] = i
        elif meant := _meant(key, absent):  # ignoring it would silently put a default in its place
            faults.append(
                f"{place}: the column {cell} is not known; did you mean {meant} ({columns[meant].expected})?"
                " If so, check the unit of its values and rename it; if not, remove it"
            )
            absent.remove(meant)
        elif not _blank(cell):
            ignored.append("".join(filter(str.isprintable, str(cell).strip()))[:100])
    faults += [
        f"{place}: the column {name} is missing; expected {columns[name].expected}"
        for name in absent
        if columns[name].required
    ]
    return positions, ignored


def _meant(key: str, absent: list[str]) -> str | None:
    """The column that a heading misspells, or names with another unit or with more words."""
    stems = {re.sub(f"(_({UNITS}))+$", "", name): name for name in absent}
    close = difflib.get_close_matches(key, absent, 1, 0.85) or [
        stems[s] for s in difflib.get_close_matches(re.sub(f"(_({UNITS}))+$", "", key), stems, 1, 0.85)
    ]
    close = close or [name for stem, name in stems.items() if name != "name" and f"_{stem}_" in f"_{key}_"]
    return close[0] if close else None


def _key(heading: Any) -> str:
    """A heading as a column name: `Diameter (cm)` is diameter_cm."""
    text = unicodedata.normalize("NFKC", plain(str(heading))).casefold().replace("°", " deg ") if heading else ""
    key = re.sub(r"[\W_]+", "_", text).strip("_").replace("_degrees", "_deg").replace("_db_w_", "_dbw_")
    return re.sub(r"(longitude_deg)_e$|(latitude_deg)_n$", r"\1\2", key)


def _blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not plain(cell))


def _holds_data(cells: list[Any]) -> bool:
    """Not an empty row, nor a comment. A row that starts with # and holds numbers is a case with such a name."""
    if cells and str(cells[0]).startswith("#"):
        return any(re.match(r"[-+ ]*\d", plain(str(cell))) for cell in cells[1:])
    return not all(map(_blank, cells))
