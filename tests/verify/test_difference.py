"""`satshare compare`. BO.1697's margin moves by 10 log of the ratio of ΔT/T, of bandwidths and of efficiencies."""

import json

import pytest

import satshare
from satshare import catalogue, cli
from satshare.methods.frames import as_rows

REPORTS, RELEASED = catalogue.ROOT / "reports", catalogue.ROOT / "tests/released/1.0.0"
CASE = {"name": "A", "wanted_longitude_deg": 0, "interfering_longitude_deg": 3, "diameter_cm": 60, "pfd_dbw_m2": -125}


@pytest.fixture
def report(tmp_path):
    """The JSON file of a BO.1697 study."""

    def write(name, **parameters):
        result, record = satshare.compute("bo1697", **parameters), json.loads((REPORTS / "bo1697.json").read_bytes())
        record |= {"parameters": result.parameters, "findings": result.findings}
        record["tables"] = {name: as_rows(frame) for name, frame in result.tables.items()}
        (tmp_path / name).write_text(json.dumps(record))
        return tmp_path / name

    return write


@pytest.fixture
def compare(capsys):
    """The lines of each of the four parts."""

    def run(a, b):
        assert cli.main(["compare", str(a), str(b)]) == 0
        parts = capsys.readouterr().out.split("\n\n")[1:]
        return [[line.strip() for line in part.splitlines()[1:]] for part in parts]

    return run


def test_inputs_verdicts_and_effects_largest_first(report, compare):
    a = report("a", cases=[CASE], title="Ours")
    b = report("b", cases=[CASE | {"pfd_dbw_m2": -115}], delta_t_over_t_percent=3, title="Theirs")
    inputs, verdicts, effects, unfounded = compare(a, b)
    assert inputs == ["delta_t_over_t_percent: 6 → 3 %", "cases, A: pfd_dbw_m2 −125 → −115"]
    assert "cases, A: passes → fails" in verdicts
    assert [line.partition(";")[0] for line in effects] == [
        "cases: Least margin −10.00 dB",
        "delta_t_over_t_percent: Least margin −3.01 dB",
        "All together: Least margin −13.01 dB",
        "Left unexplained by the single changes: nothing",
    ]
    assert unfounded == ["none"]


def test_changes_that_act_on_each_other_leave_something_unexplained(report, compare):
    """At 30° the cap applies, so there a lower ΔT/T costs less than its 3 dB."""
    far = CASE | {"interfering_longitude_deg": 30}
    effects = compare(report("a", cases=[CASE]), report("b", cases=[far], delta_t_over_t_percent=3))[2]
    assert effects[-1] == "Left unexplained by the single changes: Least margin +3.01 dB"


def test_cases_that_only_one_report_has(report, compare):
    inputs, _, effects, _ = compare(report("a"), report("b", cases=[CASE]))
    assert inputs == ["cases, A: only in B"]
    assert effects[-1].startswith("Only B has this result: Least margin")


def test_an_input_that_cannot_change_alone_is_said_so(report, compare):
    no_dish = {name: value for name, value in CASE.items() if name != "diameter_cm"}
    effects = compare(report("a", cases=[CASE]), report("b", cases=[no_dish], region=1))[2]
    assert "cases: cannot be changed alone" in effects[1]


def test_a_result_edited_by_hand_is_not_blamed_on_the_inputs(report, compare):
    a, b = report("a", cases=[CASE]), report("b", cases=[CASE])
    b.write_text(b.read_text().replace('"passes"', '"fails"'))
    inputs, verdicts, effects, [unfounded] = compare(a, b)
    assert (inputs, effects, "cases, A: passes → fails" in verdicts) == (["none"], ["none"], True)
    assert unfounded.startswith("B: 2 values, left unexplained")


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_any_format_and_version(report_id, compare):
    assert compare(REPORTS / f"{report_id}.docx", REPORTS / f"{report_id}.xlsx") == [["none"]] * 4
    assert len(compare(next(RELEASED.glob(f"{report_id}.*")), REPORTS / f"{report_id}.html")) == 4


def test_reports_of_different_recommendations_are_refused(capsys):
    assert cli.main(["compare", str(REPORTS / "bo1697.json"), str(REPORTS / "bo1373.json")]) == 2
    assert "both must be of one Recommendation" in capsys.readouterr().err


def test_no_path_in_a_report_is_opened(report, capsys):
    a, b = report("a"), report("b")
    table = json.dumps(str(catalogue.ROOT / "params/examples/bo1697-cases.csv"))
    b.write_text(b.read_text().replace('"cases": null', f'"cases": {table}'))
    assert (cli.main(["compare", str(a), str(b)]), "no path is opened" in capsys.readouterr().err) == (2, True)
