import copy
import io
import json
import re
from html import escape, unescape

import docx
import numpy as np
import openpyxl
import pytest

from satshare.documents.blocks import Table, Text
from satshare.documents.page import report_page
from satshare.documents.record import json_file, seal
from satshare.documents.word import word_file
from satshare.inputs import Refusal
from satshare.inputs.parameters import Checked
from satshare.methods.bo1697.parameters import Parameters
from satshare.verify.compare import compare
from satshare.verify.received import checked_in, open_report, read_report


def differences(awkward, name, edit=lambda data: data):
    document, files = awkward
    study = Checked(Parameters(**document.record["parameters"]))
    return compare(read_report(edit(files[name]), name), study, document if name[-4:] in ("html", "docx") else None)


def word_cell(word, text):
    return next(cell for table in word.tables for row in table.rows for cell in row.cells if cell.text == text)


def in_record(change):
    """An edit of the data inside a page."""

    def edit(data):
        def changed(match):
            change(record := json.loads(unescape(match[2])))
            return match[1] + escape(json.dumps(record), quote=False) + match[3]

        return re.sub("(<template[^>]*>)(.*)(</template>)", changed, data.decode()).encode()

    return edit


def in_word(change):
    def edit(data):
        word, saved = docx.Document(io.BytesIO(data)), io.BytesIO()
        change(word)
        word.save(saved)
        return saved.getvalue()

    return edit


def in_json(change):
    def edit(data):
        change(record := json.loads(data))
        return json.dumps(record).encode()

    return edit


@pytest.mark.parametrize("name", ["bo1697.html", "bo1697.docx", "bo1697.json"])
def test_an_untouched_report_is_confirmed(awkward, name):
    outcome = differences(awkward, name)
    assert (outcome.differences, outcome.remarks, outcome.values > 900) == ([], [], True)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (">−130.5<", ">−130.4<", "column “45 cm, 174 K”: the report shows '-130.4', satshare wrote '-130.5'"),
        (">fails<", ">passes<", "shows 'passes', satshare wrote 'fails'"),
        ("by satshare 1", "by satshare 7", "text: the report says"),
        ("The least margin is", "The greatest margin is", "this finding was removed or reworded"),
        (">−130.5<", "><span style='display: none'>−</span>130.5<", "the report shows '130.5'"),
        ("<b>The main inputs</b>", "<b>Other</b>", "is missing from the report"),
    ],
)
def test_a_page_edited_by_hand_is_caught(awkward, old, new, words):
    found = differences(awkward, "bo1697.html", lambda data: data.replace(old.encode(), new.encode(), 1)).differences
    assert words in found[0]


def test_the_author_may_have_other_library_versions(awkward):
    theirs = copy.deepcopy(awkward[0])
    theirs.record["provenance"]["libraries"]["numpy"] = "2.0.9"
    for block in (block for block in theirs.blocks if isinstance(block, Text)):
        block.text = block.text.replace(np.__version__, "2.0.9")
    outcome = differences(awkward, "bo1697.html", lambda _: report_page(theirs))
    assert outcome.differences + outcome.remarks == []


def test_a_word_table_edited_by_hand_is_caught(awkward):
    def change(word):
        word_cell(word, "−130.5").text = "−130.6"

    [found] = differences(awkward, "bo1697.docx", in_word(change)).differences
    assert "shows '-130.6', satshare wrote '-130.5'" in found


def test_an_authors_own_words_are_pointed_out_but_allowed(awkward):
    def change(word):
        word.tables[0].cell(0, 1).text = "Document: 4A/123-E"
        word_cell(word, "−130.5").text = "-130.5"  # retyped with a hyphen
        word.add_paragraph("We propose 3 dB.")

    outcome = differences(awkward, "bo1697.docx", in_word(change))
    assert (outcome.differences, ["We propose 3 dB." in remark for remark in outcome.remarks]) == ([], [True])


@pytest.mark.parametrize(
    ("change", "count"),
    [
        (lambda r: r["tables"]["cases"][0].update(margin_db=r["tables"]["cases"][0]["margin_db"] + 1e-9), 0),
        (lambda r: r["tables"]["cases"][0].update(margin_db=r["tables"]["cases"][0]["margin_db"] + 1e-4), 1),
        (lambda r: r["tables"]["cases"][0].update(margin_db=None, extra=1), 2),
        (lambda r: r["tables"]["cases"].pop(), 1),
        (lambda r: r["tables"].update(cases=None), 1),
        (lambda r: r["tables"].clear(), 6),
        (lambda r: r["checks"][0].update(status="differs"), 1),
        (lambda r: r["findings"].append("All is well."), 1),
        (lambda r: r.update(findings=["All is well.", *r["findings"][1:]]), 1),
        (lambda r: r.update(findings=["All is well.", *r["findings"]]), 1),
    ],
)
def test_edited_data_is_caught_beyond_the_tolerance(awkward, change, count):
    assert len(differences(awkward, "bo1697.json", in_json(change)).differences) == count


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (in_json(lambda r: r.update(format=2)), "is in format 2.*install a newer satshare"),
        (in_json(lambda r: r.pop("tables")), "not a satshare report of format 1"),
        (in_json(lambda r: r["provenance"].update(id="../x")), "does not have"),
        (in_json(lambda r: r["parameters"].update(cases="cases.csv")), "no path is opened"),
        (in_json(lambda r: r["parameters"].update(efficiency="print(1)")), "is not a number"),
        (lambda data: data.replace(b"11.7", b"NaN"), "not valid JSON"),
        (lambda data: b"<html><p>Hello</p></html>", "holds no satshare data"),
        (lambda data: b"PK\x03\x04 cut short", "damaged"),
        (lambda data: b"[" * 100_000, "not valid JSON"),
    ],
)
def test_what_cannot_be_verified_is_refused(awkward, tmp_path, edit, message):
    (tmp_path / "report").write_bytes(edit(awkward[1]["bo1697.json"]))
    with pytest.raises(Refusal, match=message):
        checked_in(open_report(tmp_path / "report"))


