"""The steps in which a satellite is followed through a day, each rule against its closed form."""

import numpy as np
import pytest
from pytest import approx

from methods.sf674 import by_the_clock
from satshare.methods.sf674 import Parameters, daily, network
from satshare.methods.sf674.inclined import Tracks
from satshare.methods.sf674.parameters import Satellite
from satshare.methods.sf674.scenario import Scenario
from satshare.radio.antennas import beamwidth_deg, f1245_main_lobe_deg, size_from_gain

PLACE = {"name": "R", "latitude_deg": 40, "longitude_deg": -100}
BEAM_DEG = float(beamwidth_deg(size_from_gain(44)))
HIGH, SETTING = ({"name": "S", "longitude_deg": east, "inclination_deg": 3} for east in (-100, -21.4))


def pairs(steps, *satellites, receiver=PLACE | {"azimuth_deg": 0}, **study):
    p = Parameters(receivers=[receiver], satellites=satellites, **study)
    levels, which = network.levels(p), np.arange(len(satellites))
    masks, at_km = levels.own.satellites(p)[which, None], levels.tracks.sampled_km(which, steps)
    return daily.Pairs.of(levels.rx[0 * which], masks, Scenario.of(p).path, at_km)


@pytest.mark.parametrize(
    ("path_deg", "phi_deg", "elevation_deg", "steps"),
    [
        (10, 0, 90, 10 / (BEAM_DEG / 12)),  # in the beam
        (10, 4, 90, 10 / (4 / 8)),  # beside it
        (10, 160, 90, 10 / 4),  # far from it and high, for the mask and the gases
        (10, 160, 6, 10 / (6 / 3)),
        (10, 160, 0, 10),
        (100, 160, 0, 64),
    ],
)
def test_the_fewest_steps(path_deg, phi_deg, elevation_deg, steps):
    assert daily.fewest_steps(path_deg, phi_deg, elevation_deg, 44) == approx(steps)


def test_steps_are_enough_if_they_would_be_half_a_step_nearer_the_beam():
    """With 16 steps of 1°, φ must be 8° or more between them."""
    found = pairs(16, HIGH)

    def needed(phi_deg, lowest_deg=50):
        elevation_deg, cos_phi = lowest_deg + np.arange(16.0)[None], np.full((1, 16), np.cos(np.radians(phi_deg)))
        made = daily.Pairs(found.rx, found.satellites, found.path, found.at_km, found.each, elevation_deg, cos_phi)
        return made.steps_needed(np.array([16.0]), 1).item()

    assert [needed(8.51), needed(8.49), needed(4)] == approx([np.nan, 128 / 8.49, 32], nan_ok=True)
    assert [needed(90, 3.76), needed(90, 3.74)] == approx([np.nan, 64], nan_ok=True)  # a quarter of its climb of 15°
    assert needed(180) == approx(np.nan, nan_ok=True)


def test_a_low_satellite_needs_steps_for_the_gases_even_if_it_never_sets():
    found = pairs(16, HIGH)
    made = daily.Pairs(found.rx, None, found.path, None, found.each, np.linspace(6, 20, 16)[None], found.cos_phi * 0)
    assert made.steps_needed(np.array([40.0]), 64).item() == approx(40 / (6 / 3))


def test_a_satellite_that_sets_does_so_beside_one_that_does_not():
    both, alone = pairs(64, HIGH, SETTING).in_sight(), pairs(64, SETTING).in_sight()
    expected = by_the_clock.fdp_percent(PLACE | {"azimuth_deg": 0}, by_the_clock.track_km(SETTING, 20_000)).mean()
    assert 100 * both.mean[1] == approx(expected, rel=2e-3)
    assert both.series[1] == approx(alone.series[0])


def test_the_positions_within_a_step_are_on_the_track():
    found, track_km = pairs(64, SETTING), by_the_clock.track_km(SETTING, 64 * 32)
    [within_km] = found._within_km(np.array([0]), np.array([5]))
    assert within_km == approx(track_km[5 * 32 - 15 : 5 * 32 + 16 : 2], abs=1)


