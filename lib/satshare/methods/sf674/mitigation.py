"""The mitigation of Annex 1: turning an affected antenna slightly away, in azimuth."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd

from satshare.methods.frames import in_rows, table_of
from satshare.methods.progress import with_progress
from satshare.methods.sf674 import population
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, coupling, directions, fdp_percent
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario
from satshare.radio import Array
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
    return turning_by(rx, lambda turned: fdp_percent(turned, satellites, path, factors)[:, 0] / 100)


def turning_by(rx: Receivers, i_over_n: Callable[[Receivers], Array]) -> Turning:
    """The stations must each receive some interference."""
    turn_deg, after = TURNS[:, None] * beamwidth_deg(size_from_gain(rx.gain_dbi)) * np.ones(len(rx)), [i_over_n(rx)]
    for by_deg in with_progress(list(turn_deg[1:]), "turning the antennas"):
        after.append(
            np.minimum(*(i_over_n(replace(rx, azimuth_deg=rx.azimuth_deg + deg)) for deg in (-by_deg, by_deg)))
        )
    # A tilted antenna moves off its wanted signal by less than it turns.
    off_axis_deg = angle_between_deg(position_km(rx.elevation_deg, 0), position_km(rx.elevation_deg, turn_deg))
    loss_db = rx.gain_dbi - f1245_dbi(off_axis_deg, rx.gain_dbi)
    before, turned = after[0], np.array(after)
    return Turning(turn_deg, db(before / turned), loss_db, db((1 + before) / (1 + turned)) - loss_db)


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
