"""By equation (16), the example's uplink in rain has 3 dB of margin; on the downlink, a 1 m dish decides."""

import re

import numpy as np
import pytest
from pytest import approx

from made_up_orbits import SATELLITES
from satshare.methods import s1673
from satshare.methods.s1673 import article22, findings, on_orbit
from satshare.methods.s1673.advice import advice
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from satshare.radio.geometry import latitude_longitude_deg
from support import figures, log, said

DOWN_DB = -175.4 + 140 - (10 - 4 - 20 * log(18 / 0.299792458) - 7.7)  # Table 22-1B, against one satellite
RANGE_DB = 20 * log(37_500 / 35_786)  # by which the printed uplink rows are too low


def study(**changes):
    return Parameters(systems=[EXAMPLE | {"long_term_satellites": 1} | changes])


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
        "settled_by": "",
    }
    down, up = headline["downlink_percent"], headline["uplink_percent"]
    noise = figures("by #% on the downlink at 19 GHz and by #% on the uplink at 29 GHz (#% with", s1673.answer(p)[0])
    assert noise == approx([down, up, 10 * up], rel=0.005)
    assert figures("downlink at # GHz, the margin is # dB, for a dish of # m", answer) == approx(
        [18, DOWN_DB, 1], abs=0.01
    )
    assert figures("uplink at # GHz, the margin is # dB", answer) == approx([28, 3], abs=0.03)
    assert figures("assumed orbit, System 1 comes no nearer to the GSO than #°", conclusions) == [
        30.36
    ]  # see test_by_hand.py
    assert figures("examples are # dB lower", conclusions) == [round(RANGE_DB, 1)]
    assert [words for words in ("To come within", "drifts", "no satellite is active") if words in conclusions] == []
    assert (s1673.has_cases(p), s1673.warnings(p)) == (False, [])


@pytest.mark.parametrize(
    ("name", "raised", "what", "excess"),
    [
        ("pfd_dbw_m2_4khz", -136, "pfd", 4 - DOWN_DB),
        ("rain_psd_dbw_4khz", -3, "input density of the earth stations", 5),
    ],
)
def test_a_failure_comes_first_and_its_cut_is_just_enough(name, raised, what, excess):
    p = study(**{name: raised})
    answer, conclusions = said(s1673, p)
    assert (s1673.headline(p)["verdict"], s1673.has_cases(p)) == ("fails", True)
    assert (answer.startswith("The worst case of System 1 is above"), "case is within" in answer) == (True, False)
    [cut] = figures(f"the {what} of System 1 would have to be lowered by # dB", conclusions)
    assert (cut, conclusions.count("To come within")) == (approx(excess, abs=0.03), 1)
    after = [s1673.headline(study(**{name: raised - db}))["verdict"] for db in (cut, cut - 0.01)]
    assert after == ["passes", "fails"]


def test_the_noise_is_summed_and_the_limits_are_for_each_system():
    p = Parameters(systems=[EXAMPLE, EXAMPLE | {"name": "B", "pfd_dbw_m2_4khz": -130}])
    answer, conclusions = said(s1673, p)
    assert s1673.headline(p)["downlink_epfd_dbw_m2"] == approx(-175.2 + 10 * log(11), abs=0.05)
    assert (answer.startswith("The worst case of B is above"), "the two systems together" in answer) == (True, True)
    assert figures("downlink of B at 18 GHz, the margin is # dB", answer) == approx([DOWN_DB - 10], abs=0.01)
    assert "B would have to be lowered" in conclusions
    assert "in doubt under Article 22, the pfd of System 1" in conclusions


@pytest.mark.parametrize(
    ("values", "verdict", "words"),
    [
        ({"epfd_downlink_ghz": 19, "epfd_uplink_ghz": 29}, "no limit held", "No epfd limit applies there"),
        ({"noise_uplink_ghz": 29.6}, "passes", "No epfd limit applies at 19 GHz"),
        ({"eccentricity": 0.22}, "cannot say", "we assumed the inclination, argument of perigee, period, number"),
        (
            {"eccentricity": 0.01, "inclination_deg": 60, "active_arc_h": 7.98},
            "not covered",
            "The method does not show",
        ),
    ],
)
def test_verdicts_that_need_no_advice(values, verdict, words):
    p = Parameters(**values)
    assert (s1673.headline(p)["verdict"], words in " ".join(s1673.answer(p)), advice(p)) == (verdict, True, "")
    assert any("not an HEO orbit" in text for text in s1673.warnings(p)) == (verdict == "not covered")


