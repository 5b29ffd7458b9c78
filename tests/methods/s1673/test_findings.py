"""By equation (16), the example's uplink in rain has 3 dB of margin; on the downlink, a 1 m dish decides."""

import re

import pytest
from pytest import approx

from made_up_orbits import SATELLITES
from satshare.methods import s1673
from satshare.methods.s1673 import article22, findings
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from support import figures, log, said

DOWN_DB = -175.4 + 140 - (10 - 4 - 20 * log(18 / 0.299792458) - 7.7)  # Table 22-1B, against one satellite
RANGE_DB = 20 * log(37_500 / 35_786)  # by which the printed uplink rows are too low


def study(**changes):
    return Parameters(systems=[EXAMPLE | changes])


def test_the_published_example():
    p = Parameters()
    headline, (answer, conclusions) = s1673.headline(p), said(s1673, p)
    assert headline == {
        "downlink_percent": approx(0.76, abs=0.01),  # Tables 1 to 4
        "uplink_percent": approx(0.22 * 10 ** (RANGE_DB / 10), abs=0.006),
        "downlink_epfd_dbw_m2": approx(-175.2, abs=0.05),
        "uplink_epfd_dbw_m2": approx(-175.4 + RANGE_DB, abs=0.05),
        "least_margin_db": approx(DOWN_DB, abs=0.01),
        "verdict": "passes",
    }
    down, up = headline["downlink_percent"], headline["uplink_percent"]
    noise = figures(
        "by #% on the downlink at 19 GHz. On the uplink at 29 GHz it is #% in clear sky, and #% with",
        s1673.answer(p)[0],
    )
    assert noise == approx([down, up, 10 * up], rel=0.005)
    assert figures("# dB on the downlink at # GHz, for a dish of # m", answer) == approx([DOWN_DB, 18, 1], abs=0.01)
    assert figures("uplink at # GHz the margin is # dB", answer) == approx([28, 3], abs=0.03)
    assert figures("assumed orbit, System 1 comes no nearer to the GSO than #°", conclusions) == [30.17]  # independent
    assert figures("examples are # dB lower", conclusions) == [round(RANGE_DB, 1)]
    assert [words for words in ("To come within", "drifts", "no satellite is active") if words in conclusions] == []
    assert (s1673.has_cases(p), s1673.warnings(p)) == (False, [])


@pytest.mark.parametrize(
    ("name", "raised", "what", "excess"),
    [("pfd_dbw_m2_4khz", -136, "pfd", 4 - DOWN_DB), ("rain_psd_dbw_4khz", -3, "earth stations' input density", 5)],
)
def test_a_failure_comes_first_and_its_cut_is_just_enough(name, raised, what, excess):
    p = study(**{name: raised})
    answer, conclusions = said(s1673, p)
    assert (s1673.headline(p)["verdict"], s1673.has_cases(p)) == ("fails", True)
    assert (answer.startswith("The worst case of System 1 is above"), "case is within" in answer) == (True, False)
    [cut] = figures(f"lower its {what} by # dB", conclusions)
    assert (cut, conclusions.count("To come within")) == (approx(excess, abs=0.03), 1)
    after = [s1673.headline(study(**{name: raised - db}))["verdict"] for db in (cut, cut - 0.01)]
    assert after == ["passes", "fails"]


def test_the_noise_is_summed_and_the_limits_are_for_each_system():
    p = Parameters(systems=[EXAMPLE, EXAMPLE | {"name": "B", "pfd_dbw_m2_4khz": -130}])
    answer, conclusions = said(s1673, p)
    assert s1673.headline(p)["downlink_epfd_dbw_m2"] == approx(-175.2 + 10 * log(11), abs=0.05)
    assert (answer.startswith("The worst case of B is above"), "the 2 systems together" in answer) == (True, True)
    assert figures("# dB on the downlink of B", answer) == approx([DOWN_DB - 10], abs=0.01)
    assert ("B would have to lower" in conclusions, "System 1 would have" in conclusions) == (True, False)


@pytest.mark.parametrize(
    "values", [{"epfd_downlink_ghz": 19, "epfd_uplink_ghz": 29}, {"noise_uplink_ghz": 29.6}, {"eccentricity": 0.01}]
)
def test_where_we_cannot_say(values):
    p = Parameters(**values)
    answer, conclusions = said(s1673, p)
    assert (s1673.headline(p)["verdict"], "To come within" in conclusions) == ("cannot say", False)
    assert ("We cannot say that the worst case" in answer, "The worst case is" in answer) == (True, False)
    assert ["not an HEO orbit" in text for text in s1673.warnings(p)] == [True] * ("eccentricity" in values)


