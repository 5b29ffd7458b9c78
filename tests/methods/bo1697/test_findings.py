"""The satellites are 5° apart at the least, where Table 2 gives a 60 cm dish −111.8 dB(W/(m² · 27 MHz))."""

import re

import pytest
from pytest import approx

from satshare.methods import bo1697
from satshare.methods.bo1697 import Parameters
from support import figures, log, said

CASE = {"name": "A", "wanted_longitude_deg": 2, "interfering_longitude_deg": -3.2, "diameter_cm": 60, "region": 1}
FAR_NORTH = {"station_latitude_deg": 75, "station_longitude_deg": 0}  # where the true angle is under 1.1 θ
SETTINGS = [({}, {}), ({"delta_t_over_t_percent": 12}, {}), ({}, FAR_NORTH), ({"delta_t_over_t_percent": 3}, FAR_NORTH)]


def study(pfd, own=None, case=None):
    return Parameters(cases=[CASE | {"pfd_dbw_m2": pfd} | (case or {})], **own or {})


def verdict(*values):
    return bo1697.headline(study(*values))["verdict"]


def test_without_cases_the_answer_is_table_1():
    p = Parameters(dish_diameters_cm=[120, 45, 80])
    answer, conclusions = said(bo1697, p)
    assert bo1697.headline(p) == approx({"lowest_pfd_dbw_m2": -141.4, "highest_pfd_dbw_m2": -134.2}, abs=0.05)
    assert figures("a dish of # cm can bear # dB(W/(m² · # MHz)). A dish of # cm can bear #", answer) == [
        *(45, -134.2, 27),
        *(120, -141.4),
    ]
    assert figures("from #° on it is capped at #", answer) == [10.7, -103.6]  # 10° × 10^(0.7/25), from Table 2
    assert ("60 cm in Regions 1 and 3" in conclusions, "Note 8" in conclusions) == (True, True)
    assert figures("mask is within # dB", conclusions) == approx([0.4], abs=0.051)  # independent, and rounded up
    assert not bo1697.has_cases(p)


def test_the_sentences_follow_the_region_and_the_noise():
    answer, conclusions = said(bo1697, Parameters(region=2, dish_diameters_cm=[45], delta_t_over_t_percent=0.06))
    assert figures("can bear # dB(W/(m² · # MHz))", answer) == approx([-154.2 + 10 * log(24 / 27), 24], abs=0.1)
    assert ("never reaches the cap of −104.1" in answer, "rise by 0.06%" in answer) == (True, True)
    assert ("A dish of" in answer, "100 cm in Region 2 (" in conclusions, "Note 8" in conclusions) == (
        False,
        True,
        False,
    )
    assert "Note 8" not in said(bo1697, Parameters(dish_diameters_cm=[60]))[1]


@pytest.mark.parametrize(
    ("pfds", "percent", "expected", "start", "conclusion"),
    [
        ([-115], 6, "passes", "The case is within", "The pfd could rise"),
        ([-115, -110], 6, "fails", "One of the two cases is above", "To pass, the pfd of -110 would"),
        ([-115, -111], 12, "cannot say", "We cannot say whether one of the two", "No pfd is shown to be too high"),
    ],
)
def test_the_three_verdicts(pfds, percent, expected, start, conclusion):
    p = Parameters(cases=[CASE | {"name": str(x), "pfd_dbw_m2": x} for x in pfds], delta_t_over_t_percent=percent)
    headline, (answer, conclusions) = bo1697.headline(p), said(bo1697, p)
    assert headline["least_margin_db"] == approx(-111.8 + 10 * log(percent / 6) - pfds[-1], abs=0.05)
    assert (headline["verdict"], answer[: len(start)], conclusions[: len(conclusion)]) == (expected, start, conclusion)
    assert (bo1697.has_cases(p), "could rise" in conclusions) == (True, expected == "passes")


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_stated_rise_and_cut_are_just_enough_for_a_pass(setting):
    [rise] = figures("could rise by # dB", said(bo1697, study(-120, *setting))[1])
    [cut] = figures("lowered by # dB", said(bo1697, study(-105, *setting))[1])
    for pfd in -120 + rise, -105 - cut:
        assert verdict(pfd, *setting) == "passes" != verdict(pfd + 0.01, *setting)


def test_the_spacing_that_is_offered_is_on_the_25_log_slope():
    [spacing] = figures("A spacing of #°", said(bo1697, study(-110))[1])
    assert spacing == approx(5 * 10 ** (1.8 / 25) + 0.2, abs=0.03)


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_spacing_that_is_offered_is_just_enough_for_a_pass(setting):
    own, case = setting
    [spacing] = figures("A spacing of #°", said(bo1697, study(-107.5, own, case))[1])
    at, short = (
        verdict(-107.5, own, case | {"interfering_longitude_deg": 2 - deg}) for deg in (spacing, spacing - 0.01)
    )
    assert at == "passes" != short


