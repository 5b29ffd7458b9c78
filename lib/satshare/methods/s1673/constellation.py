"""Satellites that follow one another along one ground track, and when each is active."""

from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
import pandas as pd

from satshare.methods.frames import Row, table, table_of
from satshare.methods.s1673.parameters import Parameters, repeat_days
from satshare.radio import Array, Mask
from satshare.radio.geometry import latitude_longitude_deg, wrap_deg
from satshare.radio.orbits import SIDEREAL_DAY_S, Orbit

CIRCULAR = 0.005  # the greatest eccentricity of Note 1's second kind of orbit
PERIOD_TOLERANCE = 0.005  # ours: Note 1 does not say how closely the period must match


@dataclass(frozen=True)
class Constellation:
    orbit: Orbit
    satellites: int
    arc_s: tuple[float, float]  # when a satellite starts and stops transmitting, from apogee
    apogees: tuple[int, ...] = ()  # those that are worked, counted from 0; none for all
    least_elevation_deg: float = 0  # of the stations that are looked at; a GSO one needs only a line of sight

    @classmethod
    def of(cls, p: Parameters) -> "Constellation":
        """An arc that the user gives is used whole. The example's satellites work from one handover to the next."""
        whole = cls(p.orbit, p.fleet, allowed_arc_s(p), tuple(n - 1 for n in p.active_apogees or ()))
        if p.has_whole_arc:
            return whole
        start_s, end_s = whole.arc_s
        half_s = min(end_s - start_s, whole.interval_s + p.handover_s) / 2
        best_s = (start_s + end_s) / 2 if p.eccentricity <= CIRCULAR else 0  # the highest latitude, or the apogee
        middle_s = min(max(best_s, start_s + half_s), end_s - half_s)  # as near that as the latitude allows
        return replace(whole, arc_s=(middle_s - half_s, middle_s + half_s))

    @property
    def days(self) -> Fraction:
        return repeat_days(self.orbit)

    @property
    def apogees_s(self) -> Array:
        """When a satellite passes each apogee that is worked."""
        return np.array(sorted(self.apogees) or range(self.days.denominator)) * self.orbit.period_s

    @property
    def active_s(self) -> tuple[float, float]:
        """As the notebooks of 1.0.0 call it."""
        return self.arc_s

    @property
    def active_h(self) -> float:
        return (self.arc_s[1] - self.arc_s[0]) / 3600

    @property
    def repeat_s(self) -> float:
        return self.days.denominator * self.orbit.period_s

    @property
    def drift_deg(self) -> float:
        """How far east of itself the track lies after a repeat period, if the period is not exactly m/n days."""
        return 360 * (self.days.numerator - self.repeat_s / SIDEREAL_DAY_S)

    @property
    def interval_s(self) -> float:
        """The time from one satellite to the next."""
        return self.repeat_s / self.satellites

    @property
    def mean_active(self) -> float:
        """The mean number of active satellites on one arc."""
        return round(3600 * self.active_h / self.interval_s, 12)

    def time_shares_percent(self) -> Array:
        """The share of the time with none, one, and two or more active satellites on one arc."""
        mean = min(self.mean_active, 2)
        return 100 * np.array([max(0, 1 - mean), 1 - abs(1 - mean), max(0, mean - 1)])

    def switching_times_s(self) -> Array:
        """Every instant in a repeat period at which a satellite is switched on or off."""
        apogees_s = np.add.outer(np.arange(self.satellites) * self.interval_s, self.apogees_s)
        return np.add.outer(apogees_s, self.arc_s).ravel() % self.repeat_s

    def intervals_s(self, span_s: float, edges_s: Array) -> tuple[Array, Array]:
        """The middles and lengths of the time steps between these edges, cut at every switching time.

        Peaks come at the switching times, so each has a millisecond-long step on either side.
        """
        switching_s = np.add.outer(self.switching_times_s(), [-1e-3, 0, 1e-3])
        edges_s = np.union1d(np.append(edges_s, switching_s) % span_s, [0, span_s])
        real = np.diff(edges_s) > 1e-6
        return ((edges_s[:-1] + edges_s[1:]) / 2)[real], np.diff(edges_s)[real]

    def one_interval(self, steps: int) -> tuple[Array, Array, Mask]:
        """Each step's share of the time, and each satellite's position and activity. `steps` are those of an arc.

        After one interval each satellite has taken the next one's place, so it stands for all the time.
        """
        on_arcs_s = np.add.outer(self.apogees_s, np.linspace(*self.arc_s, steps + 1))
        time_s, duration_s = self.intervals_s(self.interval_s, on_arcs_s)
        own_time_s, active = self.states(time_s)
        busy = active.any(axis=0)
        return 100 * duration_s[busy] / self.interval_s, self.orbit.position_km(own_time_s[:, busy]), active[:, busy]

    def states(self, time_s: Array) -> tuple[Array, Mask]:
        """Each satellite's own time on the track, and whether it is active: one row a satellite."""
        start_s = self.arc_s[0]
        since_start_s = (time_s - np.arange(self.satellites)[:, None] * self.interval_s - start_s) % self.repeat_s
        return start_s + since_start_s, self.is_active(since_start_s)

    def is_active(self, since_start_s: Array) -> Mask:
        """So long after the start of the first apogee's arc."""
        revolution, within_s = np.divmod(since_start_s, self.orbit.period_s)
        return (within_s < 3600 * self.active_h) & (np.isin(revolution, self.apogees) if self.apogees else True)


