"""The interference that GSO satellites cause in fixed-service receivers (Attachment to Annex 1, §1)."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from satshare.radio import Array, Values
from satshare.radio.antennas import BACK_LOBE_DEG, f1245_back_lobe_dbi, f1245_dbi
from satshare.radio.atmosphere import beam_spreading_db, gas_loss_db, refraction_deg
from satshare.radio.geometry import (
    EARTH_RADIUS_KM,
    GSO_RADIUS_KM,
    angle_from_sine_deg,
    footprint_deg,
    gso_position_km,
    half_width_deg,
    wrap_deg,
)
from satshare.radio.link import isotropic_area_db_m2, noise_density_dbw_hz, ratio_from_db

# No station sees a satellite further than this from it, at the Earth's centre, even through refraction.
REACH_DEG = float(footprint_deg(GSO_RADIUS_KM, -1))
BLOCK, CHUNK = 65_536, 1536  # stations that are sorted together, and that are computed together


@dataclass(frozen=True)
class Receivers:
    """Each field is an array with one value a station, or one number for them all."""

    latitude_deg: Values
    longitude_deg: Values
    azimuth_deg: Values
    gain_dbi: Values
    noise_temperature_k: Values
    feeder_loss_db: Values
    elevation_deg: Values = 0.0
    height_km: Values = 0.0

    def __len__(self) -> int:
        return np.broadcast(*vars(self).values()).size

    def __getitem__(self, index: Any) -> "Receivers":
        return Receivers(*(value[index] if np.ndim(value) else value for value in vars(self).values()))


@dataclass(frozen=True)
class Satellites:
    longitude_deg: Array
    pfd_low_dbw_m2: Array
    pfd_high_dbw_m2: Array

    def __getitem__(self, index: Any) -> "Satellites":
        return Satellites(*(value[index] for value in vars(self).values()))


@dataclass(frozen=True)
class Propagation:
    frequency_ghz: float
    gases: bool = True
    refraction: bool = False
    beam_spreading: bool = False


def pfd_dbw_m2(elevation_deg: Values, low_dbw_m2: Values, high_dbw_m2: Values) -> Array:
    """The mask of §1, in 1 MHz."""
    slope_db = 0.05 * (high_dbw_m2 - low_dbw_m2)  # a degree
    return slope_db * np.clip(elevation_deg, 5, 25) + (low_dbw_m2 - 5 * slope_db)


def coupling(receivers: Receivers, satellites: Satellites, path: Propagation, at_km: Array | None = None) -> Array:
    """I/N as a ratio, with one row a station and one column a satellite; 0 below the horizon."""
    each, elevation_deg, _ = arrival(receivers, satellites, path, at_km)
    np.copyto(each, 0, where=elevation_deg < 0)
    return each


def arrival(
    receivers: Receivers, satellites: Satellites, path: Propagation, at_km: Array | None = None
) -> tuple[Array, Array, Array]:
    """I/N as if the Earth were not in the way, the elevation, and the cosine of the off-axis angle φ.

    Stations that share a position share its geometry, which is then computed only once. `at_km` has the
    satellites' positions, perhaps off the geostationary arc, and perhaps for each station.
    """
    rx = receivers[:, None]
    elevation_deg, cos_phi, geometric_deg = directions(rx, satellites, path, at_km)
    level_db = pfd_dbw_m2(elevation_deg, satellites.pfd_low_dbw_m2, satellites.pfd_high_dbw_m2)
    if path.gases:
        level_db -= gas_loss_db(elevation_deg, rx.latitude_deg, rx.height_km, path.frequency_ghz)
    if path.beam_spreading:
        level_db -= beam_spreading_db(geometric_deg, rx.height_km)
    noise_dbw = noise_density_dbw_hz(rx.noise_temperature_k) + 60  # in 1 MHz

    # Most satellites are in the constant back lobe, so the pattern is evaluated for the others only.
    shape, back_dbi = (len(receivers), elevation_deg.shape[1]), f1245_back_lobe_dbi(rx.gain_dbi)
    receiving_db = back_dbi + isotropic_area_db_m2(path.frequency_ghz) - rx.feeder_loss_db - noise_dbw
    level_db = np.add(np.broadcast_to(level_db, shape), receiving_db, order="C")  # so that ravel is a view
    cos_phi = np.broadcast_to(cos_phi, shape)
    near = np.flatnonzero(cos_phi > np.cos(np.radians(BACK_LOBE_DEG)))
    gmax_dbi, own_back_dbi = (np.take(v, near // shape[1]) if np.ndim(v) else v for v in (rx.gain_dbi, back_dbi))
    phi_deg = np.arccos(cos_phi.take(near).clip(0, 1)) * (180 / np.pi)
    np.add.at(level_db.ravel(), near, f1245_dbi(phi_deg, gmax_dbi) - own_back_dbi)
    return ratio_from_db(level_db), elevation_deg, cos_phi


def directions(
    rx: Receivers, satellites: Satellites, path: Propagation, at_km: Array | None = None
) -> tuple[Array, Array, Array]:
    """The apparent elevation, the cosine of the off-axis angle φ, and the geometric elevation."""
    lat, lon, azimuth, tilt = map(np.radians, (rx.latitude_deg, rx.longitude_deg, rx.azimuth_deg, rx.elevation_deg))
    at_km = gso_position_km(satellites.longitude_deg) if at_km is None else at_km
    sin_lon, cos_lon, radius_km = np.sin(lon), np.cos(lon), EARTH_RADIUS_KM + rx.height_km

    def along_km(east: Values, north: Values, up: Values) -> Array:
        """The part of the path to each satellite that lies along a local unit vector."""
        outward, polar = up * np.cos(lat) - north * np.sin(lat), up * np.sin(lat) + north * np.cos(lat)
        x, y = outward * cos_lon - east * sin_lon, outward * sin_lon + east * cos_lon
        axis = np.column_stack(np.broadcast_arrays(x, y, polar, radius_km)[:3])
        from_centre_km = axis @ at_km.T if at_km.ndim == 2 else (at_km @ axis[:, :, None])[..., 0]
        from_centre_km -= up * radius_km
        return from_centre_km

    up_km = along_km(0, 0, 1)
    range_km = np.sqrt(
        -2 * radius_km * up_km + (np.einsum("...i,...i", at_km, at_km) - radius_km**2)
    )  # the law of cosines
    geometric_deg = angle_from_sine_deg(up_km / range_km)
    if not path.refraction:
        beam = np.sin(azimuth) * np.cos(tilt), np.cos(azimuth) * np.cos(tilt), np.sin(tilt)
        return geometric_deg, along_km(*beam) / range_km, geometric_deg
    elevation_deg = geometric_deg + refraction_deg(geometric_deg, rx.height_km)
    lifted, ahead = np.radians(elevation_deg), along_km(np.sin(azimuth), np.cos(azimuth), 0) / range_km
    ahead = ahead * np.cos(lifted) / np.cos(np.radians(geometric_deg))
    return elevation_deg, ahead * np.cos(tilt) + np.sin(lifted) * np.sin(tilt), geometric_deg


def fdp_percent(
    receivers: Receivers, satellites: Satellites, path: Propagation, factors: Array, cores: int | None = None
) -> Array:
    """FDP = Σ I/N of any list of stations, with one row a station and one column a case.

    `factors` has one row a satellite and one column a case: the satellite's power over its mask, as a ratio.
    """
    fdp, at_km = np.empty((len(receivers), factors.shape[1])), gso_position_km(satellites.longitude_deg)
    sight_deg = REACH_DEG if path.refraction else footprint_deg(GSO_RADIUS_KM, -0.1)

    def fill(start: int) -> None:
        block = receivers[start : start + BLOCK]
        longitude_deg = np.broadcast_to(wrap_deg(block.longitude_deg), len(block))
        reach_deg = half_width_deg(np.abs(block.latitude_deg).min(), 0, sight_deg)
        order = np.argsort(longitude_deg)  # neighbours in longitude see the same satellites
        block, longitude_deg, found = block[order], longitude_deg[order], []
        for first in range(0, len(block), CHUNK):
            chunk = slice(first, first + CHUNK)
            west_deg, east_deg = longitude_deg[chunk][[0, -1]]
            from_middle_deg = np.abs(wrap_deg(satellites.longitude_deg - (west_deg + east_deg) / 2))
            seen = np.flatnonzero(from_middle_deg <= reach_deg + (east_deg - west_deg) / 2)
            found.append(coupling(block[chunk], satellites[seen], path, at_km[seen]) @ (100 * factors[seen]))
        fdp[start + order] = np.concatenate(found)

    with ThreadPoolExecutor(cores or min(os.cpu_count() or 1, 4)) as pool:
        list(pool.map(fill, range(0, len(fdp), BLOCK)))
    return fdp
