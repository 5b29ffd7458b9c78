"""I/N over a day. FDP is a mean over time, as a link fails for a time that is proportional to N + I.

Each receiver follows each satellite in steps that are short beside its beam, or beside the satellite's distance from
the beam. So a distant or a still satellite needs few steps, and one that crosses the beam needs many.
"""

from dataclasses import dataclass

import numpy as np

from satshare.methods.sf674.inclined import Tracks
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, arrival
from satshare.radio import Array, Values
from satshare.radio.antennas import beamwidth_deg, size_from_gain
from satshare.radio.geometry import EARTH_RADIUS_KM, footprint_deg

STEP = 0.25  # of the beamwidth, or of the distance from the beam
FAR_DEG = 12  # further off, the mask and the gases set the step
STEPS_A_DAY = (4, 16, 64, 256, 1024, 4096, 16384)
AT_ONCE = 60_000  # positions


@dataclass(frozen=True)
class Day:
    """I/N as a ratio."""

    mean: Array  # one row a receiver and one column a satellite
    raised: Array  # the same, if a receiver sees down to the sea's horizon
    swing: Array  # for each receiver, how far the weighted sum rises above its mean


def dip_deg(height_km: Values) -> Array:
    """How far the sea's horizon is below the horizontal."""
    return footprint_deg(EARTH_RADIUS_KM + np.maximum(height_km, 0))


def over_a_day(
    rx: Receivers, satellites: Satellites, tracks: Tracks, path: Propagation, weights: Array, step: float = STEP
) -> Day:
    each, elevation_deg, cos_phi = arrival(rx, satellites, path, tracks.centre_km)
    beam_deg, lowest_deg = (np.broadcast_to(v, len(rx))[:, None] for v in (_beam_deg(rx), -dip_deg(rx.height_km)))
    mean, raised = each * (elevation_deg >= 0), each * (elevation_deg >= lowest_deg)

    # Most satellites can stand at the centre of their tracks. The others are the pairs (i, j) that are followed.
    reach_deg = tracks.radius_deg + (1 if path.refraction else 0) * (tracks.radius_deg > 1e-6)
    rises, sets = elevation_deg + reach_deg > lowest_deg, elevation_deg - reach_deg < 0
    coarse = tracks.path_deg > step * _scale_deg(cos_phi, tracks.radius_deg, beam_deg)
    i, j = np.nonzero(rises & (coarse | sets))
    followed, series = np.zeros(len(rx)), np.zeros((len(rx), 1))
    for steps in STEPS_A_DAY:
        if not len(i):
            break
        series, done = _finer(series, steps), np.zeros(len(i), bool)
        for start in range(0, len(i), AT_ONCE // steps):
            part = slice(start, start + AT_ONCE // steps)
            a, b = i[part], j[part]
            each, elevation_deg, cos_phi = arrival(rx[a], satellites[b, None], path, tracks.sampled_km(b, steps))
            step_deg = tracks.path_deg[b] / steps
            fine = step_deg <= step * _scale_deg(cos_phi.max(axis=1), step_deg / 2, beam_deg[a, 0])
            fine &= (steps >= 64) | (elevation_deg.min(axis=1) > step_deg)  # a short rise must not be missed
            done[part] = fine = fine | (steps == STEPS_A_DAY[-1])
            if fine.any():
                a, b, each, elevation_deg = a[fine], b[fine], each[fine], elevation_deg[fine]
                mean[a, b], raised[a, b] = _means(each, elevation_deg, [np.zeros((len(a), 1)), lowest_deg[a]])
                np.add.at(followed, a, mean[a, b] * weights[b])
                rows, starts = np.unique(a, return_index=True)
                series[rows] += np.add.reduceat(each * (elevation_deg >= 0) * weights[b, None], starts)
        i, j = i[~done], j[~done]
    return Day(mean, raised, np.maximum(series.max(axis=1) - followed, 0))


def _beam_deg(rx: Receivers) -> Array:
    return np.minimum(beamwidth_deg(size_from_gain(rx.gain_dbi)), FAR_DEG)


def _scale_deg(cos_phi: Array, nearer_deg: Array, beam_deg: Array) -> Array:
    """The angle over which I/N changes much, for a satellite that may come so much nearer to the beam than φ."""
    return np.clip(np.degrees(np.arccos(np.minimum(cos_phi, 1))) - nearer_deg, beam_deg, FAR_DEG)


def _means(each: Array, elevation_deg: Array, horizons_deg: list[Array]) -> list[Array]:
    """Over the day, for each horizon. A step in which the satellite rises or sets counts in part."""
    climb_deg = np.abs(np.roll(elevation_deg, 1, axis=1) - np.roll(elevation_deg, -1, axis=1)) / 2 + 1e-12
    return [(each * np.clip(0.5 + (elevation_deg - deg) / climb_deg, 0, 1)).mean(axis=1) for deg in horizons_deg]


def _finer(series: Array, steps: int) -> Array:
    """A day's values at more steps, joined by straight lines."""
    fractions = np.arange(steps // series.shape[1]) * series.shape[1] / steps
    change = np.roll(series, -1, axis=1) - series
    return (series[..., None] + change[..., None] * fractions).reshape(len(series), steps)
