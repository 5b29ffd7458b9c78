"""The printed tables of a report of version 1.0.0, the only one that holds no copy of them.

first_release.toml says which data each table showed. Neither file changes when today's layout does.
"""

import re
from collections.abc import Iterator
from typing import Any

from satshare.documents.record import Record
from satshare.methods.comparison import data_beside
from satshare.methods.frames import Row
from satshare.verify import Outcome
from satshare.verify.numbers import NUMBER, shows
from satshare.verify.received import Received, tidy
from satshare.verify.tables import point_out
from satshare.verify.word_text import Table

VERSION, MOST_SHOWN = "1.0.0", 40
PART = re.compile(r"^(.*) \(part \d+ of \d+\)$")
LAYOUT = data_beside(__file__, "first_release.toml")

Cell = tuple[str, Any]  # the name of a column, and a value of it


def compare_printed(received: Received, ours: dict[str, list[Row]], outcome: Outcome) -> None:
    """Each visible row must show one row of the report's own data."""
    record, seen = received.record, list(_joined([(one.title, one.cells) for one in received.tables]))
    data = {name: ours.get(name, []) if rows is None else rows for name, rows in record["tables"].items()}
    data |= _printed_only(record)
    paired = set()
    for layout in LAYOUT["all"] + LAYOUT[record["provenance"]["id"]]:
        rows = _chosen(data.get(layout["table"], []), layout)
        found = [(title, table) for title, table in seen if re.fullmatch(layout["title"], title)]
        if rows and not found:
            outcome.differences.append(f"a printed table of {layout['table']} is missing, or has another title")
        for title, table in found:
            paired.add(title)
            outcome.differences += _differences(title, table, rows, layout)
    others = [one for one in received.tables if PART.sub(r"\1", one.title) not in paired]
    point_out(others, [(title, table) for title, table in seen if title in paired], outcome)
    outcome.differences += _verdicts(received.paragraphs + received.notes, data)
    outcome.remarks.append(f"Of the sentences of a report of {VERSION}, only margins and counts of cases are compared.")


def _verdicts(paragraphs: list[str], data: dict[str, list[Row]]) -> Iterator[str]:
    margins = [row["margin_db"] for rows in data.values() for row in rows if isinstance(row.get("margin_db"), float)]
    verdicts = [row.get("verdict") for name in ("cases", "carriers", "receivers") for row in data.get(name, [])]
    counts = [f"{verdicts.count(word):,}".replace(",", " ") for word in ("passes", "fails")]
    for text in paragraphs:
        stated = re.findall(r"(?:margin|margin to Article 22|least) is ([+-]\d+\.\d+) dB", text)
        counted = re.match(r"Of [\d ]+ \w+, (none|[\d ]+) \w+ within .*? and (none|[\d ]+) \w+ above it", text)
        wrong_count = counted and [number.replace("none", "0") for number in counted.groups()] != counts
        if wrong_count or not all(any(shows(number, margin) for margin in margins) for number in stated):
            yield f"text: the report's data does not give {text!r}"


def _joined(tables: list[tuple[str, Table]]) -> Iterator[tuple[str, Table]]:
    """A wide table was printed in parts, each with the same leading columns."""
    whole: dict[str, Table] = {}
    for title, table in tables:
        if not (part := PART.fullmatch(title)):
            yield title, table
        elif first := whole.get(part[1]):
            stub = sum(one == other for one, other in zip(first[0], table[0] if table else []))
            whole[part[1]] = [start + rest[stub:] for start, rest in zip(first, table)]
        else:
            whole[part[1]] = table
    yield from whole.items()


def _printed_only(record: Record) -> dict[str, list[Row]]:
    """The rows of the tables that had no data of their own."""
    counted = {source["parameter"]: source["rows"] for source in record["provenance"]["input_tables"]}
    parameters = []
    for name, value in record["parameters"].items():
        if name in counted or (isinstance(value, list) and value and isinstance(value[0], dict)):
            rows = counted.get(name) or len(value)
            value = f"table of {rows:,} {'row' if rows == 1 else 'rows'}".replace(",", " ")
        if name not in LAYOUT["header"]:
            parameters.append({"name": name, "setting": "empty" if value is None else value})
    declared = [
        {"system": system.get("name"), "quantity": name, "value": value}
        for system in record["parameters"].get("systems") or []
        for name, value in system.items()
        if name != "name"
    ]
    quoted = [check for check in record["checks"] if check.get("status") == "indicative"]
    annex_1 = [{"maximum": a.get("published"), "mean": b.get("published")} for a, b in zip(quoted[::2], quoted[1::2])]
    return {"parameters": parameters, "checks": record["checks"], "declared": declared, "annex_1": annex_1}


