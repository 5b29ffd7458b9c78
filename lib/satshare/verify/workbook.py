"""The record of a report, read back from its Excel workbook, where what a reader sees is the data."""

import io
import json
import warnings
from typing import Any

import openpyxl

from satshare import catalogue
from satshare.documents.record import FORMAT, Record
from satshare.inputs import Refusal
from satshare.inputs.sheets.xlsx import unescaped
from satshare.inputs.values import split_names
from satshare.methods.fields import specs
from satshare.methods.frames import Row
from satshare.verify.limits import parse

MOST_ROWS, MOST_COLUMNS = 60_000, 600


def record_in(data: bytes, name: str) -> Record:
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: _lines(sheet) for sheet in book.worksheets}
        return parse(json.dumps(_record(sheets), default=str), name)
    except Refusal:
        raise
    except Exception:  # openpyxl has no one class for a file that it cannot read
        advice = "a study has no results to verify, and is for “satshare run”"
        raise Refusal(
            f"{name}: is not the workbook of a satshare report, or its sheets were changed; {advice}"
        ) from None


def _lines(sheet: Any) -> list[tuple[Any, ...]]:
    """From row 3, which has the names of the columns."""
    width = min(sheet.max_column or MOST_COLUMNS, MOST_COLUMNS)
    lines = sheet.iter_rows(min_row=3, max_row=MOST_ROWS, max_col=width, values_only=True)
    return [tuple(map(unescaped, line)) for line in lines if any(value is not None for value in line)]


def _rows(lines: list[tuple[Any, ...]]) -> list[Row]:
    return [{name: value for name, value in zip(lines[0], line) if name} for line in lines[1:]]


def _record(sheets: dict[str, list[tuple[Any, ...]]]) -> Record:
    made_with = _rows(sheets.pop("provenance"))
    facts = {row["item"]: row["value"] for row in made_with}
    notices = [row["value"] for row in made_with if row["item"].endswith(": notice")]  # on files that we cannot see
    recommendation, version = facts.pop("recommendation"), facts.pop("satshare")
    report_id = catalogue.plain_id(recommendation.split()[2])
    declared = specs(catalogue.model(report_id)) if report_id in catalogue.ids() else {}
    parameters: dict[str, Any] = {}
    for parameter, _, _, *values in sheets.pop("parameters")[1:]:
        if parameter == "vary":
            lists = {line[0]: [v for v in line[1:] if v is not None] for line in sheets.pop("input_vary", [()])[1:]}
            parameters[parameter] = lists or None
        elif f"input_{parameter}" in sheets:
            parameters[parameter] = _rows(sheets.pop(f"input_{parameter}"))
        elif parameter in declared and declared[parameter].many and declared[parameter].kind is str:
            parameters[parameter] = [name.strip() for name in split_names(str(values[0] or ""))] or None
        elif parameter in declared and declared[parameter].many:
            parameters[parameter] = [value for value in values if value is not None] or None
        else:
            parameters[parameter] = values[0]
    findings = [line[0] for line in sheets.pop("findings", [()])[1:] if line[0] not in notices]
    tables = {title: _rows(lines) for title, lines in sheets.items()}
    libraries = {item: value for item, value in facts.items() if ":" not in item}
    made = {"id": report_id, "recommendation": recommendation, "satshare": version, "libraries": libraries}
    return {
        "format": FORMAT,
        "parameters": parameters,
        "checks": tables.pop("checks"),
        "tables": tables,
        "findings": findings,
        "provenance": made | {"input_tables": []},
    }
