"""The Excel workbook: the parameters, a sheet for each table, the checks and the provenance."""

import io
from typing import Any

import xlsxwriter

from satshare.methods.fields import Study, specs
from satshare.methods.rows import Row
from satshare.report.document import Document
from satshare.report.word import NO_DATE


def excel_file(document: Document, model: type[Study]) -> bytes:
    file, record = io.BytesIO(), document.record
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": NO_DATE})
        bold = book.add_format({"bold": True})

        def sheet(name: str, title: str, units: dict[str, str], lines: list[list[Any]]) -> None:
            """Row 1 has the title, row 2 the units, row 3 the names of the columns."""
            page = book.add_worksheet(name)
            page.write_string(0, 0, title, bold)
            for column, (heading, unit) in enumerate(units.items()):
                _write(page, 1, column, unit)
                page.write_string(2, column, heading, bold)
                texts = [heading, unit, *(line[column] for line in lines[:100] if isinstance(line[column], str))]
                page.set_column(column, column, min(60, max(11, *map(len, texts)) + 2))
            for row, line in enumerate(lines, 3):
                for column, value in enumerate(line):
                    _write(page, row, column, value)
            page.freeze_panes(3, 0)

        declared, lines = specs(model), []
        tables: dict[str, list[Row]] = {}
        for name, value in record["parameters"].items():
            if declared[name].is_table and value:
                tables[name], value = value, f"see the sheet input_{name}"
            lines.append(
                [name, declared[name].meaning, declared[name].unit, *(value if isinstance(value, list) else [value])]
            )
        sheet("parameters", document.title["title"], dict.fromkeys(["name", "meaning", "unit", "value"], ""), lines)
        for name, rows in tables.items():
            units = {column: spec.unit for column, spec in specs(declared[name].kind).items()}
            sheet(f"input_{name}", declared[name].meaning, units, [list(row.values()) for row in rows])
        for data in document.data:
            sheet(
                data["name"],
                data["title"],
                data["units"],
                [[row[key] for key in data["units"]] for row in data["rows"]],
            )
        made = record["provenance"]
        facts = [[name, made[name]] for name in ("recommendation", "satshare")] + [
            list(pair) for pair in made["libraries"].items()
        ]
        facts += [
            [f"{table['parameter']}: {fact}", table[fact]]
            for table in made["input_tables"]
            for fact in ("name", "sha256")
        ]
        sheet("provenance", document.title["statement"], {"item": "", "value": ""}, facts)
    return file.getvalue()


def _write(page: Any, row: int, column: int, value: Any) -> None:
    """By type, because the general `write` would take =1+1 for a formula and a web address for a link."""
    if isinstance(value, bool):
        page.write_boolean(row, column, value)
    elif isinstance(value, int | float):
        page.write_number(row, column, value)
    elif value and value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter would take it for its own markup
        page.write_rich_string(row, column, value[:1], value[1:2], value[2:])
    elif value:
        page.write_string(row, column, value)
