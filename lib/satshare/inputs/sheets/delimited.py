"""A CSV file, with any of the usual separators."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from satshare.inputs import Refusal
from satshare.inputs.sheets import MOST_COLUMNS, MOST_LINES, MOST_TITLE_ROWS, Line, unguarded

SEPARATORS = ",;\t|"
_STATED = re.compile(r'"?sep=([^\n"]).*', re.IGNORECASE)


def start(text: str, name: str, delimiter: str) -> list[Line]:
    """The lines among which a header is looked for."""
    return list(islice(_lines(text, name, delimiter, False), MOST_TITLE_ROWS))


def best(text: str, name: str, fit: Callable[[list[Line]], tuple[int, int]]) -> list[str]:
    """The separator that the file states, or else those under which its first lines fit best."""
    if stated := _STATED.match(text):
        return [stated[1]]
    fits = {delimiter: fit(start(text, name, delimiter)) for delimiter in SEPARATORS}
    return [delimiter for delimiter in fits if fits[delimiter] == max(fits.values())]


def split(text: str, name: str, delimiter: str) -> list[Line]:
    if text.count("\n") > MOST_LINES:
        raise Refusal(f"{name}: has more rows than the limit of {MOST_LINES}")
    text = text[stated.end() :] if (stated := _STATED.match(text)) else text
    padded = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    return list(_lines(padded, name, delimiter, True))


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
