"""Writing one table as each kind of file. A cell is a value, or a Shown one."""

import csv
import io
import re
import zipfile
from dataclasses import dataclass
from html import escape

import xlsxwriter
import xlwt


@dataclass(frozen=True)
class Shown:
    value: float
    code: str  # its Excel format
    text: str  # what that shows


def as_csv(lines, delimiter=","):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows([[getattr(c, "text", c) for c in line] for line in lines])
    return file.getvalue().encode()


def as_xlsx(lines, hidden=(), more=lambda book, sheet: None):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for row, line in enumerate(lines):
            sheet.set_row(row, options={"hidden": row + 1 in hidden})
            for column, cell in enumerate(line):
                style = book.add_format({"num_format": cell.code}) if isinstance(cell, Shown) else None
                sheet.write(row, column, getattr(cell, "value", cell), style)
        more(book, sheet)
    return file.getvalue()


def changed(workbook, change):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as source, zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)))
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
            style = xlwt.easyxf(num_format_str=getattr(cell, "code", "General"))
            sheet.write(row, column, getattr(cell, "value", cell), style)
    more(sheet)
    book.save(file)
    return file.getvalue()


def as_ods(lines, hidden=()):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{getattr(value, "value", value)}"'
        text = escape(str(getattr(value, "text", value)))
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"

    rest, rows = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>', ""
    for number, line in enumerate(lines, 1):
        visibility = "filter" if number in hidden else "visible"
        rows += f'<table:table-row table:visibility="{visibility}">{"".join(map(cell, line))}{rest}'
    rows += f'<table:table-row table:number-rows-repeated="1000000">{rest}'
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Sheet1">'
            f"{rows}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()


WORKBOOKS = [as_xlsx, as_strict, as_xls, as_ods]
