"""A CSV file, with any of the usual separators."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from satshare.inputs import Refusal
from satshare.inputs.sheets import MOST_COLUMNS, MOST_LINES, Line, unguarded


def split(
    text: str, name: str, fit: Callable[[list[Line]], tuple[int, int]], most_title_rows: int
) -> tuple[str, list[Line]]:
    """The separator under which the first lines fit best, and the lines split by it."""
    if text.count("\n") > MOST_LINES:
        raise Refusal(f"{name}: has more rows than the limit of {MOST_LINES}")
    if stated := re.match(r'"?sep=([^\n"])', text, re.IGNORECASE):
        delimiter = stated[1]
    else:
        delimiter = max(",;\t|", key=lambda d: fit(list(islice(_lines(text, name, d, False), most_title_rows))))
    padded = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    return delimiter, list(_lines(padded, name, delimiter, True))


def _lines(text: str, name: str, delimiter: str, strict: bool) -> Iterator[Line]:
    reader, number = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict), 1
    try:
        for cells in reader:
            if len(cells) > MOST_COLUMNS and strict:
                raise Refusal(f"{name}, line {number}: has more columns than the limit of {MOST_COLUMNS}")
            if any(cell.strip() for cell in cells):
                yield number, list(map(unguarded, cells[:MOST_COLUMNS]))
            number = reader.line_num + 1
    except csv.Error:
        if strict:
            raise Refusal(f"{name}, line {number}: a double quote is unpaired, or a cell is too long") from None
