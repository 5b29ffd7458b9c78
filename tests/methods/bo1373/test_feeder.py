import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satshare.methods import bo1373
from satshare.methods.bo1373 import density, example, feeder, findings, rules
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.frames import as_rows
from satshare.radio.antennas import DISH_PATTERNS, ap30a_dbi, ap30a_region_2_dbi, s465_dbi, s580_dbi
from support import faults, log


def study(*carriers, centre=17_500):
    table = [
        {
            "name": "c",
            "centre_frequency_mhz": centre + offset,
            "bandwidth_mhz": width,
            "power_dbw": power,
            "gain_dbi": gain,
            "pattern": "s465",
        }
        for offset, width, power, gain in carriers
    ]
    return Parameters(
        region=1,
        feeder_centre_mhz=centre,
        feeder_eirp_dbw=84,
        feeder_gain_dbi=57,
        feeder_pattern="s580",
        feeder_carriers=table,
        confirmed=["feeder_eirp_dbw"],
    )


@given(st.lists(st.tuples(st.integers(-20, 20), st.integers(1, 20), st.integers(1, 100)), min_size=1, max_size=6))
def test_the_worst_megahertz_matches_a_sliding_window(carriers):
    centre, width, power = np.array(carriers, dtype=float).T / [[10], [5], [1]]
    starts = np.arange(-70, 70)[:, None] / 10
    inside = np.clip(np.minimum(starts + 1, centre + width / 2) - np.maximum(starts, centre - width / 2), 0, None)
    window = inside / width @ power
    most, at = density.worst_megahertz(centre, width, power)
    assert (most, window[round((at - 0.5) * 10) + 70]) == approx((window.max(), window.max()))


def test_narrow_carriers_add_within_one_megahertz():
    found = {
        row["off_axis_deg"]: row
        for row in as_rows(feeder.by_angle(study((2, 0.5, 10, 57), (2.5, 0.5, 10, 57), (-5, 4, 16, 57))))
    }
    assert found[0]["eirp_density_dbw_mhz"] == approx(67 + 10 * log(2))
    assert found[0]["worst_frequency_mhz"] == 17_502.25
    assert density.worst_megahertz(np.array([5.0]), np.array([4.0]), np.array([8.0])) == (
        2,
        3.5,
    )  # the lowest of equals
    on_axis = 84 - 10 * log(27) - 67 - 10 * log(2)
    assert [found[angle]["margin_db"] for angle in (0, 10, 50)] == approx([on_axis, on_axis - 3, on_axis])
    assert found[10]["assignment_density_dbw_mhz"] == approx(84 - 10 * log(27) - 57 + 4)


@pytest.mark.parametrize("gain", [38, 45, 52])
def test_a_small_antenna_passes_on_axis_and_fails_off_it(gain):
    found, phi = as_rows(feeder.by_angle(study((0, 1, 12, gain)))), np.geomspace(0.01, 180, 300_000)
    dense = (
        84
        - 10 * log(27)
        - 57
        + s580_dbi(phi, 57, 10 ** (49.3 / 20))
        - 12
        - s465_dbi(phi, gain, 10 ** ((gain - 7.7) / 20))
    )
    worst = min(found, key=lambda row: row["margin_db"])
    assert (found[0]["verdict"], worst["verdict"], worst["margin_db"]) == (
        "passes",
        "fails",
        approx(dense.min(), abs=0.002),
    )


def test_each_carrier_alone():
    found = as_rows(feeder.each_alone(study((0, 0.1, 10, 50), (9, 10, 10, 50))))
    assert [(row["eirp_density_dbw_mhz"], row["inside_assignment"]) for row in found] == [(60, True), (50, False)]
    assert found[0]["margin_db"] == approx(24 - 10 * log(27))


