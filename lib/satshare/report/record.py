"""The record of a run, in format 1: the JSON file, and the copy inside the HTML and Word files."""

import hashlib
import json
from dataclasses import asdict
from importlib.metadata import version
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, ValidationError

from satshare import __version__
from satshare.inputs import Refusal
from satshare.inputs.tables import Source
from satshare.report import Block

FORMAT = 1
MOST_EMBEDDED_ROWS = 1000

Record = dict[str, Any]
Value = float | str | bool | None


class _Provenance(BaseModel, defer_build=True):
    id: str
    recommendation: str
    satshare: str
    libraries: dict[str, str] = Field(min_length=1)
    input_tables: list[Source]


class _Printed(BaseModel, defer_build=True):
    tables: list[tuple[str, Annotated[list[list[str]], Field(min_length=1)]]]
    findings: list[str]
    sentences: list[str]
    prose: list[str]
    sha256: str


class _Format1(BaseModel, defer_build=True):
    format: Literal[1]
    parameters: dict[str, Any]
    tables: dict[str, list[dict[str, Value]] | None]
    checks: list[dict[str, Value]]
    provenance: _Provenance
    printed: _Printed = Field(default_factory=_Printed.model_construct)  # in documents only


def record_of(report_id: str, blocks: list[Block], sources: list[Source]) -> Record:
    [title] = [block for block in blocks if block["kind"] == "title"]
    tables = {block["name"]: block["rows"] for block in blocks if block["kind"] == "data"}
    checks = tables.pop("checks")
    return {
        "format": FORMAT,
        "parameters": title["parameters"],
        "tables": tables,
        "checks": checks,
        "provenance": {
            "id": report_id,
            "recommendation": title["recommendation"],
            "satshare": __version__,
            "libraries": {name: version(name) for name in ("numpy", "matplotlib")},
            "input_tables": [asdict(source) for source in sorted(sources, key=lambda source: source.parameter)],
        },
    }


def too_large(record: Record) -> list[str]:
    """The input tables that a document names by their hash and does not hold."""
    return [table["parameter"] for table in record["provenance"]["input_tables"] if table["rows"] > MOST_EMBEDDED_ROWS]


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
    return (json.dumps(record, indent=1, ensure_ascii=False, allow_nan=False) + "\n").encode()


def parse(text: str, name: str) -> Record:
    """A received record, checked for its shape."""

    def refuse(constant: str) -> None:
        raise ValueError(f"{constant} is not a JSON number")

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            raise ValueError("a name is repeated within one object")
        return found

    try:
        record = json.loads(text, parse_constant=refuse, object_pairs_hook=unique)
    except (ValueError, RecursionError) as error:
        raise Refusal(f"{name}: its data is not valid JSON ({error})") from None
    stated = record.get("format") if isinstance(record, dict) else None
    if isinstance(stated, int) and stated > FORMAT:
        raise Refusal(
            f"{name}: is in format {stated}, and satshare {__version__} reads up to format {FORMAT}; install"
            " a newer satshare"
        )
    try:
        _Format1.model_validate(record)
    except ValidationError as error:
        first = error.errors()[0]
        raise Refusal(
            f"{name}: is not a satshare report of format 1 ({'.'.join(map(str, first['loc']))}: {first['msg']})"
        ) from None
    return record
