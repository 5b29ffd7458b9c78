"""What users keep from earlier releases: reports, notebooks and parameter files."""

import re
from functools import cache

import pytest

from notebook_runs import blocks, execute, findings
from satshare import catalogue, result
from satshare.documents.blocks import Data
from satshare.documents.document import Document
from satshare.inputs.parameters import load
from satshare.methods.frames import as_columns
from satshare.verify.compare import compare
from satshare.verify.received import checked_in, open_report, read_report

FIRST = catalogue.ROOT / "tests/released/1.0.0"

# The tables of each kept report that a correction has changed since. Every other number must still follow.
CORRECTED = {
    "1.0.0/bo1697.html": {"cases"},  # a dish of 45 cm in Region 1
    "1.0.0/bo1697.json": {"cases"},
    "1.0.0/s1673.html": {"article_22", "coverage"},
    "1.0.0/sf674.html": {"receivers", "allowed_count", "allowed_excess"},
    "1.1.0/bo1697.docx": {"cases", "headline", "sweep"},  # an earth station's true angle is the worse
    "1.1.0/s1673.json": {"coverage", "in_sight", "article_22", "article_22_dishes", "worst_station"},  # its arc was cut
    "1.1.0/sf674.json": {"receivers"},  # the greatest FDP is where a listed satellite changes its slot
}


@cache
def recomputed(path):
    received = open_report(path)
    study = checked_in(received)
    if "printed" not in received.record:
        return study, None
    return study, Document.of(execute(received.id, **study.parameters.model_dump()), study)


def verified(path, edit=lambda data: data):
    return compare(read_report(edit(path.read_bytes()), path.name), *recomputed(path))


def grouped(paths):
    return [
        pytest.param(path, id=path.relative_to(FIRST.parent).as_posix(), marks=pytest.mark.xdist_group(path.stem))
        for path in sorted(paths)
    ]


@pytest.mark.parametrize("path", grouped(FIRST.parent.glob("*/*.*")))
def test_a_released_report_differs_only_where_a_named_correction_applies(path):
    outcome, corrected = verified(path), CORRECTED.get(f"{path.parent.name}/{path.name}", set())
    assert {line.split(", ")[1] for line in outcome.differences} == corrected
    assert all(name in " ".join(outcome.corrections) for name in corrected)
    assert bool(outcome.corrections) == bool(corrected)


@pytest.mark.parametrize("path", grouped(FIRST.glob("*.html")))
def test_a_hand_edit_is_caught_in_every_table_of_1_0_0(path):
    page, untouched = path.read_text(encoding="utf-8"), set(verified(path).differences)
    tables = list(re.finditer("(?s)<tbody>.*?</tbody>", page))
    assert len(tables) > 6
    for table in tables:
        *_, cell = re.finditer(r"<td[^>]*>[^<]*(\d)[^<]*</td>|<td[^>]*>[^<]*(P_bss)", table[0])
        at = table.start() + cell.start(cell.lastindex)
        edited = page[:at] + ("7" if page[at] in "01234" else "2") + page[at + 1 :]
        assert len(set(verified(path, lambda _, edited=edited: edited.encode()).differences) - untouched) == 1, cell[0]


@pytest.mark.xdist_group("bo1373")
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (">fails<", ">passes<", "its data has 'fails'"),
        ("<td>−0.67<", "<td>+0.67<", "shows '+0.67'"),
        ("<td>23.00*<", "<td>23.00<", "shows '23.00'"),
        ("Filed as digital", "Filed as analogue", "is not that of its data"),
        ("<b>The carriers together", "<b>Together", "is missing"),
        ("margin is −0.67", "margin is +0.67", "does not give"),
        ("1 is above it", "none is above it", "does not give"),
    ],
)
def test_other_edits_of_1_0_0_are_caught(old, new, words):
    outcome = verified(FIRST / "bo1373.html", lambda data: data.replace(old.encode(), new.encode(), 1))
    assert words in outcome.differences[0]


@pytest.mark.xdist_group("bo1697")
def test_a_replaced_table_is_confirmed_only_if_its_old_numbers_follow():
    path = FIRST / "bo1697.docx"
    assert "envelope follows from its inputs, but has been replaced" in " ".join(verified(path).remarks)
    received = read_report(path.read_bytes(), path.name)
    received.record["tables"]["envelope"][0]["mask_dbw_m2"] += 0.01
    assert compare(received, *recomputed(path)).differences


@pytest.mark.parametrize("path", grouped(FIRST.glob("params/**/*.yaml")))
def test_the_notebooks_of_1_0_0_run_its_parameter_files(path):
    """They also get the corrected verdicts, which the library makes."""
    report_id = path.stem.partition("-")[0]
    parameters = load(catalogue.model(report_id), [path]).parameters
    old = execute(report_id, path=FIRST / "notebooks" / f"{report_id}.ipynb", **parameters.model_dump())
    tables = result.tables_of(report_id, parameters)
    assert "published values and statements checked" in findings(old)
    for data in (block for block in blocks(old) if isinstance(block, Data)):
        for column in {"margin_db", "verdict", "allowed_count"} & set(data.columns):
            assert data.columns[column] == as_columns(tables[data.name])[column]


@pytest.mark.parametrize("path", grouped(FIRST.parent.glob("1.[1-9].*/notebooks/*.ipynb")))
def test_the_notebooks_of_later_releases_run(path):
    [headline] = [block for block in blocks(execute(path.stem, path=path)) if getattr(block, "name", "") == "headline"]
    assert headline.columns == as_columns(result.tables_of(path.stem, catalogue.model(path.stem)())["headline"])


@pytest.mark.parametrize("report", ["1.1.0/bo1697.docx", "1.2.0/s1673.xlsx"])
def test_a_released_study_workbook_gives_the_parameters_of_its_report(report):
    path = FIRST.parent / report
    study = load(catalogue.model(path.stem), [path.parent / "params" / f"{path.stem}.xlsx"])
    assert study.parameters == checked_in(open_report(path)).parameters
