"""The downlink interference at one GSO earth station over a repeat period (Note 4)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from satshare.methods.frames import in_rows, once, table
from satshare.methods.s1673 import equations as eq
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.separation import least_angle, with_angle
from satshare.methods.s1673.visibility import in_sight_percent
from satshare.radio import Array, Counts
from satshare.radio.geometry import gso_position_km, look_angles, position_km, topocentric_angle_deg
from satshare.radio.link import db, ratio_from_db

STEPS = 4000  # in a revolution, before they are cut at the switching times


@dataclass(frozen=True)
class History:
    """One value an interval. No interval spans a switching time, so handovers are counted exactly."""

    time_h: Array
    share_percent: Array  # of the repeat period
    satellites: Counts  # active, and in sight of the station
    delta_t_over_t_percent: Array
    epfd_dbw_m2: Array


@once
def simulate(p: Parameters) -> History:
    """Each active satellite in line of sight gives its system's greatest pfd (recommends 1)."""
    c, system = Constellation.of(p), p.owner
    time_s, duration_s = c.intervals_s(c.repeat_s, np.linspace(0, c.repeat_s, STEPS * c.days.denominator + 1))
    latitude_deg, longitude_deg, gso_longitude_deg = p.gso_link_deg
    station = position_km(latitude_deg, longitude_deg)
    own_time_s, active = c.states(time_s)
    satellite = c.orbit.position_km(own_time_s)
    _, elevation_deg, _ = look_angles(station, satellite)
    heard = active & (elevation_deg >= 0)
    angle_deg = topocentric_angle_deg(station, satellite, gso_position_km(gso_longitude_deg))

    # The worst-case equations, for one satellite at each of its true angles.
    one = system.model_copy(update={"downlink_separation_deg": angle_deg, "satellites": 1})
    delta_t, epfd = eq.noise_steps(p, one, "down")["delta_t"], eq.epfd_steps(p, one, "down")["epfd"]
    return History(
        time_s / 3600,
        100 * duration_s / c.repeat_s,
        heard.sum(axis=0),
        (delta_t * heard).sum(axis=0),
        db((ratio_from_db(epfd) * heard).sum(axis=0)),
    )


def distribution(history: History, values: Array) -> tuple[Array, Array]:
    """The values from the highest down, and the percentage of the time for which each is reached."""
    order = np.argsort(-values, kind="stable")
    return values[order], np.cumsum(history.share_percent[order])


def curve(history: History, values: Array) -> tuple[Array, Array]:
    """The distribution at evenly spaced percentages on a logarithmic scale."""
    ordered, reached_percent = distribution(history, values)
    percent = np.geomspace(0.001, 99.999, 400)
    return percent, ordered[np.searchsorted(reached_percent, percent)]


def beside_bound(p: Parameters, history: History) -> pd.DataFrame:
    """The worst case, declared and from the orbit, and then the simulation and how far below it stays."""
    angle_deg, most = least_angle(Constellation.of(p))["angle_deg"], len(in_sight_percent(Constellation.of(p)))
    derived = with_angle(p, 180 if angle_deg is None else angle_deg, satellites=max(1, most))
    shares = {"peak": 0, "1% of the time": 1, "10% of the time": 10, "50% of the time": 50}
    bounds, found = pd.concat([_alone(study) for study in (p, derived)]), {}
    for quantity in "delta_t_over_t_percent", "epfd_dbw_m2":
        values, reached_percent = distribution(history, getattr(history, quantity))
        found[quantity] = np.append(bounds[quantity], values[np.searchsorted(reached_percent, list(shares.values()))])
    levels = ["Worst case, as declared", "Worst case, from the orbit", *(f"Simulated, {name}" for name in shares)]
    epfd = found["epfd_dbw_m2"]
    return table(level=levels, **found, below_declared_db=epfd[0] - epfd, below_derived_db=epfd[1] - epfd)


def _alone(p: Parameters) -> pd.DataFrame:
    """The downlink of the orbit's system."""
    return eq.each_and_all(p.model_copy(update={"systems": [p.owner]})).head(1)


@once
def at_own_station(p: Parameters) -> pd.DataFrame:
    return beside_bound(p, simulate(p))


# As the notebooks of 1.0.0 call them.
against_bound = in_rows(beside_bound)
