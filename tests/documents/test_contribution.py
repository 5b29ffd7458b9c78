"""The shape of a contribution, and what Word needs of it."""

import io
import re

import docx
import lxml.html
import pytest
from lxml import etree

import satshare
from notebook_runs import execute
from satshare import catalogue
from satshare.documents.blocks import Figure, Heading, Table, Text, as_seen
from satshare.documents.document import Document
from satshare.documents.markup import after_point
from satshare.documents.maths import omml

MATH = "http://schemas.openxmlformats.org/officeDocument/2006/math"
REPORTS = catalogue.ROOT / "reports"


def document_of(report_id, **parameters):
    return Document.of(execute(report_id, **parameters), satshare.compute(report_id, **parameters)._study())


def headings(document):
    return [block.text for block in document.blocks if isinstance(block, Heading) and block.level < 2]


def test_the_users_cases_come_first_and_the_reproduction_moves_to_an_annex(awkward):
    own, plain = headings(awkward[0]), headings(document_of("bo1697"))
    assert own[:6] == ["Summary", "Introduction", "Inputs", "Method", "Coordination cases", "Conclusions"]
    assert own[6:8] == ["The Recommendation reproduced", "The level for each dish"]
    assert plain[4:6] == ["The level for each dish", "Conclusions"]
    assert next(block for block in awkward[0].blocks if isinstance(block, Table | Figure)).name == "cases-drawn"


def test_the_authors_paragraphs_stand_as_typed():
    document = document_of("bo1373", introduction="One *star*.\nTwo $x$.", proposal="Adopt <it>.")
    texts = [block.text for block in document.blocks if isinstance(block, Heading | Text)]
    assert texts[texts.index("Introduction") + 1 :][:2] == ["One *star*.", "Two $x$."]
    assert texts[texts.index("Proposal") + 1 :][:2] == ["Adopt <it>.", "The Recommendation reproduced"]


def test_a_differing_cell_is_marked_in_place_on_the_published_inputs_only():
    def table_5(**parameters):
        blocks = document_of("bo1834", **parameters).blocks
        return next(block for block in blocks if getattr(block, "name", "") == "separation_from_45_cm")

    published, own = table_5(), table_5(delta_t_over_t_percent=10)
    marked = [cell for row in published.cells for cell in row if "[" in cell]
    checks = satshare.compute("bo1834").checks
    assert marked == ["3.5\xa0[3.4]"] * (checks.status == "differs").sum()
    assert (len(published.cells), len(published.head)) == (5, 10)  # a row a pattern, as printed
    assert published.title.endswith("(BO.1834 Table 5)")
    assert own.title.endswith("(as BO.1834 Table 5, for this study's inputs)")
    assert not [cell for row in own.cells for cell in row if "[" in cell]


def test_numbers_line_up_on_the_decimal_point():
    table = Table("t", "T", ["x"], [["1.25"], ["10.5"], ["1\xa0000"]], [False])
    assert after_point(table) == [[0], [1], [2.5]]


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_a_table_number_is_ours_only_where_it_is_a_link(report_id):
    page = lxml.html.fromstring((REPORTS / f"{report_id}.html").read_bytes())
    text = " ".join(page.xpath("//body//text()[not(ancestor::a or ancestor::template)]"))
    assert re.findall(r"(\S+) (?:Table|Figure)s? \d", re.sub(r"(RR|[A-Z]+\.\d+) (Table|Figure)", "", text)) == []
    assert re.findall(r".{0,40}(?:\b\d+ (?:dB|[kMG]Hz|km|cm)\b|leave out)", text) == []
    assert not re.search(r"\b[A-Z]_[a-z]+", text)


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_captions_and_references_are_fields(report_id):
    body = docx.Document(io.BytesIO((REPORTS / f"{report_id}.docx").read_bytes())).element
    fields, bookmarks = [text.split() for text in body.xpath("//w:instrText/text()")], body.xpath("//@w:name")
    for kind, style in ("Table", "TableNo"), ("Figure", "FigureNo"), ("Equation", "Equation"):
        numbered = body.xpath(f"//w:pStyle[@w:val='{style}']")
        assert sum(field[:2] == ["SEQ", kind] for field in fields) == len(numbered) > 0
    assert len(set(bookmarks)) == len(bookmarks)
    assert set() < {field[1] for field in fields if field[0] == "REF"} <= set(bookmarks)
    # The schema has these two as alternatives, and the count first.
    assert not body.xpath("//m:rPr[m:nor and m:sty] | //m:mcJc[following-sibling::m:count]")


@pytest.mark.parametrize(
    ("latex", "structure", "text"),
    [
        (r"\frac{a}{b^2}", "f num r den sSup e r sup r", "ab2"),
        (r"\sqrt{x_1}", "rad deg e sSub e r sub r", "x1"),
        (r"\left(a\right)", "d e r", "a"),
        (r"\sum_i {p}", "nary sub r sup e r", "ip"),
        (r"\left\{\begin{array}{ll} a & b \\ c & d \end{array}\right.", "d e m mr e r e r mr e r e r", "abcd"),
    ],
)
def test_equations_keep_their_structure_in_word(latex, structure, text):
    [maths] = etree.fromstring(f'<x xmlns:m="{MATH}">{omml(latex)}</x>')
    found = maths.xpath(".//*[not(ancestor-or-self::*[contains(local-name(), 'Pr') or local-name() = 't'])]")
    assert " ".join(etree.QName(element).localname for element in found) == structure
    assert "".join(maths.itertext()) == text


def test_the_index_answers_each_question_and_links_to_files_beside_it():
    page = lxml.html.fromstring((REPORTS / "index.html").read_bytes())
    assert [link for link in page.xpath("//@href") if not (REPORTS / link).exists()] == []
    assert len(page.xpath("//p[contains(@class, 'question')]")) == len(page.xpath("//img")) == 5
    assert as_seen(satshare.compute("bo1373").findings[0]) in page.text_content().replace("\xa0", " ")
