import math

import numpy as np
import pytest
from pytest import approx

from satshare.methods.s1673 import visibility, worst_case
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import Parameters
from satshare.radio.geometry import latitude_longitude_deg, position_km

MOLNIYA = {"orbit_period_h": 11.96723, "eccentricity": 0.72, "inclination_deg": 63.4, "active_arc_h": 8}
LOW = {"orbit_period_h": 3.98908, "eccentricity": 0.3, "inclination_deg": 40, "active_arc_h": 3}


def places(count):
    random = np.random.default_rng(3)
    return position_km(random.uniform(-81.29, 81.29, count), random.uniform(-180, 180, count), 1)


@pytest.mark.parametrize("values", [MOLNIYA | {"orbit_satellites": 3}, LOW | {"orbit_satellites": 8}])
def test_the_bound_is_a_little_above_the_most_that_random_stations_see(values):
    c = Constellation.of(Parameters(**values))
    own_s, active = c.states((np.arange(1000) + 0.5) / 1000 * c.interval_s)
    seen, stations = np.zeros((1000, 6000), np.uint8), places(6000).T
    for satellite, on in zip(c.orbit.position_km(own_s), active):
        seen[on] += satellite[on] @ stations >= 6378.137
    most = [100 * (seen >= count).mean(axis=0).max() for count in range(1, seen.max() + 1)]
    bound = visibility.in_sight_percent(c)
    assert [share - 0.3 <= limit <= share + 15 for share, limit in zip(most, bound)] == [True] * len(most)
    assert len(bound) - len(most) in (0, 1)


def test_no_place_is_further_than_half_a_cells_diagonal_from_a_station():
    stations = visibility._stations().astype(float)
    assert np.linalg.norm(stations, axis=0) == approx(1)
    nearest_deg = [math.degrees(math.acos(min(1, (place @ stations).max()))) for place in places(1500)]
    assert 0.6 < max(nearest_deg) <= 0.5**0.5
    assert stations.shape[1] == approx(4 * math.pi * math.sin(math.radians(81.3)) / math.radians(1) ** 2, rel=0.02)
    latitude_deg, longitude_deg = latitude_longitude_deg(stations.T)
    for ring in np.unique(latitude_deg.round(2))[[0, 40, 82]]:
        steps_deg = np.diff(np.sort(longitude_deg[latitude_deg.round(2) == ring] % 360), append=360)
        assert steps_deg == approx(steps_deg[0], abs=1e-3)
        assert 0.97 < steps_deg[0] * math.cos(math.radians(max(0, abs(ring) - 0.5))) <= 1.001


def test_the_allowance_at_an_apogee_in_closed_form():
    c = Constellation.of(Parameters(**MOLNIYA))
    a_km = c.orbit.semi_major_axis_km
    speed_km_s = 2 * math.pi * a_km / c.orbit.period_s * math.sqrt(0.28 / 1.72)
    to_horizon_km = 6378.137 * math.tan(math.acos(6378.137 / (1.72 * a_km)))
    turn_deg_s = math.degrees(speed_km_s / to_horizon_km) + 360 / 86_164.0905
    assert visibility.allowance_deg(c, 1.72 * a_km, 200) == approx(math.hypot(0.5, 0.5) + 100 * turn_deg_s)


def test_the_table_and_the_long_term():
    p = Parameters(orbit_satellites=1, active_arc_h=4.9)
    assert visibility.in_sight(p).to_numpy().tolist() == [[1, approx(100 * 4.9 / 23.93447)]]
    assert worst_case.from_orbit(p)["long_term_satellites"] == 1  # for over 20% of the time
    assert visibility.in_sight(Parameters()).satellites.tolist() == [1, 2]


def test_each_footprint_is_widened_for_its_own_time_step(monkeypatch):
    steps_s, c = [], Constellation.of(Parameters(orbit_satellites=1, active_arc_h=6))
    monkeypatch.setattr(visibility, "allowance_deg", lambda c, radius_km, step_s: steps_s.extend(step_s) or 0)
    visibility.in_sight_percent.__wrapped__(c)
    assert (sum(steps_s), max(steps_s)) == approx((6 * 3600, 6 * 3600 / visibility.STEPS))


def test_if_no_station_sees_a_satellite_its_share_is_nothing(monkeypatch):
    monkeypatch.setattr(visibility, "in_sight_percent", visibility.in_sight_percent.__wrapped__)
    monkeypatch.setattr(visibility, "_stations", lambda: position_km(np.array([-81]), 0, 1).T)
    assert visibility.in_sight_percent(Constellation.of(Parameters())) == ()
    assert visibility.in_sight(Parameters()).to_numpy().tolist() == [[1, 0]]
