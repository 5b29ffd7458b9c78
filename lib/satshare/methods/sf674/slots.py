"""What the slots of the arc add at the user's receivers, wherever that arc starts."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from satshare.methods.sf674 import jumps, sky
from satshare.methods.sf674.interference import Propagation, Receivers, coupling
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.receivers import centre_deg, receivers
from satshare.methods.sf674.scenario import Scenario
from satshare.methods.sf674.sums import Sums, chunks, greatest, joined, row_sums
from satshare.radio import Array
from satshare.radio.antennas import beamwidth_deg, size_from_gain

MOST_SHIFTS = 64
BESIDE = (-1e-7, 1e-7)  # of the spacing: just before a change of slot, and just after


class Edge(NamedTuple):
    """Some receivers, each with a slot at a jump of its interference."""

    risen: bool  # on the higher side: above the horizon, or within the main lobe
    rows: Any
    sums: Sums


def shifts(p: Parameters) -> Array:
    """Other starts of the arc, as fractions of its spacing, in steps of an eighth of the narrowest beam."""
    beam_deg = beamwidth_deg(size_from_gain(np.max(receivers(p).gain_dbi)))
    count = int(np.clip(np.ceil(8 * p.satellite_spacing_deg / beam_deg), 8, MOST_SHIFTS))
    return np.arange(1, count + 1) / count


class Slots:
    """Keeps the sums of each start. `count` satellites may exceed, so each receiver's strongest are kept too."""

    def __init__(self, p: Parameters, rx: Receivers, count: int) -> None:
        self.rx, self.own, self.count = rx, sky.listed(p), count
        self.taken_deg, self.centre_deg = self.own.satellites(p).longitude_deg, centre_deg(rx)
        self.shift_step = shifts(p)[0]
        self._arcs: dict[tuple[Scenario, str, float], Sums] = {}
        self._lobes_deg: dict[Propagation, Array] = {}
        self._added: dict[tuple[Scenario, str, float], Array] = {}
        self._steps: dict[tuple[Scenario, str, float], tuple[list[Sums], list[Edge]]] = {}

    def free_slots_deg(self, p: Parameters, taken_deg: Array, shift: float = 0) -> Array:
        return sky.free_slots_deg(p, taken_deg, shift, self.centre_deg[1])

    def from_slots(self, p: Parameters, slots_deg: Array, rx: Receivers) -> Sums:
        """From these slots at the threshold."""
        s, exceeding, parts = Scenario.of(p), sky.exceeding_slots(p, slots_deg, self.centre_deg), []
        for part in chunks(rx, "adding up the arc"):
            seen = sky.within_reach(rx[part], slots_deg)
            each = np.zeros((len(rx[part]), len(slots_deg)))
            each[:, seen] = coupling(rx[part], s.satellites(slots_deg[seen]), s.path)
            top = greatest(each, self.count)  # without a list, only their sum is needed
            parts.append(Sums(row_sums(each), each @ exceeding, top if self.own.rows else row_sums(top)))
        return joined(parts)

    def _sampled(self, p: Parameters, shift: float) -> Sums:
        if (key := _for_arc(p, shift)) not in self._arcs:
            self._arcs[key] = self.from_slots(p, self.free_slots_deg(p, self.taken_deg, shift), self.rx)
        return self._arcs[key]

    def arc(self, p: Parameters, shift: float, risen: bool) -> Sums:
        """From the free slots. A shift stands for the whole step to the next, in which a slot may meet a jump.

        It gives the greatest FDP of its ends and with such a slot just `risen`; or else the least, with it just set.
        """
        if not shift:
            return self._sampled(p, shift)
        (ends, edges), extreme = self._over_a_step(p, shift), np.maximum if risen else np.minimum
        sums = Sums(*(extreme.reduce(values) for values in zip(*ends)))
        for edge in edges:
            for values, at_jump in zip(sums, edge.sums) if edge.risen == risen else ():
                values[edge.rows] = extreme(values[edge.rows], at_jump)
        return sums

    def _over_a_step(self, p: Parameters, shift: float) -> tuple[list[Sums], list[Edge]]:
        """The listed satellites' changes of slot cut the step into pieces: their ends, and the jumps in them."""
        if (key := _for_arc(p, shift)) not in self._steps:
            sides = np.add.outer(self._changes(p, shift), BESIDE).ravel()
            starts = [shift, *sides, shift + self.shift_step]
            arcs_deg = [self.free_slots_deg(p, self.taken_deg, start) for start in starts]
            ends = [self._sampled(p, shift), self._sampled(p, self._following(shift))]
            ends += [self.from_slots(p, slots_deg, self.rx) for slots_deg in arcs_deg[1:-1]]
            edges: list[Edge] = []
            for first in range(0, len(starts), 2):
                piece_deg = (starts[first + 1] - starts[first]) * p.satellite_spacing_deg
                edges += self._edges(p, arcs_deg[first], 0, piece_deg)
                edges += self._edges(p, arcs_deg[first + 1], -piece_deg, 0)
            self._steps[key] = ends, edges
        return self._steps[key]

    def _changes(self, p: Parameters, shift: float) -> list[float]:
        """The starts within the step at which a slot within reach is freed or taken."""
        spacing_deg, found = p.satellite_spacing_deg, []
        slots_deg = sky.arc_deg(p, self.centre_deg[1], shift)
        moves_deg = sky.changes_deg(slots_deg, self.taken_deg, spacing_deg, self.shift_step * spacing_deg)
        for start in shift + np.unique((moves_deg / spacing_deg).round(9)):
            sides_deg = (self.free_slots_deg(p, self.taken_deg, start + side) for side in BESIDE)
            before_deg, after_deg = (side_deg[sky.within_reach(self.rx, side_deg)] for side_deg in sides_deg)
            if len(before_deg) != len(after_deg) or not np.allclose(before_deg, after_deg, rtol=0, atol=1e-4):
                found.append(start)
        return found

    def _edges(self, p: Parameters, slots_deg: Array, least_deg: float, most_deg: float) -> Iterator[Edge]:
        """For the receivers at which a slot meets a jump, if the arc moves so far east. That is to move them west."""
        if (path := Scenario.of(p).path) not in self._lobes_deg:
            self._lobes_deg[path] = jumps.main_lobe_deg(self.rx, path)
        for side, risen in product((-1, 1), (True, False)):
            for east_deg in (
                jumps.to_horizon_deg(self.rx, slots_deg, side, risen, p.refraction),
                jumps.to_main_lobe_deg(self._lobes_deg[path], slots_deg, side, risen),
            ):
                if len(rows := np.flatnonzero((least_deg <= east_deg) & (east_deg <= most_deg))):
                    moved = replace(self.rx, longitude_deg=self.rx.longitude_deg - east_deg)[rows]
                    yield Edge(risen, rows, self.from_slots(p, slots_deg, moved))

    def newcomers(self, p: Parameters, shift: float) -> Array:
        """Each receiver's strongest satellites at the threshold, in the slots that are not free during this step."""
        if not (self.own.rows and self.count):
            return np.zeros((len(self.rx), 0))
        starts = shifts(p) if p.background == "none" else [shift, self._following(shift) if shift else 0]
        return np.stack([self._in_other_slots(p, start) for start in starts]).max(axis=0)

    def _in_other_slots(self, p: Parameters, shift: float) -> Array:
        if (key := _for_arc(p, shift)) not in self._added:
            self._added[key] = most = np.zeros((len(self.rx), self.count))
            free_deg = self.free_slots_deg(p, self.taken_deg, shift)
            slots_deg = np.setdiff1d(sky.arc_deg(p, self.centre_deg[1], shift), free_deg)
            whole = Edge(True, slice(None), self.from_slots(p, slots_deg, self.rx))
            step_deg = self.shift_step * p.satellite_spacing_deg
            for _, rows, sums in whole, *(self._edges(p, slots_deg, -step_deg, step_deg) if shift else ()):
                place = rows, slice(sums.strongest.shape[1])
                most[place] = np.maximum(most[place], sums.strongest)
        return self._added[key]

    def _following(self, shift: float) -> float:
        return (shift if shift < 1 else 0) + self.shift_step


def _for_arc(p: Parameters, shift: float) -> tuple[Scenario, str, float]:
    """What those of the free slots do."""
    return replace(Scenario.of(p), excess_db=0, fdp_criterion_percent=0), p.background, round(shift, 6)