def test_a_feeder_link_outside_the_plans_bands_gets_a_notice():
    centres = [14_513, 14_514, 14_786, 14_787, 17_313, 17_314, 18_086, 18_087]  # the channel is ±13.5 MHz
    assert [len(list(study((0, 1, 0, 50), centre=c).notices())) for c in centres] == [
        2,
        1,
        1,
        2,
        2,
        1,
        1,
        2,
    ]  # and the pattern's


HUB = {"name": "Hub", "centre_frequency_mhz": 17_500, "bandwidth_mhz": 27, "gain_dbi": 57, "pattern": "s580"}


def hub(power_dbw=26.8, carrier=(), confirmed=(), centre=17_500, **changes):
    row = HUB | {"power_dbw": power_dbw, "centre_frequency_mhz": centre} | dict(carrier)
    confirmed = ["feeder_eirp_dbw", *confirmed]
    return Parameters(feeder_centre_mhz=centre, feeder_carriers=[row], confirmed=confirmed, **{"region": 1} | changes)


def outcome(p):
    found = findings.headline(p)
    return found["verdict"], found["settled_by"]


PASSES, FAILS = ("passes", ""), ("fails", "")


def test_the_default_is_the_appendix_30a_pattern():
    """Just inside 1°, S.580 still has Appendix 8's 32 − 25 log φ, and Appendix 30A has 29 − 25 log φ."""
    assert feeder.least_margin(hub())["margin_db"] == approx(84 - 26.8 - 57 - 3)
    assert findings.on_feeder_links(hub()).startswith("The feeder-link carriers do not meet Annex 2 of BO.1373")
    assert findings.on_feeder_links(hub(24)).startswith("The feeder-link carriers meet Annex 2 of")
    assert "density is −2.80 dB, at 0.54° off the axis" in findings.on_feeder_links(hub())


@pytest.mark.parametrize(
    ("changes", "at_2_degrees"),
    [
        ({}, -28 - 25 * log(2) - 10 * log(27)),
        ({"feeder_pattern": "ap30a_old", "region": 3}, -25 - 25 * log(2) - 10 * log(27)),
        ({"region": 2}, 21.474 - 57.4 - 10 * log(24)),
    ],
)
def test_each_regions_mask(changes, at_2_degrees):
    assert feeder.assignment_density_dbw_mhz(Parameters(**changes), 2) == approx(84 + at_2_degrees, abs=0.001)


def test_another_antenna_gives_no_pass_that_appendix_30a_would_not():
    p = hub(feeder_pattern="s580")
    assert {row["verdict"] for row in as_rows(feeder.by_angle(p))} == {"passes", "cannot say"}
    assert findings.on_feeder_links(p).startswith("We cannot say")
    assert "+0.20 dB" in findings.on_feeder_links(p)
    assert "On the strictest reading, it is −2.80 dB" in findings.on_feeder_links(p)
    assert findings.on_feeder_links(hub(26, region=2, feeder_gain_dbi=50, bss_bandwidth_mhz=27)).startswith("We cannot")
    assert list(faults(Parameters, region=2, feeder_pattern="ap30a_old")) == ["feeder_pattern"]


def test_the_worked_case():
    found = as_rows(example.worked_case(Parameters()))
    on_axis = 84 - 10 * log(27)
    assert [row["on_axis_dbw_mhz"] for row in found] == approx([on_axis - 57, on_axis - 53, on_axis - 49])
    assert found[0]["allowed_dbw_mhz"] == approx(on_axis - 57 - 3)
    # The 49 dBi antenna is still in its main lobe where the assignment's side lobes start.
    main_lobe = 49 - 0.0025 * (10 ** (41.3 / 20) * 0.54) ** 2
    assert found[2]["allowed_dbw_mhz"] == approx(on_axis - 28 - 25 * log(0.54) - main_lobe, abs=1e-4)


