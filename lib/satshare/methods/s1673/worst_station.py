"""The GSO earth station and satellite with the least margin to Article 22, by simulation (Note 4)."""

from itertools import product

import numpy as np

from satshare.methods.rows import Row, rows
from satshare.methods.s1673 import article22, limits
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.separation import GSO_FOOTPRINT_DEG, least_angle
from satshare.radio import Array, Values
from satshare.radio.geometry import (
    angle_from_sine_deg,
    gso_position_km,
    half_width_deg,
    length_km,
    position_km,
    wrap_deg,
)
from satshare.radio.link import db, ratio_from_db

SEARCH_STEPS, STEPS = 40, 2000  # on an active arc
GRID, STARTS = (17, 24, 5), 6  # points along latitude, longitude and the visible arc; how many are followed


def tightest_dish(p: Parameters) -> limits.Dish | None:
    """The dish that leaves the worst case the least margin; None where Article 22 has no limit."""
    margins_db = [round(row["margin_db"], 9) for row in article22.first_by_dish(p)]
    return limits.dishes(p.epfd_downlink_ghz, p.region)[np.argmin(margins_db)] if margins_db else None


def distribution(
    p: Parameters, dish: limits.Dish, link_deg: tuple[Values, Values, Values], steps: int = STEPS
) -> tuple[Array, Array]:
    """The epfd↓ in 40 kHz from the highest down, and the share of the time for which each level is reached.

    `link_deg` is the station's latitude and longitude and its satellite's longitude. Each link gives a row.
    """
    share_percent, satellite, active = Constellation.of(p).one_interval(steps)
    station = np.atleast_2d(position_km(*link_deg[:2]))
    axis = gso_position_km(link_deg[2]) - station
    axis /= length_km(axis)[:, None]
    ratio = np.zeros((len(station), len(share_percent)))
    for one, on in zip(satellite, active):
        sight = one[on] - station[:, None]
        angle_deg = 90 - angle_from_sine_deg(np.einsum("ijk,ik->ij", sight, axis) / length_km(sight))
        ratio[:, on] += ratio_from_db(dish.discrimination_db(angle_deg)) * (
            np.einsum("ijk,ik->ij", sight, station) >= 0
        )
    epfd = (p.systems[0].pfd_dbw_m2_4khz + article22.TO_40_KHZ_DB + db(ratio)).round(9)
    order = np.argsort(-epfd, kind="stable")
    return np.take_along_axis(epfd, order, axis=1), np.cumsum(share_percent[order], axis=1)


def _margins_db(p: Parameters, dish: limits.Dish, link_deg: tuple[Array, Array, Array], steps: int) -> Array:
    epfd, time_percent = distribution(p, dish, link_deg, steps)
    return (dish.limit_dbw_m2(time_percent, link_deg[0][:, None]) - epfd).min(axis=1).round(6)


def _links_deg(unit: Array) -> tuple[Array, Array, Array]:
    """A cube from −1 to 1 covers every station, with every GSO satellite that it sees."""
    latitude_deg, longitude_deg = unit[:, 0] * (GSO_FOOTPRINT_DEG - 1e-6), wrap_deg(180 * unit[:, 1])
    along_deg = unit[:, 2] * half_width_deg(latitude_deg, 0, GSO_FOOTPRINT_DEG)
    return latitude_deg, longitude_deg, wrap_deg(longitude_deg + along_deg)


def search(p: Parameters, dish: limits.Dish) -> tuple[float, float, float]:
    """The best points of a grid, and the place of the least angle, each followed downhill."""
    cube = np.array(list(product(*(np.linspace(-1, 1, points) for points in GRID))))
    best = cube[np.argsort(_margins_db(p, dish, _links_deg(cube), SEARCH_STEPS), kind="stable")[:STARTS]]
    if (least := least_angle(Constellation.of(p)))["angle_deg"] is not None:
        place = least["latitude_deg"] / GSO_FOOTPRINT_DEG, least["longitude_deg"] / 180
        along = np.clip([(*place, side) for side in np.linspace(-1, 1, 65)], -1, 1).round(4)
        best = np.vstack([best, along[_margins_db(p, dish, _links_deg(along), SEARCH_STEPS).argmin()]])
    around = np.array(list(product([0, -1, 1], repeat=3))) / (np.array(GRID) - 1)
    for step in 0.6 ** np.arange(10):
        trials = np.clip(best[:, None] + step * around, [-1, -2, -1], [1, 2, 1])
        margins_db = _margins_db(p, dish, _links_deg(trials.reshape(-1, 3)), SEARCH_STEPS).reshape(len(best), -1)
        best = trials[np.arange(len(best)), margins_db.argmin(axis=1)]
    found = _links_deg(best)
    latitude_deg, longitude_deg, gso_deg = (values[_margins_db(p, dish, found, STEPS).argmin()] for values in found)
    return float(latitude_deg), float(longitude_deg), float(gso_deg)


def stations(p: Parameters, dish: limits.Dish) -> list[Row]:
    """The worst link that was found, and that of the inputs. If that one is worse still, it is both."""
    own = _at(p, dish, p.gso_link_deg)
    worst = min(
        _at(p, dish, search(p, dish)), own, key=lambda row: np.inf if row["margin_db"] is None else row["margin_db"]
    )
    return [{"station": "Worst found"} | worst, {"station": "As in the inputs"} | own]


def _at(p: Parameters, dish: limits.Dish, link_deg: tuple[float, float, float]) -> Row:
    [epfd], [time_percent] = distribution(p, dish, link_deg)
    margin_db = dish.limit_dbw_m2(time_percent, link_deg[0]) - epfd
    tightest = np.flatnonzero(margin_db <= margin_db.min() + 1e-9)[-1]
    return rows(
        latitude_deg=link_deg[0],
        longitude_deg=link_deg[1],
        gso_longitude_deg=link_deg[2],
        peak_epfd_dbw_m2_40khz=epfd[0],
        median_epfd_dbw_m2_40khz=np.append(epfd, np.nan)[np.searchsorted(time_percent, 50)],
        margin_db=margin_db[tightest],
        time_percent=time_percent[tightest] if np.isfinite(epfd[0]) else None,
    )[0]


def curve(p: Parameters, dish: limits.Dish, station: Row, time_percent: Array) -> Array:
    """The level that a row of `stations` reaches for each share of the time; NaN where it sees no satellite."""
    link_deg = station["latitude_deg"], station["longitude_deg"], station["gso_longitude_deg"]
    [epfd], [reached_percent] = distribution(p, dish, link_deg)
    return np.append(np.where(np.isinf(epfd), np.nan, epfd), np.nan)[np.searchsorted(reached_percent, time_percent)]
