from datetime import UTC, datetime

import numpy as np
import pymap3d
import pytest
from pytest import approx

from methods.sf674 import by_the_clock
from satshare.methods.sf674 import Parameters, findings, inclined, network
from satshare.methods.sf674.interference import Propagation, Receivers, directions
from satshare.radio.geometry import latitude_longitude_deg, position_km
from support import GSO_HEIGHT_M, SPHERE, apart_deg

DAY_S = 86_164.0905
RECEIVER = {"name": "R", "latitude_deg": 40, "longitude_deg": -100, "azimuth_deg": 100}


def study(*satellites, receivers=(RECEIVER,)):
    named = [{"name": f"S{i}", "longitude_deg": -30} | one for i, one in enumerate(satellites)]
    return Parameters(receivers=list(receivers), satellites=named)


def test_what_strays_by_more_than_a_tenth_of_a_degree():
    """An eccentricity of 0.000873 swings a satellite by 0.1°."""
    p = study(
        {}, {"inclination_deg": 0.1}, {"inclination_deg": 0.105}, {"eccentricity": 8.7e-4}, {"eccentricity": 9e-4}
    )
    assert (inclined.strays_deg(p.satellites) > inclined.STILL_DEG).tolist() == [False, False, True, False, True]


@pytest.mark.parametrize("anomaly", [0, 70])
def test_a_track_passes_the_listed_longitude_at_its_mean_anomaly(anomaly):
    p = study({"inclination_deg": 20, "eccentricity": 0.1, "argument_of_perigee_deg": 40, "mean_anomaly_deg": anomaly})
    _, longitude_deg = latitude_longitude_deg(inclined.positions_km(p.satellites, np.zeros(1))[0])
    assert longitude_deg == approx([-30], abs=1e-6)


def test_a_track_against_keplers_equation():
    orbit = {"inclination_deg": 20, "eccentricity": 0.1, "argument_of_perigee_deg": 40, "mean_anomaly_deg": 70}
    orbit |= {"longitude_deg": -30, "epoch": "2026-03-04 05:06"}
    start_s = datetime(2026, 1, 1, tzinfo=UTC).timestamp() % DAY_S
    [found] = inclined.positions_km(study(orbit).satellites, start_s + np.arange(24) * DAY_S / 24)
    assert found == approx(by_the_clock.track_km(orbit, 24), abs=0.01)


def test_the_conclusions_count_those_that_move_and_name_an_epoch_that_cannot_be_read():
    p = study({"eccentricity": 0.01, "epoch": "2026-07-01 12:00 UTC"}, {"inclination_deg": 0.5, "epoch": "noon"}, {})
    [text] = findings.conclusions(p)
    assert ("As two satellites move by more than 0.1°" in text, "the epoch of S1, which" in text) == (True, True)
    assert network.masks(study({}, {"inclination_deg": 3})).inclination_deg.tolist() == [0, 3]


def test_the_angle_to_a_satellite_off_the_equator_against_pymap3d():
    rx = Receivers(np.array([[55.0]]), 10, 170, 44, 1100, 3, elevation_deg=20)
    azimuth, elevation, _ = pymap3d.geodetic2aer(12, 15, GSO_HEIGHT_M, 55, 10, 0, ell=SPHERE)
    found, cos_phi, _ = directions(rx, None, Propagation(12), position_km([12], 15, 42_164.17))
    assert (found.item(), np.degrees(np.arccos(cos_phi.item()))) == approx(
        (elevation, apart_deg(170, 20, azimuth, elevation))
    )
