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
from satshare.methods.s1673.parameters import EXAMPLE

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
    shown = [block for block in awkward[0].blocks if isinstance(block, Table | Figure)]
    assert [block.name for block in shown[:3]] == ["verdicts", "cases-drawn", "inputs"]
    assert len(shown[0].cells) == 5


def test_the_body_has_only_what_the_answer_rests_on():
    carrier = {"name": "A", "centre_frequency_mhz": 17_500, "bandwidth_mhz": 2, "power_dbw": 9, "gain_dbi": 57}
    feeder = document_of("bo1373", feeder_centre_mhz=17_500, feeder_carriers=[carrier], correction_db=3)
    body, annex = " ".join(headings(feeder)).split("The Recommendation reproduced")
    assert ("feeder link" in body, "downlink" in body, "Method for the downlink" in annex) == (True, False, True)
    [inputs] = [block for block in feeder.blocks if getattr(block, "name", "") == "inputs"]
    assert not [row for row in inputs.cells if "BSS" in row[0] or "correction" in row[0]]
    assert "also sets correction_db (3 dB), on which no verdict here rests" in feeder.record["findings"][-1]

    no_orbit = document_of("s1673", systems=[EXAMPLE | {"name": "Own"}])
    assert not {"The orbit", "How cautious is the worst case?"} & set(headings(no_orbit))
    assert "in_sight" in no_orbit.record["tables"]


def test_how_a_file_was_read_is_in_the_annex_unless_it_could_change_the_answer(tmp_path):
    head = "name,wanted_longitude_deg,interfering_longitude_deg,pfd_dbw_m2,operator"
    (tmp_path / "t.csv").write_text(f"{head}\nA,0,3,-120,x\nA,0,4,-120,y\nTotal,,,,\n")
    study = satshare.compute("bo1697", region=1, cases=tmp_path / "t.csv")._study()
    blocks = Document.of(execute("bo1697", **study.parameters.model_dump()), study).blocks
    page_1, rest = " ".join(getattr(block, "text", "") for block in blocks).split(" Introduction ")
    assert ("skipped: 4 (a total)" in page_1, "operator" in page_1) == (True, False)
    assert ("were not used: operator." in rest, "rename" in rest) == (True, False)
    [verdicts] = [block for block in blocks if getattr(block, "name", "") == "verdicts"]
    assert [row[0] for row in verdicts.cells] == ["A (entry 1)", "A (entry 2)"]


def test_a_unit_names_the_bandwidth_of_its_own_rows():
    case = {"name": "A", "wanted_longitude_deg": 0, "interfering_longitude_deg": 3, "pfd_dbw_m2": -120}
    for cases, unit in ([case | {"region": 1}], "27"), ([case | {"region": 1}, case], "b"):
        [data] = [data for data in document_of("bo1697", region=2, cases=cases).data if data.name == "cases"]
        assert data.units["pfd_dbw_m2"] == f"dB(W/(m² · {unit} MHz))"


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
    for cell in page.iter("td"):
        cell.tail = "|"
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
