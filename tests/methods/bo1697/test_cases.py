import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.bo1697 import cases, equations, findings
from satshare.methods.bo1697.parameters import Parameters
from satshare.methods.frames import as_rows
from satshare.result import notices_of
from support import apart_deg, faults, log, look

CASE = {
    "name": "A",
    "wanted_longitude_deg": 178,
    "interfering_longitude_deg": -176.8,
    "diameter_cm": 60,
    "pfd_dbw_m2": -110,
}


def assess(study=None, **changes):
    return as_rows(cases.margins(Parameters(cases=[CASE | changes], **study or {})))[0]


def test_a_case_across_180_degrees_against_table_2():
    row = assess()
    assert (row["separation_deg"], row["assumed_angle_deg"]) == approx((5, 5.5))
    assert (row["applicable_pfd_dbw_m2"], row["margin_db"]) == approx((-111.8, -1.8), abs=0.05)
    assert (row["verdict"], row["clause"], row["topocentric_angle_deg"]) == ("fails", "recommends 1", None)
    assert row["required_separation_deg"] == approx(5 * 10 ** (-row["margin_db"] / 25))  # on the 25 log slope
    assert row["required_spacing_deg"] == approx(row["required_separation_deg"] + 0.2)


def test_no_separation_clears_the_cap():
    row = assess(interfering_longitude_deg=150, pfd_dbw_m2=-103)
    assert row["separation_deg"] == approx(27.8)
    assert (row["margin_db"], row["clause"], row["required_separation_deg"]) == (
        approx(-0.6),
        "recommends 2 (cap)",
        None,
    )
    assert assess(interfering_longitude_deg=150, pfd_dbw_m2=-103.6)["required_separation_deg"] == approx(
        10.63, abs=0.05
    )


def test_a_weak_signal_passes_in_the_same_slot():
    row = assess(interfering_longitude_deg=178.1, pfd_dbw_m2=-140)
    assert [row[key] for key in ("separation_deg", "required_separation_deg", "required_spacing_deg", "verdict")] == [
        0,
        0,
        0,
        "passes",
    ]


def test_a_region_brings_its_dish_and_bandwidth():
    def settings(row):
        return row["region"], row["diameter_cm"], row["reference_bandwidth_mhz"], row["noise_temperature_k"]

    for region, expected in {1: (60, 27, 174), 2: (100, 24, 218), 3: (60, 27, 174)}.items():
        assert settings(assess({"region": region}, diameter_cm=None)) == (region, *expected)
        assert settings(assess({"region": 2}, diameter_cm=None, region=region)) == (region, *expected)
    assert Parameters(region=2).model_dump()["reference_bandwidth_mhz"] == 24
    assert assess(region=2, noise_temperature_k=348)["margin_db"] == approx(
        assess()["margin_db"] + 10 * log(2 * 24 / 27)
    )


def test_note_8():
    assert [cases.note_8(60, 1), cases.note_8(45, 2), cases.note_8(59.9, 1)] == ["", "", "not applicable in Region 1"]
    assert assess({"region": 3}, diameter_cm=45)["note_8"] == "applicable only if in use before 9 June 2003"
    assert "Region 2, or in Region 3" in cases.note_8(45, None)


def test_the_true_topocentric_angle():
    row = assess(station_latitude_deg=-41, station_longitude_deg=175)
    angle = apart_deg(*look(-41, 175, 178.1)[:2], *look(-41, 175, -176.9)[:2])
    assert row["topocentric_angle_deg"] == approx(angle)
    assert row["topocentric_margin_db"] == approx(row["margin_db"] + 25 * log(angle / 5.5))


def test_a_cases_curve_passes_through_its_limit():
    row = assess(region=2, noise_temperature_k=300)
    expected = [row["applicable_pfd_dbw_m2"], -103.6 + 10 * log(24 / 27)]
    assert cases.limit_curve(Parameters(), row, np.array([5, 30])) == approx(expected)


@settings(max_examples=25)
@given(st.floats(45, 240), st.floats(-150, -103.7), st.floats(0, 5))
def test_the_required_spacing_put_back_in_meets_the_limit(diameter, pfd, tolerance):
    case = {"diameter_cm": diameter, "pfd_dbw_m2": pfd, "station_keeping_deg": tolerance, "region": 3}
    case |= {"in_use_before_2003": True}
    spacing = assess(**case)["required_spacing_deg"]
    assert assess(**case, interfering_longitude_deg=178 - spacing)["verdict"] == "passes"
    nearer = assess(**case, interfering_longitude_deg=178.001 - spacing)
    assert spacing == 0 or nearer["verdict"] == "fails" or "rounding of Table" in nearer["caveat"]
    assert assess(**case | {"pfd_dbw_m2": pfd - 1})["required_spacing_deg"] <= spacing


