"""On an orbit that comes near the arc, so that the dish's side lobes make one station the worst."""

import numpy as np
import pymap3d
import pytest
from pytest import approx

from satshare.methods.s1673 import worst_station
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import Parameters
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
