"""The interference that GSO satellites cause in fixed-service receivers (Attachment to Annex 1, §1)."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from satshare.radio import Array, Values
from satshare.radio.antennas import BACK_LOBE_DEG, f1245_dbi
from satshare.radio.atmosphere import beam_spreading_db, gas_loss_db, refraction_deg
from satshare.radio.geometry import (
    EARTH_RADIUS_KM,
    GSO_RADIUS_KM,
    angle_from_sine_deg,
    footprint_deg,
    gso_position_km,
    wrap_deg,
)
from satshare.radio.link import isotropic_area_db_m2, noise_density_dbw_hz, ratio_from_db

# No station sees a satellite further than this in longitude, even through refraction.
REACH_DEG = float(footprint_deg(GSO_RADIUS_KM, -1))
BLOCK, CHUNK = 32_768, 1024  # stations that are sorted together, and that are computed together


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
    dip: bool = False  # whether a raised station sees below the horizontal, as far as the sea's horizon


def pfd_dbw_m2(elevation_deg: Values, low_dbw_m2: Values, high_dbw_m2: Values) -> Array:
    """The mask of §1, in 1 MHz."""
    return low_dbw_m2 + 0.05 * (high_dbw_m2 - low_dbw_m2) * (np.clip(elevation_deg, 5, 25) - 5)


def coupling(receivers: Receivers, satellites: Satellites, path: Propagation, at_km: Array | None = None) -> Array:
    """I/N as a ratio, with one row a station and one column a satellite; 0 below the horizon.

    Stations that share a position share its geometry, which is then computed only once. `at_km` moves the
    satellites off the geostationary arc.
    """
    rx = receivers[:, None]
    elevation_deg, cos_phi, geometric_deg = directions(rx, satellites, path, at_km)
    level_db = pfd_dbw_m2(elevation_deg, satellites.pfd_low_dbw_m2, satellites.pfd_high_dbw_m2)
    if path.gases:
        level_db = level_db - gas_loss_db(elevation_deg, rx.latitude_deg, rx.height_km, path.frequency_ghz)
    if path.beam_spreading:
        level_db = level_db - beam_spreading_db(geometric_deg, rx.height_km)
    noise_dbw = noise_density_dbw_hz(rx.noise_temperature_k) + 60  # in 1 MHz
    level_db = level_db + (isotropic_area_db_m2(path.frequency_ghz) - rx.feeder_loss_db - noise_dbw)
    visible = elevation_deg >= (-footprint_deg(EARTH_RADIUS_KM + np.maximum(rx.height_km, 0)) if path.dip else 0)

    # Most satellites are in the constant back lobe, so the pattern is evaluated for the others only.
    cos_phi = np.broadcast_to(cos_phi, (len(receivers), len(satellites.longitude_deg)))
    near = (cos_phi > np.cos(np.radians(BACK_LOBE_DEG))) & visible
    gmax_dbi = np.broadcast_to(rx.gain_dbi, near.shape)[near] if np.ndim(rx.gain_dbi) else rx.gain_dbi
    gain = np.full(near.shape, ratio_from_db(f1245_dbi(180, rx.gain_dbi)))
    gain[near] = ratio_from_db(f1245_dbi(90 - angle_from_sine_deg(cos_phi[near]), gmax_dbi))
    return gain * (ratio_from_db(level_db) * visible)


def directions(
    rx: Receivers, satellites: Satellites, path: Propagation, at_km: Array | None = None
) -> tuple[Array, Array, Array]:
    """The apparent elevation, the cosine of the off-axis angle φ, and the geometric elevation."""
    lat, lon, azimuth, tilt = map(np.radians, (rx.latitude_deg, rx.longitude_deg, rx.azimuth_deg, rx.elevation_deg))
    x_km, y_km, z_km = np.moveaxis(gso_position_km(satellites.longitude_deg) if at_km is None else at_km, -1, 0)
    outward_km, east_km = x_km * np.cos(lon) + y_km * np.sin(lon), y_km * np.cos(lon) - x_km * np.sin(lon)
    north_km, up_km = -np.sin(lat) * outward_km, np.cos(lat) * outward_km - (EARTH_RADIUS_KM + rx.height_km)
    if at_km is not None:
        north_km, up_km = north_km + np.cos(lat) * z_km, up_km + np.sin(lat) * z_km
    range_km = np.sqrt(east_km**2 + north_km**2 + up_km**2)
    ahead, up = (east_km * np.sin(azimuth) + north_km * np.cos(azimuth)) / range_km, up_km / range_km
    elevation_deg = geometric_deg = angle_from_sine_deg(up)
    if path.refraction:
        elevation_deg = geometric_deg + refraction_deg(geometric_deg, rx.height_km)
        ahead = ahead * (np.cos(np.radians(elevation_deg)) / np.cos(np.radians(geometric_deg)))
        up = np.sin(np.radians(elevation_deg))
    return elevation_deg, ahead * np.cos(tilt) + up * np.sin(tilt), geometric_deg


def fdp_percent(
    receivers: Receivers, satellites: Satellites, path: Propagation, factors: Array, cores: int | None = None
) -> Array:
    """FDP = Σ I/N of any list of stations, with one row a station and one column a case.

    `factors` has one row a satellite and one column a case: the satellite's power over its mask, as a ratio.
    """
    fdp = np.empty((len(receivers), factors.shape[1]))

    def fill(start: int) -> None:
        block = receivers[start : start + BLOCK]
        longitude_deg = np.broadcast_to(wrap_deg(block.longitude_deg), len(block))
        order = np.argsort(longitude_deg)  # neighbours in longitude see the same satellites
        for chunk in np.split(order, range(CHUNK, len(order), CHUNK)):
            west_deg, east_deg = longitude_deg[chunk[[0, -1]]]
            from_middle_deg = np.abs(wrap_deg(satellites.longitude_deg - (west_deg + east_deg) / 2))
            seen = from_middle_deg <= REACH_DEG + (east_deg - west_deg) / 2
            each = coupling(block[chunk], satellites[seen], path)
            # Not by @, whose own threads would fight with these.
            fdp[start + chunk] = 100 * np.einsum("ij,kj->ik", each, factors[seen].T.copy())

    with ThreadPoolExecutor(cores or min(os.cpu_count() or 1, 4)) as pool:
        list(pool.map(fill, range(0, len(fdp), BLOCK)))
    return fdp
