"""The generated parts of the manual. Each stands between <!-- NAME --> and <!-- end --> in a page."""

import re
from collections import Counter
from pathlib import Path

from satshare import catalogue
from satshare.methods.words import num

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def refreshed(page, records):
    def fill(match):
        part, _, name = match[1].partition(" ")
        return f"<!-- {match[1]} -->{PARTS[part](records.get(name))}<!-- end -->"

    return re.sub(r"<!-- (?!end)([\w ]+) -->.*?<!-- end -->", fill, page, flags=re.DOTALL)


def counts(record):
    found = Counter(check["status"] for check in record["checks"])
    return " / ".join(str(found[status]) for status in ("reproduced", "differs", "indicative"))


def differences(record):
    """Each cause, and below it the values that it explains."""
    text, differing = "", [check for check in record["checks"] if check["status"] == "differs"]
    for cause in dict.fromkeys(check["note"] for check in differing):
        own = [check for check in differing if check["note"] == cause]
        lines = [[check["item"], _value(check["published"]), _value(check["computed"])] for check in own]
        text += f"\n{cause}\n{_table(['Value', 'Printed', 'Computed'], lines)}"
    return text


def _value(value):
    return value if isinstance(value, str) else num(round(value, 3))


def readings(record):
    rows = record["tables"]["readings"]
    lines = {row["reading"]: [] for row in rows}
    for row in rows:
        lines[row["reading"]].append(f"{row['stations_over_percent']:.1f}")
    head = ["Lowest satellites", *dict.fromkeys(f"Nsats = {row['exceeding_count']} (%)" for row in rows)]
    return _table(head, [[reading, *shares] for reading, shares in lines.items()])


def tables(record):
    lines = [[f"`{name}`", ", ".join(f"`{key}`" for key in rows[0])] for name, rows in record["tables"].items()]
    return _table(["Table", "Columns"], lines)


def corrections(_):
    found = [(name, correction) for name in catalogue.ids() for correction in catalogue.corrections(name)]
    lines = [[f"`{name}`", c.version, ", ".join(f"`{table}`" for table in c.tables), c.text] for name, c in found]
    return _table(["ID", "Since", "Tables", "Correction"], lines)


def _table(head, lines):
    return "\n" + "".join(f"| {' | '.join(cells)} |\n" for cells in [head, ["---"] * len(head), *lines])


PARTS = {
    "corrections": corrections,
    "counts": counts,
    "differences": differences,
    "readings": readings,
    "tables": tables,
}
