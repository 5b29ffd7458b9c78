"""On an orbit that comes near the arc, so that the dish's side lobes make one station the worst."""

import numpy as np
import pymap3d
import pytest
from pytest import approx

from satshare.methods.s1673 import limits, separation, worst_station
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from satshare.radio.geometry import angle_between_deg, gso_position_km, position_km
from support import SPHERE, apart_deg, look

NEAR = {"inclination_deg": 36, "eccentricity": 0.3, "orbit_satellites": 1, "active_arc_h": 14}
LINK = {"station_latitude_deg": -40, "station_longitude_deg": 150, "gso_longitude_deg": 160}


def margins_db(p, links, steps=worst_station.SEARCH_STEPS):
    return worst_station._margins_db(p, worst_station.tightest_dish(p), links, steps)


def test_the_cube_covers_every_station_and_all_of_the_arc_that_it_sees():
    unit = np.array([[1, 0.5, 0], [-0.5, -0.25, 1], [0, 1, -1], [0.3, 0, 0]])
    latitude, longitude, gso = worst_station._links_deg(unit)
    assert (latitude[0], list(longitude)) == (approx(81.2995, abs=1e-3), [90, -45, -180, 0])
    assert [look(*link)[1] for link in zip(latitude, longitude, gso)][:3] == approx([0, 0, 0], abs=1e-3)
    assert (gso[1] > longitude[1], gso[3]) == (True, 0)


def test_one_stations_levels_against_pymap3d():
    p = Parameters(**NEAR, **LINK)
    dish, (share, satellite, _) = worst_station.tightest_dish(p), Constellation.of(p).one_interval(2000)
    az, el, _ = pymap3d.ecef2aer(*(1000 * satellite[0].T), -40, 150, 0, ell=SPHERE)
    angles = np.array([apart_deg(*look(-40, 150, 160)[:2], *direction) for direction in zip(az, el)])
    epfd = np.where(el >= 0, -130 + dish.discrimination_db(angles), -np.inf)
    order = np.argsort(-epfd)
    margin = dish.limit_dbw_m2(np.cumsum(share[order]), -40) - epfd[order]
    own = worst_station.stations(p).iloc[1]
    assert (own.peak_epfd_dbw_m2_40khz, own.margin_db) == approx((epfd.max(), margin.min()), abs=1e-4)
    assert margins_db(p, tuple(np.array([[-40], [150], [160]])), 2000) == approx([margin.min()], abs=1e-4)
    curves = worst_station.station_curves(p)
    assert (curves.index[-1] < 100, np.isinf(curves).any(axis=None), own.index[1]) == (True, False, "latitude_deg")


@pytest.mark.parametrize("more", [{}, {"apogee_longitude_deg": -100, "argument_of_perigee_deg": 70}])
def test_the_search_beats_random_stations_and_its_own_neighbours(more):
    p, random = Parameters(**NEAR | {"active_arc_h": 9} | more), np.random.default_rng(5)
    link = np.array(worst_station.search(p, worst_station.tightest_dish(p)))
    [found] = margins_db(p, tuple(link[:, None]))
    assert found <= margins_db(p, worst_station._links_deg(random.uniform(-1, 1, (20_000, 3)))).min()
    near = [other for other in link + random.uniform(-1, 1, (300, 3)) if look(*other)[1] >= 0]
    assert found <= margins_db(p, tuple(np.transpose(near))).min() + 0.1


def test_one_start_is_where_the_angle_is_least_and_spans_the_arc_there(monkeypatch):
    c = Constellation.of(Parameters(apogee_longitude_deg=-120))
    least, links = separation.least_angle(c), worst_station._links_deg(worst_station.beside_least_angle(c))
    assert np.transpose(links[:2]) - [least["latitude_deg"], least["longitude_deg"]] == approx(0, abs=0.01)
    ends = [look(*link) for link in np.transpose(links)[[0, 32, -1]]]
    assert (ends[0][1], ends[2][1], links[2][32]) == approx((0, 0, links[1][32]), abs=1e-3)
    assert ends[0][0] == approx(360 - ends[2][0]) != ends[2][0]
    monkeypatch.setattr(worst_station, "least_angle", lambda c: {"angle_deg": None})
    assert len(worst_station.beside_least_angle(c)) == 0


def test_the_search_finds_what_random_stations_miss_where_an_orbit_crosses_the_arc():
    orbit = {"orbit_period_h": 7.978, "inclination_deg": 50, "eccentricity": 0.5, "apogee_longitude_deg": 160}
    p = Parameters(**orbit, active_latitude_deg=12)
    link = np.array(worst_station.search(p, worst_station.tightest_dish(p)))
    anywhere = np.array(worst_station._links_deg(np.random.default_rng(5).uniform(-1, 1, (3000, 3))))
    worst = anywhere[:, np.argsort(margins_db(p, anywhere))[:30]]  # coarse steps overstate a brief peak
    assert margins_db(p, link[:, None], 10_000) < margins_db(p, worst, 10_000).min()