def test_only_the_cap_rules_out_every_spacing():
    assert said(bo1697, study(-103.59))[1].endswith("as the pfd is above the cap of recommends 2.")
    assert "A spacing of" in said(bo1697, study(-103.6))[1]
    for pfd, own, case in (-107, {"delta_t_over_t_percent": 1}, {}), (-103.8, {}, {"region": None}):
        assert "spacing" not in said(bo1697, study(pfd, own, case))[1]
        assert verdict(pfd, own, {"interfering_longitude_deg": -38}) == "passes"


def test_only_the_three_worst_get_advice_of_their_own():
    p = Parameters(cases=[CASE | {"name": name, "pfd_dbw_m2": -111 + i} for i, name in enumerate("ABCDEF")])
    conclusions = said(bo1697, p)[1]
    assert re.findall("the pfd of (.+?) would", conclusions) == ["F", "E", "D", "the other three that fail"]
    assert figures("up to # dB", conclusions) == approx([2.8], abs=0.05)


def test_levels_are_stated_to_a_tenth_and_cures_to_a_hundredth():
    answer, conclusions = said(bo1697, Parameters(region=2, dish_diameters_cm=[45, 240]))
    assert figures("A dish of 240 cm can bear #", answer) + figures("capped at #", answer) == [-147.9, -104.1]
    assert re.search(r"within \d\.\d\d dB", conclusions)
    assert re.search(r"by \d\.\d\d dB\. A spacing of \d\.\d\d° between", said(bo1697, study(-110))[1])
    assert "from 60 to 240 cm" in said(bo1697, Parameters())[1]


def test_a_level_that_is_capped_from_the_start_does_not_rise():
    answer = said(bo1697, Parameters(dish_diameters_cm=[15], delta_t_over_t_percent=100, noise_temperature_k=10_000))[0]
    assert "rises" not in answer


def test_the_room_is_that_of_the_tightest_case():
    p = Parameters(cases=[CASE | {"pfd_dbw_m2": pfd} for pfd in (-120, -115)])
    assert re.search(r"Every pfd could rise by 3\.\d\d dB", said(bo1697, p)[1])  # −111.8 + 115


def test_a_pass_on_its_limit_has_no_room():
    far = CASE | {"interfering_longitude_deg": 40}
    on_cap, under = ([far | {"pfd_dbw_m2": pfd}] for pfd in (-103.609, -103.611))
    assert said(bo1697, Parameters(cases=on_cap))[1].endswith("this one has almost no room to rise.")
    assert said(bo1697, Parameters(cases=on_cap + under))[1].endswith("at least one has almost no room to rise.")
    assert "could rise by 0.01 dB" in said(bo1697, Parameters(cases=under))[1]


def test_the_rows_that_do_not_use_the_studys_bandwidth_are_named():
    p = Parameters(region=2, cases=[CASE | {"pfd_dbw_m2": -120}, CASE | {"name": "B", "pfd_dbw_m2": -120, "region": 2}])
    answer = said(bo1697, p)[0]
    assert figures("For A, the pfd is in the # MHz of the case's own Region, and not in the study's #", answer) == [
        27,
        24,
    ]
    assert ("For B" in answer, list(bo1697.verdicts(p).verdict)) == (False, ["passes"] * 2)


def test_the_studys_value_counts_only_where_a_case_has_none():
    optional = {"region", "reference_bandwidth_mhz", "noise_temperature_k"}
    whole, bare = (CASE | {"pfd_dbw_m2": -120} | own for own in ({"noise_temperature_k": 150}, {"region": None}))
    assert optional.isdisjoint(bo1697.rests_on(Parameters(cases=[whole])))
    assert optional < set(bo1697.rests_on(Parameters(cases=[whole, bare])))


def test_a_level_that_reaches_the_cap_within_a_degree_still_rises():
    """A 240 cm dish is 44 dB under the cap in Table 1. These values leave 15 dB, which its main lobe gives."""
    p = Parameters(dish_diameters_cm=[240], delta_t_over_t_percent=100, noise_temperature_k=10_000)
    [angle] = figures("from #° on it is capped", said(bo1697, p)[0])
    assert 0 < angle < 1


def test_a_cap_that_is_never_reached_is_stated_to_a_tenth():
    assert "the cap of −104.1." in said(bo1697, Parameters(region=2, delta_t_over_t_percent=0.06))[0]


@pytest.mark.parametrize(("region", "dish_cm"), [(1, 60), (2, 100), (3, 60)])
def test_note_1s_dish_in_each_region(region, dish_cm):
    assert f"that for {dish_cm} cm in Region {region}" in said(bo1697, Parameters(region=region))[1]


def test_a_level_that_is_capped_only_short_of_the_back_lobe():
    """On the side lobes, the level of 45 cm at 3% reaches the cap between 12° and 15°."""
    texts = [bo1697.answer(Parameters(delta_t_over_t_percent=percent))[0] for percent in (6, 3, 0.5)]
    assert ["steps up" in text for text in texts] == [False, True, False]
    assert ["never reaches" in text for text in texts] == [False, False, True]
    assert 12 < figures("from #° on", texts[1])[0] < 15
