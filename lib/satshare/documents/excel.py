"""Excel workbooks: that of a report, and a study for a user to fill in."""

import io
from collections.abc import Iterable, Sequence
from functools import cache
from html import escape
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from satshare.documents.document import Document
from satshare.documents.word import NO_DATE
from satshare.inputs.study_workbook import SEE_SHEET
from satshare.inputs.tables import Source
from satshare.inputs.template import as_typed
from satshare.methods.fields import MOST_ROWS, Spec, Study, specs

FIRST_ROW = 3  # counted from 0: above it are the title, the units and the names of the columns
_letters = cache(xl_col_to_name)


class _Sheet(Worksheet):  # type: ignore[misc]
    def write_line(self, row: int, line: Sequence[Any]) -> None:
        """By type, because the general `write` would take =1+1 for a formula and a web address for a link."""
        for column, value in enumerate(line):
            if isinstance(value, bool):
                self.write_boolean(row, column, value)
            elif isinstance(value, int | float):
                self.write_number(row, column, value)
            elif value and value.startswith("<r>") and value.endswith("</r>"):  # XlsxWriter's own markup
                self.write_rich_string(row, column, value[:1], value[1:2], value[2:])
            elif value:
                self.write_string(row, column, value)


class _LongSheet(_Sheet):
    """With no formats below its head. An ordinary line comes out as from XlsxWriter, but much sooner."""

    def write_line(self, row: int, line: Sequence[Any]) -> None:
        cells = {i: _as_xml(value) for i, value in enumerate(line) if value is not None and value != ""}
        if not cells or None in cells.values():
            return super().write_line(row, line)
        self._write_single_row(row)  # whatever XlsxWriter still holds of the line before
        self._check_dimensions(row, max(cells))
        number = str(row + 1)
        xml = "".join([f'<c r="{_letters(i)}{number}"{cell}</c>' for i, cell in cells.items()])
        self.fh.write(f'<row r="{number}">{xml}</row>')


def _as_xml(value: Any) -> str | None:
    """What follows a cell's place; None for text that needs Excel's own escapes."""
    if isinstance(value, str):
        if "_x" in value or "<r>" in value or value != value.strip() or not value.isprintable() or len(value) > 32_767:
            return None
        return f' t="inlineStr"><is><t>{escape(value, quote=False)}</t></is>'
    return f' t="b"><v>{value:d}</v>' if isinstance(value, bool) else f"><v>{value:.16G}</v>"


class _Book:
    def __init__(self, long: bool = False) -> None:
        """A `long` one is written as it goes, so no cell of it can be changed later."""
        self.file, self.sheet_class = io.BytesIO(), _LongSheet if long else _Sheet
        self.book = xlsxwriter.Workbook(self.file, {"constant_memory": long, "in_memory": not long})
        self.book.set_properties({"created": NO_DATE})
        self.bold = self.book.add_format({"bold": True})

    def sheet(self, name: str, title: str, units: dict[str, str], lines: Iterable[Any], looks: Any = None) -> Any:
        """`looks` has the width and the format of any column that needs its own."""
        page = self.book.add_worksheet(name, self.sheet_class)
        for column, (heading, unit) in enumerate(units.items()):
            page.set_column(column, column, *(looks or {}).get(heading, [max(12, len(heading), len(unit)) + 2]))
        page.write_string(0, 0, title, self.bold)
        page.write_row(1, 0, [unit or None for unit in units.values()])
        page.write_row(2, 0, list(units), self.bold)
        for row, line in enumerate(lines, FIRST_ROW):
            page.write_line(row, list(line))
        page.freeze_panes(FIRST_ROW, 0)
        return page

    def vary(self, lists: dict[str, list[float]] | None) -> Any:
        title = "A sweep: one or two parameters, each with its values in the cells to its right"
        lines = [[name, *values] for name, values in (lists or {}).items()]
        return self.sheet("input_vary", title, {"name": "", "value": ""}, lines, {"name": [30]})

    def saved(self) -> bytes:
        self.book.close()
        return self.file.getvalue()


def excel_file(document: Document) -> bytes:
    """A value that only followed from others stays empty, so that it follows again if the workbook is run."""
    book, record = _Book(long=True), document.record
    declared, typed = specs(type(document.study)), as_typed(document.study)
    own = {name: value for name, value in record["parameters"].items() if value and _has_sheet(declared[name])}
    lines = []
    for name, value in (record["parameters"] | {name: f"{SEE_SHEET}input_{name}" for name in own}).items():
        meaning = declared[name].meaning
        if value is not None and typed[name] is None:
            meaning, value = f"{meaning} ({value:g} was used)", None
        cells = value if isinstance(value, list) and declared[name].limits else [_in_one_cell(value)]
        lines.append([name, meaning, declared[name].unit, *cells])
    headings = dict.fromkeys(["name", "meaning", "unit", "value"], "")
    book.sheet("parameters", document.title.title, headings, lines, {"name": [28], "meaning": [60], "unit": [20]})
    for name, rows in own.items():
        if name == "vary":
            book.vary(rows)
        else:
            book.sheet(f"input_{name}", declared[name].meaning, _units(declared[name]), (row.values() for row in rows))
    wide = {name: [40] for name in ("item", "quantity", "reading", "effects", "group", "level", "finding")}
    for data in document.data:
        title = (
            f"{data.title}. These are results; the inputs are on input_{data.name}" if data.name in own else data.title
        )
        book.sheet(data.name, title, data.units, zip(*data.columns.values()), wide)
    book.sheet("findings", "Findings", {"finding": ""}, ([text] for text in record["findings"]), wide)
    made = record["provenance"]
    facts = [*((name, made[name]) for name in ("recommendation", "satshare")), *made["libraries"].items()]
    facts += [(f"{t['parameter']}: {fact}", t[fact]) for t in made["input_tables"] for fact in ("name", "sha256")]
    facts += [(f"{t['parameter']}: notice", text) for t in made["input_tables"] for text in Source(**t).notices()]
    book.sheet("provenance", document.title.statement, {"item": "", "value": ""}, facts, wide)
    return book.saved()


