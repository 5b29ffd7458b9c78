"""What listed satellites add when they follow their daily tracks, in place of standing on the equator."""

from dataclasses import replace

import numpy as np

from satshare.methods.frames import column
from satshare.methods.sf674 import sky
from satshare.methods.sf674.interference import Receivers, coupling
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario
from satshare.radio import Array, Values
from satshare.radio.geometry import latitude_longitude_deg
from satshare.radio.orbits import SIDEREAL_DAY_S, Orbit
from satshare.radio.search import least

STILL_DEG = 0.1  # ours: a satellite that strays no more than this is within ordinary station-keeping
AT_ONCE = 128  # receivers


def moving(p: Parameters) -> np.ndarray:
    """Which of the listed satellites stray. An eccentricity e swings one by 2e radians in longitude."""
    table = p.satellites or []
    return np.maximum(column(table, "inclination_deg", 0), np.degrees(2 * column(table, "eccentricity", 0))) > STILL_DEG


def tracks(p: Parameters) -> Orbit:
    """One orbit for each satellite that strays, through its listed longitude at its mean anomaly."""
    table = [satellite for satellite, strays in zip(p.satellites or [], moving(p)) if strays]
    shape = (column(table, name, 0) for name in ("eccentricity", "inclination_deg", "argument_of_perigee_deg"))
    orbits = Orbit(SIDEREAL_DAY_S, *shape, 0)  # type: ignore[arg-type, call-arg]
    listed_s = (column(table, "mean_anomaly_deg", 0) - 180) / 360 * SIDEREAL_DAY_S
    _, from_apogee_deg = latitude_longitude_deg(orbits.position_km(listed_s))
    return replace(orbits, apogee_longitude_deg=column(table, "longitude_deg") - from_apogee_deg)  # type: ignore[arg-type]


def added_percent(p: Parameters, rx: Receivers) -> Array:
    """The most by which FDP can rise: each satellite at the worst point of its track for each receiver."""
    added = np.zeros(len(rx))
    if not moving(p).any():
        return added
    satellites, path = sky.listed(p).satellites[moving(p)], Scenario.of(p).path
    track_km = tracks(p).position_km(np.linspace(0, SIDEREAL_DAY_S, 4097)[:, None] + np.zeros(moving(p).sum()))
    for start in range(0, len(rx), AT_ONCE):
        some = rx[start : start + AT_ONCE]

        def minus_i_over_n(step: Values, some: Receivers = some) -> Array:
            at_km = track_km[np.rint(step).astype(int), np.arange(track_km.shape[1])]
            return -coupling(some, satellites, path, at_km)

        # A figure of eight can pass a beam more than once, so each quarter of it is searched by itself.
        quarters = [least(minus_i_over_n, np.linspace(0, 1024, 9) + 1024 * i, halvings=7) for i in range(4)]
        rise = -np.min(quarters, axis=0) - coupling(some, satellites, path)
        added[start : start + AT_ONCE] = 100 * np.maximum(rise, 0).sum(axis=1)
    return added
