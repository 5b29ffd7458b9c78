"""The satellites over a real network: the user's own in the uniform arc of §1, or that arc alone."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from satshare.methods.frames import column, once
from satshare.methods.sf674.interference import REACH_DEG, Receivers, Satellites
from satshare.methods.sf674.parameters import Parameters, Satellite, position_deg
from satshare.methods.sf674.scenario import PLACEMENTS, Case, Scenario
from satshare.methods.words import place
from satshare.radio import Array, Counts, Mask
from satshare.radio.geometry import wrap_deg


@dataclass(frozen=True)
class Listed:
    """The user's satellites. Those that exceed by β are at the threshold here."""

    rows: list[Satellite]
    exceeding: Mask

    @property
    def names(self) -> list[str]:
        return [row.name for row in self.rows]

    def satellites(self, p: Parameters) -> Satellites:
        excess_db = column(self.rows, "excess_db", 0)
        return Satellites(
            column(self.rows, "longitude_deg"),
            column(self.rows, "pfd_low_dbw_m2", p.pfd_low_dbw_m2 + excess_db),
            column(self.rows, "pfd_high_dbw_m2", p.pfd_high_dbw_m2 + excess_db),
        )


@once
def listed(p: Parameters) -> Listed:
    """The table, and then a satellite for each position that `exceeding_satellites` gives."""
    table, entries = p.satellites or [], p.exceeding_satellites or []
    places_deg = [position_deg(entry) for entry in entries if not any(row.is_named(entry) for row in table)]
    added = []
    for i, deg in enumerate(places_deg):
        if deg is not None:
            which = "another" if deg in places_deg[:i] else "the"
            added.append(Satellite(name=f"{which} satellite at {place(None, deg)}", longitude_deg=deg))
    exceeding = [any(map(row.is_named, entries)) for row in table] + [True] * len(added)
    return Listed([*table, *added], np.array(exceeding, bool))


def arc_deg(p: Parameters, centre_deg: float, shift: float = 0) -> Array:
    """The arc with a slot at 0°, moved east by this fraction of its spacing.

    A spacing that does not divide the circle leaves one uneven gap. That is put opposite the network's centre.
    """
    slots = round(centre_deg / p.satellite_spacing_deg) + shift
    return np.sort(wrap_deg(Scenario.of(p).arc_deg + slots * p.satellite_spacing_deg))


def free_slots_deg(p: Parameters, taken_deg: Array, shift: float = 0, centre_deg: float = 0) -> Array:
    """That arc without the slot nearest each listed satellite."""
    slots_deg = arc_deg(p, centre_deg, shift)
    if len(taken_deg) and p.background == "none":
        return slots_deg[:0]
    return np.delete(slots_deg, nearest(slots_deg, taken_deg))


def nearest(slots_deg: Array, taken_deg: Array) -> Counts:
    """The number of each satellite's nearest slot, of these in rising order; in a tie, the first."""
    east = np.searchsorted(slots_deg, wrap_deg(taken_deg))
    beside: Any = np.sort(np.column_stack([east - 1, east]) % len(slots_deg))
    apart_deg = np.abs(wrap_deg(taken_deg[:, None] - slots_deg[beside])).round(9)
    return beside[np.arange(len(beside)), apart_deg.argmin(axis=1)]


def changes_deg(slots_deg: Array, taken_deg: Array, spacing_deg: float, step_deg: float) -> Array:
    """The moves of the arc, east and within this step, at which a listed satellite changes its nearest slot."""
    nearest_deg = wrap_deg(taken_deg - slots_deg[nearest(slots_deg, taken_deg)])
    moves_deg = (nearest_deg + spacing_deg / 2).round(9) % spacing_deg
    return moves_deg[moves_deg < step_deg + 1e-9]


def within_reach(rx: Receivers, slots_deg: Array) -> Mask:
    """The slots that any of these receivers may see."""
    degrees = np.unique(np.round(rx.longitude_deg))
    return np.abs(wrap_deg(degrees[:, None] - slots_deg)).min(axis=0) <= REACH_DEG + 1


def slot_names(slots_deg: Array) -> list[str]:
    return [f"{abs(lon):g}° {'W' if lon < 0 else 'E'}" for lon in slots_deg]


def cases(p: Parameters) -> tuple[Case, ...]:
    """Nsats and its placements stand in for a list of satellites, and are not used beside one."""
    if p.satellites or p.exceeding_satellites:
        return (("as listed", 0),)
    return tuple((placement, count) for placement in PLACEMENTS for count in sorted(p.exceeding_counts))


def exceeding_slots(p: Parameters, slots_deg: Array, centre_deg: tuple[float, float]) -> Mask:
    """One row a slot and one column a case. The slots are ranked from this latitude and longitude."""
    from_centre = replace(Scenario.of(p), latitude_deg=centre_deg[0], excess_db=10)
    return from_centre.factors(cases(p), wrap_deg(slots_deg - centre_deg[1]).round(9)) > 1