def _chosen(rows: list[Row], layout: dict[str, Any]) -> list[Row]:
    rows = [row for row in rows if all(row.get(name) == value for name, value in layout.get("only", {}).items())]
    if "having" in layout:
        rows = [row for row in rows if row.get(layout["having"]) not in (None, "")]
    if rows and ("angles" in layout or layout["title"].endswith("worst first")):
        ranked = sorted(rows, key=lambda row: round(m, 10) if isinstance(m := row.get("margin_db"), float) else 1e9)
        if "angles" in layout:
            return [row for row in rows if row is ranked[0] or row.get("off_axis_deg") in layout["angles"]]
        return ranked[:MOST_SHOWN]
    return rows


def _differences(title: str, table: Table, rows: list[Row], layout: dict[str, Any]) -> Iterator[str]:
    head, *body = table or [[]]
    keys, lines = _lines(rows, layout)
    for heading, key in zip(head[len(head) - len(keys) :], keys):
        if not all(_in_heading(heading, value) for value in key):
            yield f"table “{title}”: the heading {heading!r} is not that of its data"
    if len(body) != len(lines):
        yield f"table “{title}”: has {len(body)} rows, and its data gives {len(lines)}"
        return
    for number, (row, line) in enumerate(zip(body, lines), 1):
        if len(row) != len(head) or not len(line) - layout.get("optional", 0) <= len(row) <= len(line):
            yield f"table “{title}”, row {number}: has {len(row)} cells, and its data gives {len(line)}"
            continue
        for heading, text, (column, value) in zip(head, row, line):
            if not _shows(text, column, value):
                place = f"table “{title}”, row {number}, column “{heading}”"
                yield f"{place}: the report shows {text!r}, its data has {value!r}"


def _lines(rows: list[Row], layout: dict[str, Any]) -> tuple[list[tuple[Any, ...]], list[list[Cell]]]:
    """What heads each column of a table that was laid out both ways, and the cells of each line."""
    columns = layout["columns"].split()
    if "across" not in layout:
        return [], [[(name, row.get(name)) for name in columns] for row in rows]
    lines: dict[tuple[Cell, ...], dict[tuple[Any, ...], Cell]] = {}
    for row in rows:
        name = "starred" if row.get(layout.get("mark", "")) else layout["value"]
        line = lines.setdefault(tuple((column, row.get(column)) for column in columns), {})
        line[tuple(row.get(column) for column in layout["across"].split())] = name, row.get(layout["value"])
    keys = list(dict.fromkeys(key for line in lines.values() for key in line))
    return keys, [[*stub, *(line.get(key, ("absent", None)) for key in keys)] for stub, line in lines.items()]


def _in_heading(heading: str, value: Any) -> bool:
    if isinstance(value, int | float):
        return any(shows(number, value) for number in NUMBER.findall(heading))
    return tidy(str(value)) in heading or tidy(LAYOUT["labels"].get(value, str(value))) in heading


def _shows(text: str, column: str, value: Any) -> bool:
    if column == "-":  # fixed words
        return True
    if column in ("setting", "status"):
        text = re.sub(r" \* \(example: .*\)$| \([a-z]\)$", "", text)
    if isinstance(value, list):
        return len(text.split(", ")) == len(value) and all(map(_shows, text.split(", "), [""] * len(value), value))
    if isinstance(value, bool):
        return text == ("yes" if value else "no")
    if isinstance(value, str):
        return text in (tidy(value), tidy(LAYOUT["labels"].get(value, value)))
    if text.endswith("*") != (column == "starred"):
        return False
    if not isinstance(value, int | float):
        return text.rstrip("*") == "-"
    return shows(text, value, {"required": "up", "allowed": "down"}.get(column.partition("_")[0], "nearest"))
