import numpy as np
import pymap3d
import pytest
from pytest import approx

from satshare.methods.sf674 import Parameters, findings, inclined, network, sky
from satshare.methods.sf674.interference import Propagation, Receivers, coupling, directions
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
    assert inclined.moving(p).tolist() == [False, False, True, False, True]


@pytest.mark.parametrize("anomaly", [None, 70])
def test_a_track_passes_the_listed_longitude_at_its_mean_anomaly(anomaly):
    p = study({"inclination_deg": 20, "eccentricity": 0.1, "argument_of_perigee_deg": 40, "mean_anomaly_deg": anomaly})
    _, longitude_deg = latitude_longitude_deg(inclined.tracks(p).position_km(((anomaly or 0) / 360 - 0.5) * DAY_S))
    assert longitude_deg == approx([-30], abs=1e-6)


def test_the_rise_is_that_to_the_worst_point_of_a_dense_track():
    receivers = [RECEIVER | {"azimuth_deg": azimuth, "elevation_deg": 5} for azimuth in range(85, 125, 3)]
    p = study({"inclination_deg": 8, "eccentricity": 0.02, "argument_of_perigee_deg": 40}, receivers=receivers)
    rx, one, path = network.receivers(p), sky.listed(p).satellites, Propagation(11.95)
    track_km = inclined.tracks(p).position_km(np.linspace(0, DAY_S, 20_000)[:, None])[:, 0]
    worst = coupling(rx, one[np.zeros(20_000, int)], path, track_km).max(axis=1)
    added = inclined.added_percent(p, rx)
    assert added == approx(100 * (worst - coupling(rx, one, path)[:, 0]), rel=0.002)
    assert network.margins(p).anywhere_fdp_percent.tolist() == approx(network.anywhere_percent(p) + added)


def test_the_notice_names_the_most_inclined():
    [notice] = findings.warnings(study({"eccentricity": 0.01}, {"inclination_deg": 0.5}, {"inclination_deg": 0.3}))
    assert "3 stray by more than 0.1° in a day; the most inclined is S1, by 0.5°" in notice
    assert "is S0, by 0.0°" in findings.warnings(study({"eccentricity": 0.01}))[0]
    assert network.masks(study({}, {"inclination_deg": 3})).inclination_deg.tolist() == [0, 3]


def test_the_angle_to_a_satellite_off_the_equator_against_pymap3d():
    rx = Receivers(np.array([[55.0]]), 10, 170, 44, 1100, 3, elevation_deg=20)
    azimuth, elevation, _ = pymap3d.geodetic2aer(12, 15, GSO_HEIGHT_M, 55, 10, 0, ell=SPHERE)
    found, cos_phi, _ = directions(rx, None, Propagation(12), position_km([12], 15, 42_164.17))
    assert (found.item(), np.degrees(np.arccos(cos_phi.item()))) == approx(
        (elevation, apart_deg(170, 20, azimuth, elevation))
    )
