"""Ordinary edits of a Word report leave it confirmed, and none of them hides a changed result."""

import copy
import io
import re
import shutil
import subprocess
from types import SimpleNamespace

import docx
import pytest
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from hypothesis import given
from hypothesis import strategies as st

from satshare import catalogue, cli
from satshare.documents.blocks import Text
from satshare.documents.word import word_file
from satshare.inputs import Refusal
from satshare.inputs.parameters import Checked
from satshare.methods.bo1697.parameters import Parameters
from satshare.verify import Outcome
from satshare.verify.compare import compare
from satshare.verify.printed import compare_printed
from satshare.verify.received import checked_in, open_report, read_report
from satshare.verify.sentences import unnumbered

SPACES = nsdecls("w", "m") + ' xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
TRACKED = 'w:id="7" w:author="A"'
RESULT, FINDING, SENTENCE = "−130.5", "The least margin is", "Unless the study gives its own"


def xml(text):
    return parse_xml(f"<w:body {SPACES}>{text}</w:body>")[0]


def run(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def paragraph(text):
    return f"<w:p>{run(text)}</w:p>"


def table(*rows):
    cells = ["".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in row) for row in rows]
    return xml(f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>")


def box(text):
    content = f"<w:pict><w:txbxContent>{paragraph(text)}</w:txbxContent></w:pict>"
    both = f"<mc:Choice>{content}</mc:Choice><mc:Fallback>{content}</mc:Fallback>"
    return xml(f"<w:r><mc:AlternateContent>{both}</mc:AlternateContent></w:r>")


def text_with(word, words):
    """The last w:t that holds them, outside any deletion."""
    return word.element.xpath(f"//w:t[contains(., '{words}')][not(ancestor::w:moveFrom)]")[-1]


def around(word, words, tag="w:p"):
    return next(text_with(word, words).iterancestors(qn(tag)))


def wrap(element, start, end):
    wrapper = xml(f"{start}<w:here/>{end}")
    element.addprevious(wrapper)
    [place] = wrapper.iter(qn("w:here"))
    place.getparent().replace(place, element)


def retype(text, old, new):
    assert old in text.text
    text.text = text.text.replace(old, new)


def saved(word):
    word.save(file := io.BytesIO())
    return file.getvalue()


def edited(data, *edits):
    word = docx.Document(io.BytesIO(data))
    for edit in edits:
        edit(word)
    return saved(word)


def outcome_of(awkward, *edits, data=None):
    document, files = awkward
    received = read_report(edited(data or files["bo1697.docx"], *edits), "report.docx")
    return compare(received, Checked(Parameters(**document.record["parameters"])), document)


# Ordinary edits


def cover(word):
    body = word.element.body
    body.insert(0, table(["Working Party 4A", "Geneva"], ["Received", "3 May 2027"]))
    body.insert(0, xml(paragraph("Radiocommunication Study Groups")))


def renumber(word, label="{}"):
    for separator in word.element.xpath("//w:r[w:fldChar/@w:fldCharType='separate']"):
        for text in separator.getnext().iter(qn("w:t")):
            text.text = label.format(int(re.search(r"\d+$", text.text)[0]) + 11)


def number_by_chapter(word):
    renumber(word, "A2-{}")


def own_table(word):
    for part in xml(paragraph("TABLE 9")), xml(paragraph("Our links")), table(["Quantity", "Value"], ["Rain", "3 dB"]):
        around(word, FINDING).addprevious(part)


def remark_under_a_title(word):
    around(word, "The main inputs").addnext(xml(paragraph("(as filed in 2026)")))


def caption_on_one_line(word):
    retype(text_with(word, "The main inputs"), "The main inputs", "Table 2: The main inputs")


def comment(word):
    around(word, FINDING).append(xml('<w:r><w:commentReference w:id="1"/></w:r>'))


def footnote(word, text="See Document 4A/12."):
    mark = '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="2"/><w:t>1</w:t></w:r>'
    for words in FINDING, RESULT:
        around(word, words).append(xml(mark))
    notes = f'<w:footnotes {SPACES}><w:footnote w:id="2">{paragraph(text)}</w:footnote></w:footnotes>'
    part = Part(PackURI("/word/footnotes.xml"), CONTENT_TYPE.WML_FOOTNOTES, notes.encode(), word.part.package)
    word.part.relate_to(part, RELATIONSHIP_TYPE.FOOTNOTES)


def text_boxes(word):
    for words in FINDING, RESULT, "The main inputs":
        around(word, words).append(box("Draft 2"))


def content_controls(word):
    for tag in "w:r", "w:p", "w:tc", "w:tr", "w:tbl":
        wrap(around(word, RESULT, tag), "<w:sdt><w:sdtContent>", "</w:sdtContent></w:sdt>")


def framed(word):
    wrap(around(word, FINDING), "<w:tbl><w:tr><w:tc>", "</w:tc></w:tr></w:tbl>")


def restyle(word):
    for style in word.element.xpath("//w:pStyle | //w:tblStyle"):
        style.getparent().remove(style)
    for dash in word.element.xpath("//w:t[. = '–'][following-sibling::w:tab]"):
        dash.text = ""


def white_on_blue(word):
    cell = around(word, RESULT, "w:tc")
    cell.tcPr.append(xml('<w:shd w:val="clear" w:fill="003366"/>'))
    around(word, RESULT, "w:r").insert(0, xml('<w:rPr><w:color w:val="FFFFFF"/></w:rPr>'))


def reorder(word):
    body = word.element.body
    start = body.index(word.element.xpath("//w:body/w:p[.//w:t = 'Annex 2']")[0])
    body[:] = body[start:-1] + body[:start] + body[-1:]


def tracked_move(word):
    old = around(word, SENTENCE)
    new = copy.deepcopy(old)
    word.element.body[-1].addprevious(new)
    for place, kind in (old, "moveFrom"), (new, "moveTo"):
        place.get_or_add_pPr().append(xml(f"<w:rPr><w:{kind} {TRACKED}/></w:rPr>"))
        for one in place.findall(qn("w:r")):
            wrap(one, f"<w:{kind} {TRACKED}>", f"</w:{kind}>")


def tracked_second_thoughts(word):
    around(word, FINDING).append(xml(f"<w:ins {TRACKED}><w:del {TRACKED}>{run('Or 9 dB.')}</w:del></w:ins>"))
    cells = f"<w:tc>{paragraph('1')}</w:tc>" * 2
    around(word, RESULT, "w:tr").addnext(xml(f"<w:tr><w:trPr><w:del {TRACKED}/></w:trPr>{cells}</w:tr>"))


def own_sentence(word):
    around(word, SENTENCE).append(xml(f"<w:ins {TRACKED}>{run(' Our dishes are of 75 cm.')}</w:ins>"))


def another_abbreviation(word):
    cells = f"<w:tc>{paragraph('WP')}</w:tc><w:tc>{paragraph('Working Party')}</w:tc>"
    around(word, "Meaning", "w:tbl").append(xml(f"<w:tr>{cells}</w:tr>"))


def true_copy(word):
    word.element.body.insert(0, copy.deepcopy(around(word, RESULT, "w:tbl")))


ORDINARY = [
    *(cover, renumber, number_by_chapter, own_table, remark_under_a_title, caption_on_one_line, comment, footnote),
    *(text_boxes, content_controls, framed, restyle, white_on_blue, reorder, tracked_move, tracked_second_thoughts),
    *(own_sentence, another_abbreviation, true_copy),
]


# Changed results


def tracked_number(word):
    old = around(word, RESULT, "w:r")
    old.addnext(xml(f"<w:ins {TRACKED}>{run('−120.5')}</w:ins>"))
    wrap(old, f"<w:del {TRACKED}>", "</w:del>")


def tracked_row(word):
    around(word, RESULT, "w:tr").trPr.append(xml(f"<w:del {TRACKED}/>"))


def part_of_a_finding_moved(word):
    text = text_with(word, FINDING)
    text.text, _, rest = text.text.partition(FINDING)
    text.getparent().addnext(xml(f"<w:moveFrom {TRACKED}>{run(FINDING + rest)}</w:moveFrom>"))
    word.element.body[-1].addprevious(xml(f"<w:p><w:moveTo {TRACKED}>{run(FINDING + rest)}</w:moveTo></w:p>"))


def words_run_into_a_finding(word):
    mark = f"<w:pPr><w:rPr><w:del {TRACKED}/></w:rPr></w:pPr>"
    around(word, FINDING).addprevious(xml(f"<w:p>{mark}{run('It is untrue that ')}</w:p>"))


def sign_hidden(word, look="<w:vanish/>"):
    around(word, RESULT, "w:r").addprevious(xml(run("−", look)))
    retype(text_with(word, RESULT), "−", "")


def finding_hidden_by_its_style(word):
    word.styles.add_style("Base", 1).font.hidden = True
    word.styles.add_style("Aside", 1).base_style = word.styles["Base"]
    around(word, FINDING).style = "Aside"


def sign_as_a_symbol(word):
    around(word, "174", "w:r").addprevious(xml('<w:r><w:sym w:font="Symbol" w:char="F02D"/></w:r>'))


def sign_as_an_equation(word):
    around(word, RESULT, "w:r").addprevious(xml("<m:oMath><m:r><m:t>−</m:t></m:r></m:oMath>"))


def number_as_a_field(word):
    old = around(word, RESULT, "w:r")
    retype(old[-1], RESULT, "3")
    wrap(old, '<w:fldSimple w:instr="SEQ Table">', "</w:fldSimple>")


def false_copy(word):
    true_copy(word)
    retype(word.element.body[0].xpath(f".//w:t[. = '{RESULT}']")[0], RESULT, "−120.5")


def false_excerpt(word):
    false_copy(word)
    excerpt = word.element.body[0]
    for row in excerpt.xpath("w:tr[not(w:trPr/w:tblHeader or .//w:t = '−120.5')]"):
        excerpt.remove(row)


def titles_swapped(word):
    one, other = text_with(word, "The main inputs"), text_with(word, "The parameters by their names")
    one.text, other.text = other.text, one.text


def false_finding_in_a_box(word):
    around(word, SENTENCE).append(box(false_sentence(word)))


def false_sentence(word):
    return re.sub(r"\d", "9", re.search(rf"{FINDING}.*?\.(?= [A-Z]|$)", text_with(word, FINDING).text)[0])


def number_in_a_sentence(word):
    word.element.xpath("//w:body/w:p//w:t[contains(., 'by satshare 1')]")[0].text += " We agree."
    retype(text_with(word, "by satshare 1"), "satshare 1", "satshare 7")


CHANGES = [
    *(tracked_number, tracked_row, part_of_a_finding_moved, words_run_into_a_finding, sign_hidden, number_as_a_field),
    *(finding_hidden_by_its_style, sign_as_a_symbol, sign_as_an_equation, false_copy, false_excerpt, titles_swapped),
    *(false_finding_in_a_box, number_in_a_sentence),
]


@pytest.mark.parametrize("edit", ORDINARY)
def test_an_ordinary_edit_is_no_difference(awkward, edit):
    assert outcome_of(awkward, edit).differences == []


@pytest.mark.parametrize("change", CHANGES)
def test_a_changed_result_is_caught(awkward, change):
    assert outcome_of(awkward, change).differences


@given(st.lists(st.sampled_from(ORDINARY), min_size=3, max_size=8, unique=True), st.data())
def test_after_any_ordinary_edits_one_changed_digit_decides(awkward, edits, data):
    edits.sort(key=lambda edit: edit is true_copy)  # or the others could take the copy for the table
    assert outcome_of(awkward, *edits).differences == []

    def change(word):
        cells = word.element.xpath("//w:t[ancestor::w:tc//w:ind][string-length() > 0][not(../w:footnoteReference)]")
        text = data.draw(st.sampled_from([text for text in cells if re.fullmatch(r"−?\d+\.\d+", text.text)]))
        text.text = text.text[:-1] + str((int(text.text[-1]) + 1) % 10)

    assert outcome_of(awkward, *edits, change).differences


@pytest.mark.parametrize("look", ["<w:strike/>", '<w:color w:val="ffffff"/>', '<w:sz w:val="2"/>'])
def test_a_sign_that_cannot_be_read_is_gone(awkward, look):
    [found] = outcome_of(awkward, lambda word: sign_hidden(word, look)).differences
    assert "shows '130.5'" in found


def test_a_false_finding_in_a_footnote_or_a_table_is_caught(awkward):
    def in_table(word):
        word.element.body.insert(0, table(["In short", false_sentence(word)]))

    for change in in_table, lambda word: footnote(word, false_sentence(word)):
        [found] = outcome_of(awkward, change).differences
        assert f"the report says '{FINDING}" in found


def test_what_the_author_added_is_listed_and_not_counted(awkward):
    outcome = outcome_of(awkward, cover, own_table, footnote)
    assert re.match("Tables not written by satshare, and not checked: .*Working Party 4A.*Quantity", outcome.remarks[0])
    assert [remark.split("'")[1] for remark in outcome.remarks[1:]] == [
        "Radiocommunication Study Groups",
        "Our links",
        "See Document 4A/12.",
    ]
    assert outcome.cells == sum(len(row) for _, rows in awkward[0].printed()["tables"] for row in rows)


@pytest.mark.parametrize(
    ("new", "count"),
    [
        ("All in all, the levels of two dishes differ by about 9.1 dB at the least angle.", 1),
        ("The levels of three dishes differ by 3.2 dB at the least angle.", 1),
        ("The levels of the two dishes differ by 3.2 dB at the least angle (see 4A/12).", 0),
    ],
)
def test_our_sentence_may_be_reworded_if_its_numbers_stay(awkward, new, count):
    old, document = "The levels of two dishes differ by 3.2 dB at the least angle.", copy.deepcopy(awkward[0])
    document.blocks.append(Text(old))
    outcome = outcome_of(awkward, lambda word: retype(text_with(word, old), old, new), data=word_file(document))
    assert len(outcome.differences) == count


def test_a_sentence_may_not_take_the_number_of_its_like(awkward):
    document = copy.deepcopy(awkward[0])
    document.blocks.extend([Text("It leaves 3 dB."), Text("It leaves 5 dB.")])
    data = edited(word_file(document), lambda word: retype(text_with(word, "It leaves 3"), "3", "5"))
    [found] = outcome_of(awkward, data=data).differences
    assert found.endswith("says 'It leaves 5 dB.', satshare wrote 'It leaves 3 dB.'")


def test_the_author_may_change_a_number_in_the_proposal(awkward):
    document = copy.deepcopy(awkward[0])
    document.record["parameters"]["proposal"] = "We propose a margin of 3 dB."
    document.blocks.append(Text("We propose a margin of 3\xa0dB."))
    outcome = outcome_of(
        awkward, lambda word: retype(text_with(word, "We propose"), "3", "4"), data=word_file(document)
    )
    assert (outcome.differences, len(outcome.remarks)) == ([], 2)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("equations (1) to (4), in Table 2.", "equations (A-11) to (A-14), in Table IV.", True),
        ("as Figure 2 shows", "as Figure Error! Reference source not found. shows", True),
        ("BO.1697 Table 2", "BO.1697 Table 3", False),
        ("RR Table 22-1B", "RR Table 22-1C", False),
        ("Alpha (2)", "Alpha (3)", False),
        ("In Table 2, 5 cases", "In Table 2, 6 cases", False),
    ],
)
def test_only_the_reports_own_numbering_is_free(one, other, same):
    assert (unnumbered(one) == unnumbered(other)) == same


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_every_reference_in_every_report_may_be_renumbered(report_id):
    """It fails if a sentence cites an equation without that word before its number."""
    received = read_report(edited((catalogue.ROOT / f"reports/{report_id}.docx").read_bytes(), renumber), report_id)
    as_written = SimpleNamespace(record=received.record, printed=lambda: received.record["printed"])
    compare_printed(received, as_written, outcome := Outcome())
    assert outcome.differences + outcome.remarks == []