def test_the_part_of_a_step_that_is_above_the_horizontal():
    assert daily._above(np.array([-2, -0.5, 0, 0.5, 2]), np.full(5, 2)) == approx([0, 0.25, 0.5, 0.75, 1])
    assert daily._angle_deg(np.array([-1 - 1e-15, 0.5, 1 + 1e-15])) == approx([180, 60, 0])


def test_a_sum_through_the_day_goes_on_in_finer_steps_along_straight_lines():
    followed, coarse = daily.Followed(3), np.array([0.0, 4, 1, -5])
    followed.refine(np.array([0, 2]), 4)
    followed.add(np.array([0, 2, 2]), np.array([2 * coarse, coarse, -0.5 * coarse]))
    followed.refine(np.array([2]), 16)
    assert followed.series[0] == approx(np.interp(np.arange(16) / 4, np.arange(4), coarse / 2, period=4))
    assert followed.swing().tolist() == [8, 0, 2]


def test_refraction_lifts_a_satellite_above_the_sea_only_while_it_is_within_its_range():
    """The formula starts at −1°, and lifts that to above the sea's horizon, 0.32° down from 100 m."""
    rx = PLACE | {"latitude_deg": 82.32, "azimuth_deg": 180, "height_m": 100}
    orbit = HIGH | {"inclination_deg": 0.05}
    expected = by_the_clock.fdp_percent(rx, by_the_clock.track_km(orbit, 20_000), True, lowest_deg=-0.32)
    p = Parameters(receivers=[rx], satellites=[orbit], refraction=True)
    assert 0.1 < np.mean(expected > 0) < 0.9
    assert 100 * network.levels(p).listed(p).details.raised.item() == approx(expected.mean(), rel=0.1)


def test_a_peak_rises_with_the_excess():
    study = {"receivers": [PLACE | {"azimuth_deg": 97}], "satellites": [SETTING], "background": "none"}
    [expected] = by_the_clock.through_a_day(study, 20_000)
    row = network.margins(Parameters(**study, exceeding_satellites=["S"], excess_db=20)).iloc[0]
    assert [row.fdp_percent, row.peak_fdp_percent] == approx([100 * expected.mean(), 100 * expected.max()], rel=0.02)


@pytest.mark.parametrize("orbit", [{"inclination_deg": 10}, {"eccentricity": 0.1, "mean_anomaly_deg": 90}])
def test_how_far_and_how_fast_a_track_goes_from_the_nearest_station(orbit):
    orbit = orbit | {"name": "S", "longitude_deg": 30}
    tracks, track_km = Tracks.of([Satellite(**orbit)]), by_the_clock.track_km(orbit, 6400)
    nearest_km = by_the_clock.GSO_KM * (1 - orbit.get("eccentricity", 0)) - by_the_clock.EARTH_KM
    middle = track_km.mean(axis=0) * [1, 1, 0]
    centre_km = by_the_clock.GSO_KM * middle / np.linalg.norm(middle)
    farthest_km, fastest_km = (
        np.linalg.norm(km, axis=1).max() for km in (track_km - centre_km, np.diff(track_km, axis=0))
    )
    assert tracks.centre_km[0] == approx(centre_km, abs=0.1)
    assert [*tracks.radius_deg, *tracks.path_deg] == approx(
        np.degrees([farthest_km, 6400 * fastest_km]) / nearest_km, rel=0.004
    )


def test_a_step_is_at_the_main_lobes_edge_if_it_could_reach_it_by_either_neighbours_change():
    found = pairs(8, HIGH)
    edge = np.cos(np.radians(f1245_main_lobe_deg(np.ravel(found.rx.gain_dbi))))
    cos_phi = edge - 1e-5 * np.array([[9, 9, 3, 1, 1, 1.5, 4, 7]])
    made = daily.Pairs(found.rx, found.satellites, found.path, found.at_km, found.each, found.elevation_deg, cos_phi)
    assert np.flatnonzero(made.at_the_edge).tolist() == [2, 3, 5]
    assert [made.steps_needed(np.zeros(1), longer).item() for longer in (1, 4)] == approx([32, np.nan], nan_ok=True)