def test_a_gap_and_a_drift_in_closed_form():
    conclusions = said(s1673, Parameters(orbit_period_h=24, orbit_satellites=1, active_arc_h=6))[1]
    assert figures("no satellite is active for #% of the time", conclusions) == [75]
    assert figures("drifts #° west", conclusions) == [round(360 * (86_400 / 86_164.0905 - 1), 1)]
    assert figures("a period of # h", conclusions) == [23.9345]
    assert "On its orbit" in conclusions


def test_the_conclusions_quote_the_tables():
    p = Parameters()
    (answer, conclusions), worst = said(s1673, p), s1673.stations(p).iloc[0]
    assert (answer.count("the margin is"), conclusions.count("worst station")) == (2, 1)
    where = figures("is at #° S, #° E and points at #° E", conclusions)
    assert where == [round(abs(worst[name]), 1) for name in ("latitude_deg", "longitude_deg", "gso_longitude_deg")]
    below_db = s1673.at_own_station(p).set_index("level").below_declared_db["Simulated, peak"]
    assert figures("peak epfd↓ is # dB below the declared", conclusions) == [round(below_db, 1)]
    assert re.search(r"lowered by \d\.\d\d dB", said(s1673, study(pfd_dbw_m2_4khz=-136))[1])


def test_article_21_names_one_system_and_says_where_it_holds_no_limit():
    weak = [EXAMPLE | {"pfd_dbw_m2_4khz": -150}]
    texts = [findings.on_article_21(Parameters(systems=weak, noise_downlink_ghz=ghz)) for ghz in (19, 25)]
    assert ["where we hold one" in text for text in texts] == [False, True]


def test_what_the_orbit_contradicts_and_what_the_elements_leave_open():
    [text] = s1673.warnings(Parameters(handover_s=100))
    assert figures("the most satellites are in sight for #% of the time, not #%", text) == [
        round(100 * 300 / 86_164, 3),
        0.05,
    ]
    shape = ["eccentricity", "inclination_deg", "active_latitude_deg"]
    wider = Parameters(systems=[EXAMPLE | {"downlink_separation_deg": 40}], confirmed=shape)
    assert figures("downlink is #°, not 40°", findings.on_declared_values(wider)) == [30.17]
    loop = Parameters(orbit_elements=" ".join(["LOOP", *SATELLITES["LOOP"]]), orbit_satellites=1, active_arc_h=7.26)
    assert figures("with one satellite, active for # h", on_orbit.on_basis(loop)) == [7.26]


@pytest.mark.parametrize(("drift_deg", "words"), [(0.095, []), (0.105, ["0.1° east"]), (-0.5, ["0.5° west"])])
def test_a_drift_is_stated_from_a_tenth_of_a_degree(drift_deg, words):
    p = Parameters(orbit_period_h=86_164.0905 / 3600 * (1 - drift_deg / 360))
    assert re.findall("drifts (.*?) in each", on_orbit.on_drift(p)) == words


def test_a_short_gap_is_stated_too():
    p = Parameters(active_arc_h=0.995 * 86_164.0905 / 3600 / 3)
    assert figures("no satellite is active for #% of the time", on_orbit.on_gap(p)) == [0.5]


@pytest.mark.parametrize(("angle_deg", "words"), [(35, "0.4 dB below"), (38, "0.5 dB above")])
def test_the_simulated_peak_is_on_either_side_of_the_declared_worst_case(angle_deg, words, monkeypatch):
    """It is 2.10 dB below that for 30° (see test_simulation.py), which falls by 25 log of the angle."""
    monkeypatch.setattr(on_orbit, "has_cases", lambda p: False)
    assert f"the peak epfd↓ is {words}" in on_orbit.on_own_station(study(downlink_separation_deg=angle_deg))


def test_the_cuts_follow_the_order_of_the_systems():
    strong = [EXAMPLE | {"name": name, "pfd_dbw_m2_4khz": -130} for name in ("Z", "A")]
    assert re.findall(r"(\w) would have to be", said(s1673, Parameters(systems=strong))[1]) == ["Z", "A"]


@pytest.mark.parametrize(("lasting", "stated"), [(0.05, False), (0.06, True), (20, True), (20.1, False)])
def test_a_peak_is_said_to_last_longer_until_it_is_the_long_term(lasting, stated, monkeypatch):
    monkeypatch.setattr(article22, "short_term_percent", lambda p: lasting)
    assert ("the most satellites are in sight for" in findings.on_declared_values(Parameters())) == stated


