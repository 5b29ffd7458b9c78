"""I/N over a day. FDP is a mean over time, as a link fails for a time that is proportional to N + I.

Each receiver follows each satellite in even steps that are short beside its beam, or beside the satellite's distance
from the beam. So a distant or a still satellite needs few steps, and one that crosses the beam needs many. A step in
which the satellite may rise or set, or cross the step at the edge of F.1245's main lobe, is divided again.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from satshare.methods.sf674.inclined import Tracks
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, arrival
from satshare.radio import Array, Mask, Values
from satshare.radio.antennas import beamwidth_deg, f1245_main_lobe_deg, size_from_gain
from satshare.radio.geometry import EARTH_RADIUS_KM, footprint_deg

STEPS_A_DAY = [2**power for power in range(2, 15)]
NEAR_THE_HORIZON = 64  # the fewest steps for a satellite that may rise or set
AT_THE_MAIN_LOBE = 32  # and for one that may cross the main lobe's edge
MOST_FOR_GASES = 64  # a long track is low for a few steps only, and those are divided
DONE = np.nan  # in place of the steps that a pair needs
PARTS = (np.arange(16) - 7.5) / 16  # of a step in which it may, counted from the step's middle
AT_ONCE = 60_000  # positions


class Day(NamedTuple):
    """I/N as a ratio."""

    mean: Array  # one row a receiver and one column a satellite
    raised: Array  # the same, if a receiver sees down to the sea's horizon
    swing: Array  # for each receiver, how far the weighted sum rises above its mean


def dip_deg(height_km: Values) -> Array:
    """How far the sea's horizon is below the horizontal."""
    return footprint_deg(EARTH_RADIUS_KM + np.maximum(height_km, 0))


def fewest_steps(path_deg: Array, phi_deg: Array, elevation_deg: Array, gain_dbi: Values) -> Array:
    """Steps that are short beside the angles over which the antenna's gain, the mask and the gases change."""
    for_gain = path_deg / np.maximum(phi_deg / 8, beamwidth_deg(size_from_gain(gain_dbi)) / 12)
    return np.maximum(for_gain, np.minimum(path_deg / np.clip(elevation_deg / 3, 1, 4), MOST_FOR_GASES))


