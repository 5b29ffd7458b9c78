"""A study as one workbook."""

import os
import shutil
import subprocess

import openpyxl
import pytest

from satshare import catalogue, cli
from satshare.inputs import Refusal
from satshare.inputs.parameters import load
from satshare.methods.bo1697 import Parameters
from satshare.verify.received import checked_in, open_report

EXAMPLES, REPORTS = sorted((catalogue.ROOT / "params/examples").glob("*.yaml")), catalogue.ROOT / "reports"


def cell_of(book, name):
    return next(row[2] for row in book["parameters"].rows if row[0].value == name)


@pytest.fixture
def edited(tmp_path):
    """The study that results from an edit of BO.1697's blank workbook."""

    def edit(change):
        path = tmp_path / "study.xlsx"
        assert cli.main(["params", "bo1697", "--out", str(path)]) == 0
        change(book := openpyxl.load_workbook(path))
        book.save(path)
        return load(Parameters, [path]).parameters

    return edit


@pytest.mark.parametrize("ending", ["xlsx", "yaml"])
@pytest.mark.parametrize("report_id", catalogue.ids())
def test_a_new_study_is_the_published_example_and_never_replaces_a_file(report_id, ending, tmp_path, capsys):
    path, model = tmp_path / f"study.{ending}", catalogue.model(report_id)
    assert cli.main(["params", report_id, "--out", str(path)]) == 0
    assert load(model, [path]).parameters == model()
    path.write_text("mine")
    assert (cli.main(["params", report_id, "--out", str(path)]), path.read_text()) == (2, "mine")
    assert "exists already" in capsys.readouterr().err


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_any_study_reads_back_equal(example, tmp_path):
    report_id = example.name.partition("-")[0]
    p = load(catalogue.model(report_id), [example]).parameters
    cli._write_study(report_id, dict(p), tmp_path / "study.xlsx", "Title")
    assert load(type(p), [tmp_path / "study.xlsx"]).parameters == p


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_study_survives_libreoffice_calc(tmp_path):
    p = load(Parameters, [EXAMPLES[1]], [("vary", "{efficiency: [0.5, 0.6]}")]).parameters
    cli._write_study("bo1697", dict(p), tmp_path / "study.xlsx", "Title")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for ending in "xlsx", "ods":
        command = ["soffice", profile, "--headless", "--convert-to", ending, "--outdir", "saved", "study.xlsx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        assert load(Parameters, [tmp_path / f"saved/study.{ending}"]).parameters == p


def test_values_rows_and_a_sweep_typed_in(edited):
    def change(book):
        cell_of(book, "region").value, cell_of(book, "dish_diameters_cm").value = 2, "60; 90,5"
        for sheet, line in (
            ("input_cases", ["A", "61.5W", -58, None, 60, -120]),
            ("input_vary", ["efficiency", 0.5, 0.6]),
        ):
            for column, value in enumerate(line, 1):
                book[sheet].cell(4, column, value)

    case = {"name": "A", "wanted_longitude_deg": -61.5, "interfering_longitude_deg": -58, "pfd_dbw_m2": -120}
    assert edited(change) == Parameters(
        region=2, dish_diameters_cm=[60, 90.5], cases=[case | {"diameter_cm": 60}], vary={"efficiency": [0.5, 0.6]}
    )


def test_a_refusal_names_each_sheet_and_cell(edited):
    def change(book):
        cell_of(book, "efficiency").value, cell_of(book, "frequency_ghz").value = 65, "=11+1"
        for column, value in enumerate(["A", 0, 3, None, 60, "low"], 1):
            book["input_cases"].cell(4, column, value)

    with pytest.raises(Refusal) as refusal:
        edited(change)
    assert [fault.partition("study.xlsx, ")[2][:54] for fault in refusal.value.faults] == [
        "sheet input_cases, cell F4: pfd_dbw_m2 = 'low' is not ",
        "sheet parameters, cell C13: frequency_ghz holds a form",
        "sheet parameters, cell C17: efficiency: 65 is out of r",
    ]


def test_the_cells_have_lists_and_range_checks(tmp_path):
    cli.main(["params", "bo1373", "--out", str(tmp_path / "study.xlsx")])
    book = openpyxl.load_workbook(tmp_path / "study.xlsx")
    rules = {str(rule.sqref): rule for rule in book["parameters"].data_validations.dataValidation}
    filing, region = (rules[cell_of(book, name).coordinate] for name in ("filing", "region"))
    assert (filing.type, set(filing.formula1.strip('"').split(","))) == ("list", {"analogue", "digital"})
    assert (region.type, region.formula1, region.formula2) == ("whole", "1", "3")


def test_a_reports_own_workbook_runs_unedited_and_edited(awkward, tmp_path):
    (path := tmp_path / "report.xlsx").write_bytes(awkward[1]["bo1697.xlsx"])
    assert load(Parameters, [path]).parameters.model_dump() == awkward[0].record["parameters"]
    book = openpyxl.load_workbook(path)
    book["input_cases"]["F4"] = -130
    book.save(path)
    assert [case.pfd_dbw_m2 for case in load(Parameters, [path]).parameters.cases[:2]] == [-130, -112]


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_each_shipped_workbook_gives_its_own_parameters(report_id):
    model = catalogue.model(report_id)
    assert load(model, [REPORTS / f"{report_id}.xlsx"]).parameters == model()


def test_verify_writes_a_workbook(awkward, tmp_path):
    (tmp_path / "r.json").write_bytes(awkward[1]["bo1697.json"])
    assert cli.main(["verify", str(tmp_path / "r.json"), "--write-params", str(tmp_path / "reply.xlsx")]) == 0
    assert load(Parameters, [tmp_path / "reply.xlsx"]).parameters.model_dump() == awkward[0].record["parameters"]


def test_a_table_on_another_drive_is_named_by_its_full_path(tmp_path, monkeypatch):
    def on_another_drive(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    monkeypatch.setattr(os.path, "relpath", on_another_drive)
    assert cli._relative(tmp_path / "cases.csv", tmp_path) == (tmp_path / "cases.csv").resolve().as_posix()


def put(sheet, **cells):
    def change(book):
        for cell, value in cells.items():
            book[sheet][cell] = value

    return change


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (put("parameters", D13="MHz"), "cell D13: frequency_ghz is always in GHz, but this cell has 'MHz'"),
        (put("parameters", C14=45, D14=60), "cell D14: dish_diameters_cm is always in cm"),
        (put("parameters", G3="Value"), "two columns headed value"),
        (put("input_cases", E2="inch"), "cell E2: diameter_cm is always in cm"),
        (put("input_cases", A2="A", B2=0, C2=3, F2=-120), "cell C2: interfering_longitude_deg is always in"),
        (put("input_vary", A2="efficiency", B2=0.5, C2=0.6), "row 2: has values above the headings"),
        (lambda book: book.create_sheet("Cases"), "sheet Cases: would not be read"),
        (lambda book: book.create_sheet("input_cases (2)"), r"sheet input_cases \(2\): would not be read"),
        (lambda book: book.remove(book["input_vary"]), "input_vary is missing or hidden; clear this cell"),
    ],
)
def test_no_edit_is_passed_over(edited, change, words):
    with pytest.raises(Refusal, match=words):
        edited(change)


def test_notes_of_ones_own_are_allowed_and_a_date_stays_text(edited):
    def change(book):
        book.create_sheet("My notes")["A1"], book["parameters"]["G3"], book["parameters"]["G12"] = 1, "Why", 2
        assert cell_of(book, "date").number_format == "@"

    assert edited(change) == Parameters()


def test_a_workbook_of_another_recommendation_is_named_so():
    with pytest.raises(Refusal, match="seems to be a study of another Recommendation"):
        load(Parameters, [REPORTS / "bo1373.xlsx"])


def test_in_a_reports_workbook_the_bandwidth_still_follows_the_region(tmp_path):
    book = openpyxl.load_workbook(REPORTS / "bo1697.xlsx")
    next(row[3] for row in book["parameters"].rows if row[0].value == "region").value = 2
    book.save(tmp_path / "study.xlsx")
    assert load(Parameters, [tmp_path / "study.xlsx"]).parameters.reference_bandwidth_mhz == 24


def test_a_workbook_of_the_first_release_runs():
    path = catalogue.ROOT / "tests/released/1.0.0/bo1834.xlsx"
    study = load(catalogue.model("bo1834"), [path]).parameters
    assert study == checked_in(open_report(path)).parameters
