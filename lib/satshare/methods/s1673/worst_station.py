"""The GSO earth station and satellite with the least margin to Article 22, by simulation (Note 4)."""

from functools import lru_cache, partial
from itertools import product

import numpy as np
import pandas as pd

from satshare.methods.frames import Row, once, table, table_of
from satshare.methods.s1673 import article22, limits
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.crossings import crossed_links_deg
from satshare.methods.s1673.epfd import TO_40_KHZ_DB
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.separation import GSO_FOOTPRINT_DEG, least_angle
from satshare.methods.verdicts import worst_first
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
from satshare.radio.search import best_of_grid, downhill

SEARCH_STEPS, STEPS = 40, 2000  # on an active arc
GRID, STARTS = (17, 24, 5), 6  # points along latitude, longitude and the visible arc; how many are followed
CROSSING_STEPS = 100_000  # on all the arcs of a track together
BOUNDS, MOST_IN_LINE = ([-1, -np.inf, -1], [1, np.inf, 1]), 300
MOVES = np.array(list(product([0, -1, 1], repeat=3))) / (np.array(GRID) - 1)  # to half-way between its points


_one_interval = lru_cache(maxsize=3)(Constellation.one_interval)


def tightest_dish(p: Parameters) -> limits.Dish | None:
    """The dish that leaves the worst case the least margin; None where Article 22 has no limit."""
    margins_db = article22.dish_margins(p).margin_db.round(9)
    return limits.dishes(article22.limited_ghz(p), p.region)[margins_db.argmin()] if len(margins_db) else None


def distribution(
    p: Parameters, dish: limits.Dish, link_deg: tuple[Values, Values, Values], steps: int | None = None
) -> tuple[Array, Array]:
    """The epfd↓ in 40 kHz from the highest down, and the share of the time for which each level is reached.

    `link_deg` is the station's latitude and longitude and its satellite's longitude. Each link gives a row.
    """
    c = Constellation.of(p)
    share_percent, satellite, active = _one_interval(c, steps or finest_steps(c))
    station = np.atleast_2d(position_km(*link_deg[:2]))
    axis = gso_position_km(link_deg[2]) - station
    axis /= length_km(axis)[:, None]
    ratio = np.zeros((len(station), len(share_percent)))
    for one, on in zip(satellite, active):
        sight = one[on] - station[:, None]
        angle_deg = 90 - angle_from_sine_deg(np.einsum("ijk,ik->ij", sight, axis) / length_km(sight))
        above_horizon = np.einsum("ijk,ik->ij", sight, station) >= 0
        ratio[:, on] += ratio_from_db(dish.discrimination_db(angle_deg)) * above_horizon
    epfd = (p.owner.pfd_dbw_m2_4khz + TO_40_KHZ_DB + db(ratio)).round(9)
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


def beside_least_angle(c: Constellation) -> Array:
    """Points of the cube at the place of the least angle, all along its arc. The grid can miss so narrow a peak."""
    least = least_angle(c)
    if least["angle_deg"] is None:
        return np.empty((0, 3))
    place = least["latitude_deg"] / GSO_FOOTPRINT_DEG, least["longitude_deg"] / 180
    return np.array([(*place, side) for side in np.linspace(-1, 1, 65)]).round(4)


def in_line(c: Constellation) -> Array:
    """Points of the cube for some of the links that an active satellite crosses."""
    latitude_deg, longitude_deg, gso_deg = crossed_links_deg(c)
    side = wrap_deg(gso_deg - longitude_deg) / half_width_deg(latitude_deg, 0, GSO_FOOTPRINT_DEG)
    found = np.transpose([latitude_deg / GSO_FOOTPRINT_DEG, longitude_deg / 180, side.clip(-1, 1)])
    return found[:: 1 + len(found) // MOST_IN_LINE]


def finest_steps(c: Constellation) -> int:
    """On an active arc. A satellite crosses a beam in seconds, and a longer step would overstate that time."""
    return max(STEPS, CROSSING_STEPS // len(c.apogees_s)) if len(in_line(c)) else STEPS


def search(p: Parameters, dish: limits.Dish) -> tuple[float, float, float]:
    """The best of a grid, at the place of the least angle, and in line with a satellite; each followed downhill."""

    def cost(unit: Array, steps: int = SEARCH_STEPS) -> Array:
        return _margins_db(p, dish, _links_deg(unit), steps)

    c = Constellation.of(p)
    starts = best_of_grid(cost, [np.linspace(-1, 1, points) for points in GRID], STARTS)
    if len(along := beside_least_angle(c)):
        starts = np.vstack([starts, along[cost(along).argmin()]])
    best = downhill(cost, starts, MOVES, 0.6 ** np.arange(10), BOUNDS)
    if len(crossed := in_line(c)):  # a crossing is too brief for the coarse steps
        starts = crossed[np.argsort(cost(crossed, STEPS), kind="stable")[:2]]
        best = np.vstack([best, downhill(partial(cost, steps=STEPS), starts, MOVES, 0.5 ** np.arange(1, 9), BOUNDS)])
    latitude_deg, longitude_deg, gso_deg = np.transpose(_links_deg(best))[cost(best, finest_steps(c)).argmin()]
    return float(latitude_deg), float(longitude_deg), float(gso_deg)


@once
def stations(p: Parameters) -> pd.DataFrame:
    """The worst link that was found, and that of the inputs. If that one is worse still, it is both."""
    if not (dish := tightest_dish(p)):
        return pd.DataFrame()
    found = table_of(_at(p, dish, link_deg) for link_deg in (search(p, dish), p.gso_link_deg))
    both = found.loc[[worst_first(found).index[0], 1]].reset_index(drop=True)
    return pd.concat([table(station=["Worst station found", "Station of the inputs"]), both], axis=1)


def _at(p: Parameters, dish: limits.Dish, link_deg: tuple[float, float, float]) -> Row:
    [epfd], [time_percent] = distribution(p, dish, link_deg)
    margin_db = dish.limit_dbw_m2(time_percent, link_deg[0]) - epfd
    tightest = np.flatnonzero(margin_db <= margin_db.min() + 1e-9)[-1]
    return dict(zip(["latitude_deg", "longitude_deg", "gso_longitude_deg"], map(float, link_deg))) | {
        "peak_epfd_dbw_m2_40khz": epfd[0],
        "median_epfd_dbw_m2_40khz": np.append(epfd, np.nan)[np.searchsorted(time_percent, 50)],
        "margin_db": margin_db[tightest],
        "time_percent": time_percent[tightest] if np.isfinite(epfd[0]) else None,
    }


def station_curves(p: Parameters) -> pd.DataFrame:
    """The limit, and the level that each station reaches, against the share of the time."""
    if not (dish := tightest_dish(p)):
        return pd.DataFrame()
    time_percent, found = np.geomspace(0.001, 99.99, 600), stations(p)
    curves = {f"Limit, {dish.diameter_m:.2g} m dish": dish.limit_dbw_m2(time_percent, found.latitude_deg[0])}
    for row in found.itertuples():
        [epfd], [reached_percent] = distribution(p, dish, (row.latitude_deg, row.longitude_deg, row.gso_longitude_deg))
        curves[row.station] = np.append(epfd, np.nan)[np.searchsorted(reached_percent, time_percent)]
    return pd.DataFrame(curves, time_percent).replace(-np.inf, np.nan)
