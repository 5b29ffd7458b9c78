"""A pair of networks on its real geometry: at its own station, and at the worst place that sees both satellites."""

from dataclasses import replace

import numpy as np

from satshare.methods.bo1834.annex1 import Columns, Rise, noise_rise
from satshare.methods.bo1834.parameters import Parameters
from satshare.radio import Array, Values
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


def spacing_deg(c: Columns) -> Array:
    """Between the nominal longitudes."""
    return np.abs(wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"])).round(9)


def moved(c: Columns, to_spacing_deg: Values) -> Columns:
    """With the interferer this far away, on its own side."""
    side = np.where(wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"]) < 0, -1, 1)
    return c | {"interfering_longitude_deg": c["wanted_longitude_deg"] + side * to_spacing_deg}


def separation_deg(c: Columns) -> Array:
    """After each satellite has drifted towards the other."""
    return np.maximum(spacing_deg(c) - 2 * c["station_keeping_deg"], 0)


def paths(station: Array, wanted_deg: Values, interfering_deg: Values) -> tuple[Array, Array, Array]:
    """The angle φ between the satellites, and the range of each."""
    wanted, interfering = gso_position_km(wanted_deg), gso_position_km(interfering_deg)
    phi_deg = topocentric_angle_deg(station, wanted, interfering)
    return phi_deg, length_km(wanted - station), length_km(interfering - station)


def from_station(c: Columns) -> tuple[Array, Array, Array]:
    nominal_deg = c["wanted_longitude_deg"], c["interfering_longitude_deg"]
    station = position_km(c["station_latitude_deg"], c["station_longitude_deg"])
    return paths(station, *closest_longitudes_deg(*nominal_deg, c["station_keeping_deg"]))


def at_station(p: Parameters, c: Columns) -> Rise:
    """An interferer below the horizon adds nothing on the downlink."""
    phi_deg, wanted_km, interfering_km = from_station(c)
    rise, horizon_km = noise_rise(p, c, phi_deg, wanted_km, interfering_km), paths(position_km(0, REACH_DEG), 0, 0)[1]
    return replace(rise, down_percent=rise.down_percent * (interfering_km <= horizon_km))


def by_text_percent(p: Parameters, c: Columns) -> Array:
    """With the range and the angle of §2.2.1."""
    phi_deg = np.minimum(p.topocentric_factor * separation_deg(c), 180)
    return noise_rise(p, c, phi_deg, p.distance_km, p.distance_km).percent


def worst_place_percent(p: Parameters, c: Columns) -> Array:
    """NaN if no place sees both satellites.

    Of the places with one angle φ, the worst is on the equator or has a satellite on its horizon, as each link's 1/d²
    is convex along that circle. So only those lines are searched. Longitudes count from between the satellites.
    """
    half_deg = separation_deg(c) / 2
    common_deg = np.maximum(REACH_DEG - half_deg, 0)  # how far east and west both are seen

    def rise_percent(latitude_deg: Values, longitude_deg: Values) -> Array:
        return noise_rise(p, c, *paths(position_km(latitude_deg, longitude_deg), -half_deg, half_deg)).percent

    def on_equator(along: Values) -> Array:
        return -rise_percent(0, along * common_deg)

    def on_horizon(along: Values) -> Array:
        longitude_deg = along * common_deg
        return -rise_percent(half_width_deg(np.abs(longitude_deg) + half_deg, 0, REACH_DEG), longitude_deg)

    worst = -np.min([least_along(line, np.ndim(half_deg)) for line in (on_equator, on_horizon)], axis=0)
    return np.where(half_deg <= REACH_DEG, worst, np.nan)
