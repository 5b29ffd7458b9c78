"""Writing one table as each kind of file. A cell is a value, or a Shown, Formula or Struck one."""

import csv
import io
import json
import re
import zipfile
from dataclasses import dataclass
from html import escape

import xlsxwriter
import xlwt

from satshare.inputs.parameters import load
from satshare.methods.sf674.parameters import Parameters


@dataclass(frozen=True)
class Shown:
    value: float
    code: str  # its Excel format
    text: str  # what that shows


@dataclass(frozen=True)
class Formula:
    value: float
    formula: str  # as in SUM(B2:B3)


@dataclass(frozen=True)
class Struck:
    struck: str | float
    rest: str = ""  # what follows it in the cell

    @property
    def value(self):
        return f"{self.struck}{self.rest}" if self.rest else self.struck


def _text(cell):
    return "" if cell is None else str(getattr(cell, "text", getattr(cell, "value", cell)))


def as_csv(lines, delimiter=","):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows([list(map(_text, line)) for line in lines])
    return file.getvalue().encode()


def as_xlsx(lines, hidden=(), more=lambda book, sheet: None):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, struck = book.add_worksheet(), book.add_format({"font_strikeout": True})
        for row, line in enumerate(lines):
            sheet.set_row(row, options={"hidden": row + 1 in hidden})
            for column, cell in enumerate(line):
                style = book.add_format({"num_format": cell.code}) if isinstance(cell, Shown) else None
                if isinstance(cell, Formula):
                    sheet.write_formula(row, column, cell.formula, None, cell.value)
                elif isinstance(cell, Struck) and cell.rest:
                    sheet.write_rich_string(row, column, struck, cell.struck, cell.rest)
                else:
                    sheet.write(
                        row, column, getattr(cell, "value", cell), struck if isinstance(cell, Struck) else style
                    )
        more(book, sheet)
    if any(isinstance(cell, Formula) for line in lines for cell in line):  # as Excel saves it, calculated
        return changed(file.getvalue(), lambda data: data.replace(b'fullCalcOnLoad="1"', b""))
    return file.getvalue()


def changed(workbook, change=lambda data: data, rename=lambda name: name):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(rename(name), change(source.read(name)))
    return file.getvalue()


def as_strict(lines, hidden=()):
    ordinary = rb"http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    return changed(as_xlsx(lines, hidden), lambda data: re.sub(ordinary, rb"http://purl.oclc.org/ooxml/\1/", data))


def as_xls(lines, hidden=(), more=lambda sheet: None):
    book, file = xlwt.Workbook(encoding="utf-8"), io.BytesIO()
    sheet = book.add_sheet("Sheet1", cell_overwrite_ok=True)
    for row, line in enumerate(lines):
        sheet.row(row).hidden = row + 1 in hidden
        for column, cell in enumerate(line):
            font = "font: struck_out on" if isinstance(cell, Struck) else ""
            style = xlwt.easyxf(font, num_format_str=getattr(cell, "code", "General"))
            if font and cell.rest:
                sheet.write_rich_text(row, column, [cell.struck, (cell.rest, xlwt.Font())], style)
            else:
                sheet.write(row, column, getattr(cell, "value", cell), style)
    more(sheet)
    book.save(file)
    return file.getvalue()


def as_ods(lines, hidden=()):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        held, text = getattr(value, "value", value), escape(_text(value))
        kind = '"string"' if isinstance(held, str) else f'"float" office:value="{held}"'
        if isinstance(value, Formula):
            formula = re.sub(r"([$A-Z]+\$?\d+):([$A-Z]+\$?\d+)", r"[.\1:.\2]", value.formula).replace(",", ";")
            kind += f' table:formula="of:={formula}"'
        elif isinstance(value, Struck) and value.rest:
            text = f'<text:span text:style-name="part">{escape(value.struck)}</text:span>{escape(value.rest)}'
        elif isinstance(value, Struck):
            kind += ' table:style-name="out"'
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"

    rest, rows = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>', ""
    for number, line in enumerate(lines, 1):
        visibility = "filter" if number in hidden else "visible"
        rows += f'<table:table-row table:visibility="{visibility}">{"".join(map(cell, line))}{rest}'
    rows += f'<table:table-row table:number-rows-repeated="1000000">{rest}'
    names = "office", "table", "text", "style"
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    style = '<style:style style:name="out"><style:text-properties style:text-line-through-style="solid"/></style:style>'
    style += style.replace('"out"', '"part"').replace('style="solid"', 'type="single"')  # Calc writes both
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{style}</office:automatic-styles>"
            '<office:body><office:spreadsheet><table:table table:name="Sheet1">'
            f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


def as_html(lines, hidden=()):
    def cell(value):
        if isinstance(value, Struck):
            return f"<td><s>{escape(str(value.struck))}</s>{escape(value.rest)}</td>"
        return f"<td>{escape(_text(value))}</td>"

    rows = ""
    for number, line in enumerate(lines, 1):
        rows += f"<tr{' hidden' if number in hidden else ''}>{''.join(map(cell, line))}</tr>\n"
    return f"<html><body><table>{rows}</table></body></html>".encode()


WORKBOOKS = [as_xlsx, as_strict, as_xls, as_ods, as_html]


def reader(folder):
    """A function from a file's content to the rows that it gives, and what the report says of it."""

    def read(data, parameter="satellites", model=Parameters, **choice):
        path = folder / "table"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        receiver = {"latitude_deg": 0, "longitude_deg": 0, "azimuth_deg": 0}
        pairs = {"receivers": json.dumps([receiver])} if model is Parameters else {"region": "1"}
        value = json.dumps({"file": str(path)} | choice, ensure_ascii=False)
        checked = load(model, pairs=list((pairs | {parameter: value}).items()))
        return getattr(checked.parameters, parameter), " ".join(checked.sources[0].notices())

    return read


def longitudes(found):
    return [row.longitude_deg for row in found[0]]