def test_no_row_passes_outside_the_assignment_or_the_plan():
    assert set(feeder.by_angle(study((30, 1, 0, 57))).verdict) == {"fails"}
    unplanned = {"carrier": {"bandwidth_mhz": 24}, "centre": 14_600, "region": 2}
    assert set(feeder.by_angle(hub(0, **unplanned)).verdict) == {"cannot say"}
    assert outcome(hub(0, **unplanned)) == ("cannot say", "feeder_centre_mhz")
    assert outcome(hub(0, confirmed=["feeder_centre_mhz"], **unplanned)) == PASSES
    assert outcome(hub(40, **unplanned)) == FAILS


def test_both_sides_of_each_corner_of_appendix_30a_are_tested():
    angles = feeder.by_angle(hub()).off_axis_deg.to_numpy()
    for corner in 0.1, 0.32, 0.44, 0.54, 10**1.56, 36.31, 48:  # 29 − 25 log φ reaches −10 at 10^1.56
        assert [np.any((off > 0) & (off < 1e-6)) for off in (angles - corner, corner - angles)] == [True, True], corner


def test_the_printed_angles_are_the_worst_and_the_round_ones():
    assert feeder.main_angles(hub()).off_axis_deg.tolist()[1:] == [0, 1, 2, 5, 10, 20, 50]
    assert feeder.feeder_curves(hub()).index.tolist() == feeder.by_angle(hub()).off_axis_deg.tolist()[1:]


def test_one_stray_carrier_among_others_is_enough():
    p = study((0, 1, 0, 57), (30, 1, 0, 57))
    assert (outcome(p), set(feeder.by_angle(p).caveat)) == (FAILS, {"A carrier reaches outside the assignment's band."})
    assert "and so none to c (entry 2). That apart, the least" in findings.on_feeder_links(p)
    assert "c (entry 2) would first have to lie" in findings.conclusions(p)[0]


def test_a_departure_is_raised_only_where_no_angle_fails():
    found = feeder.by_angle(study((0, 1, 12, 45)))
    assert found.verdict.tolist() == np.where(found.margin_db < 0, "fails", "passes").tolist()
    remarked = (found.margin_db >= 0) & (found.appendix_30a_margin_db < 0)
    assert remarked.any()
    assert found.caveat.str.contains("would not pass here either").tolist() == remarked.tolist()
    assert found.strict_margin_db.tolist() == approx(np.minimum(found.margin_db, found.appendix_30a_margin_db).tolist())


def test_the_margin_for_appendix_30a_stands_beside_that_of_another_antenna():
    assert feeder.by_angle(hub(feeder_pattern="s580")).appendix_30a_margin_db.min() == approx(-2.8, abs=0.001)


def test_each_curve_of_the_worked_case_touches_the_assignments():
    curves = example.worked_curves(Parameters())
    room_db = curves.iloc[:, 1:].rsub(curves.Assignment, axis=0).min()
    assert room_db.between(-1e-6, 0.15).tolist() == [True] * 3


def test_what_the_sentences_say_of_the_assignment():
    text = findings.on_feeder_links(study((2.125, 0.25, 12, 45)))
    assert re.search(r" at \d\.\d\d° off the axis, against a Region 1 assignment of 84 dBW in 27 MHz", text)
    old = findings.on_feeder_links(hub(feeder_pattern="ap30a_old"))
    assert ("October 1997" in text, "October 1997" in old) == (False, True)
    [notice] = Parameters(feeder_centre_mhz=14_000, feeder_carriers=hub().feeder_carriers).notices()
    assert notice.endswith("in 14.5-14.8 GHz and 17.3-18.1 GHz.")


def test_each_regions_antenna_and_band():
    assert [Parameters(region=region).feeder_gain_dbi for region in (1, 2, 3)] == [57, 57.4, 57]
    centres = 17_311, 17_312, 17_788, 17_789
    outside = [hub(region=2).model_copy(update={"feeder_centre_mhz": centre}).outside_plan for centre in centres]
    assert (outside, hub(region=3).outside_plan) == ([["feeder_centre_mhz"], [], [], ["feeder_centre_mhz"]], [])