def test_a_gap_and_a_drift_in_closed_form():
    conclusions = said(s1673, Parameters(orbit_period_h=24, orbit_satellites=1, active_arc_h=6))[1]
    assert figures("no satellite is active for #% of the time", conclusions) == [75]
    assert figures("drifts #° west", conclusions) == [round(360 * (86_400 / 86_164.0905 - 1), 1)]
    assert figures("a period of # h", conclusions) == [23.9345]
    assert "On its orbit" in conclusions


def test_the_conclusions_quote_the_tables():
    p = Parameters()
    (answer, conclusions), worst = said(s1673, p), s1673.stations(p).iloc[0]
    assert (answer.count("The least margin is"), answer.count("the margin is"), conclusions.count("worst station")) == (
        1,
    ) * 3
    where = figures("is at #° S, #° E and points at #° E", conclusions)
    assert where == [round(abs(worst[name]), 1) for name in ("latitude_deg", "longitude_deg", "gso_longitude_deg")]
    below_db = s1673.at_own_station(p).set_index("level").below_declared_db["Simulated, peak"]
    assert figures("peak epfd↓ is # dB below the declared", conclusions) == [round(below_db, 1)]
    assert re.search(r"lower its pfd by \d\.\d\d dB", said(s1673, study(pfd_dbw_m2_4khz=-136))[1])


def test_article_21_names_one_system_and_says_where_it_holds_no_limit():
    weak = [EXAMPLE | {"pfd_dbw_m2_4khz": -150}]
    texts = [findings.on_article_21(Parameters(systems=weak, noise_downlink_ghz=ghz)) for ghz in (19, 25)]
    assert ["where we hold one" in text for text in texts] == [False, True]


def test_what_the_orbit_contradicts_and_what_the_elements_leave_open():
    [text] = s1673.warnings(Parameters(handover_s=100))
    assert figures("its peak lasts #% of the time, not #%", text) == [round(100 * 300 / 86_164, 3), 0.05]
    assert figures("downlink is #°, not 40°", findings.on_declared_values(study(downlink_separation_deg=40))) == [30.17]
    loop = Parameters(orbit_elements=" ".join(["LOOP", *SATELLITES["LOOP"]]), orbit_satellites=1, active_arc_h=7.26)
    assert figures("each active for # h", findings.on_elements(loop)) == [7.3]


@pytest.mark.parametrize(("drift_deg", "words"), [(0.095, []), (0.105, ["0.1° east"]), (-0.5, ["0.5° west"])])
def test_a_drift_is_stated_from_a_tenth_of_a_degree(drift_deg, words):
    p = Parameters(orbit_period_h=86_164.0905 / 3600 * (1 - drift_deg / 360))
    assert re.findall("drifts (.*?) in each", said(s1673, p)[1]) == words


def test_a_short_gap_is_stated_too():
    p = Parameters(active_arc_h=0.995 * 86_164.0905 / 3600 / 3)
    assert figures("no satellite is active for #% of the time", said(s1673, p)[1]) == [0.5]


@pytest.mark.parametrize(("angle_deg", "words"), [(35, "0.4 dB below"), (38, "0.5 dB above")])
def test_the_simulated_peak_is_on_either_side_of_the_declared_worst_case(angle_deg, words):
    """It is 2.10 dB below that for 30° (see test_simulation.py), which falls by 25 log of the angle."""
    assert f"the peak epfd↓ is {words}" in said(s1673, study(downlink_separation_deg=angle_deg))[1]


def test_the_cuts_follow_the_order_of_the_systems():
    strong = [EXAMPLE | {"name": name, "pfd_dbw_m2_4khz": -130} for name in ("Z", "A")]
    assert re.findall(r"(\w) would have to lower", said(s1673, Parameters(systems=strong))[1]) == ["Z", "A"]


@pytest.mark.parametrize(("lasting", "stated"), [(0.05, False), (0.06, True), (20, True), (20.1, False)])
def test_a_peak_is_said_to_last_longer_until_it_is_the_long_term(lasting, stated, monkeypatch):
    monkeypatch.setattr(article22, "short_term_percent", lambda p: lasting)
    assert ("its peak lasts" in findings.on_declared_values(Parameters())) == stated


def test_a_dish_is_named_to_the_centimetre():
    """The limit by latitude is tightest at 25 wavelengths, which is 0.6517 m at 11.5 GHz."""
    burst = EXAMPLE | {"satellites": 100, "long_term_satellites": 1, "short_term_percent": 0.001}
    assert "for a dish of 0.65 m." in findings.on_article_22(Parameters(systems=[burst], epfd_downlink_ghz=11.5))
