"""The tables that every report has: its inputs, and the check against the published values."""

import re
from collections import Counter
from typing import Any

from satshare.methods.fields import Study, specs
from satshare.methods.rows import Row
from satshare.report.numbers import count, num
from satshare.report.tables import Heading, lettered

Table = tuple[list[Row], dict[str, Heading], str]  # rows, columns and the note below them


def inputs(parameters: Study) -> Table:
    example, rows = type(parameters)(), []
    for name, spec in specs(type(parameters)).items():
        if name not in specs(Study):  # those are in the header
            value, usual = getattr(parameters, name), getattr(example, name)
            changed = f" * (example: {_shown(usual)})" * (value != usual)
            meaning = re.sub(r" \((assumed|inferred)\)", "", spec.meaning) if changed else spec.meaning
            rows.append({"meaning": meaning, "name": name, "value": _shown(value) + changed, "unit": spec.unit})
    differing = sum("*" in row["value"] for row in rows)
    note = f"* Differs from the published example: {count(differing, 'parameter')}."
    columns: dict[str, Heading] = {"meaning": "Parameter", "name": "Name in a file", "value": "Value", "unit": "Unit"}
    return (
        rows,
        columns,
        note if differing else "All the parameters are those of the published example, or our stated assumptions.",
    )


def _shown(value: Any) -> str:
    if isinstance(value, list):
        return (
            ", ".join(map(num, value)) if isinstance(value[0], int | float) else f"table of {count(len(value), 'row')}"
        )
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "empty" if value is None else value if isinstance(value, str) else num(value)


def check_count(checks: list[Row]) -> str:
    n = Counter(check["status"] for check in checks)
    return (
        f"Of {len(checks)} published values and statements checked: {n['reproduced']} reproduced, "
        f"{n['differs']} different, {n['indicative']} indicative."
    )


def check_list(checks: list[Row]) -> Table:
    """Each note is printed once, below the table."""
    checks, notes = lettered(checks, "status", "note")
    rows = []
    for check in checks:
        published = check["published"]
        decimals = 1 if isinstance(published, str) else len(repr(published).partition(".")[2])
        rows.append({
            "item": re.sub(r"(?<= )-(?=\d)", "−", check["item"]),
            "published": published if isinstance(published, str) else num(published, decimals),
            "computed": num(check["computed"], decimals + 2),
            "status": check["status"],
        })  # fmt: skip
    columns: dict[str, Heading] = {"item": "Item", "published": "Published", "computed": "Computed", "status": "Status"}
    return rows, columns, notes