def test_a_dish_is_named_to_the_centimetre():
    """The limit by latitude is tightest at 25 wavelengths, which is 0.6517 m at 11.5 GHz."""
    burst = EXAMPLE | {"satellites": 100, "long_term_satellites": 1, "short_term_percent": 0.001}
    assert "for a dish of 0.65 m." in findings.on_article_22(Parameters(systems=[burst], epfd_downlink_ghz=11.5))


def systems(*pfds, **more):
    return [EXAMPLE | {"name": f"S{i}", "pfd_dbw_m2_4khz": pfd} | more for i, pfd in enumerate(pfds)]


def test_beside_a_failure_each_doubt_says_whose_it_is():
    p = Parameters(systems=systems(-125, -126, -140), noise_downlink_ghz=None)
    epfd, pfd = findings.on_article_22(p), findings.on_article_21(p)
    assert epfd.startswith("The worst case of each of S0 and S1 is above")
    assert "We cannot say that the downlink of S2 is within those limits. The number of satellites" in epfd
    assert pfd.startswith("The pfd of each of S0 and S1 at 18 GHz is above")
    assert figures("That of S0 at 18 GHz is above it by # dB or more", pfd) == [round(10 * log(250) - 20, 2)]
    assert "We cannot say that the pfd of S2 at 18 GHz is within that limit." in pfd


def test_frequencies_that_differ_by_system_are_not_given_to_all():
    p = Parameters(systems=systems(-125, -135), epfd_downlink_ghz=11)
    assert findings.on_article_21(p).startswith("The pfd of each of S0 and S1 is above")


def test_a_margin_in_doubt_is_not_stated_as_settled():
    text = findings.on_article_22(Parameters(systems=systems(-140)))
    assert ("+1.87 dB on the inputs as they stand" in text, text.count("as they stand")) == (True, 1)
    assert text.count("We cannot say") == 1


def test_many_failing_systems_share_one_piece_of_advice():
    text = advice(Parameters(systems=systems(*range(-137, -131), long_term_satellites=1)))
    assert re.findall(r"pfd of (S\d)", text) == ["S5", "S4", "S3"]
    cut = figures("the other three systems would have to be lowered by up to # dB", text)
    assert cut == approx([5 - DOWN_DB], abs=0.01)


def test_a_part_of_an_orbit_is_not_called_none():
    assert on_orbit.on_basis(Parameters(systems=systems(-150))).endswith("no orbit was given to check them against.")
    assert on_orbit.on_basis(Parameters(systems=systems(-150), eccentricity=0.3)).endswith("lacks its inclination.")


@pytest.mark.parametrize(
    ("apogees", "words"), [([2], " at apogee 2 only"), ([3, 1], " at apogees 1 and 3 only"), ([1, 2, 3], "")]
)
def test_the_apogees_are_named_unless_all_are_worked(apogees, words):
    assert f"revolution{words}." in on_orbit.on_basis(Parameters(orbit_period_h=7.978, active_apogees=apogees))


@pytest.mark.parametrize(
    ("values", "resting"),
    [
        ({}, {"handover_s", "active_latitude_deg"}),
        ({"active_latitude_deg": 35, "handover_s": 20}, {"active_latitude_deg", "handover_s"}),
        ({"active_latitude_deg": 35}, {"active_latitude_deg"}),
        ({"active_arc_h": 8}, set()),
        (
            {"active_arc_h": 8, "handover_s": 20, "use_derived_separation": True},
            {"handover_s", "use_derived_separation"},
        ),
    ],
)
def test_only_the_schedule_that_is_used_is_listed(values, resting):
    names = {"handover_s", "active_latitude_deg", "use_derived_separation"}
    assert set(s1673.rests_on(Parameters(**values))) & names == resting


def test_a_part_of_an_orbit_beside_a_rise_in_noise_is_said_to_have_no_part():
    values = {"systems": study(name="A").systems, "inclination_deg": 63.4}
    noise_only = Parameters(**values, epfd_downlink_ghz=None, epfd_uplink_ghz=None)
    assert "the orbit lacks its eccentricity" in s1673.answer(noise_only)[0]
    assert ["inclination_deg" in s1673.rests_on(p) for p in (noise_only, Parameters(**values))] == [False, True]


def test_our_orbit_fails_no_one_on_a_confirmed_latitude():
    found = s1673.headline(Parameters(orbit_satellites=4, confirmed=["active_latitude_deg"]))
    assert (found["verdict"], "eccentricity" in found["settled_by"]) == ("cannot say", True)