def test_what_is_refused():
    for bandwidth, region, refused in (1, 1, True), (24, 1, True), (24, 2, False), (27, 2, False), (1, None, False):
        assert bool(faults(Parameters, reference_bandwidth_mhz=bandwidth, cases=[CASE | {"region": region}])) == refused
    assert faults(Parameters, region=2, reference_bandwidth_mhz=27, cases=[CASE | {"region": 2}])
    assert list(faults(Parameters, cases=[CASE, CASE | {"diameter_cm": None}])) == ["cases.1.diameter_cm"]
    assert not faults(Parameters, dish_diameters_cm=[30, 300], cases=[CASE | {"diameter_cm": None, "region": 1}])
    assert list(faults(Parameters, cases=[CASE | {"station_latitude_deg": 5}])) == ["cases.0.station_longitude_deg"]
    assert (
        "horizon"
        in faults(Parameters, cases=[CASE | {"station_latitude_deg": 5, "station_longitude_deg": 0}])[
            "cases.0.wanted_longitude_deg"
        ]
    )


def test_notices():
    assert not [
        notice
        for p in ({}, {"region": 2}, {"reference_bandwidth_mhz": 24}, {"cases": [CASE]})
        for notice in Parameters(**p).notices()
    ]
    p = Parameters(
        dish_diameters_cm=[28.3, 60],
        noise_temperature_k=150,
        region=2,
        reference_bandwidth_mhz=27,
        cases=[CASE | {"diameter_cm": 28.1}],
    )
    assert list(p.notices()) == [
        "A noise temperature of 150 K replaces those of Annex 2, as Note 7 allows in a coordination.",
        "The BO.1213 pattern is stated for D/λ of 11 or more, which excludes 28.1 cm.",
        "The reference bandwidth is 27 MHz; the Recommendation uses 24 MHz.",
    ]


def test_notices_about_single_cases():
    unusual = [
        CASE | {"station_keeping_deg": 0.5},
        CASE | {"name": "B", "station_keeping_deg": 0.51, "noise_temperature_k": 300},
    ]
    assert ["for B" in notice for notice in Parameters(cases=unusual).notices()] == [True, True]


def test_what_note_7_allows_is_not_outside_the_scope():
    notices = notices_of("bo1697", Parameters(delta_t_over_t_percent=10, noise_temperature_k=150, frequency_ghz=13))
    assert [text.startswith("Outside") for text in notices] == [False, False, True]
    assert ["10%" in notices[0], "150 K" in notices[1]] == [True, True]


@pytest.mark.parametrize(
    ("region", "early", "separation", "dish", "level", "words"),
    [
        (1, None, 0.5, 60, -136.3, "rules out"),
        (1, True, 3, 60, -121.8, "rules out"),
        (3, False, 3, 60, -121.8, "rules out"),
        (3, True, 0.5, 45, -134.0, ""),
        (2, None, 3, 45, -125.9 + 10 * log(24 / 27), ""),
        (3, None, 0.5, 60, -136.3, ""),
        (3, None, 3, 45, -125.9, ""),
        (None, True, 0.5, 60, -136.3, ""),
    ],
)
def test_notes_1_and_8_choose_the_column_of_table_2(region, early, separation, dish, level, words):
    case = {"interfering_longitude_deg": 177.8 - separation, "diameter_cm": 45, "pfd_dbw_m2": -150}
    row = assess(**case, region=region, in_use_before_2003=early)
    assert (row["diameter_cm"], row["notified_diameter_cm"]) == (dish, 45)
    assert row["applicable_pfd_dbw_m2"] == approx(level, abs=0.05)
    assert words in row["caveat"] if words else not row["caveat"]


def test_a_45_cm_dish_in_region_1_gives_no_pass():
    row = assess({"region": 1}, interfering_longitude_deg=178.8, diameter_cm=45, pfd_dbw_m2=-134.5)
    assert (row["verdict"], row["margin_db"], row["notified_margin_db"]) == (
        "fails",
        approx(-1.65, abs=0.005),  # from an independent calculation
        approx(0.59, abs=0.005),
    )