def over_a_day(
    rx: Receivers, satellites: Satellites, tracks: Tracks, path: Propagation, weights: Array, longer: float = 1
) -> Day:
    """`weights` are the satellites' powers over their masks. The steps may be so many times `longer`."""
    each, elevation_deg, cos_phi = arrival(rx, satellites, path, tracks.centre_km)
    lowest_deg = -np.reshape(dip_deg(rx.height_km), (-1, 1))
    mean, raised = each * (elevation_deg >= 0), each * (elevation_deg >= lowest_deg)

    # Most satellites can stand at the centre of their tracks. The others are the pairs (i, j) that are followed.
    reach_deg = tracks.radius_deg + (1 if path.refraction else 0)  # refraction starts abruptly, at −1°
    i, j = np.nonzero((elevation_deg + reach_deg > lowest_deg) & (tracks.radius_deg > 1e-6))
    path_deg, phi_deg, theta_deg = tracks.path_deg[j] / longer, _angle_deg(cos_phi[i, j]), elevation_deg[i, j]
    gain_dbi = np.broadcast_to(rx.gain_dbi, len(rx))[i]
    moves = fewest_steps(path_deg, phi_deg - reach_deg[j], theta_deg - reach_deg[j], gain_dbi) > 1
    may_set = theta_deg < reach_deg[j]
    may_cross = np.abs(phi_deg - f1245_main_lobe_deg(gain_dbi)) < reach_deg[j]
    needed = np.where(moves | may_set | may_cross, fewest_steps(path_deg, phi_deg, theta_deg, gain_dbi), DONE)

    followed = Followed(len(rx))
    for steps in STEPS_A_DAY:
        if not len(due := np.flatnonzero(np.minimum(needed, STEPS_A_DAY[-1]) <= steps)):
            continue
        followed.refine(np.unique(i[~np.isnan(needed)]), steps)
        for start in range(0, len(due), AT_ONCE // steps):
            part = due[start : start + AT_ONCE // steps]
            pairs = Pairs.of(rx[i[part]], satellites[j[part], None], path, tracks.sampled_km(j[part], steps))
            needed[part] = pairs.steps_needed(path_deg[part], longer)
            if (done := np.isnan(needed[part])).any():
                a, b, found = i[part][done], j[part][done], pairs[done].in_sight()
                mean[a, b], raised[a, b] = found.mean, found.raised
                followed.add(a, (found.series - found.mean[:, None]) * weights[b, None])
    return Day(mean, raised, followed.swing())


class Followed:
    """For each receiver, the sum through the day of its satellites' departures from their means."""

    def __init__(self, count: int) -> None:
        self.rows, self.series, self.greatest = np.arange(count), np.zeros((count, 1)), np.zeros(count)

    def swing(self) -> Array:
        self.greatest[self.rows] = self.series.max(axis=1, initial=0)
        return self.greatest

    def refine(self, rows: np.ndarray, steps: int) -> None:
        """Go on with these receivers only, in more steps, joined by straight lines."""
        self.swing()
        series = self.series[np.searchsorted(self.rows, rows)]
        fractions = np.arange(steps // series.shape[1]) * series.shape[1] / steps
        change = np.roll(series, -1, axis=1) - series
        self.rows, self.series = rows, (series[..., None] + change[..., None] * fractions).reshape(len(rows), steps)

    def add(self, rows: np.ndarray, series: Array) -> None:
        """The rows are in order, and may repeat."""
        distinct, starts = np.unique(rows, return_index=True)
        self.series[np.searchsorted(self.rows, distinct)] += np.add.reduceat(series, starts)


class InSight(NamedTuple):
    """I/N as a ratio, with one row a pair."""

    mean: Array
    raised: Array
    series: Array  # one column a step; for a step that was divided, the greatest in it


@dataclass(frozen=True)
class Pairs:
    """One row a receiver and its satellite, and one column a step of the day."""

    rx: Receivers
    satellites: Satellites
    path: Propagation
    at_km: Array
    each: Array  # I/N, as if the Earth were not in the way
    elevation_deg: Array
    cos_phi: Array

    @classmethod
    def of(cls, rx: Receivers, satellites: Satellites, path: Propagation, at_km: Array) -> "Pairs":
        return cls(rx, satellites, path, at_km, *arrival(rx, satellites, path, at_km))

    def __getitem__(self, rows: np.ndarray) -> "Pairs":
        if rows.all():
            return self
        arrays = (values[rows] for values in (self.at_km, self.each, self.elevation_deg, self.cos_phi))
        return Pairs(self.rx[rows], self.satellites[rows], self.path, *arrays)

    def may_set(self) -> Mask:
        """Between two steps, a satellite may go lower than at either."""
        return self.elevation_deg.min(axis=1) < np.ptp(self.elevation_deg, axis=1) / 4

    @cached_property
    def at_the_edge(self) -> Mask:
        """The steps in which the satellite may enter or leave the main lobe."""
        cos_edge = np.cos(np.radians(f1245_main_lobe_deg(np.reshape(self.rx.gain_dbi, (-1, 1)))))
        return np.abs(self.cos_phi - cos_edge) < _change(self.cos_phi)

    def steps_needed(self, path_deg: Array, longer: float) -> Array:
        """DONE where these steps are enough; otherwise the fewest that could be."""
        steps, gain_dbi = self.each.shape[1], self.rx.gain_dbi
        phi_deg, lowest_deg = _angle_deg(self.cos_phi.max(axis=1)), self.elevation_deg.min(axis=1)
        at_jumps = (
            np.maximum(self.may_set() * NEAR_THE_HORIZON, self.at_the_edge.any(axis=1) * AT_THE_MAIN_LOBE) / longer
        )
        between_deg = phi_deg - path_deg / steps / 2  # the least that φ could be, between two steps
        enough = steps >= np.maximum(fewest_steps(path_deg, between_deg, lowest_deg, gain_dbi), at_jumps)
        needed = np.maximum(fewest_steps(path_deg, phi_deg, lowest_deg, gain_dbi), at_jumps)
        return np.where(enough | (steps == STEPS_A_DAY[-1]), DONE, needed)

    def in_sight(self) -> InSight:
        """What arrives while the satellite is above the horizontal."""
        elevation_deg = self.elevation_deg
        if not (self.may_set().any() or self.at_the_edge.any()):
            return InSight(self.each.mean(axis=1), self.each.mean(axis=1), self.each)
        climb_deg = _change(elevation_deg)
        series = self.each * (elevation_deg >= 0)
        by_step = series.copy()
        row, step = np.nonzero((np.abs(elevation_deg) < climb_deg) | self.at_the_edge)
        if len(row):
            each, within_deg, _ = arrival(self.rx[row], self.satellites[row], self.path, self._within_km(row, step))
            by_step[row, step] = (each * _above(within_deg, np.abs(np.gradient(within_deg, axis=1)))).mean(axis=1)
            series[row, step] = (each * (within_deg >= 0)).max(axis=1)
        above_the_sea_deg = elevation_deg + np.reshape(dip_deg(self.rx.height_km), (-1, 1))
        below = self.each * (_above(above_the_sea_deg, climb_deg) - _above(elevation_deg, climb_deg))
        return InSight(by_step.mean(axis=1), by_step.mean(axis=1) + below.mean(axis=1), series)

    def _within_km(self, row: np.ndarray, step: np.ndarray) -> Array:
        """The positions in the PARTS of these steps, on the parabola through each step and its neighbours."""
        neighbours = (step[:, None] + [-1, 0, 1]) % self.each.shape[1]
        parabola = np.column_stack([PARTS * (PARTS - 1) / 2, 1 - PARTS**2, PARTS * (PARTS + 1) / 2])
        return parabola @ self.at_km[row[:, None], neighbours]


def _angle_deg(cosine: Array) -> Array:
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def _change(values: Array) -> Array:
    """For each step, the greater of the changes to its two neighbours."""
    from_last = np.abs(values - np.roll(values, 1, axis=1))
    return np.maximum(from_last, np.roll(from_last, -1, axis=1))


def _above(elevation_deg: Array, climb_deg: Array) -> Array:
    """The fraction of a step for which a satellite that climbs so far in it is above 0°."""
    return np.clip(0.5 + elevation_deg / (climb_deg + 1e-12), 0, 1)
