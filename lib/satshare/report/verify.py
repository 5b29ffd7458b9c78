"""Recomputing a received report, and listing what differs. Nothing in the report is run or opened."""

import hashlib
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any

from satshare import __version__, catalogue
from satshare.inputs import Given, Refusal, given, read_bytes, tables
from satshare.inputs.parameters import Checked, check
from satshare.report.document import Document, versions
from satshare.report.page import report_page
from satshare.report.received import Received, read_report, tidy
from satshare.report.runner import run_all
from satshare.report.word import word_file

TOLERANCE = 1e-6  # relative, or absolute for values under 1
MOST_MB = 200
NUMBER = re.compile(r"[+-]?\d+(?:[ .,]\d+)*")
LABEL = re.compile(r"(TABLE|FIGURE) \S+", re.IGNORECASE)


@dataclass
class Outcome:
    values: int = 0  # compared in the data
    cells: int = 0  # compared in the printed tables
    differences: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)


def open_report(path: Path, offered: list[Path]) -> tuple[Received, Checked[Any]]:
    """The report, and its parameters, checked as usual. `offered` are tables that it names by hash."""
    received = read_report(read_bytes(path, MOST_MB), str(path))
    made = received.record["provenance"]
    if made["id"] not in catalogue.ids():
        raise Refusal(f"{path}: is a report of {made['id']!r}, which satshare {__version__} does not have")
    try:
        values = {name: given(value, str(path)) for name, value in received.record["parameters"].items()}
    except RecursionError:
        raise Refusal(f"{path}: its parameters are nested too deeply") from None
    by_hash = {hashlib.sha256(read_bytes(table, tables.MOST_MB)).hexdigest(): table for table in offered}
    faults = [
        f"{table}: its SHA-256 is not that of any table of the report"
        for digest, table in by_hash.items()
        if digest not in [source["sha256"] for source in made["input_tables"]]
    ]
    for source in made["input_tables"]:
        if source["sha256"] in by_hash:
            values[source["parameter"]] = Given(str(by_hash[source["sha256"]]), "--table", Path())
        elif received.record["parameters"].get(source["parameter"]) is None:
            faults.append(
                f"{path}: the table {source['name']!r} was too large to embed; ask the author for it "
                f"(SHA-256 {source['sha256']}) and add --table with its path"
            )
    if faults:
        raise Refusal(*faults)
    checked = check(catalogue.model(made["id"]), values)
    return received, Checked(
        checked.parameters,
        [
            tables.Source(**{key: source[key] for key in tables.Source.__annotations__})
            for source in made["input_tables"]
        ],
        checked.paths,
    )


def verify(received: Received, study: Checked[Any]) -> Outcome:
    report_id = received.record["provenance"]["id"]
    document: Document = run_all({report_id: study}, lambda document, _: document)[report_id]
    return compare(received, document)


def compare(received: Received, document: Document) -> Outcome:
    outcome, theirs, ours = Outcome(), received.record, document.record
    if theirs["provenance"]["satshare"] != __version__:
        outcome.remarks.append(
            f"The report was made by satshare {theirs['provenance']['satshare']}; this is {__version__}."
        )
    not_embedded = {source["parameter"] for source in theirs["provenance"]["input_tables"]}
    for name in ours["tables"] | theirs["tables"]:
        if theirs["tables"].get(name, []) is None and name in not_embedded:
            outcome.remarks.append(f"The table {name} is not embedded, so only its printed rows were compared.")
        else:
            _compare_rows(name, theirs["tables"].get(name) or [], ours["tables"].get(name, []), outcome)
    _compare_rows("checks", theirs["checks"], ours["checks"], outcome)
    if received.kind != "json":
        fresh = read_report((report_page if received.kind == "html" else word_file)(document), "the recomputed report")
        # The author's versions need not be ours.
        as_stated = ours["provenance"] | {name: theirs["provenance"][name] for name in ("satshare", "libraries")}
        fresh.paragraphs[fresh.paragraphs.index(tidy(versions(ours["provenance"])))] = tidy(versions(as_stated))
        outcome.differences += _printed_tables(received, fresh)
        outcome.cells = sum(len(row) for _, table in fresh.tables for row in table)
        findings = [
            tidy(block["text"]) for block in document.blocks if block.get("style") in ("notice", "finding", "verdict")
        ]
        _compare_text(received, fresh, findings, outcome)
    return outcome


def _compare_rows(name: str, theirs: list[dict[str, Any]], ours: list[dict[str, Any]], outcome: Outcome) -> None:
    if len(theirs) != len(ours):
        outcome.differences.append(f"data, {name}: the report has {len(theirs)} rows, the recomputation {len(ours)}")
    for number, (their_row, our_row) in enumerate(zip(theirs, ours), 1):
        for column in our_row | their_row:
            stated, computed = their_row.get(column, "nothing"), our_row.get(column, "nothing")
            outcome.values += 1
            if not _same(stated, computed):
                outcome.differences.append(
                    f"data, {name}, row {number}, {column}: the report has {stated!r}, recomputed {computed!r}"
                )


def _same(stated: Any, computed: Any) -> bool:
    if {type(stated), type(computed)} <= {int, float}:
        return math.isclose(stated, computed, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return type(stated) is type(computed) and stated == computed


def _printed_tables(received: Received, fresh: Received) -> Iterator[str]:
    """Printed cells must match to the letter. Tables are paired by title, so they may be renumbered."""
    expected = dict(fresh.tables)
    for title in expected:
        if title not in dict(received.tables):
            yield f"table “{title}”: is missing from the report, or has another title"
    for title, table in received.tables:
        if title not in expected:
            yield f"table “{title}”: is not one that these parameters give, so it cannot be confirmed"
            continue
        for number, (shown, computed) in enumerate(zip_longest(table, expected[title], fillvalue=[""])):
            for heading, their_cell, our_cell in zip_longest(expected[title][0], shown, computed, fillvalue=""):
                if their_cell != our_cell:
                    yield (
                        f"table “{title}”, row {number}, column “{heading}”: the report shows {their_cell!r},"
                        f" recomputed {our_cell!r}"
                    )


def _compare_text(received: Received, fresh: Received, findings: list[str], outcome: Outcome) -> None:
    """The findings must stand, and no sentence may have other numbers. Other edits are only pointed out."""
    removed = Counter(fresh.paragraphs) - Counter(received.paragraphs)
    by_wording = {NUMBER.sub("#", text): text for text in fresh.paragraphs}
    for text in received.paragraphs:
        if text in fresh.paragraphs or LABEL.fullmatch(text):
            continue
        if ours := by_wording.get(NUMBER.sub("#", text)):
            outcome.differences.append(f"text: the report says {text!r}, recomputed {ours!r}")
            removed.pop(ours, None)
        else:
            outcome.remarks.append(f"Not written by satshare, and not checked: {text!r}")
    for text in removed:
        if text in findings:
            outcome.differences.append(f"text: this finding was removed or reworded: {text!r}")
        elif not LABEL.fullmatch(text):
            outcome.remarks.append(f"Removed or reworded: {text!r}")