def allowed_arc_s(p: Parameters) -> tuple[float, float]:
    """Hours lie around the apogee. A circular orbit has none, and they lie around its highest latitude."""
    if not p.active_arc_h:
        return p.orbit.times_beyond_s(p.active_latitude_deg)
    to_top_deg = wrap_deg((90 if p.orbit.southern else 270) - p.argument_of_perigee_deg)
    middle_s = float(to_top_deg / 360 * p.orbit.period_s) if p.eccentricity <= CIRCULAR else 0
    return middle_s - 1800 * p.active_arc_h, middle_s + 1800 * p.active_arc_h


def note_1(c: Constellation) -> list[Row]:
    """The conditions of Note 1. An orbit is HEO if it meets all those of either kind."""
    o, days = c.orbit, c.orbit.period_s / SIDEREAL_DAY_S
    inclined = ("Inclination (degrees)", "35 to 145", o.inclination_deg, 35 <= o.inclination_deg <= 145)
    conditions = [
        ("elliptical", "Eccentricity", "at least 0.05", o.eccentricity, o.eccentricity >= 0.05),
        ("elliptical", *inclined),
        ("elliptical", "Apogee height (km)", "at least 18 000", o.apogee_height_km, o.apogee_height_km >= 18_000),
        (
            "elliptical",
            "Period (sidereal days)",
            f"m/n; nearest {c.days}",
            days,
            abs(days / c.days - 1) <= PERIOD_TOLERANCE,
        ),
        ("circular", "Eccentricity", "at most 0.005", o.eccentricity, o.eccentricity <= CIRCULAR),
        ("circular", *inclined),
        ("circular", "Period (sidereal days)", "1", days, abs(days - 1) <= PERIOD_TOLERANCE),
    ]
    return [dict(zip(["kind", "quantity", "condition", "value", "met"], condition)) for condition in conditions]


def is_heo(conditions: list[Row]) -> bool:
    return any(all(row["met"] for row in conditions if row["kind"] == kind) for kind in ("elliptical", "circular"))


def heo_conditions(p: Parameters) -> pd.DataFrame:
    return table_of(note_1(Constellation.of(p)))


def coverage(p: Parameters) -> pd.DataFrame:
    """Of one active arc."""
    c = Constellation.of(p)
    times_h = np.ptp(allowed_arc_s(p)) / 3600, c.interval_s / 3600, c.active_h
    names = "arc_h", "interval_h", "active_h", "none_active_percent", "one_active_percent", "two_active_percent"
    return table(**dict(zip(names, [*times_h, *c.time_shares_percent()])))


def ground_track(p: Parameters) -> pd.DataFrame:
    """Over a repeat period."""
    c = Constellation.of(p)
    own_s = np.linspace(0, c.repeat_s, 1500 * c.days.denominator)
    latitude_deg, longitude_deg = latitude_longitude_deg(c.orbit.position_km(c.arc_s[0] + own_s))
    return table(latitude_deg=latitude_deg, longitude_deg=longitude_deg, active=c.is_active(own_s))
