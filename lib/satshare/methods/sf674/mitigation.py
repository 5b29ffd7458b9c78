"""The mitigation of Annex 1: turning an affected antenna slightly away, in azimuth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.frames import in_rows, table_of
from satshare.methods.progress import with_progress
from satshare.methods.sf674 import population
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, coupling, directions, fdp_percent
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario
from satshare.radio import Array, Mask, Values
from satshare.radio.antennas import beamwidth_deg, f1245_dbi, size_from_gain
from satshare.radio.geometry import angle_between_deg, position_km
from satshare.radio.link import db

TURNS = np.linspace(0, 1, 11)  # in beamwidths
STATIONS_A_GROUP = 200
STRONG_OUTSIDE = "I/N from 10 dB, satellite outside the 3 dB beam"


@dataclass(frozen=True)
class Turning:
    """One row a turn and one column a station, each turned in the direction that helps it more."""

    turn_deg: Array
    interference_fall_db: Array
    wanted_loss_db: Array
    net_gain_db: Array  # in C/(N + I)

    def best(self) -> dict[str, Array]:
        """Each station's values at the turn that gains it most."""
        row = self.net_gain_db.argmax(axis=0)
        return {name: values[row, np.arange(len(row))] for name, values in vars(self).items()}


def turning(rx: Receivers, satellites: Satellites, path: Propagation, factors: Array) -> Turning:
    """The stations must each receive some interference."""

    def i_over_n(by_deg: Values) -> Array:
        return fdp_percent(_turned(rx, by_deg), satellites, path, factors)[:, 0] / 100

    turn_deg = _turns_deg(rx)
    after = np.array([i_over_n(0), *(np.minimum(i_over_n(-deg), i_over_n(deg)) for deg in turn_deg[1:])])
    return _outcome(rx, turn_deg, after[0], after)


def best_turns(rx: Receivers, affected: Mask, i_over_n: Callable[[Receivers, Any], Array]) -> dict[str, Array]:
    """As `Turning.best`, with NaN for the stations that are not affected. `i_over_n` takes stations and their numbers.

    A turn is not tried if it could not beat a smaller one even by removing all the interference.
    """
    turn_deg, rows = _turns_deg(rx), np.flatnonzero(affected)
    after = np.full(turn_deg.shape, np.nan)
    if len(rows):
        after[:, rows] = i_over_n(rx[rows], rows)
    at_most_db = db(1 + after[0]) - _wanted_loss_db(rx, turn_deg)
    for turn in with_progress(range(1, len(TURNS)), "turning the antennas"):
        so_far_db = _outcome(rx, turn_deg, after[0], after).net_gain_db.max(axis=0)
        if len(rows := np.flatnonzero(at_most_db[turn] > so_far_db)):
            either_way = (i_over_n(_turned(rx[rows], side * turn_deg[turn, rows]), rows) for side in (-1, 1))
            after[turn, rows] = np.minimum(*either_way)
    best = _outcome(rx, turn_deg, after[0], after).best()
    return {name: np.where(affected, values, np.nan) for name, values in best.items()}


def _turns_deg(rx: Receivers) -> Array:
    return TURNS[:, None] * beamwidth_deg(size_from_gain(rx.gain_dbi)) * np.ones(len(rx))


def _turned(rx: Receivers, by_deg: Values) -> Receivers:
    return replace(rx, azimuth_deg=rx.azimuth_deg + by_deg)


def _wanted_loss_db(rx: Receivers, turn_deg: Array) -> Array:
    """A tilted antenna moves off its wanted signal by less than it turns."""
    off_axis_deg = angle_between_deg(position_km(rx.elevation_deg, 0), position_km(rx.elevation_deg, turn_deg))
    return rx.gain_dbi - f1245_dbi(off_axis_deg, rx.gain_dbi)


def _outcome(rx: Receivers, turn_deg: Array, before: Array, after: Array) -> Turning:
    """From I/N as a ratio, before and after each turn."""
    loss_db = _wanted_loss_db(rx, turn_deg)
    return Turning(turn_deg, db(before / after), loss_db, db((1 + before) / (1 + after)) - loss_db)


def by_group(p: Parameters) -> dict[str, Turning]:
    """Affected stations of the largest horizon case, grouped as Annex 1 speaks of them."""
    return _groups(Scenario.of(p), max(p.exceeding_counts))


@lru_cache(maxsize=4)
def _groups(s: Scenario, count: int) -> dict[str, Turning]:
    case = (("horizon", count),)
    satellites, factors = s.satellites(s.arc_deg), s.factors(case, s.arc_deg)
    longitude_deg, azimuth_deg, [fdp] = population.sample(s, case, level=0)
    stations, affected = s.stations(longitude_deg, azimuth_deg), fdp > s.fdp_criterion_percent
    strong = _some(np.flatnonzero(affected & (fdp >= 1000)), 5 * STATIONS_A_GROUP)
    in_beam = _strongest_in_beam(stations[strong], satellites, s.path, factors)
    groups = {
        "I/N under 0 dB": np.flatnonzero(affected & (fdp < 100)),
        "I/N from 0 to 10 dB": np.flatnonzero(affected & (fdp >= 100) & (fdp < 1000)),
        STRONG_OUTSIDE: strong[~in_beam],
        "I/N from 10 dB, satellite inside the 3 dB beam": strong[in_beam],
    }
    return {
        name: turning(stations[_some(members, STATIONS_A_GROUP)], satellites, s.path, factors)
        for name, members in groups.items()
        if len(members)
    }


def medians(groups: dict[str, Turning]) -> pd.DataFrame:
    """Of each group, with every station at its own best turn."""
    return table_of({"group": name} | dict(pd.DataFrame(group.best()).median()) for name, group in groups.items())


def turning_gains(p: Parameters) -> pd.DataFrame:
    return medians(by_group(p))


def _strongest_in_beam(rx: Receivers, satellites: Satellites, path: Propagation, factors: Array) -> np.ndarray:
    each = coupling(rx, satellites, path) * factors[:, 0]
    _, cos_phi, _ = directions(rx[:, None], satellites, path)
    half_beam = np.radians(beamwidth_deg(size_from_gain(rx.gain_dbi)) / 2)
    return cos_phi[np.arange(len(each)), each.argmax(axis=1)] > np.cos(half_beam)


def _some(members: np.ndarray, most: int) -> np.ndarray:
    """An even selection, by the golden ratio so that it cannot fall in step with the grid."""
    if len(members) <= most:
        return members
    return members[(np.arange(most) * population.GOLDEN % 1 * len(members)).astype(int)]


# As the notebooks of 1.0.0 call them.
summary = in_rows(medians)
