"""What the findings say of a real network, beside the same facts from the sums of `by_the_clock`."""

import numpy as np
import pytest
from pytest import approx

from methods.sf674 import by_the_clock
from satshare.methods.sf674 import Parameters, findings, network
from satshare.radio.geometry import gso_position_km
from support import figures

STILL, MOVING = (
    {"name": "Still", "longitude_deg": -100},
    {"name": "Moving", "longitude_deg": -30, "inclination_deg": 12},
)
OWN = {"gain_dbi": 44, "noise_temperature_k": 1100, "feeder_loss_db": 3}
RAISED = {"pfd_low_dbw_m2": -124, "pfd_high_dbw_m2": -110}


def at(azimuth, **changes):
    return {"name": f"{azimuth}°", "latitude_deg": 40, "longitude_deg": -100, "azimuth_deg": azimuth} | changes


def study(*receivers, **values):
    return Parameters(receivers=receivers or [at(0)], **values)


def test_the_topics():
    skies = {}, {"satellites": [STILL]}, {"satellites": [STILL, MOVING]}
    assert [findings.topics(study(**sky)) for sky in skies] == [{"excess"}, set(), {"tracks"}]


def test_the_studys_values_count_while_some_receiver_lacks_its_own():
    def used(*receivers, **values):
        return {*findings.OF_EACH, "background"} & set(findings.rests_on(study(*receivers, **values)))

    assert (used(at(0, **OWN)), used(at(0, **OWN), at(1, gain_dbi=40))) == (
        set(),
        {"noise_temperature_k", "feeder_loss_db"},
    )
    skies = {"background": "none"}, {"satellites": [STILL]}, {"satellites": [STILL], "background": "none"}
    assert [used(at(0, **OWN), **sky) for sky in skies] == [set(), set(), {"background"}]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"exceeding_counts": [0]}, "while every satellite of a full arc keeps to the threshold."),
        ({"exceeding_counts": [1], "excess_db": 0}, "while every satellite of a full arc keeps to the threshold."),
        ({"satellites": [STILL]}, "under the listed satellite and a full arc, all at the threshold."),
        ({"satellites": [STILL | RAISED]}, "under the listed satellite and a full arc of others at the threshold."),
        ({"satellites": [STILL, STILL | RAISED]}, "satellites and a full arc of others at the threshold."),
    ],
)
def test_the_share_says_under_which_sky(values, words):
    assert words in findings.on_share(study(**values))


def test_the_masks_that_are_shown_include_the_excess():
    masks = network.masks(study(satellites=[STILL, MOVING], exceeding_satellites=["Still"], excess_db=7))
    assert masks[["pfd_low_dbw_m2", "pfd_high_dbw_m2"]].to_numpy().tolist() == [[-117, -107], [-124, -114]]


def test_the_strictest_share_is_given_only_where_it_is_higher_and_could_matter():
    lenient = {"exceeding_counts": [0], "fdp_criterion_percent": 1000}
    studies = study(at(0), at(262), **lenient), study(**lenient), study(at(262), exceeding_counts=[0])
    assert ["On the strictest reading" in findings.on_share(p) for p in studies] == [True, False, False]
    assert "On the strictest reading, the share is at most 50.0%." in findings.on_share(studies[0])


def test_the_worst_case_is_that_with_the_greater_of_its_two_shares():
    p = study(at(0), at(262), at(262), exceeding_counts=[0])
    assert network.against_share(p).greater == approx(200 / 3)
    assert "of those, the share is 50.0%." in findings.on_share(p)


def test_a_doubt_that_leaves_the_share_alone_is_told_with_the_receivers():
    rows = [at(262, height_m=1), at(None, far_latitude_deg=41, far_longitude_deg=-100, far_height_m=5)]
    text = findings.on_receivers(study(*rows, exceeding_counts=[0]))
    assert ("Giving or confirming height_m" in text, "The share counts" in text) == (True, False)
    outside = study(at(0), at(262), at(98), exceeding_counts=[0], frequency_ghz=11.2)
    assert "The share counts two of those in doubt as above it." in findings.on_receivers(outside)
    assert "Giving" not in findings.on_receivers(outside)


def test_a_greatest_excess_is_given_only_for_known_satellites_or_placements():
    skies = {"satellites": [STILL]}, {"satellites": [STILL], "excess_db": 3}, {"exceeding_counts": [1]}
    assert ["excess" in " ".join(findings.conclusions(study(**sky))) for sky in skies] == [False, False, True]
    skies = {"satellites": [STILL]}, {"satellites": [STILL], "background": "none"}, {"exceeding_counts": [1]}
    assert ["alone put" in " ".join(findings.conclusions(study(**sky))) for sky in skies] == [True, False, False]


