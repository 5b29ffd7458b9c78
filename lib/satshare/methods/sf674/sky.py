"""The satellites over a real network: the user's own in the uniform arc of §1, or that arc alone."""

from dataclasses import dataclass, replace

import numpy as np

from satshare.methods.frames import column
from satshare.methods.sf674.interference import Satellites
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import PLACEMENTS, Case, Scenario
from satshare.radio import Array
from satshare.radio.geometry import wrap_deg


@dataclass(frozen=True)
class Sky:
    names: list[str]
    satellites: Satellites
    listed: int  # so many of the first are the user's


def listed(p: Parameters) -> Sky:
    table = p.satellites or []
    excess_db = column(table, "excess_db", 0)
    own = Satellites(
        column(table, "longitude_deg"),
        column(table, "pfd_low_dbw_m2", p.pfd_low_dbw_m2 + excess_db),
        column(table, "pfd_high_dbw_m2", p.pfd_high_dbw_m2 + excess_db),
    )
    return Sky([satellite.name for satellite in table], own, len(table))


def in_arc(p: Parameters, shift_deg: float = 0) -> Sky:
    """The listed satellites, each in place of its nearest slot, and every other slot at the threshold."""
    s, own = Scenario.of(p), listed(p)
    slots_deg = wrap_deg(s.arc_deg + shift_deg)
    taken = np.abs(wrap_deg(own.satellites.longitude_deg[:, None] - slots_deg)).round(9).argmin(axis=1)
    free = s.satellites(np.delete(slots_deg, taken))
    names = [f"{abs(lon):g}° {'W' if lon < 0 else 'E'}" for lon in free.longitude_deg]
    both = (np.concatenate(values) for values in zip(vars(own.satellites).values(), vars(free).values()))
    return Sky(own.names + names, Satellites(*both), own.listed)


def of_study(p: Parameters) -> Sky:
    return listed(p) if p.satellites and p.background == "none" else in_arc(p)


def cases(p: Parameters) -> tuple[Case, ...]:
    """β and Nsats stand in for a list of satellites, and are not used beside one."""
    if p.satellites:
        return (("as listed", 0),)
    return tuple((placement, count) for placement in PLACEMENTS for count in sorted(p.exceeding_counts))


def factors(p: Parameters, sky: Sky) -> Array:
    """Each satellite's power over its mask in each case, ranked from the centre of the user's receivers."""
    longitude = np.radians(column(p.receivers or [], "longitude_deg"))
    centre_deg = np.degrees(np.arctan2(np.sin(longitude).mean(), np.cos(longitude).mean()))
    from_centre = replace(Scenario.of(p), latitude_deg=float(column(p.receivers or [], "latitude_deg").mean()))
    return from_centre.factors(cases(p), wrap_deg(sky.satellites.longitude_deg - centre_deg).round(9))
