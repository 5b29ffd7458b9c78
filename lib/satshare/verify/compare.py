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
    version, stated = record["provenance"]["satshare"], record.get("findings", [])
    if version != __version__:
        outcome.remarks.append(f"The report was made by satshare {version}; this is {__version__}.")
    compare_data(record, tables, checks, p, outcome)
    outcome.cells = sum(len(row) for _, table in received.tables for row in table)
    if received.kind in ("html", "docx"):
        if "printed" in record and document:
            compare_printed(received, document, outcome)
            stated = [] if record["printed"]["findings"] != document.printed()["findings"] else stated
        elif version == first_release.VERSION:
            first_release.compare_printed(received, tables, outcome)
        else:
            outcome.differences.append("the report's own copy of its tables and sentences has been removed")
    if stated[-len(findings) :] != findings:  # a verdict may have gained a condition, though no number changed
        outcome.remarks += [f"This version finds: {text}" for text in findings]
    return outcome