def test_a_report_of_1_0_0_may_have_a_cover_but_no_false_copy():
    data = (catalogue.ROOT / "tests/released/1.0.0/bo1697.docx").read_bytes()
    honest, false = (read_report(edited(data, edit), "report.docx") for edit in (cover, false_copy))
    assert compare(honest, checked_in(honest)).differences == []
    assert "a copy of it" in compare(false, checked_in(false)).differences[0]


def test_a_pasted_report_is_verified_against_its_original(awkward, tmp_path, capsys):
    original, pasted, data = (tmp_path / name for name in ("bo1697.docx", "longer.docx", "bo1697.json"))
    for path in original, data:
        path.write_bytes(awkward[1][path.name])
    longer = docx.Document()
    longer.add_paragraph("Report of the Chair")
    longer.element.body[1:1] = docx.Document(original).element.body[:-1]
    pasted.write_bytes(edited(saved(longer), renumber))
    assert (cli.main(["verify", str(pasted)]), "--original" in capsys.readouterr().err) == (2, True)
    assert cli.main(["verify", str(pasted), "--original", str(original)]) == 0
    pasted.write_bytes(edited(saved(longer), tracked_number))
    received = open_report(pasted, original)
    assert len(compare(received, checked_in(received), awkward[0]).differences) == 1
    for wrong, message in ((pasted, data), "needs the .docx or .html"), ((data, original), "is not a .docx"):
        with pytest.raises(Refusal, match=message):
            open_report(*wrong)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_report_survives_libreoffice_writer(awkward, tmp_path):
    (tmp_path / "report.docx").write_bytes(edited(awkward[1]["bo1697.docx"], tracked_move, own_sentence))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "docx", "--outdir", "saved", "report.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    data = (tmp_path / "saved/report.docx").read_bytes()
    assert outcome_of(awkward, data=data).differences == []
    changed = outcome_of(awkward, lambda word: retype(text_with(word, "130.5"), "130.5", "120.5"), data=data)
    assert len(changed.differences) == 1
