"""Sweeps. BO.1697's level is 10 log ΔT/T plus a constant, which gives each expected value in closed form."""

import json
import math

import numpy as np
import pytest

import satshare
from notebook_runs import blocks, execute
from satshare import catalogue, sweep
from satshare.documents.blocks import Figure, Table
from satshare.inputs import Refusal
from satshare.inputs.parameters import load
from satshare.methods import bo1373, bo1697, progress
from satshare.methods.about import about

CASE = {"name": "A", "wanted_longitude_deg": 0, "interfering_longitude_deg": 3, "diameter_cm": 60, "pfd_dbw_m2": -120}
CARRIER = {"name": "A", "centre_frequency_mhz": 12_000, "bandwidth_mhz": 2, "power_dbw": 17.3, "kind": "narrowband"}
PLAN = {"carriers": [CARRIER], "assignment_centre_mhz": 12_000, "filing": "digital", "confirmed": ["bss_power_dbw"]}


def test_each_point_has_the_headline_results_and_the_least_margin():
    result = satshare.compute("bo1697", cases=[CASE], vary={"delta_t_over_t_percent": [1.5, 3, 6]})
    found, own = result.tables["sweep"], result.tables["headline"].iloc[0]
    assert list(found) == ["delta_t_over_t_percent", *own.index]
    for name in "lowest_pfd_dbw_m2", "least_margin_db":
        assert found[name].tolist() == pytest.approx(own[name] + 10 * np.log10([0.25, 0.5, 1]))


def test_the_value_at_which_the_verdict_changes():
    """One narrowband carrier in a digital assignment may have all of its power."""
    result = satshare.compute("bo1373", **PLAN, vary={"bss_power_dbw": [20, 10, 15]})
    [change] = result.tables["sweep_changes"].to_dict("records")
    assert change == {
        "varied": "bss_power_dbw",
        "bss_power_dbw": pytest.approx(17.3, abs=1e-4),
        "verdict_below": "fails",
        "verdict_above": "passes",
    }
    assert "At 17.3 dBW, the limit goes from not met to met." in result.findings[1]
    assert "The least margin ranges from +2.70 dB at 20 dBW down to −7.30 dB at 10 dBW" in result.findings[1]


def test_a_sentence_rounds_a_need_up_as_the_table_does():
    result = satshare.compute("bo1834", vary={"delta_t_over_t_percent": [3, 20]})
    needed_deg = result.tables["sweep"].filter(like="required_").to_numpy().ravel()
    assert (np.ceil(100 * needed_deg) != np.round(100 * needed_deg)).any()
    assert all(f"{math.ceil(100 * deg) / 100:.2f}°" in " ".join(result.findings) for deg in needed_deg)


def test_a_more_lenient_value_than_the_recommendations_never_gives_a_pass():
    margin_db = satshare.compute("bo1697", cases=[CASE]).tables["cases"].margin_db[0]
    failing = CASE | {"station_keeping_deg": 0.1, "pfd_dbw_m2": CASE["pfd_dbw_m2"] + margin_db + 10 * math.log10(2)}
    tables = satshare.compute("bo1697", cases=[failing], vary={"delta_t_over_t_percent": [6, 24]}).tables
    assert tables["sweep"].verdict.tolist() == ["fails", "cannot say"]
    assert tables["sweep_changes"].delta_t_over_t_percent.tolist() == pytest.approx([12], abs=1e-3)


def test_two_parameters_make_a_grid_that_is_searched_both_ways():
    vary = {"bss_power_dbw": [15, 20], "correction_db": [0, 1, 2]}
    tables = satshare.compute("bo1373", **PLAN, vary=vary).tables
    assert tables["sweep"][list(vary)].to_numpy().tolist() == [[p, k] for p in (15, 20) for k in (0, 1, 2)]
    changes = tables["sweep_changes"]
    assert changes[list(vary)].to_numpy() == pytest.approx(np.array([[17.3, k] for k in (0, 1, 2)]), abs=1e-4)


def test_what_follows_from_a_varied_parameter_follows_at_each_point():
    levels = satshare.compute("bo1697", vary={"region": [1, 2]}).tables["sweep"].lowest_pfd_dbw_m2
    assert levels[1] - levels[0] == pytest.approx(10 * math.log10(24 / 27))


def test_the_sentences_without_a_change_and_without_a_value():
    steady = satshare.compute("bo1373", **PLAN, vary={"correction_db": [0, 1]}).findings[1]
    assert "at +2.70 dB. At every point, the limit is met. No verdict here rests on correction_db." in steady
    first = satshare.compute("bo1834", vary={"delta_t_over_t_percent": [0.01, 6]}).findings[0]
    assert "is beyond reach at 0.01%." in first


