"""Where a page of the Word file may end."""

import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from satshare.documents.blocks import Equation, Figure, Heading, Table, Text
from satshare.documents.word_xml import Writer


def body(*blocks):
    return parse_xml(f"<w:body {nsdecls('w', 'm')}>{Writer('id').body(list(blocks))}</w:body>")


def table(rows, note=""):
    return Table("t", "Title", ["x"], [[str(row)] for row in range(1, rows + 1)], [False], note=note)


@pytest.mark.parametrize(
    ("rows", "note", "breaks"), [(5, "", ["5"]), (6, "", ["2", "3", "4", "6"]), (6, "A note.", ["2", "3", "4"])]
)
def test_only_a_longer_table_breaks_and_it_leaves_no_row_or_note_alone(rows, note, breaks):
    free = "w:tbl//w:p[w:pPr[w:pStyle/@w:val='Tabletext' and not(w:keepNext)]]//w:t/text()"
    assert body(table(rows, note)).xpath(free) == breaks


@pytest.mark.parametrize(
    ("before", "text", "after", "kept"),
    [
        (Heading("H"), "One line.", table(3), True),
        (Heading("H"), "Many lines. " * 30, table(3), False),
        (Heading("H"), "One line.", Figure("f", "Title", ""), False),
        (table(3), "One line.", table(3), False),
        (table(3), "It is:", Equation("x", "e"), True),
    ],
)
def test_text_stays_with_what_it_leads_to(before, text, after, kept):
    [paragraph] = body(before, Text(text), after).xpath("w:p[w:pPr/w:pStyle/@w:val='Normal']")
    assert bool(paragraph.xpath("w:pPr/w:keepNext")) == kept


def test_an_equation_does_not_join_the_table_before_it():
    written = body(table(3), Equation("x", "a"), Equation("y", "b"))
    assert [element.tag.partition("}")[2] for element in written[2:]] == ["tbl", "p", "tbl", "p", "tbl"]
