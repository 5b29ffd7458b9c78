"""The record of a run, in format 1: the JSON file, and the copy inside the HTML and Word files."""

import hashlib
import io
import json
from collections.abc import Iterator
from dataclasses import asdict
from importlib.metadata import version
from typing import Any

from satshare import __version__, catalogue
from satshare.documents.blocks import Data
from satshare.inputs.parameters import Checked
from satshare.methods.about import about

FORMAT = 1
MOST_EMBEDDED_ROWS = 1000
RECORD_ID, RECORD_TAG = "satshare-record", "{urn:satshare}record"  # in the page, and in the Word file

Record = dict[str, Any]


def record_of(study: Checked[Any], data: list[Data], findings: list[str]) -> Record:
    report_id = catalogue.id_of(study.parameters)
    tables = {one.name: [dict(zip(one.columns, row)) for row in zip(*one.columns.values())] for one in data}
    checks = tables.pop("checks")
    return {
        "format": FORMAT,
        "parameters": study.parameters.model_dump(),
        "tables": tables,
        "checks": checks,
        "provenance": {
            "id": report_id,
            "recommendation": about(report_id).recommendation,
            "satshare": __version__,
            "libraries": {name: version(name) for name in ("numpy", "pandas", "matplotlib")},
            "input_tables": [asdict(source) for source in study.sources],
        },
        "findings": findings,
    }


def too_large(record: Record) -> list[str]:
    """The input tables that a document names by their hash and does not hold."""
    files = [table for table in record["provenance"]["input_tables"] if table["sha256"]]
    return [table["parameter"] for table in files if table["rows"] > MOST_EMBEDDED_ROWS]


def embedded(record: Record, printed: dict[str, Any]) -> str:
    """The record for a document: null stands for each table that is too large, and for its results."""
    large = too_large(record)
    changes = {
        "parameters": record["parameters"] | dict.fromkeys(large),
        "tables": {name: None if name in large else rows for name, rows in record["tables"].items()},
        "printed": printed | {"sha256": seal(printed)},
    }
    return json.dumps(record | changes, allow_nan=False)


def seal(printed: dict[str, Any]) -> str:
    """A hash of a document's copy of its own text, which a search and replace would change along with the text."""
    parts = [printed[part] for part in ("tables", "findings", "sentences", "prose")]
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()


def json_file(record: Record) -> bytes:
    """One row of a table a line."""
    encode, file = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode, io.BytesIO()

    def lines(value: Any, indent: str) -> Iterator[str]:
        if isinstance(value, dict) and value:
            for i, (key, entry) in enumerate(value.items()):
                yield f"{',' if i else '{'}\n{indent} {encode(key)}: "
                yield from lines(entry, indent + " ")
            yield f"\n{indent}}}"
        elif isinstance(value, list) and value and isinstance(value[0], dict | str):
            yield from (f"{',' if i else '['}\n{indent} {encode(row)}" for i, row in enumerate(value))
            yield f"\n{indent}]"
        else:
            yield encode(value)

    file.writelines(text.encode() for text in lines(record, ""))
    file.write(b"\n")
    return file.getvalue()