def searched(monkeypatch, centre):
    """Where the search ends if the margin is the distance from a point of the cube, or from one beyond it."""

    def distance(p, dish, unit, steps):
        return ((np.transpose(unit) - centre) ** 2).sum(axis=1)

    monkeypatch.setattr(worst_station, "_links_deg", lambda unit: tuple(unit.T))
    monkeypatch.setattr(worst_station, "_margins_db", distance)
    monkeypatch.setattr(worst_station, "beside_least_angle", lambda c: [])
    return np.array(worst_station.search(Parameters(), None))


def test_the_search_closes_in_to_a_hundredth_of_the_grids_step(monkeypatch):
    for centre in np.random.default_rng(7).uniform(-1, 1, (20, 3)):
        assert (searched(monkeypatch, centre) - centre) / [2 / 16, 2 / 23, 2 / 4] == approx(0, abs=0.01)


@pytest.mark.parametrize("side", [1, -1])
def test_the_search_crosses_180_degrees_but_not_the_horizon(monkeypatch, side):
    assert searched(monkeypatch, side * np.array([1.5, 1.05, 1.5])) == approx(side * np.array([1, 1.05, 1]), abs=1e-3)


def test_the_limit_by_latitude_is_each_stations_own():
    """No. 22.5C.4 has −160 dB(W/(m² · 40 kHz)) up to 57.5°, and −165.3 beyond 63.75°."""
    p, dish = Parameters(epfd_downlink_ghz=11), limits.Dish("No. 22.5C.4", "s1428", 0.6, 11)
    for link, limit in ((40, 135, 135), -160), ((70, 10, 10), -165.3):
        row = worst_station._at(p, dish, link)
        assert row["margin_db"] == approx(limit - row["peak_epfd_dbw_m2_40khz"])
        assert worst_station._margins_db(p, dish, np.array(link)[:, None], 2000) == approx([row["margin_db"]], abs=1e-5)


def test_the_drawn_limit_is_that_of_the_worst_station():
    burst = {"satellites": 100, "long_term_satellites": 1, "short_term_percent": 0.001}
    p = Parameters(systems=[EXAMPLE | burst], epfd_downlink_ghz=11)
    assert abs(worst_station.stations(p).latitude_deg[0]) > 63.75
    assert set(worst_station.station_curves(p).iloc[:, 0]) == {-165.3}


def test_the_median_is_reached_for_half_of_the_time():
    """On so low an inclination, the satellite is on the slope of the dish's side lobes for all of its turn."""
    p = Parameters(station_latitude_deg=10, inclination_deg=20, eccentricity=0.1, active_latitude_deg=5)
    dish, c = worst_station.tightest_dish(p), Constellation.of(p)
    own_s = (np.arange(4000) + 0.5) / 4000 * c.interval_s - c.interval_s / 2  # one satellite's turn
    az, el, _ = pymap3d.ecef2aer(*(1000 * c.orbit.position_km(own_s).T), 10, 135, 0, ell=SPHERE)
    angles = np.array([apart_deg(*look(10, 135, 135)[:2], *direction) for direction in zip(az, el)])
    median = -130 + np.median(dish.discrimination_db(angles))
    assert worst_station._at(p, dish, p.gso_link_deg)["median_epfd_dbw_m2_40khz"] == approx(median, abs=0.002)


@pytest.mark.parametrize(("perigee_deg", "east_deg"), [(250, 160), (70, -30)])
def test_the_links_in_line_have_an_active_satellite_in_their_beam(perigee_deg, east_deg):
    """All of them are within the cube; and those on the Earth's face, rather than its edge, are exactly in line."""
    orbit = {"orbit_period_h": 11.967, "inclination_deg": 50, "eccentricity": 0.5, "active_arc_h": 10}
    c = Constellation.of(Parameters(**orbit, argument_of_perigee_deg=perigee_deg, apogee_longitude_deg=east_deg))
    unit, track_km = worst_station.in_line(c), c.orbit.position_km(np.linspace(*c.arc_s, 2001))
    latitude_deg, longitude_deg, gso_deg = worst_station._links_deg(unit)
    station = position_km(latitude_deg, longitude_deg)[:, None]
    off_axis_deg = angle_between_deg(gso_position_km(gso_deg)[:, None] - station, track_km - station).min(axis=1)
    assert (len(unit) > 100, len(unit) <= 300, np.abs(unit).max() <= 1) == (True, True, True)
    assert np.mean(off_axis_deg < 1e-3) > 0.3
    assert off_axis_deg.max() < 10
    assert np.abs(unit[off_axis_deg < 1e-3, 2]).max() > 0.9


def test_the_fine_steps_are_shared_among_the_arcs_of_a_track():
    orbit = {"orbit_period_h": 11.967, "inclination_deg": 50, "eccentricity": 0.5, "active_arc_h": 10}
    assert 2 * worst_station.finest_steps(Constellation.of(Parameters(**orbit))) == worst_station.CROSSING_STEPS
