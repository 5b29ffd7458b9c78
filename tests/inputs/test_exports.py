"""Files as registers and other programs write them."""

import io
import re
import zipfile

import pytest

from satshare.inputs import Refusal
from satshare.inputs.parameters import load
from satshare.methods.bo1697.parameters import Parameters as Cases
from table_files import WORKBOOKS, Shown, Struck, as_html, as_xlsx, changed, longitudes, reader

HEAD = ["name", "longitude_deg"]


@pytest.fixture
def read(tmp_path):
    return reader(tmp_path)


@pytest.mark.parametrize("write", WORKBOOKS)
def test_what_is_struck_through(read, write):
    head = ["name", Struck("position ", "longitude_deg"), "owner"]
    lines = [head, ["A", Struck("31", " 12E")], [Struck("B"), Struck(7)], ["C", 9, Struck("sold")]]
    found = read(write(lines))
    assert longitudes(found) == [12, 7, 9]
    assert "1 row with struck-through cells, read like the others (3)." in found[1]
    assert "1 row in which the struck-through part of a cell is left out (2)." in found[1]


def test_a_run_without_a_font_is_struck_with_its_cell(read):
    def more(book, sheet):
        sheet.write_rich_string("B2", "31", book.add_format(), " 12E", book.add_format({"font_strikeout": True}))

    assert longitudes(read(as_xlsx([HEAD, ["A"]], more=more))) == [12]


def test_a_struck_parameter_is_refused(tmp_path):
    book = as_xlsx([["name", "value"], ["frequency_ghz", Struck(12.5)]])
    (tmp_path / "study.xlsx").write_bytes(changed(book, lambda data: data.replace(b'"Sheet1"', b'"parameters"')))
    with pytest.raises(Refusal, match="cell B2: frequency_ghz is struck through"):
        load(Cases, [tmp_path / "study.xlsx"])


@pytest.mark.parametrize(
    ("stored", "name"),
    [("A_x000D_\nB", "A B"), ("_x005F_x0041_", "_x0041_"), ("_xD83D__xDE80_", "🚀"), ("max005F_1", "max005F_1")],
)
def test_excels_escapes(read, stored, name):
    shared = changed(as_xlsx([HEAD, ["NAME", 1]]), lambda data: data.replace(b"NAME", stored.encode()))
    cell = f'<c r="A2" t="inlineStr"><is><t>{stored}</t></is></c>'.encode()
    inline = changed(shared, lambda data: re.sub(rb'<c r="A2".*?</c>', cell, data))
    assert read(shared)[0][0].name == read(inline)[0][0].name == name


def replacing(pattern, new):
    return {"change": lambda data: re.sub(pattern, new, data)}


OTHER_WRITERS = {
    "backslashes": {"rename": lambda name: name.replace("/", "\\")},
    "capitals": {"rename": str.upper},
    "an empty style": replacing(rb'<c r="(A\d)"', rb'<c r="\1" s=""'),
    "a style that is not there": replacing(rb'<c r="(A\d)"', rb'<c r="\1" s="77"'),
    "no references": replacing(rb' r="\w+"', b""),
    "a font that openpyxl rejects": replacing(rb'<family val="2"/>', b'<family val="39"/>'),
    "a date that is none": replacing(rb"\d{4}-\d\d-\d\dT[\d:]+Z", b"today"),
    "margins without values": replacing(rb"<pageMargins [^>]*>", b'<pageMargins left=""/>'),
    "styles elsewhere": replacing(rb'Target="styles.xml"', b'Target="/look.xml"')
    | {"rename": lambda name: name.replace("xl/styles", "look")},
}


@pytest.mark.parametrize("how", OTHER_WRITERS.values(), ids=OTHER_WRITERS)
def test_workbooks_of_other_writers(read, how):
    book = as_xlsx([HEAD, ["A", Shown(20, '0"°W"', "")], ["B", 1.5]])
    assert longitudes(read(changed(book, **how))) == [-20, 1.5]


def test_a_web_page(read):
    page = """<meta charset="windows-1253"><style>.old {text-decoration: line-through}</style>
    <table><tr><td>Register<table>
      <thead><tr><th rowspan=2>Name<th colspan=3>Longitude<th rowspan=2>excess_db<tr><th>deg<th>min<th>E/W</thead>
      <tr><td>Ελλάς<br>2<td><span style="display:none">020</span>20<td>30<td>W<td rowspan="2">&minus;3
      <tr><td>R&amp;D<td><span class=old>8</span>9<td>0<td>E
    </table></table>"""
    rows, _ = read(page.encode("cp1253"))
    assert [(row.name, row.longitude_deg, row.excess_db) for row in rows] == [("Ελλάς 2", -20.5, -3), ("R&D", 9, -3)]


def test_text_that_is_guarded_from_excel(read):
    rows, _ = read('name,longitude_deg\n="0042",="13.5"\n"=""a, b""",2\n=A1,3\n<b>x</b></table>,4')
    assert [(row.name, row.longitude_deg) for row in rows] == [
        ("0042", 13.5),
        ("a, b", 2),
        ("=A1", 3),
        ("<b>x</b></table>", 4),
    ]


def archive(part, content=""):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as target:
        target.writestr(part, content)
    return file.getvalue()


PAGE, BOOK = as_html([HEAD, ["A", 1]]), as_xlsx([HEAD, ["A", 1]])
REFUSED = {
    r"an Excel binary workbook \(.xlsb\).*save": archive("xl/workbook.bin"),
    "a Word document": archive("word/document.xml"),
    "a ZIP archive": archive("links.csv"),
    "an XML Spreadsheet 2003.*save": '<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">',
    "single-file web page": "MIME-Version: 1.0\n",
    "is a PDF": b"%PDF-1.7\n\xff",
    "is XML, and not a workbook": '<?xml version="1.0"?><stations/>',
    "protected by a password": b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"),
    r"may be damaged; if Excel opens it, save the table as .xlsx or CSV \(named": changed(BOOK, lambda data: data[:-9]),
    "without a table": "<html><p>Please log in",
    "ends in the middle of a table": PAGE[:-25],
    r"cannot tell which .*table 1, table 2": PAGE + PAGE,
    "limit of 64 levels": PAGE.replace(b"<td>1", b"<td>" + b"<b>" * 5000 + b"1"),
    "tags, and the limit is 3000000": PAGE + b"<p>" * 3_000_000,
    "more rows than the limit": PAGE.replace(b"</table>", b"<tr><td>1" * 100_100 + b"</table>"),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_is_not_read_is_named(read, cause):
    with pytest.raises(Refusal, match=cause):
        read(REFUSED[cause])
