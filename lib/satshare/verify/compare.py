"""Opening a received report, recomputing it, and comparing the two."""

import hashlib
from dataclasses import asdict
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from satshare import __version__, catalogue
from satshare.inputs import Refusal, given, read_bytes, tables
from satshare.inputs.parameters import Checked, check
from satshare.methods.fields import Study
from satshare.report.document import Document
from satshare.report.runner import run_all
from satshare.verify import Outcome, first_release
from satshare.verify.data import compare_data
from satshare.verify.printed import compare_printed
from satshare.verify.received import Received, read_report

MOST_MB = 200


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
    sources = TypeAdapter(list[tables.Source]).validate_python(made["input_tables"])
    for source in sources:
        if source.sha256 in by_hash:
            file = {"file": str(by_hash[source.sha256])} | asdict(source.choice)
            values[source.parameter] = given(file, "--table", Path())
        elif received.record["parameters"].get(source.parameter) is None:
            faults.append(
                f"{path}: the table {source.name!r} was too large to embed; ask the author for it "
                f"(SHA-256 {source.sha256}) and add --table with its path"
            )
    if faults:
        raise Refusal(*faults)
    checked = check(catalogue.model(made["id"]), values)
    return received, Checked(checked.parameters, sources, checked.paths)


def verify(received: Received, study: Checked[Any]) -> Outcome:
    report_id = received.record["provenance"]["id"]
    document: Document = run_all({report_id: study}, lambda document, _: document)[report_id]
    return compare(received, document, study.parameters)


def compare(received: Received, document: Document, parameters: Study) -> Outcome:
    outcome, record = Outcome(), received.record
    version, findings = record["provenance"]["satshare"], document.printed()["findings"]
    if version != __version__:
        outcome.remarks.append(f"The report was made by satshare {version}; this is {__version__}.")
    compare_data(record, document.record, parameters, outcome)
    outcome.cells = sum(len(row) for _, table in received.tables for row in table)
    as_now = version == __version__
    if received.kind in ("html", "docx"):
        if "printed" in record:
            compare_printed(received, document, outcome)
            as_now = record["printed"]["findings"] == findings
        elif version == first_release.VERSION:
            first_release.compare_printed(received, document.record, outcome)
        else:
            outcome.differences.append("the report's own copy of its tables and sentences has been removed")
    if not as_now:  # a verdict may have gained a condition, though no number changed
        outcome.remarks += [f"This version finds: {text}" for text in dict.fromkeys(findings)]
    return outcome
