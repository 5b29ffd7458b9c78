"""Where a satellite's interference jumps as it moves along the arc: at the horizon, and at the main lobe's edge."""

from typing import Any

import numpy as np

from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, directions
from satshare.methods.sf674.sky import nearest
from satshare.methods.sf674.sums import chunks
from satshare.radio import Array
from satshare.radio.antennas import f1245_main_lobe_deg
from satshare.radio.atmosphere import refraction_deg
from satshare.radio.geometry import EARTH_RADIUS_KM, GSO_RADIUS_KM, footprint_deg, half_width_deg, wrap_deg


def to_horizon_deg(rx: Receivers, slots_deg: Array, side: int, risen: bool, refraction: bool) -> Array:
    """How far east the arc must move to put a slot on each receiver's horizon, in the east (`side` 1) or west (−1).

    That is the last slot in sight, which stays just `risen`; or the first out of sight, which stays just set.
    """
    setting_deg: Any = 0.0
    for _ in range(30 if refraction else 0):  # the elevation that refraction lifts to 0°
        setting_deg = -refraction_deg(setting_deg, rx.height_km)
    radius_km = GSO_RADIUS_KM * EARTH_RADIUS_KM / (EARTH_RADIUS_KM + rx.height_km)  # with the receiver's as the Earth's
    sight_deg = half_width_deg(rx.latitude_deg, 0, footprint_deg(radius_km, setting_deg)) + (-1e-6 if risen else 1e-6)
    horizon_deg, ordered_deg = (side * rx.longitude_deg + sight_deg) % 360, np.sort(side * slots_deg % 360)
    ordered_deg = np.concatenate([[-np.inf], ordered_deg - 360, ordered_deg, ordered_deg + 360, [np.inf]])
    return side * (horizon_deg - ordered_deg[np.searchsorted(ordered_deg, horizon_deg) - risen])


def _main_lobe_deg(rx: Receivers, path: Propagation) -> Array:
    def cos_phi(longitude_deg: Array) -> Array:
        return directions(rx[:, None], Satellites(longitude_deg, np.zeros(1), np.zeros(1)), path)[1]

    middle_deg = np.reshape(rx.longitude_deg, (-1, 1))
    for reach_deg in 85, 5, 0.3:  # to the point of the arc that is nearest the axis
        trials_deg = middle_deg + np.linspace(-reach_deg, reach_deg, 35)
        middle_deg = np.take_along_axis(trials_deg, cos_phi(trials_deg).argmax(axis=1, keepdims=True), axis=1)
    cos_edge = np.cos(np.radians(f1245_main_lobe_deg(rx[:, None].gain_dbi)))
    inside_deg, step_deg = middle_deg + np.zeros(2), np.array([-32.0, 32.0])
    for _ in range(30):
        inside_deg += step_deg * (cos_phi(inside_deg + step_deg) > cos_edge)
        step_deg /= 2
    return np.where(cos_phi(middle_deg) > cos_edge, inside_deg, np.nan)


def main_lobe_deg(rx: Receivers, path: Propagation) -> Array:
    """One row a receiver: the west and the east end of the arc in its main lobe, or NaN if the arc misses that.

    The pattern of F.1245 steps down there, unless D/λ is above 100.
    """
    return np.concatenate([_main_lobe_deg(rx[part], path) for part in chunks(rx, "finding the main lobes")])


def to_main_lobe_deg(ends_deg: Array, slots_deg: Array, side: int, within: bool) -> Array:
    """How far east the arc must move to put a slot at one end of each main lobe: just `within`, or just outside."""
    if not len(slots_deg):
        return np.full(len(ends_deg), np.nan)
    end_deg = ends_deg[:, (side + 1) // 2] + side * (-1e-6 if within else 1e-6)
    return wrap_deg(end_deg - slots_deg[nearest(slots_deg, end_deg)])
