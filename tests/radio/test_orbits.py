from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from skyfield.keplerlib import propagate

from satshare.radio.geometry import latitude_longitude_deg
from satshare.radio.orbits import SIDEREAL_DAY_S, Orbit, eccentric_anomaly, period_from_axis_s

GM, EARTH_TURN_RAD_S = 398_600.4418, 7.292115855e-5
ORBITS = {
    "assumed": Orbit(SIDEREAL_DAY_S, 0.21, 42.5, 270, 135),
    "tundra": Orbit(SIDEREAL_DAY_S, 0.268, 63.4, 270, -96),
    "molniya": Orbit(SIDEREAL_DAY_S / 2, 0.72, 63.4, 270, 65),
    "southern": Orbit(SIDEREAL_DAY_S / 2, 0.72, 63.4, 90, 179),
    "lopsided and retrograde": Orbit(30_000, 0.5, 116.6, 305, -20),
    "high perigee argument": Orbit(SIDEREAL_DAY_S, 0.1, 70, 225, 10),
    "lopsided and southern": Orbit(50_000, 0.6, 50, 60, 0),
}
every_orbit = pytest.mark.parametrize("orbit", ORBITS.values(), ids=ORBITS)


@every_orbit
def test_positions_match_skyfield(orbit):
    """Skyfield propagates the state at apogee by universal variables, not through Kepler's equation."""
    e, (i, w) = orbit.eccentricity, np.radians([orbit.inclination_deg, orbit.argument_of_perigee_deg])
    a = (GM * orbit.period_s**2 / 4 / np.pi**2) ** (1 / 3)
    outward = -np.array([np.cos(w), np.sin(w) * np.cos(i), np.sin(w) * np.sin(i)])
    along = np.array([np.sin(w), -np.cos(w) * np.cos(i), -np.cos(w) * np.sin(i)])
    time_s = np.linspace(-0.7, 2.3, 41) * orbit.period_s
    (x, y, z), _ = propagate(outward * a * (1 + e), along * np.sqrt(GM / a * (1 - e) / (1 + e)), 0.0, time_s, GM)
    turn = np.radians(orbit.apogee_longitude_deg) - np.arctan2(outward[1], outward[0]) - EARTH_TURN_RAD_S * time_s
    fixed = (x + 1j * y) * np.exp(1j * turn)
    assert orbit.position_km(time_s) == approx(np.stack([fixed.real, fixed.imag, z], axis=-1), abs=0.005)


@every_orbit
def test_the_arc_beyond_a_latitude(orbit):
    start_s, end_s = orbit.times_beyond_s(25)
    side = np.sign(orbit.position_km(0)[2])
    assert orbit.southern == (side < 0)
    assert -orbit.period_s / 2 < start_s < 0 < end_s < orbit.period_s / 2
    assert latitude_longitude_deg(orbit.position_km(np.array([start_s, end_s])))[0] == approx([25 * side] * 2)


def test_an_apogee_on_the_equator_counts_as_northern():
    southern = [
        replace(ORBITS["tundra"], argument_of_perigee_deg=w).southern for w in (0, 0.5, 179.5, 180, 360, -90, -180.5)
    ]
    assert southern == [False, True, True, False, False, False, True]


def test_sizes_of_a_geosynchronous_orbit():
    orbit = ORBITS["assumed"]
    assert orbit.semi_major_axis_km == approx(42_164.17, abs=0.001)
    assert orbit.apogee_height_km == approx(42_164.17 * 1.21 - 6378.137, abs=0.01)
    assert orbit.perigee_height_km == approx(42_164.17 * 0.79 - 6378.137, abs=0.01)
    assert period_from_axis_s(42_164.17) == approx(SIDEREAL_DAY_S, abs=0.01)


@given(st.floats(0, 0.95))
def test_keplers_equation_is_solved(e):
    mean = np.linspace(0.001, 6.28, 50)
    eccentric = eccentric_anomaly(mean + 40 * np.pi, e)
    assert eccentric - e * np.sin(eccentric) == approx(mean, abs=1e-11)
    assert eccentric_anomaly(mean[40], e) == approx(eccentric[40], abs=1e-11)  # alone, it steps only one way


def test_an_arc_that_starts_after_apogee():
    orbit = replace(ORBITS["tundra"], argument_of_perigee_deg=190)
    times_s = np.array(orbit.times_beyond_s(25))
    assert 0 < times_s[0] < times_s[1] < orbit.period_s / 2
    assert latitude_longitude_deg(orbit.position_km(times_s))[0] == approx([25, 25])
