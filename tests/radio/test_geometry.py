import numpy as np
import pymap3d
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satshare.radio import geometry as g
from support import SPHERE, apart_deg, look

latitudes, longitudes = st.floats(-89, 89), st.floats(-180, 360)
PLACES = [(48.9, 2.4, 19.2), (-33.9, 151.2, 156), (-41.3, 174.8, -177), (20, -170, 172), (40, 0, 120), (-85, 10, 0)]


@pytest.mark.parametrize(("lat", "lon", "satellite"), PLACES)
def test_look_angles_and_range_match_pymap3d(lat, lon, satellite):
    """North and south, across 180°, and below the horizon."""
    azimuth, elevation, range_m = look(lat, lon, satellite, 500)
    station, target = g.position_km(lat, lon, g.EARTH_RADIUS_KM + 0.5), g.gso_position_km(satellite)
    assert g.look_angles(station, target) == approx((azimuth, elevation, range_m / 1000), abs=1e-7)
    assert g.sees_gso(lat, lon, satellite) == (elevation > 0)


@given(latitudes, longitudes, latitudes, longitudes)
def test_any_target_matches_pymap3d_and_mirrors(lat, lon, target_lat, target_lon):
    _, elevation, range_m = pymap3d.geodetic2aer(target_lat, target_lon, 2e7, lat, lon, 0, ell=SPHERE)
    for side in 1, -1:
        target = g.position_km(side * target_lat, target_lon, g.EARTH_RADIUS_KM + 20_000)
        assert g.look_angles(g.position_km(side * lat, lon), target)[1:] == approx(
            (elevation, range_m / 1000), abs=1e-5
        )


def test_the_spherical_earth_is_close_to_wgs84():
    for lat, lon, satellite in PLACES:
        _, elevation, range_m = pymap3d.geodetic2aer(0, satellite, 35_786_033, lat, lon, 0)
        _, ours, range_km = g.look_angles(g.position_km(lat, lon), g.gso_position_km(satellite))
        assert ours == approx(elevation, abs=0.05)
        assert range_km == approx(range_m / 1000, abs=15)


def test_positions_broadcast_and_invert():
    lat, lon = np.array([[-60.0], [10]]), np.array([-179.0, 0, 95])
    positions = g.position_km(lat, lon)
    assert positions.shape == (2, 3, 3)
    assert np.array(g.latitude_longitude_deg(positions)) == approx(np.array(np.broadcast_arrays(lat, lon)))
    assert g.look_angles(positions, g.gso_position_km(5))[1][1, 2] == approx(look(10, 95, 5)[1])


def test_topocentric_angle():
    expected = apart_deg(*look(-30, 179, 170)[:2], *look(-30, 179, -175)[:2])
    assert g.topocentric_angle_deg(g.position_km(-30, 179), g.gso_position_km(170), g.gso_position_km(-175)) == approx(
        expected
    )


def test_wrapping_and_arcsine():
    assert g.wrap_deg(np.array([0, 179.5, 185, -190, 725])) == approx([0, 179.5, -175, 170, 5])
    assert g.angle_from_sine_deg(np.array([-1 - 1e-15, 0.5, 1 + 1e-15])) == approx([-90, 30, 90])


@pytest.mark.parametrize("elevation", [-1, 0, 25])
def test_the_footprint_ends_at_the_least_elevation(elevation):
    radius = float(g.footprint_deg(g.GSO_RADIUS_KM, elevation))
    assert look(radius, 0, 0)[1] == approx(elevation, abs=1e-9)
    assert look(40, float(g.half_width_deg(40, 0, radius)), 0)[1] == approx(elevation, abs=1e-9)


def test_the_arc_sets_at_81_3_degrees():
    assert g.footprint_deg(g.GSO_RADIUS_KM) == approx(81.2995, abs=1e-4)
    assert (g.sees_gso(81.29, 0, 0), g.sees_gso(81.31, 0, 0)) == (True, False)


def test_half_width_of_a_circle_off_the_equator():
    assert apart_deg(0, 50, float(g.half_width_deg(35, 50, 30)), 35) == approx(30)
    assert g.half_width_deg(np.array([0, 85]), 70, 30).tolist() == [0, 180]


def test_satellites_drift_towards_each_other():
    first, second = g.closest_longitudes_deg(np.array([10, 176, 5, 5]), np.array([6, -175, 5.1, 5]), np.array(0.1))
    assert first == approx([9.9, 176.1, 5.05, 5])
    assert second == approx([6.1, 184.9, 5.05, 5])


def test_visibility_needs_both_latitude_and_longitude():
    for lon, satellite in (10, 81), (10, 83), (-70, 60), (100, 100):
        assert g.sees_gso(60, lon, satellite) == (look(60, lon, satellite)[1] > 0)


@pytest.mark.parametrize(("here", "there"), [((48, 2, 0.1), (48.3, 2.4, 0.9)), ((-35, 179.9, 2), (-35.2, -179.8, 0))])
def test_a_link_between_two_ends_on_wgs_84(here, there):
    azimuth, elevation, metres = pymap3d.geodetic2aer(*there[:2], 1000 * there[2], *here[:2], 1000 * here[2])
    found = g.path_between(*(tuple(np.array([value]) for value in end) for end in (here, there)))
    assert np.ravel(found) == approx([azimuth, elevation, metres / 1000], abs=1e-7)
