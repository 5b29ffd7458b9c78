"""What a reader sees in a received report, against what satshare printed.

A document carries a sealed copy of its tables and sentences. A hand edit is a departure from that copy, so it is
found without knowing the layout of the version that wrote it.
"""

from collections.abc import Iterator
from typing import Any

from satshare import __version__
from satshare.documents.document import Document
from satshare.documents.record import Record, seal
from satshare.verify import Outcome
from satshare.verify.numbers import any_shown_by, is_number, numbers_in
from satshare.verify.received import Received, tidy
from satshare.verify.sentences import compare_text
from satshare.verify.tables import Titled, compare_tables, unlike

VERDICTS = {"passes", "fails", "within", "above", "cannot say", "not covered", "yes", "no"}


def compare_printed(received: Received, document: Document, outcome: Outcome) -> None:
    copy = received.record["printed"]
    if seal(copy) != copy["sha256"]:
        outcome.differences.append("the report's own copy of its tables and sentences has been altered")
    written, fresh = _tables(copy), _tables(document.printed())
    others = compare_tables(received.tables, written, outcome)
    compare_text(received, [cell for other in others for row in other.cells for cell in row], outcome)
    if not outcome.differences:  # the seal is no secret, so the copy must follow from the data too
        outcome.differences += _unfounded(written, fresh, received.record, document.record)


def _tables(copy: dict[str, Any]) -> list[Titled]:
    """Without empty rows, as a received table is read."""
    tables = [(tidy(title), [[tidy(cell) for cell in row] for row in rows]) for title, rows in copy["tables"]]
    return [(title, [row for row in rows if any(row)] or [[]]) for title, rows in tables]


def _unfounded(written: list[Titled], fresh: list[Titled], theirs: Record, ours: Record) -> Iterator[str]:
    """A table as this version prints it is confirmed. In any other, each number must be one of the data."""
    known, same_version = None, theirs["provenance"]["satshare"] == __version__
    for title, table in written:
        now = dict(fresh).get(title, [[]])
        if table == now:
            continue
        if same_version and (table[0], len(table)) == (now[0], len(now)):
            for place, shown, computed in unlike(title, table, now):
                if {shown.partition(" (")[0], computed.partition(" (")[0]} <= VERDICTS:
                    yield f"{place}: the report shows {shown!r}, recomputed {computed!r}"
        known = known or sorted(set(numbers_in([theirs["checks"], ours["parameters"], ours["tables"]])))
        for number, row in enumerate(table[1:], 1):
            for cell in row:
                if is_number(cell) and not any_shown_by(cell, known):
                    yield f"table “{title}”, row {number}: {cell} is not among the recomputed results"
