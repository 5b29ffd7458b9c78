"""A pair of networks on its real geometry: at its own station, and at the worst place that sees both satellites."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from satshare.methods.bo1834.annex1 import Columns, Rise, noise_rise
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.drift import taken_deg
from satshare.radio import Array, Mask, Values
from satshare.radio.geometry import (
    GSO_RADIUS_KM,
    closest_longitudes_deg,
    footprint_deg,
    gso_position_km,
    half_width_deg,
    length_km,
    position_km,
    topocentric_angle_deg,
    wrap_deg,
)
from satshare.radio.search import least_along

REACH_DEG = float(footprint_deg(GSO_RADIUS_KM))  # from the point below a satellite to its horizon
HORIZON_KM = float(length_km(gso_position_km(0) - position_km(0, REACH_DEG)))  # a satellite's range from there
LINES = list(product((-1, 1), (False, True)))  # on each side, the equator and the horizon


class Paths(NamedTuple):
    """The angle φ between the satellites, and the range of each."""

    phi_deg: Array
    wanted_km: Array
    interfering_km: Array


def spacing_deg(c: Columns) -> Array:
    """Between the nominal longitudes."""
    return np.abs(wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"])).round(9)


def moved(c: Columns, to_spacing_deg: Values) -> Columns:
    """With the interferer this far away, on its own side."""
    side = np.where(wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"]) < 0, -1, 1)
    return c | {"interfering_longitude_deg": c["wanted_longitude_deg"] + side * to_spacing_deg}


def separation_deg(c: Columns) -> Array:
    """After each satellite has drifted towards the other."""
    return np.maximum(spacing_deg(c) - 2 * taken_deg(c["station_keeping_deg"]), 0)


def seen_together(c: Columns) -> Mask:
    """Whether any place on Earth sees both satellites."""
    return separation_deg(c) <= 2 * REACH_DEG


def paths(station: Array, wanted_deg: Values, interfering_deg: Values) -> Paths:
    wanted, interfering = gso_position_km(wanted_deg), gso_position_km(interfering_deg)
    phi_deg = topocentric_angle_deg(station, wanted, interfering)
    return Paths(phi_deg, length_km(wanted - station), length_km(interfering - station))


def from_station(c: Columns) -> Paths:
    nominal_deg = c["wanted_longitude_deg"], c["interfering_longitude_deg"]
    station = position_km(c["station_latitude_deg"], c["station_longitude_deg"])
    return paths(station, *closest_longitudes_deg(*nominal_deg, taken_deg(c["station_keeping_deg"])))


def as_given(p: Parameters, c: Columns, paths: Paths) -> Paths:
    """An angle or an interferer's range that the study gives replaces the true one, where that raises the noise."""
    if p.gives("distance_km"):
        paths = paths._replace(interfering_km=np.minimum(paths.interfering_km, p.distance_km))
    if p.gives("topocentric_factor"):
        given = paths._replace(phi_deg=_by_factor_deg(p, c))
        worse = noise_rise(p, c, *given).percent > noise_rise(p, c, *paths).percent
        paths = paths._replace(phi_deg=np.where(worse, given.phi_deg, paths.phi_deg))
    return paths


def _by_factor_deg(p: Parameters, c: Columns) -> Array:
    return np.minimum(p.topocentric_factor * separation_deg(c), 180)


def hidden(c: Columns) -> Mask:
    """Whether the interferer is below the horizon of the pair's own station."""
    return from_station(c).interfering_km > HORIZON_KM


def at_station(p: Parameters, c: Columns) -> Rise:
    """A hidden interferer adds nothing on the downlink. Its feeder link needs some place that sees both satellites."""
    rise = noise_rise(p, c, *as_given(p, c, from_station(c)))
    down_percent, up_percent = np.where(hidden(c), 0, rise.down_percent), np.where(seen_together(c), rise.up_percent, 0)
    return replace(rise, down_percent=down_percent, up_percent=up_percent)


def feeder_elsewhere(c: Columns) -> Mask:
    """The pairs whose interfering feeder link cannot be at the station, as its satellite is hidden there."""
    return hidden(c) & seen_together(c) & ~np.isnan(c["interfering_uplink_power_dbw"])


def at_own_places(p: Parameters, c: Columns, best_feeder: bool = False) -> Rise:
    """At the station, but with a feeder link that cannot be there at its worst place (§1.2.1), or else its best."""
    rise, elsewhere = at_station(p, c), feeder_elsewhere(c)
    if elsewhere.any():
        some = {name: np.broadcast_to(values, elsewhere.shape)[elsewhere] for name, values in c.items()}
        search = _best_place_percent if best_feeder else worst_place_percent
        rise.up_percent[elsewhere] = search(p, some | {"discrimination_db": np.inf})
    return rise


def by_text_percent(p: Parameters, c: Columns) -> Array:
    """With the range and the angle of §2.2.1."""
    return noise_rise(p, c, _by_factor_deg(p, c), p.distance_km, p.distance_km).percent


def worst_place_percent(p: Parameters, c: Columns) -> Array:
    """NaN if no place sees both satellites.

    Of the places with one angle φ, the worst is on the equator or has a satellite on its horizon, as each link's 1/d²
    is convex along that circle. So only those lines are searched, and each half by itself: the downlink has its peak
    on the interferer's side, and the uplink on the other.
    """
    worst = [-_least_on_line(p, c, side, on_horizon, -1) for side, on_horizon in LINES]
    return np.where(seen_together(c), np.max(worst, axis=0), np.nan)


def worst_place_deg(p: Parameters, c: Columns) -> tuple[float, float]:
    """Its latitude and longitude, for one pair."""
    along = np.linspace(-1, 1, 4001)[:, None]
    found = [_on_line(p, c, side, on_horizon, along) for side, on_horizon in LINES]
    percent, latitude_deg, east_deg = (np.concatenate(values).ravel() for values in zip(*found))
    apart_deg = wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"])[0]
    i, inside = percent.round(9).argmax(), 1 - 1e-9  # a place on the horizon must not round to beyond it
    longitude_deg = (
        c["wanted_longitude_deg"][0] + apart_deg / 2 + inside * (east_deg[i] if apart_deg >= 0 else -east_deg[i])
    )
    return float(inside * latitude_deg[i]), float(wrap_deg(longitude_deg))


def _best_place_percent(p: Parameters, c: Columns) -> Array:
    """For one link, whose 1/d² only rises or falls along the circle of one φ."""
    return np.stack([_least_on_line(p, c, side, on_horizon, 1) for side, on_horizon in LINES]).min(axis=0)


def _least_on_line(p: Parameters, c: Columns, side: int, on_horizon: bool, sign: int) -> Array:
    return least_along(lambda along: sign * _on_line(p, c, side, on_horizon, along)[0], np.ndim(separation_deg(c)))


def _on_line(p: Parameters, c: Columns, side: int, on_horizon: bool, along: Array) -> tuple[Array, Array, Array]:
    """ΔT/T, latitude and longitude, from the meridian between the satellites to as far as both are seen.

    `along` runs from −1 to 1. Longitudes count from that meridian, and the interferer's side is +1.
    """
    half_deg = separation_deg(c) / 2
    away_deg = np.maximum(REACH_DEG - half_deg, 0) * (along + 1) / 2
    latitude_deg = half_width_deg(away_deg + half_deg, 0, REACH_DEG) if on_horizon else 0 * away_deg
    true = paths(position_km(latitude_deg, side * away_deg), -half_deg, half_deg)
    return noise_rise(p, c, *as_given(p, c, true)).percent, latitude_deg, side * away_deg
