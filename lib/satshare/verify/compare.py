"""Recomputing a received report, and comparing the two."""

from typing import Any

from satshare import __version__, catalogue, result
from satshare.documents.document import Document
from satshare.inputs.parameters import Checked
from satshare.methods.frames import as_rows
from satshare.run.runner import run_all
from satshare.verify import Outcome, first_release
from satshare.verify.data import compare_data
from satshare.verify.printed import compare_printed
from satshare.verify.received import Received


def verify(received: Received, study: Checked[Any]) -> Outcome:
    """Only a document with a copy of its layout needs the notebook to be run."""
    if received.kind in ("html", "docx") and "printed" in received.record:
        return compare(received, study, run_all({received.id: study}, lambda document, _: document)[received.id])
    return compare(received, study)


def compare(received: Received, study: Checked[Any], document: Document | None = None) -> Outcome:
    outcome, record, p = Outcome(), received.record, study.parameters
    if document:
        tables, checks, findings = (document.record[part] for part in ("tables", "checks", "findings"))
    else:
        tables = {name: as_rows(frame) for name, frame in result.tables_of(received.id, p).items()}
        checks, findings = as_rows(catalogue.method(received.id).check_table()), result.findings_of(received.id, p)
    findings = [text for text in findings if text not in study.notices()]  # those are the report's own word
    version = record["provenance"]["satshare"]
    if version != __version__:
        outcome.remarks.append(f"The report was made by satshare {version}; this is {__version__}.")
    compare_data(record, tables, checks, p, outcome)
    outcome.cells = sum(len(row) for _, table in received.tables for row in table)
    if received.kind in ("html", "docx"):
        if "printed" in record and document:
            compare_printed(received, document, outcome)
        elif version == first_release.VERSION:
            first_release.compare_printed(received, tables, outcome)
        else:
            outcome.differences.append("the report's own copy of its tables and sentences has been removed")
    _compare_findings(received, findings, study.notices(), outcome)
    return outcome


def _compare_findings(received: Received, ours: list[str], notices: list[str], outcome: Outcome) -> None:
    """Another version may word them otherwise, and a verdict may have gained a condition though no number changed."""
    stated = received.record.get("findings", [])
    missing = [text for text in ours if text not in stated]
    outcome.remarks += [f"This version finds: {text}" for text in missing]
    if received.record["provenance"]["satshare"] == __version__ and not outcome.differences:
        added = [f"findings: the recomputation does not give {text!r}" for text in stated if text not in ours + notices]
        outcome.differences += added or [f"findings: this one was removed: {text!r}" for text in missing]