def test_the_peaks_that_only_touch_the_criterion_are_counted():
    """One receiver is below it all day, one above it for a while, and one above it in the mean."""
    receivers = [at(0), at(108), at(108, noise_temperature_k=20)]
    values = {"receivers": receivers, "satellites": [MOVING], "background": "none"}
    expected = by_the_clock.through_a_day(values, 5000) * [[1], [1], [1100 / 20]]
    assert ((expected.max(axis=1) > 10).tolist(), (expected.mean(axis=1) > 10).tolist()) == ([0, 1, 1], [0, 0, 1])
    [text] = findings.conclusions(Parameters(**values))
    assert "For one receiver, only the peak is above the criterion." in text
    assert figures("at any instant is #%", text.replace("\xa0", "")) == approx([expected.max()], rel=0.02)


@pytest.mark.parametrize("count", [0, 1])
def test_the_strongest_slot_and_what_the_sea_horizon_would_add(count):
    """In the centre placement, the slot at the receiver's longitude exceeds. From 3 km, the sea is 1.76° down."""
    rx, slots_deg = at(96.3, height_m=3000, elevation_deg=-1), np.arange(-180.0, 180, 2)
    weights, dip_deg = np.where(slots_deg == -100, 1e5**count, 1), np.degrees(np.arccos(6378.137 / 6381.137))
    level, raised = (by_the_clock.fdp_percent(rx, gso_position_km(slots_deg), lowest_deg=low) for low in (0, -dip_deg))
    p = study(rx, exceeding_counts=[count], excess_db=50)
    found = network.levels(p).details(p, np.array([1]))
    assert 100 * np.array([*found.most, *found.raised]) == approx([(level * weights).max(), raised @ weights], rel=1e-3)


def test_the_greatest_excess_is_found_to_a_tenth_of_a_decibel():
    rx, new = at(120), {"name": "New", "longitude_deg": -50}
    p = study(rx, satellites=[new], exceeding_satellites=["New"], background="none", confirmed=["background"])
    [alone] = by_the_clock.fdp_percent(rx, gso_position_km(np.array([-50.0])))
    assert network.allowed_excess_db(p) == approx(np.floor(100 * np.log10(10 / alone)) / 10)
    assert network.allowed_excess_db(p.model_copy(update={"receivers": study(at(0, latitude_deg=89)).receivers})) == 60


@pytest.mark.parametrize("satellites", [None, [STILL]])
def test_anywhere_the_strongest_exceed(satellites):
    rx, p = at(250), study(at(250), exceeding_counts=[2], satellites=satellites)
    each = np.sort(by_the_clock.fdp_percent(rx, gso_position_km(np.arange(-180.0, 180, 2))))
    found = network.levels(p).fdp_percent(p, 10, anywhere=True)
    new = each[-1] if satellites else 0  # beside a list, the strongest may be new, and displace nothing
    assert found.item() == approx(each.sum() + 9 * each[-2:].sum() + new, rel=1e-3)


def test_a_satellite_moves_if_it_strays_by_more_than_a_tenth_of_a_degree():
    texts = [findings.conclusions(study(satellites=[STILL | {"inclination_deg": deg}]))[0] for deg in (0.1, 0.11)]
    assert ["the mean over the day decides" in text for text in texts] == [False, True]


def test_the_strongest_satellites_share_and_the_margin_down_to_the_sea():
    rx, slots_km = at(96.3, height_m=3000, elevation_deg=-2, gain_dbi=48), gso_position_km(np.arange(-180.0, 180, 2))
    level, raised = (by_the_clock.fdp_percent(rx, slots_km, lowest_deg=low) for low in (0, -1.757))
    p = study(rx, exceeding_counts=[0])
    assert network.margins(p).strongest_share_percent[0] == approx(100 * level.max() / level.sum(), rel=1e-3)
    assert network.remarks(p)[1].margin_db == approx([10 * np.log10(10 / raised.sum())], abs=0.01)
    assert network.taken_over(p).empty


def test_only_peaks_above_the_criterion_over_a_mean_below_it_are_counted():
    values = {"receivers": [at(0), at(10), at(108), at(111), at(111.1)], "satellites": [MOVING], "background": "none"}
    expected = by_the_clock.through_a_day(values, 5000)
    assert ((expected.max(axis=1) > 10).sum(), (expected.mean(axis=1) > 10).sum()) == (3, 2)
    assert "For one receiver, only the peak" in findings.conclusions(Parameters(**values))[0]