def test_the_angles_end_at_50_degrees_where_every_pattern_is_flat():
    assert (feeder.by_angle(hub()).off_axis_deg.max(), example.worked_curves(Parameters()).index[-1]) == approx(
        (50, 50)
    )


@pytest.mark.parametrize(
    ("pattern", "region", "gain", "width"), [("ap30a", 1, 57, 27), ("ap30a_old", 3, 57, 27), ("ap30a", 2, 57.4, 24)]
)
def test_the_plans_own_carrier_is_exactly_on_the_limit(pattern, region, gain, width):
    own = {"carrier": {"pattern": pattern, "gain_dbi": gain, "bandwidth_mhz": width}}
    own |= {"region": region, "feeder_pattern": pattern}
    p = hub(84 - gain, **own)
    found = feeder.by_angle(p)
    assert np.abs(found[["margin_db", "strict_margin_db", "appendix_30a_margin_db"]].to_numpy()).max() < 1e-9
    assert (outcome(p), outcome(hub(84.001 - gain, **own))) == (PASSES, FAILS)
    assert findings.conclusions(p) == ["The feeder link meets Annex 2, with no room to raise its power."]
    assert "+0.00 dB, on the axis" in findings.on_feeder_links(p)


@pytest.mark.parametrize("power", [0, 26, 50])
def test_our_eirp_decides_nothing(power):
    values = hub(power).model_dump() | {"confirmed": None}
    assert outcome(Parameters(**values)) == ("cannot say", "feeder_eirp_dbw")
    assert outcome(Parameters(**values | {"feeder_eirp_dbw": 85})) == (PASSES if power < 25 else FAILS)


def test_a_pass_holds_in_the_plans_bandwidth():
    narrower = {"carrier": {"bandwidth_mhz": 24}, "bss_bandwidth_mhz": 24}
    most_dbw = 24 - 10 * log(27 / 24)
    found = [outcome(hub(power, **narrower)) for power in (most_dbw - 0.001, most_dbw + 0.001, 23.999, 24.001)]
    assert found == [PASSES, *[("cannot say", "bss_bandwidth_mhz")] * 2, FAILS]
    assert outcome(hub(23.9, confirmed=["bss_bandwidth_mhz"], **narrower)) == PASSES
    assert outcome(hub(0, {"bandwidth_mhz": 33}, bss_bandwidth_mhz=33)) == ("cannot say", "bss_bandwidth_mhz")


@pytest.mark.parametrize(("offset", "expected"), [(0.01, PASSES), (-0.01, PASSES), (0.0101, FAILS), (-0.0101, FAILS)])
def test_a_feeder_carrier_is_inside_the_band_within_10_khz(offset, expected):
    assert outcome(hub(0, {"centre_frequency_mhz": 17_500 + offset})) == expected


def test_a_pass_holds_for_the_plans_antenna():
    other = {"feeder_pattern": "s580"}
    assert [outcome(hub(power, **other)) for power in (23.999, 24.001)] == [PASSES, ("cannot say", "feeder_pattern")]
    assert outcome(hub(26.8, confirmed=["feeder_pattern"], **other)) == PASSES


def test_less_gain_would_lift_the_side_lobes_of_a_region_2_assignment():
    """They are at 29 − 25 log φ whatever the gain, and those of S.580 reach 32 − 25 log φ."""
    values = {"carrier": {"bandwidth_mhz": 24}, "region": 2, "feeder_gain_dbi": 55}
    found = [outcome(hub(power, **values)) for power in (23.59, 23.61)]
    assert found == [PASSES, ("cannot say", "feeder_gain_dbi")]
    assert outcome(hub(23.61, confirmed=["feeder_gain_dbi"], **values)) == PASSES
    assert outcome(hub(23.59, **values | {"feeder_gain_dbi": 58})) == FAILS