def test_the_workbook_is_verified_too(awkward, tmp_path):
    (path := tmp_path / "bo1697.xlsx").write_bytes(awkward[1]["bo1697.xlsx"])
    assert checked_in(open_report(path)).parameters == Parameters(**awkward[0].record["parameters"])
    assert differences(awkward, "bo1697.xlsx").differences == []
    book = openpyxl.load_workbook(path)
    book["on_axis"]["E4"] = -134.1
    book.save(path)
    found = differences(awkward, "bo1697.xlsx", lambda _: path.read_bytes()).differences
    assert "on_axis, row 1, pfd_dbw_m2: the report has -134.1" in found[0]
    book["on_axis"]["E4"] = awkward[0].record["tables"]["on_axis"][0]["pfd_dbw_m2"]
    book["findings"]["A4"] = book["findings"]["A4"].value.replace("least", "greatest")
    book.save(path)
    [found] = differences(awkward, "bo1697.xlsx", lambda _: path.read_bytes()).differences
    assert "greatest margin" in found
    del book["provenance"]
    book.save(path)
    with pytest.raises(Refusal, match="not the workbook of a satshare report"):
        open_report(path)


@pytest.fixture(scope="module")
def earlier(awkward):
    """As a release with other wording and layout, and fewer tables, columns and checks, would have written it."""
    document = copy.deepcopy(awkward[0])
    record = document.record
    record["provenance"]["satshare"] = "1.0.7"
    del record["tables"]["on_axis"], record["checks"][3]
    record["checks"][0]["item"] = "The first cell"
    for row in record["tables"]["cases"]:
        del row["caveat"]
    for block in document.blocks:
        if isinstance(block, Table):
            block.title += ", as it was"
            block.cells = [row[::-1] for row in block.cells[::-1]]
            block.head, block.left, block.groups = block.head[::-1], block.left[::-1], block.groups[::-1]
        elif isinstance(block, Text):
            block.text = block.text.replace("least margin", "smallest margin")
    record["findings"] = [text.replace("least margin", "smallest margin") for text in record["findings"]]
    files = {"html": report_page(document), "docx": word_file(document), "json": json_file(record)}
    return awkward[0], {f"bo1697.{ending}": data for ending, data in files.items()}


@pytest.mark.parametrize("name", ["bo1697.html", "bo1697.docx", "bo1697.json"])
def test_other_wording_and_layout_are_no_difference(earlier, name):
    outcome = differences(earlier, name)
    assert outcome.differences == []
    assert any(re.match("This version finds: .*least margin", remark) for remark in outcome.remarks)


@pytest.mark.parametrize(("old", "new"), [(">−130.5<", ">−130.1<"), (">fails<", ">passes<"), ("smallest", "top")])
def test_a_hand_edit_is_caught_in_any_layout(earlier, old, new):
    assert len(differences(earlier, "bo1697.html", lambda d: d.replace(old.encode(), new.encode(), 1)).differences) == 1


def test_the_documents_own_copy_cannot_be_edited_along_with_it(awkward, earlier):
    def resealed(old, new):
        def change(record):
            record["printed"] = json.loads(json.dumps(record["printed"], ensure_ascii=False).replace(old, new))
            record["printed"]["sha256"] = seal(record["printed"])

        def edit(data):
            page, mark, rest = in_record(change)(data).partition(b"<template")
            return page.replace(old.encode(), new.encode()) + mark + rest

        return edit

    everywhere = differences(
        earlier, "bo1697.html", lambda data: data.replace(b"133.3<", b"133.4<").replace(b'133.3"', b'133.4"')
    )
    assert "has been altered" in everywhere.differences[0]
    assert "not among the recomputed" in differences(earlier, "bo1697.html", resealed("−133.3", "−93.3")).differences[0]
    assert "recomputed 'fails'" in differences(awkward, "bo1697.html", resealed("fails", "passes")).differences[0]
    removed = differences(awkward, "bo1697.html", in_record(lambda record: record.pop("printed")))
    assert "has been removed" in removed.differences[0]


def test_an_earlier_report_may_not_lose_its_cases_or_change_a_verdict(earlier):
    for change in (
        lambda r: r["tables"].pop("cases"),
        lambda r: r["tables"]["cases"][0].update(verdict="not covered"),
        lambda r: r["checks"][1].update(computed=-1),
        lambda r: r["tables"].update(own=[{"margin_db": 3}]),
    ):
        assert differences(earlier, "bo1697.json", in_json(change)).differences