@pytest.mark.parametrize("text", ["{efficiency: [0.5, 0.6, 0.7]}", "{efficiency: 0.5 to 0.7 step 0.1}"])
def test_after_p_and_in_a_file(text, tmp_path):
    (path := tmp_path / "p.yaml").write_text(f"vary: {text}")
    for study in load(bo1697.Parameters, [path]), load(bo1697.Parameters, pairs=[("vary", text)]):
        assert study.parameters.vary == {"efficiency": [0.5, 0.6, 0.7]}


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"bss_power_dbw": [10, 1000]}, "at bss_power_dbw = 1000: bss_power_dbw: 1000 is out of range"),
        ({"narrowband_carriers": [1, 10]}, "at narrowband_carriers = 1: overlapping_carriers"),
        ({"narrowband_carriers": [5, 6.5]}, "expected a whole number"),
        ({"bss_power_dbw": range(30), "correction_db": np.linspace(0, 1, 17)}, "510 points; the limit is 500"),
        ({"bss_power_dbw": "0 to 20 step 0.001"}, "at most 500 steps"),
        ({"bss_power_dbw": "20 to 0 step 1"}, "does not lead from its first value"),
        ({"bss_power_dbw": [10]}, "two or more values"),
        ({"bss_power_dbw": [10, 10]}, "each once"),
        ({"bss_powr_dbw": [10, 11]}, "expected bss_power_dbw"),
        ({"filing": ["digital", "analogue"]}, "is not a numeric parameter"),
        ({"bss_power_dbw": [1, 2], "correction_db": [1, 2], "region": [1, 2]}, "expected one or two"),
        ([1, 2], "is not a set of names"),
    ],
)
def test_a_faulty_sweep_is_refused_before_any_point_runs(vary, words, monkeypatch):
    monkeypatch.setattr(bo1373, "headline", None)
    with pytest.raises(Refusal, match=words):
        satshare.compute("bo1373", vary=vary)


def test_a_long_sweep_shows_its_progress(monkeypatch, capsys):
    clock = iter(range(0, 1000, 2))
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock))
    sweep.results(bo1373.Parameters(vary={"correction_db": [0, 1, 2]}))
    assert capsys.readouterr().err == "sweep: 33%\n"


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_each_report_gains_a_table_and_a_figure(report_id):
    name = {"bo1373": "correction_db", "s1673": "dish_diameter_m"}.get(report_id, "frequency_ghz")
    value = getattr(catalogue.model(report_id)(), name)
    quick = {"method": "monte_carlo", "monte_carlo_stations": 2000} if report_id == "sf674" else {}
    shown = blocks(execute(report_id, vary={name: [value, value + 0.1]}, **quick))
    assert [type(block) for block in shown if getattr(block, "name", "") in ("sweep-curves", "sweep")][:2] == [
        Figure,
        Table,
    ]


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_each_headline_result_has_its_words(report_id):
    names = set(json.loads((catalogue.ROOT / f"reports/{report_id}.json").read_bytes())["tables"]["headline"][0])
    assert set(about(report_id).in_sentences) == names - {"least_margin_db", "verdict", "settled_by"}


def test_a_point_at_our_own_value_is_the_users_and_a_doubt_is_named():
    plan = PLAN | {"confirmed": None}
    assert set(satshare.compute("bo1373", **plan, vary={"bss_power_dbw": [20, 21]}).tables["sweep"].verdict) == {
        "passes"
    }
    found = satshare.compute("bo1373", **plan, vary={"correction_db": [3, 4]})
    assert "Where it is in doubt, that turns on bss_power_dbw." in found.findings[1]


def test_a_point_at_the_examples_value_is_judged_like_its_neighbours():
    narrow = CARRIER | {"bandwidth_mhz": 1, "power_dbw": 12, "kind": "narrowband"}
    plan = PLAN | {"carriers": [narrow], "vary": {"narrowband_carriers": [9, 10, 11]}}
    p = catalogue.model("bo1373")(**plan | {"confirmed": ["bss_power_dbw"]})
    assert sweep.results(p).verdict.tolist() == ["fails"] * 3


def test_the_rest_of_the_report_is_not_said_to_be_for_a_value_that_it_does_not_use():
    narrow = CARRIER | {"bandwidth_mhz": 1, "power_dbw": 12, "kind": "narrowband"}
    plan = PLAN | {"carriers": [narrow], "vary": {"narrowband_carriers": [9, 11]}}
    ours, agreed = (catalogue.model("bo1373")(**plan | {"confirmed": names}) for names in ([], ["narrowband_carriers"]))
    [ours_text], [agreed_text] = sweep.in_words(ours), sweep.in_words(agreed)
    assert ours_text.endswith("do not take narrowband_carriers as given, and so differ from those at 10.")
    assert agreed_text.endswith("is taken as agreed. All the other results in this report are for 10.")


def test_a_sweep_says_if_no_verdict_rests_on_what_it_varies():
    def said(name):
        return sweep.in_words(catalogue.model("bo1373")(**PLAN | {"vary": {name: [70, 80]}}))[0]

    assert "No verdict here rests on feeder_eirp_dbw." in said("feeder_eirp_dbw")
    assert "No verdict" not in said("bss_power_dbw")