def test_a_small_antenna_is_not_taken_to_have_the_plans_beam():
    small = {"pattern": "ap30a", "gain_dbi": 56.9}
    assert [outcome(hub(power, small)) for power in (23.99, 24.01)] == [PASSES, ("cannot say", "pattern")]
    assert (outcome(hub(27.1, small, ["pattern"])), outcome(hub(27.11, small))) == (PASSES, FAILS)
    assert outcome(hub(26, {"pattern": "ap30a"})) == PASSES


def test_a_pattern_that_is_not_given_decides_nothing():
    """A 57 dBi antenna may be fed 27 dBW with the Plan's pattern, and 24 dBW with the others."""
    unknown, in_doubt = {"pattern": None}, ("cannot say", "pattern")
    found = [outcome(hub(power, unknown)) for power in (23.99, 24.01, 27, 27.01)]
    assert found == [PASSES, in_doubt, in_doubt, FAILS]
    assert outcome(hub(24.01, unknown, ["pattern"])) == FAILS
    assert feeder.each_alone(hub(0, unknown)).pattern.tolist() == ["s465"]
    assert outcome(hub(26, unknown | {"gain_dbi": 56.9})) == FAILS  # too small for the Plan's beam


def test_a_pass_without_a_pattern_holds_for_appendix_8():
    small = {"gain_dbi": 40}
    most_dbw = feeder.least_margin(hub(0, small | {"pattern": "ap8"})).margin_db
    assert feeder.judged(hub(0, small | {"pattern": None})).strict_margin_db.min() == approx(most_dbw, abs=1e-3)


@pytest.mark.parametrize("region", [1, 2])
@pytest.mark.parametrize(("pattern", "gain"), [("s465", 36), ("s465", 47), ("s580", 51), ("ap8", 44), ("s580", 62)])
def test_the_strict_margin_matches_a_dense_search(region, pattern, gain):
    phi = np.append(0, np.geomspace(0.01, 180, 200_000))
    peak, width = {1: (57, 27), 2: (57.4, 24)}[region]
    planned = (ap30a_dbi if region == 1 else ap30a_region_2_dbi)(phi, peak)
    allowed = 84 - 10 * log(width) - peak + np.minimum(planned, s465_dbi(phi, peak, 10 ** ((peak - 7.7) / 20)))
    dense_db = (allowed - DISH_PATTERNS[pattern](phi, gain, 10 ** ((gain - 7.7) / 20))).min()
    carrier = {"pattern": pattern, "gain_dbi": gain, "bandwidth_mhz": 1}
    given = {"carrier": carrier, "region": region, "feeder_pattern": "s465"}
    assert feeder.as_a_whole(hub(0, **given)).strict_margin_db.item() == approx(dense_db, abs=0.002)
    assert [outcome(hub(dense_db + more, **given)) == PASSES for more in (-0.003, 0.003)] == [True, False]


def test_angles_of_another_reading_are_listed_only_if_they_change_the_verdict():
    """The limit for Appendix 30A is least at its corner of 0.54°, which an S.580 assignment does not have."""

    def listed_deg(power_dbw, *confirmed):
        p = hub(power_dbw, {"gain_dbi": 49}, ["feeder_gain_dbi", *confirmed], feeder_pattern="s580", feeder_gain_dbi=49)
        return feeder.by_angle(p).off_axis_deg.tolist()

    most_dbw = 84 - 28 - 25 * log(0.54) - 49 + 0.0025 * (10 ** (41.3 / 20) * 0.54) ** 2
    assert listed_deg(0) == listed_deg(0, "feeder_pattern")
    assert set(listed_deg(most_dbw + 0.001)) > set(listed_deg(0))


def test_many_carriers_are_summed_in_parts_to_the_same_result():
    p = study(*[(i / 20 - 10, 0.05, 0, 57) for i in range(401)])
    assert density.summed(p, np.array([0.0, 10, 50])).density_dbw_mhz == approx(10 * log(20) + np.array([57, 7, -10]))