@pytest.mark.parametrize(("dish", "noise", "column", "at_0"), [(300, 238, 240, -147.4), (30, 174, 45, -134.2)])
def test_note_7_gives_the_noise_of_any_dish(dish, noise, column, at_0):
    row = assess({"region": 2}, interfering_longitude_deg=178, diameter_cm=dish)
    level = at_0 - 20 * log(dish / column) + 10 * log(24 / 27)
    assert (row["noise_temperature_k"], row["applicable_pfd_dbw_m2"]) == (noise, approx(level, abs=0.05))


def test_a_pass_that_depends_on_the_notified_dish_says_so():
    row = assess({"region": 1}, interfering_longitude_deg=174.8, diameter_cm=120, pfd_dbw_m2=-118)
    assert (row["margin_db"], row["default_dish_margin_db"]) == approx((2, -3.8), abs=0.05)  # Table 2 at 3°
    assert (row["verdict"], "notified" in row["caveat"]) == ("passes", True)


@pytest.mark.parametrize(
    "study", [{"delta_t_over_t_percent": 12}, {"noise_temperature_k": 350}, {"topocentric_factor": 1.3}]
)
def test_the_studys_own_values_give_no_plain_pass(study):
    row = assess(study, pfd_dbw_m2=-110.8, region=1)
    assert (row["verdict"], row["recommendation_margin_db"]) == ("cannot say", approx(-1, abs=0.05))
    assert assess(study, pfd_dbw_m2=-112, region=1)["verdict"] == "passes"


def test_a_pass_must_hold_at_the_true_angle():
    row = assess(pfd_dbw_m2=-111.9, station_latitude_deg=75, station_longitude_deg=178)
    assert (row["margin_db"], row["verdict"]) == (approx(row["topocentric_margin_db"]), "fails")


@pytest.mark.parametrize("region", [None, 1, 2, 3])
def test_each_mask_is_the_envelope_of_its_own_dishes(region):
    p = Parameters(region=region, dish_diameters_cm=[45])
    gaps = [abs(row["difference_db"]) for row in as_rows(equations.against_mask(p, np.array(p.separations_deg)))]
    assert max(gaps) == approx(0.4, abs=0.05)  # from an independent calculation


def test_the_doubts_are_combined():
    """Each of the two passes by itself: at the true angle with 10%, and at the assumed angle with 6%."""
    row = assess({"delta_t_over_t_percent": 10}, pfd_dbw_m2=-111.9, station_latitude_deg=75, station_longitude_deg=178)
    assert (row["topocentric_margin_db"] > 0, row["verdict"]) == (True, "cannot say")


def test_a_wider_bandwidth_does_not_lift_the_cap():
    row = assess({"reference_bandwidth_mhz": 36}, interfering_longitude_deg=150, pfd_dbw_m2=-102.5)
    assert (row["verdict"], row["recommendation_margin_db"]) == ("cannot say", approx(-1.1))


def apart(theta, **changes):
    return CASE | {"wanted_longitude_deg": 0, "interfering_longitude_deg": theta + 0.2} | changes


@pytest.mark.parametrize(("theta", "of_45_or_60", "of_60_or_100"), [(0.01, -136.7, -140.2), (3, -125.9, -121.8)])
def test_without_a_region_the_lower_of_two_dishes_counts(theta, of_45_or_60, of_60_or_100):
    """Table 2. A dish of 100 cm has 218 K, and on its axis 20 log (100/80) more gain than that of 80 cm."""
    row = assess(**apart(theta, diameter_cm=45))
    assert row["recommendation_margin_db"] == approx(of_45_or_60 + 110, abs=0.05)
    assert row["default_dish_margin_db"] == approx(of_60_or_100 + 110, abs=0.06)


@pytest.mark.parametrize(
    ("study", "case", "words"),
    [
        (
            {},
            apart(0.01, pfd_dbw_m2=-138),
            "default dish, the margin would be −2.7",
        ),  # Region 2's does, though this is Region 1's
        (
            {"delta_t_over_t_percent": 24, "region": 1},
            apart(3, diameter_cm=80, pfd_dbw_m2=-119),
            "default dish, the margin would be −2.8",
        ),
        ({"delta_t_over_t_percent": 24, "region": 1}, apart(3, pfd_dbw_m2=-119), "Confirming delta_t_over_t_percent"),
        ({}, apart(3, diameter_cm=45, pfd_dbw_m2=-124), "Giving region"),
    ],
)
def test_each_caveat_is_raised(study, case, words):
    assert words in assess(study, **case)["caveat"]


