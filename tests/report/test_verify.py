import copy
import io
import json

import docx
import numpy as np
import pytest

from satshare.inputs import Refusal
from satshare.report.received import read_report
from satshare.report.verify import compare, open_report

NUMPY = np.__version__.encode()


def differences(awkward, name, edit=lambda data: data):
    document, files = awkward
    return compare(read_report(edit(files[name]), name), copy.deepcopy(document))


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
        ("<td>−130.5</td>", "<td>−130.4</td>", "column “45 cm”: the report shows '-130.4', recomputed '-130.5'"),
        (">fails<", ">passes<", "shows 'passes', recomputed 'fails'"),
        ("is −134.2 dB", "is –131.2 dB", "text: the report says"),
        ("The least margin is", "The greatest margin is", "this finding was removed or reworded"),
        ("</body>", "<p>Extra</p><table><tr><td>1</td></tr></table></body>", "cannot be confirmed"),
        ("<b>The envelope and the mask</b>", "<b>Other</b>", "is missing from the report"),
    ],
)
def test_a_page_edited_by_hand_is_caught(awkward, old, new, words):
    found = differences(awkward, "bo1697.html", lambda data: data.replace(old.encode(), new.encode(), 1)).differences
    assert words in found[0]


def test_the_author_may_have_other_library_versions(awkward):
    outcome = differences(
        awkward,
        "bo1697.html",
        lambda data: data.replace(b"numpy " + NUMPY, b"numpy 2.0.9").replace(b'"' + NUMPY, b'"2.0.9'),
    )
    assert outcome.differences + outcome.remarks == []


def test_a_word_table_edited_by_hand_is_caught(awkward):
    def change(word):
        word.tables[3].cell(6, 1).text = "−130.6"

    [found] = differences(awkward, "bo1697.docx", in_word(change)).differences
    assert "row 6" in found


def test_an_authors_own_words_are_pointed_out_but_allowed(awkward):
    def change(word):
        word.tables[0].cell(0, 1).text = "Document: 4A/123-E"
        word.tables[3].cell(6, 1).text = "-130.5"  # retyped with a hyphen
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
        (lambda r: r["tables"].clear(), 4),
        (lambda r: r["checks"][0].update(status="differs"), 1),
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
        open_report(tmp_path / "report", [])
