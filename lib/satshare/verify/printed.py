"""What a reader sees in a received report, against what satshare printed.

A document carries a sealed copy of its tables and sentences. A hand edit is a departure from that copy, so it is
found without knowing the layout of the version that wrote it.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from satshare import __version__
from satshare.documents.document import Document
from satshare.documents.record import Record, seal
from satshare.verify import Outcome
from satshare.verify.numbers import any_shown_by, is_number, numbers_in
from satshare.verify.received import Received, Table, tidy

NUMBER = re.compile(r"[+-]?\d+(?:[ .,]\d+)*")
VERDICTS = {"passes", "fails", "within", "above", "cannot say", "not covered", "yes", "no"}


def compare_printed(received: Received, document: Document, outcome: Outcome) -> None:
    copy = received.record["printed"]
    if seal(copy) != copy["sha256"]:
        outcome.differences.append("the report's own copy of its tables and sentences has been altered")
    written, fresh = _tables(copy), _tables(document.printed())
    outcome.differences += _edited_tables(received.tables, written)
    outcome.differences += _edited_text(received.paragraphs, copy, outcome)
    if not outcome.differences:  # the seal is no secret, so the copy must follow from the data too
        outcome.differences += _unfounded(written, fresh, received.record, document.record)


def _tables(copy: dict[str, Any]) -> list[tuple[str, Table]]:
    return [(tidy(title), [[tidy(cell) for cell in row] for row in rows]) for title, rows in copy["tables"]]


def _edited_tables(seen: list[tuple[str, Table]], written: list[tuple[str, Table]]) -> Iterator[str]:
    """Cells must match to the letter. Tables are paired by title, so they may be renumbered and moved."""
    expected, titles = dict(written), dict(seen)
    for title in expected:
        if title not in titles:
            yield f"table “{title}”: is missing from the report, or has another title"
    for title, table in seen:
        if title not in expected:
            yield f"table “{title}”: is not one that satshare wrote, so it cannot be confirmed"
            continue
        for place, shown, printed in _unlike(title, table, expected[title]):
            yield f"{place}: the report shows {shown!r}, satshare wrote {printed!r}"


def _unlike(title: str, table: Table, expected: Table) -> Iterator[tuple[str, str, str]]:
    head = _head(expected)
    for number, (row, expected_row) in enumerate(zip_longest(table, expected, fillvalue=[""])):
        for heading, cell, expected_cell in zip_longest(head, row, expected_row, fillvalue=""):
            if cell != expected_cell:
                yield f"table “{title}”, row {number}, column “{heading}”", cell, expected_cell


def _head(table: Table) -> list[str]:
    """A row of groups may stand above the headings. It is the shorter, or has no text above the first column."""
    first, second = table[0], table[1:2]
    if not second or (len(first) == len(second[0]) and any(first[:1])):
        return first
    return second[0] if len(first) < len(second[0]) else [", ".join(filter(None, two)) for two in zip(first, *second)]


def _edited_text(seen: list[str], copy: dict[str, Any], outcome: Outcome) -> Iterator[str]:
    """The findings must stand, and no sentence may have other numbers. Other edits are only pointed out."""
    findings, sentences = [tidy(text) for text in copy["findings"]], [tidy(text) for text in copy["sentences"]]
    removed = Counter(findings + sentences) - Counter(seen)
    by_wording = {NUMBER.sub("#", text): text for text in findings + sentences}
    known = {*findings, *sentences, *(_letters(text) for text in copy["prose"])}
    for text in seen:
        if text in known or _letters(text) in known or re.fullmatch(r"(?i)(TABLE|FIGURE) \S+|\(\d+\)", text):
            continue
        if written := by_wording.get(NUMBER.sub("#", text)):
            yield f"text: the report says {text!r}, satshare wrote {written!r}"
            removed.pop(written, None)
        else:
            outcome.remarks.append(f"Not written by satshare, and not checked: {text!r}")
    for text in removed:
        if text in findings:
            yield f"text: this finding was removed or reworded: {text!r}"
        else:
            outcome.remarks.append(f"Removed or reworded: {text!r}")


def _letters(text: str) -> str:
    """A heading without its spaces and punctuation, which each format sets differently."""
    return re.sub(r"[\W_]", "", text)


def _unfounded(
    written: list[tuple[str, Table]], fresh: list[tuple[str, Table]], theirs: Record, ours: Record
) -> Iterator[str]:
    """A table as this version prints it is confirmed. In any other, each number must be one of the data."""
    known, same_version = None, theirs["provenance"]["satshare"] == __version__
    for title, table in written:
        now = dict(fresh).get(title, [[]])
        if table == now:
            continue
        if same_version and (table[0], len(table)) == (now[0], len(now)):
            for place, shown, computed in _unlike(title, table, now):
                if {shown.partition(" (")[0], computed.partition(" (")[0]} <= VERDICTS:
                    yield f"{place}: the report shows {shown!r}, recomputed {computed!r}"
        known = known or sorted(set(numbers_in([theirs["checks"], ours["parameters"], ours["tables"]])))
        for number, row in enumerate(table[1:], 1):
            for cell in row:
                if is_number(cell) and not any_shown_by(cell, known):
                    yield f"table “{title}”, row {number}: {cell} is not among the recomputed results"
