import io
import json
import re
import zipfile

import docx
import lxml.html
import openpyxl
import pytest
from fontTools.ttLib import TTFont
from PIL import Image

from satshare import catalogue
from satshare.documents.page import ASSETS
from satshare.inputs.sheets.xlsx import unescaped


def names_in(document):
    return [case["name"] for case in document.record["parameters"]["cases"]]


def test_the_page_stands_alone_and_shows_text_as_typed(awkward):
    document, files = awkward
    page = lxml.html.fromstring(files["bo1697.html"])
    assert not page.xpath("//script | //link | //i | //pre")
    assert {link[:5] for link in page.xpath("//@src")} == {"data:"}
    assert set(page.xpath("//h2/@id")) < {link[1:] for link in page.xpath("//@href")} <= set(page.xpath("//@id"))
    assert set(names_in(document)) <= set(page.xpath("//td/text()"))
    assert page.xpath("//h1/text()") == page.xpath("//title/text()") == ["<i>R&D</i>"]
    assert page.xpath("//h2/text()")[0].endswith("Summary")
    assert len(page.xpath("//math[@display='block']")) == 3
    assert "not an ITU publication" in page.text_content()


def test_the_word_file_is_a_contribution(awkward):
    document, files = awkward
    word = docx.Document(io.BytesIO(files["bo1697.docx"]))
    [section], header = word.sections, word.tables[0]
    tables = [table for table in word.tables if table.style.name == "Table Grid"]
    sizes = section.page_width, section.page_height, section.left_margin, section.top_margin
    assert [size.cm for size in sizes] == pytest.approx([21, 29.7, 2, 2.5], abs=0.01)
    assert "PAGE" in section.footer._element.xml
    assert [cell.text for cell in header._cells] == [
        "Source: $a_2$ | *b*",
        "Document: 中星 Ямал",
        "Subject: {0} `c`",
        "Date: </template><!--",
    ]
    assert set(names_in(document)) <= {cell.text for table in tables for cell in table._cells}
    used = {
        paragraph.style.name for paragraph in [*word.paragraphs, *(cell.paragraphs[0] for cell in tables[0]._cells)]
    }
    assert {"Table_No", "Table_title", "Table_head", "Table_text", "Figure_No", "Figure_title"} <= used
    assert (
        word.styles["Normal"].font.name,
        word.styles["Normal"].font.size.pt,
        word.styles["Table_text"].font.size.pt,
    ) == ("Times New Roman", 12, 10)
    assert word.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']/@w:val") == ["15"]
    assert {entry.create_system for entry in zipfile.ZipFile(io.BytesIO(files["bo1697.docx"])).infolist()} == {0}
    for table in tables:
        assert table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")
        assert sum(column.width.cm for column in table.columns) <= 17.01
    assert [shape.width.cm for shape in word.inline_shapes] == pytest.approx([16.76] * 5, abs=0.01)


def test_each_equation_is_displayed_alone_beside_a_number_that_can_be_referred_to(awkward):
    word = docx.Document(io.BytesIO(awkward[1]["bo1697.docx"]))
    equations = [table._cells for table in word.tables if table.style.name == "Equation block"]
    assert [number.text for _, number in equations] == ["(1)", "(2)", "(3)"]
    for maths, number in equations:
        assert len(maths._tc.xpath("w:p/*[not(self::w:pPr)]")) == len(maths._tc.xpath("w:p/m:oMathPara/m:oMath")) == 1
        assert number._tc.xpath(".//w:instrText")[0].text.split()[:2] == ["SEQ", "Equation"]
    [bookmark] = equations[0][1]._tc.xpath(".//w:bookmarkStart/@w:name")
    assert rf" REF {bookmark} \h " in word.element.xpath("//w:instrText/text()")


def test_the_workbook_holds_numbers_as_numbers_and_text_as_text(awkward):
    document, files = awkward
    book = openpyxl.load_workbook(io.BytesIO(files["bo1697.xlsx"]))
    assert set(book.sheetnames) == {
        "parameters",
        "input_cases",
        "checks",
        "findings",
        "provenance",
        *document.record["tables"],
    }
    _, units, header, *rows = book["pfd_limits"].values
    assert [dict(zip(header, row)) for row in rows] == [
        pytest.approx(row, rel=1e-15) for row in document.record["tables"]["pfd_limits"]
    ]
    assert units[:3] == ("cm", "degrees", "dB(W/(m² · 27 MHz))")
    assert [unescaped(cell.value) for cell in book["cases"]["A"][3:]] == names_in(document)
    assert not [cell for sheet in book for row in sheet.rows for cell in row if cell.data_type == "f"]


def test_the_json_file_and_the_figures(awkward):
    _, files = awkward
    record = json.loads(files["bo1697.json"])
    assert list(record) == ["format", "parameters", "tables", "checks", "provenance", "findings"]
    assert list(record["checks"][0]) == ["item", "published", "computed", "status", "note"]
    assert Image.open(io.BytesIO(files["bo1697-figures/figure-1-cases-drawn.png"])).info["dpi"] == pytest.approx(
        (300, 300), abs=0.01
    )
    assert b"<svg" in files["bo1697-figures/figure-1-cases-drawn.svg"]


def test_the_embedded_font_has_every_character_of_the_equations():
    characters = TTFont(ASSETS / "maths.woff2").getBestCmap()
    for report_id in catalogue.ids():
        page = lxml.html.fromstring((catalogue.ROOT / "reports" / f"{report_id}.html").read_bytes())
        used = re.sub(r"[\s\u2061]", "", "".join(page.xpath("//math//text()[not(ancestor::annotation)]")))
        assert {c for c in used if ord(c) not in characters} == set()