@pytest.mark.parametrize(("e", "perigee_deg", "side"), [(0, 270, ["north"]), (0.005, 90, ["south"]), (0.006, 270, [])])
def test_the_side_on_which_a_circular_orbit_works_is_stated(e, perigee_deg, side):
    p = Parameters(eccentricity=e, inclination_deg=55, argument_of_perigee_deg=perigee_deg)
    assert re.findall(r"its (\w+)ernmost point only", on_orbit.on_basis(p)) == side


def test_the_number_of_handovers_is_said_to_be_ours():
    def said(**more):
        return " ".join(on_orbit.on_what_was_tried(Parameters(systems=study(name="A").systems, handover_s=120, **more)))

    assert "we assume four handovers in 23.9 h" in said()
    assert "we assume" not in said(orbit_satellites=4)


def test_the_advice_reaches_the_pfd_at_low_angles():
    loud = {"name": "A", "pfd_dbw_m2_4khz": -130}
    studies = study(**loud), study(**loud, low_angle_pfd_dbw_m2_4khz=-130)
    assert ["must come down too" in advice(p) for p in studies] == [False, True]


@pytest.mark.parametrize("perigee_deg", [0, 45, 200, 270])
@pytest.mark.parametrize("arc", [{"active_arc_h": 4}, {"orbit_satellites": 6}])
def test_the_arc_of_a_circular_orbit_lies_around_its_highest_latitude(perigee_deg, arc):
    p = Parameters(eccentricity=0.005, inclination_deg=55, argument_of_perigee_deg=perigee_deg, **arc)
    latitude_deg, _ = latitude_longitude_deg(p.orbit.position_km(np.mean(Constellation.of(p).arc_s)))
    assert latitude_deg == approx(-55 if perigee_deg == 45 else 55, abs=0.01)


def test_arcs_that_overlap_count_without_a_shape_and_in_every_fleet_that_is_tried():
    """Three satellites follow every 7.98 h, and four every 5.98 h. One station has 1.1 dB to spare."""

    def outcome(**orbit):
        systems = study(name="A", earth_stations=1, rain_psd_dbw_4khz=-6, pfd_dbw_m2_4khz=-160).systems
        return s1673.headline(Parameters(systems=systems, **orbit))["settled_by"]

    assert "earth_stations" in outcome(active_arc_h=9, orbit_satellites=3)
    assert "earth_stations" in outcome(active_arc_h=7)
    assert "earth_stations" in outcome(active_latitude_deg=45, inclination_deg=63.4, orbit_satellites=6)
    assert "earth_stations" in outcome(eccentricity=0.27, inclination_deg=63.4, orbit_satellites=3)
    assert "earth_stations" not in outcome(active_arc_h=7, orbit_satellites=3)


def test_a_fleet_beside_a_handover_and_an_orbit_that_is_no_heo_have_a_part():
    values = {"systems": study(name="A").systems, "epfd_downlink_ghz": None, "epfd_uplink_ghz": None}
    assert "orbit_satellites" in s1673.rests_on(Parameters(**values, handover_s=300, orbit_satellites=3))
    assert "eccentricity" in s1673.rests_on(Parameters(**values, eccentricity=0.02))


def test_an_overlap_of_our_fleet_is_not_called_the_studys():
    def said(**more):
        return " ".join(s1673.answer(Parameters(systems=study(name="A", earth_stations=1).systems, **more)))

    assert "if the arcs overlap for the true" in said(active_arc_h=9, handover_s=0)
    assert "the handover that the study gives" in said(active_arc_h=9, orbit_satellites=3)


def test_advice_names_an_input_once():
    systems = study(name="A", satellites=3, pfd_dbw_m2_4khz=-135).systems
    assert advice(Parameters(systems=systems, handover_s=300)).count("short_term_percent") == 1


def test_one_system_with_a_pfd_at_low_angles_is_enough_for_that_advice():
    loud = EXAMPLE | {"long_term_satellites": 1, "pfd_dbw_m2_4khz": -130}
    systems = [loud | {"name": "A"}, loud | {"name": "B", "low_angle_pfd_dbw_m2_4khz": -130}]
    assert "must come down too" in advice(Parameters(systems=systems))


def test_the_examples_rise_in_noise_has_no_word_on_a_whole_arc():
    bands = {"epfd_downlink_ghz": None, "epfd_uplink_ghz": None}
    assert "Over that whole arc" not in s1673.answer(Parameters(**bands, orbit_satellites=6))[0]
