"""The daily tracks of listed satellites that are inclined or eccentric."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from satshare.methods.frames import column
from satshare.methods.sf674.parameters import Satellite
from satshare.radio import Array
from satshare.radio.geometry import EARTH_RADIUS_KM, gso_position_km, latitude_longitude_deg, length_km
from satshare.radio.orbits import SIDEREAL_DAY_S, Orbit

STILL_DEG = 0.1  # ours: a sentence counts a satellite as moving if it strays by more than this
PERIGEE_STEP_DEG = 0.05  # ours: a twentieth of the beam of a 44 dBi antenna


def positions_km(rows: Sequence[Satellite], time_s: Array) -> Array:
    """One row a satellite and one column a time.

    Each passes its listed longitude at its mean anomaly and its epoch. Without an anomaly, that is its mean longitude.
    """
    shape = (column(rows, name, 0) for name in ("eccentricity", "inclination_deg", "argument_of_perigee_deg"))
    orbits = Orbit(SIDEREAL_DAY_S, *shape, 0)  # type: ignore[arg-type, call-arg]
    listed_s = (column(rows, "mean_anomaly_deg", 0) - 180) / 360 * SIDEREAL_DAY_S
    _, from_apogee_deg = latitude_longitude_deg(orbits.position_km(listed_s))
    if (nominal := np.isnan(column(rows, "mean_anomaly_deg"))).any():
        _, track_deg = latitude_longitude_deg(orbits.position_km(np.arange(64)[:, None] * SIDEREAL_DAY_S / 64))
        from_apogee_deg = np.where(nominal, track_deg.mean(axis=0), from_apogee_deg)
    orbits = replace(orbits, apogee_longitude_deg=column(rows, "longitude_deg") - from_apogee_deg)  # type: ignore[arg-type]
    return orbits.position_km(time_s[:, None] + listed_s - _epochs_s(rows)).swapaxes(0, 1)


def _epochs(rows: Sequence[Satellite]) -> "pd.Series[pd.Timestamp]":
    texts = pd.Series([row.epoch.removesuffix(" UTC") for row in rows], dtype=str)
    return pd.to_datetime(texts, format="ISO8601", errors="coerce", utc=True)


def _epochs_s(rows: Sequence[Satellite]) -> Array:
    """As a time of the sidereal day. Satellites without an epoch are all taken to be listed at one instant."""
    return (_epochs(rows) - pd.Timestamp(0, tz="UTC")).dt.total_seconds().fillna(0).to_numpy() % SIDEREAL_DAY_S


def with_unread_epochs(rows: Sequence[Satellite]) -> list[str]:
    return [row.name for row, unread in zip(rows, _epochs(rows).isna()) if row.epoch and unread]


def strays_deg(rows: Sequence[Satellite]) -> Array:
    """An eccentricity e swings a satellite by 2e radians in longitude."""
    return np.maximum(column(rows, "inclination_deg", 0), np.degrees(2 * column(rows, "eccentricity", 0)))


def swing_deg(row: Satellite) -> float:
    """How far a perigee that is not given could move the track, for each radian that it turns.

    It turns the swing of 2e radians against the inclination. Beside an anomaly, it also moves the listed point along
    the figure of eight.
    """
    if row.argument_of_perigee_deg is not None:
        return 0
    inclination_deg = row.inclination_deg or 0
    eight = 0 if row.mean_anomaly_deg is None else np.tan(np.radians(inclination_deg) / 2) ** 2
    return float(min(np.degrees(2 * (row.eccentricity or 0)), inclination_deg) + np.degrees(2 * eight))


def with_every_perigee(row: Satellite) -> list[Satellite]:
    """In steps that move the track by PERIGEE_STEP_DEG. At the horizon, the least swing can lift it into sight."""
    if not swing_deg(row):
        return []
    count = int(np.clip(2 * np.pi * swing_deg(row) / PERIGEE_STEP_DEG, 8, 360))
    return [row.model_copy(update={"argument_of_perigee_deg": 360 * i / count}) for i in range(count)]


@dataclass(frozen=True)
class Tracks:
    rows: Sequence[Satellite]
    centre_km: Array
    radius_deg: Array  # the most that a station can see a satellite stray from that centre
    path_deg: Array  # how far a station would see it go in a day at its greatest speed
    _kept: dict[tuple[int, int], Array] = field(default_factory=dict)  # by satellite and steps

    @classmethod
    def of(cls, rows: Sequence[Satellite]) -> "Tracks":
        track_km = positions_km(rows, np.arange(65) * SIDEREAL_DAY_S / 64)
        centre_km = gso_position_km(latitude_longitude_deg(track_km[:, :-1].mean(axis=1))[1])
        nearest_km = length_km(track_km).min(axis=1) - EARTH_RADIUS_KM
        radius_km = length_km(track_km - centre_km[:, None]).max(axis=1)
        path_km = 64 * length_km(np.diff(track_km, axis=1)).max(axis=1)
        return cls(rows, centre_km, np.degrees(radius_km / nearest_km), np.degrees(path_km / nearest_km))

    def sampled_km(self, which: NDArray[np.intp], steps: int) -> Array:
        """The positions of these satellites at so many even steps through the day. Each is computed only once."""
        distinct, place = np.unique(which, return_inverse=True)
        if new := [i for i in distinct if (i, steps) not in self._kept]:
            tracks_km = positions_km([self.rows[i] for i in new], np.arange(steps) * SIDEREAL_DAY_S / steps)
            self._kept.update({(i, steps): track_km for i, track_km in zip(new, tracks_km)})
        return np.array([self._kept[i, steps] for i in distinct])[place]