def test_the_lines_of_the_feeder_budget():
    found = bo1373.feeder_budget(hub(23))
    gain, fall, spread = 32 - 25 * log(0.54), 28 + 25 * log(0.54), 10 * log(27)
    sent, allowed = 23 - spread + gain, 84 - spread - fall
    assert found.sign.tolist() == ["", "", "−", "+", "=", "", "−", "−", "=", "−", "="]
    assert found.value.tolist() == approx([0.54, 23, spread, gain, sent, 84, spread, fall, allowed, sent, 1], abs=1e-5)
    assert bo1373.feeder_budget(Parameters()).empty


def test_the_feeder_budget_starts_from_the_strongest_carrier_in_the_worst_megahertz():
    p = study((-5, 10, 14, 57), (2, 0.5, 7, 57), (2.5, 0.5, 10, 57))
    lines = bo1373.feeder_budget(p).set_index("quantity").value
    assert lines["Power of c (entry 3) into its antenna"] == 10
    assert lines["Increase from the other carriers in that 1 MHz"] == approx(10 * log(1 + 10**-0.3))


def test_one_small_antenna_among_others_is_enough_for_the_doubt():
    carriers = [HUB | {"pattern": "ap30a", "gain_dbi": 56.9, "power_dbw": 25}, HUB | {"power_dbw": -20}]
    p = Parameters(region=1, feeder_centre_mhz=17_500, feeder_carriers=carriers, confirmed=["feeder_eirp_dbw"])
    assert outcome(p) == ("cannot say", "pattern")
    assert "Confirming pattern would settle that." in findings.on_feeder_links(p)


def test_the_margin_for_appendix_30a_is_for_an_antenna_no_smaller_than_the_plans():
    found = [rules.planned_antenna(hub(feeder_gain_dbi=gain))["feeder_gain_dbi"] for gain in (50, 60)]
    assert found == [57, 60]


@pytest.mark.parametrize(("width_mhz", "spread_db"), [(0.4, 0), (1.5, 10 * log(1.5))])
def test_the_feeder_budget_takes_the_part_of_a_carrier_in_the_worst_megahertz(width_mhz, spread_db):
    lines = bo1373.feeder_budget(study((0, width_mhz, 10, 57), (5, 2, 11, 57))).set_index("quantity").value
    assert lines.get("Its whole power over that in the worst 1 MHz", 0) == approx(spread_db)
    assert "Increase from the other carriers in that 1 MHz" not in lines


def test_a_pass_without_a_pattern_holds_for_the_plans_older_antenna():
    """Off the axis, that has 3 dB more than the newer one: 84 − 25 log φ against 85 − 3 − 25 log φ."""
    p = hub(24, {"gain_dbi": 60, "pattern": None}, feeder_eirp_dbw=85)
    assert (outcome(p), feeder.as_a_whole(p).strict_margin_db[0]) == (("cannot say", "pattern"), approx(-2))


def test_a_cut_is_offered_only_where_it_would_end_the_doubt():
    unstated = {"gain_dbi": 60, "pattern": None}
    ours = Parameters(region=1, feeder_centre_mhz=17_500, feeder_carriers=[HUB | {"power_dbw": 28}])
    studies = hub(24, unstated, feeder_eirp_dbw=85), ours, hub(0, centre=16_000)
    assert ["if its power were lowered" in findings.conclusions(p)[0] for p in studies] == [True, False, False]
    assert feeder.by_angle(studies[0]).index.tolist() == list(range(len(feeder.by_angle(studies[0]))))


def test_the_feeder_budget_takes_the_part_of_a_carrier_at_the_edge_of_the_worst_megahertz():
    """That holds the narrow carrier's 0.2 MHz, and 0.8 MHz of the wide one beside it."""
    lines = bo1373.feeder_budget(study((-2, 4, 20, 57), (0.1, 0.2, 10, 57))).set_index("quantity").value
    assert lines["Its whole power over that in the worst 1 MHz"] == approx(10 * log(4 / 0.8))