def test_the_texts_own_values_are_taken_inside_its_band():
    at_edge, above = (assess({"frequency_ghz": ghz})["recommendation_margin_db"] for ghz in (12.7, 13.5))
    assert above == at_edge != assess({"frequency_ghz": 12.6})["recommendation_margin_db"]
    assert assess(pfd_dbw_m2=-100)["clause"] == "recommends 1"  # the level is under the cap, though the pfd is not


def test_the_curves_of_the_five_worst_kinds_reach_past_every_case():
    kinds = [{"diameter_cm": cm} for cm in (80, 90, 120, 240)] + [{}, {"noise_temperature_k": 100}]
    p = Parameters(cases=[apart(2 + i, pfd_dbw_m2=-140 + 7 * i) | kind for i, kind in enumerate(kinds)])
    curves = cases.limit_curves(p)
    assert (curves.index[0], curves.index[-1], curves.shape[1]) == (0, approx(7 * 1.15), 5)
    assert list(curves)[:2] == ["60 cm", "60 cm, 174 K, 27 MHz"]
    assert curves.iloc[0, 1] == approx(-136.7, abs=0.05)  # Table 1
    assert cases.limit_curves(Parameters(cases=[apart(0)])).index[-1] == 1
    assert cases.with_dishes(cases.margins(p))["name"][0] == "A (entry 1) (80 cm)"


@pytest.mark.parametrize("bandwidth_mhz", [27, 40])
def test_a_wider_band_gives_no_pass_that_region_2s_own_would_not(bandwidth_mhz):
    """Table 2 has −111.8 in 27 MHz, which is −112.3 in 24 MHz."""
    row = assess({"region": 2, "reference_bandwidth_mhz": bandwidth_mhz}, pfd_dbw_m2=-112)
    assert (row["verdict"], row["recommendation_margin_db"]) == ("cannot say", approx(-0.3, abs=0.05))


def test_a_dish_that_note_8_leaves_open_is_not_called_ruled_out():
    assert assess(diameter_cm=45, pfd_dbw_m2=-150)["caveat"] == ""


def test_a_confirmed_bandwidth_is_kept_in_region_2():
    """There Note 8 allows the 45 cm dish, whose level in 27 MHz is −134.2 (Table 1)."""
    case = {"interfering_longitude_deg": 178, "diameter_cm": 45, "in_use_before_2003": False, "pfd_dbw_m2": -134.4}
    study = {"reference_bandwidth_mhz": 27, "confirmed": ["reference_bandwidth_mhz"]}
    found = [assess(study | {"region": region}, **case)["verdict"] for region in (None, 1, 2)]
    assert (found, assess(**case)["verdict"]) == (["cannot say", "fails", "passes"], "fails")


def test_a_cases_own_region_gets_the_notice_on_its_band():
    def noticed(frequency_ghz, **case):
        return any("ends at" in text for text in Parameters(cases=[CASE | case], frequency_ghz=frequency_ghz).notices())

    assert [noticed(12.7, region=3), noticed(12.7, region=2), noticed(12.7)] == [True, False, False]


def test_the_spacing_that_passes_is_that_of_the_case_itself():
    p = Parameters(region=1, cases=[CASE, CASE | {"pfd_dbw_m2": -105}])
    assert cases.passing_spacing_deg(p, 0) == approx(assess()["required_spacing_deg"], abs=0.01)


@pytest.mark.parametrize(("room_db", "words"), [(0.0099, "no room to rise"), (0.0101, "could rise by 0.01 dB")])
def test_room_is_given_from_a_hundredth_of_a_decibel(room_db, words):
    case = CASE | {"pfd_dbw_m2": assess()["applicable_pfd_dbw_m2"] - room_db}
    assert words in findings.conclusions(Parameters(region=1, cases=[case]))[0]


def test_the_studys_noise_gets_its_notice_only_if_some_case_uses_it():
    own = CASE | {"noise_temperature_k": 150}
    found = [" ".join(Parameters(noise_temperature_k=300, cases=cases).notices()) for cases in ([own], [own, CASE])]
    assert ["300 K" in text for text in found] == [False, True]
