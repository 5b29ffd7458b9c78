import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.bo1373 import feeder, findings
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.frames import as_rows
from satshare.radio.antennas import s465_dbi, s580_dbi
from support import faults, log


def study(*carriers, centre=17_500):
    table = [
        {
            "name": "c",
            "centre_frequency_mhz": centre + offset,
            "bandwidth_mhz": width,
            "power_dbw": power,
            "gain_dbi": gain,
        }
        for offset, width, power, gain in carriers
    ]
    return Parameters(
        feeder_centre_mhz=centre, feeder_eirp_dbw=84, feeder_gain_dbi=57, feeder_pattern="s580", feeder_carriers=table
    )


@given(st.lists(st.tuples(st.integers(-20, 20), st.integers(1, 20), st.integers(1, 100)), min_size=1, max_size=6))
def test_the_worst_megahertz_matches_a_sliding_window(carriers):
    centre, width, power = np.array(carriers, dtype=float).T / [[10], [5], [1]]
    starts = np.arange(-70, 70)[:, None] / 10
    inside = np.clip(np.minimum(starts + 1, centre + width / 2) - np.maximum(starts, centre - width / 2), 0, None)
    window = inside / width @ power
    most, at = feeder.worst_megahertz(centre, width, power)
    assert (most, window[round((at - 0.5) * 10) + 70]) == approx((window.max(), window.max()))


def test_narrow_carriers_add_within_one_megahertz():
    found = {
        row["off_axis_deg"]: row
        for row in as_rows(feeder.by_angle(study((2, 0.5, 10, 57), (2.5, 0.5, 10, 57), (-5, 4, 16, 57))))
    }
    assert found[0]["eirp_density_dbw_mhz"] == approx(67 + 10 * log(2))
    assert found[0]["worst_frequency_mhz"] == 17_502.25
    assert feeder.worst_megahertz(np.array([5.0]), np.array([4.0]), np.array([8.0])) == (2, 3.5)  # the lowest of equals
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
    centres = [14_499, 14_500, 14_800, 14_801, 17_299, 17_300, 18_100, 18_101]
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


def hub(power_dbw=26.8, **changes):
    return Parameters(feeder_centre_mhz=17_500, feeder_carriers=[HUB | {"power_dbw": power_dbw}], **changes)


def test_the_default_is_the_appendix_30a_pattern():
    """Just inside 1°, S.580 still has Appendix 8's 32 − 25 log φ, and Appendix 30A has 29 − 25 log φ."""
    assert feeder.least_margin(hub())["margin_db"] == approx(84 - 26.8 - 57 - 3)
    assert findings.on_feeder_links(hub()).startswith(
        "The feeder-link carriers do not meet Annex 2. The least margin is −2.80"
    )
    assert findings.on_feeder_links(hub(24)).startswith("The feeder-link carriers meet Annex 2.")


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
    assert "Appendix 30A, the least margin is −2.80 dB" in findings.on_feeder_links(p)
    assert findings.on_feeder_links(hub(26, region=2, feeder_gain_dbi=50, bss_bandwidth_mhz=27)).startswith("We cannot")
    assert list(faults(Parameters, region=2, feeder_pattern="ap30a_old")) == ["feeder_pattern"]


def test_the_worked_case():
    found = as_rows(feeder.worked_case(Parameters()))
    on_axis = 84 - 10 * log(27)
    assert [row["on_axis_dbw_mhz"] for row in found] == approx([on_axis - 57, on_axis - 53, on_axis - 49])
    assert found[0]["allowed_dbw_mhz"] == approx(on_axis - 57 - 3)
    # The 49 dBi antenna is still in its main lobe where the assignment's side lobes start.
    main_lobe = 49 - 0.0025 * (10 ** (41.3 / 20) * 0.54) ** 2
    assert found[2]["allowed_dbw_mhz"] == approx(on_axis - 28 - 25 * log(0.54) - main_lobe, abs=1e-4)


def test_no_row_passes_outside_the_assignment_or_the_plan():
    for p in study((30, 1, 0, 57)), study((0, 1, 0, 57), centre=14_600).model_copy(update={"region": 2}):
        assert {row["verdict"] for row in as_rows(feeder.by_angle(p))} == {"cannot say"}
        assert "carriers meet Annex 2." not in findings.on_feeder_links(p)


def test_both_sides_of_each_corner_of_appendix_30a_are_tested():
    angles = feeder.by_angle(hub()).off_axis_deg.to_numpy()
    for corner in 0.1, 0.32, 0.44, 0.54, 10**1.56, 36.31, 48:  # 29 − 25 log φ reaches −10 at 10^1.56
        assert [np.any((off > 0) & (off < 1e-6)) for off in (angles - corner, corner - angles)] == [True, True], corner


def test_the_printed_angles_are_the_worst_and_the_round_ones():
    assert feeder.main_angles(hub()).off_axis_deg.tolist()[1:] == [0, 1, 2, 5, 10, 20, 50]
    assert feeder.feeder_curves(hub()).index.tolist() == feeder.by_angle(hub()).off_axis_deg.tolist()[1:]


def test_one_stray_carrier_among_others_is_enough():
    p = study((0, 1, 0, 57), (30, 1, 0, 57))
    assert (set(feeder.by_angle(p).verdict), findings.feeder_verdict(p)) == ({"cannot say"}, "fails")
    assert "no allowance" in findings.conclusions(p)[0]


def test_a_doubt_is_raised_only_where_no_angle_fails():
    found = feeder.by_angle(study((0, 1, 12, 45), (30, 1, 0, 57)))
    assert (set(found.verdict), set(found.caveat)) == ({"passes", "fails"}, {""})


def test_the_margin_for_appendix_30a_stands_beside_that_of_another_antenna():
    assert feeder.by_angle(hub(feeder_pattern="s580")).appendix_30a_margin_db.min() == approx(-2.8, abs=0.001)


def test_each_curve_of_the_worked_case_touches_the_assignments():
    curves = feeder.worked_curves(Parameters())
    room_db = curves.iloc[:, 1:].rsub(curves.Assignment, axis=0).min()
    assert room_db.between(-1e-6, 0.15).tolist() == [True] * 3


def test_what_the_sentences_say_of_the_assignment():
    text = findings.on_feeder_links(study((2.125, 0.25, 12, 45)))
    assert re.search(r" at \d\.\d\d° off the axis, in the 1 MHz around 17.50\d\.\d\d MHz", text)
    old = findings.on_feeder_links(hub(feeder_pattern="ap30a_old"))
    assert ("October 1997" in text, "October 1997" in old) == (False, True)
    [notice] = Parameters(feeder_centre_mhz=14_000, feeder_carriers=hub().feeder_carriers).notices()
    assert notice.endswith("in 14.5-14.8 GHz and 17.3-18.1 GHz.")


def test_each_regions_antenna_and_band():
    assert [Parameters(region=region).feeder_gain_dbi for region in (1, 2, 3)] == [57, 57.4, 57]
    centres = 17_299, 17_300, 17_800, 17_801
    in_plan = [hub(region=2).model_copy(update={"feeder_centre_mhz": centre}).feeder_in_plan for centre in centres]
    assert (in_plan, hub(region=3).feeder_in_plan) == ([False, True, True, False], True)


def test_the_angles_end_at_50_degrees_where_every_pattern_is_flat():
    assert (feeder.by_angle(hub()).off_axis_deg.max(), feeder.worked_curves(Parameters()).index[-1]) == approx((50, 50))