def study_file(model: type[Study], values: dict[str, Any], title: str) -> bytes:
    """With drop-down lists and range checks. They only help with typing: `satshare run` checks everything again."""
    book, declared, lines = _Book(), specs(model), []
    for name, spec in declared.items():
        value = f"{SEE_SHEET}input_{name}" if _has_sheet(spec) else values[name]
        value = _in_one_cell(value)
        expected = "" if _has_sheet(spec) else f"a list, each {spec.expected}" if spec.many else spec.expected
        lines.append([name, spec.meaning, _as_cell(value), spec.unit if spec.limits else "", expected, spec.clause])
    wrapped = book.book.add_format({"text_wrap": True, "valign": "top"})
    blue = {"text_wrap": True, "valign": "top", "align": "left", "font_color": "#0000C0"}
    entry, as_text = book.book.add_format(blue), book.book.add_format(blue | {"num_format": "@"})
    widths = {"name": 27, "meaning": 55, "value": 32, "unit": 18, "range": 42, "clause": 14}
    looks = {name: [width, entry if name == "value" else wrapped] for name, width in widths.items()}
    page = book.sheet("parameters", title, dict.fromkeys(widths, ""), lines, looks)
    for row, (name, spec) in enumerate(declared.items(), FIRST_ROW):
        if name in ("date", "document_number") and not values[name]:  # or Excel would turn them into its own dates
            page.write_blank(row, 2, None, as_text)
        if not spec.many and (rule := _rule(spec)):
            page.data_validation(row, 2, row, 2, rule)
    for name, spec in declared.items():
        if spec.is_table:
            columns = specs(spec.kind)
            rows = ([_as_cell(row.get(column)) for column in columns] for row in map(dict, values[name] or []))
            page = book.sheet(
                f"input_{name}", f"{spec.meaning}. Select a cell to see what it takes.", _units(spec), rows
            )
            for column, (heading, about) in enumerate(columns.items()):
                hint = f"{about.meaning}: {about.expected}. {_need(about, spec.kind.model_fields[heading].default)}."
                rule = (_rule(about) or {"validate": "any"}) | {"input_message": hint[:255]}
                page.data_validation(FIRST_ROW, column, FIRST_ROW + MOST_ROWS - 1, column, rule)
    names = [f"A{row}" for row, spec in enumerate(declared.values(), FIRST_ROW + 1) if spec.limits]
    source = f"=parameters!${names[0][0]}${names[0][1:]}:${names[-1][0]}${names[-1][1:]}"
    book.vary(values["vary"]).data_validation(FIRST_ROW, 0, FIRST_ROW + 1, 0, {"validate": "list", "source": source})
    return book.saved()


def _in_one_cell(value: Any) -> Any:
    if not isinstance(value, list):
        return value
    text = "; ".join(entry if isinstance(entry, str) else f"{entry:.15g}" for entry in value)
    return f"{text};" if "," in text else text  # or one name with a comma would be read as two


def _has_sheet(spec: Spec) -> bool:
    return spec.is_table or spec.kind is dict


def _need(column: Spec, default: Any) -> str:
    if column.required or column.nullable or default == "":
        return "Required" if column.required else "Optional"
    return f"Fill it in every row, or in none for {_as_cell(default)}"


def _units(table: Spec) -> dict[str, str]:
    return {column: spec.unit for column, spec in specs(table.kind).items()}


def _as_cell(value: Any) -> Any:
    """Excel translates TRUE and FALSE, and a drop-down list does not."""
    return ("yes" if value else "no") if isinstance(value, bool) else value


def _rule(spec: Spec) -> dict[str, Any] | None:
    if spec.choices or spec.kind is bool:
        return {"validate": "list", "source": list(spec.choices or ["yes", "no"])}
    if spec.limits is None:
        return None
    rule = {"validate": "integer" if spec.kind is int else "decimal", "criteria": "between"}
    rule |= {"error_type": "warning" if spec.unit.startswith("degrees ") else "stop"}  # 61.5W is text
    return rule | {"minimum": spec.limits[0], "maximum": spec.limits[1], "error_message": f"Expected {spec.expected}."}
