"""The FDP of the user's receivers under one sky, in any reading of the study."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from satshare.methods.progress import with_progress
from satshare.methods.sf674 import daily, sky
from satshare.methods.sf674.inclined import Tracks
from satshare.methods.sf674.interference import Receivers, arrival, coupling
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.receivers import centre_deg, receivers
from satshare.methods.sf674.scenario import Scenario
from satshare.radio import Array
from satshare.radio.link import ratio_from_db

CHUNK = 256  # receivers


@dataclass(frozen=True)
class Sums:
    """I/N as a ratio from some satellites at their own masks, with one row a receiver."""

    total: Array  # one column
    exceeding: Array  # of those that exceed by β, with one column a case
    strongest: Array  # of the others one by one, as many as may exceed

    def fdp_percent(self, excess_db: float) -> Array:
        return 100 * (self.total + (ratio_from_db(excess_db) - 1) * self.exceeding)


@dataclass(frozen=True)
class Details:
    """For each receiver in its worst case, with β."""

    most: Array  # the I/N of its strongest satellite
    which: Array  # that satellite's number: the listed ones, and then the free slots
    raised: Array
    swing: Array


def may_exceed(p: Parameters) -> int:
    """How many satellites exceed at any position (§1), beside those that are named."""
    own = sky.listed(p)
    if not own.rows:
        return max(p.exceeding_counts)
    given = p.changes("exceeding_counts") or (p.changes("excess_db") and not own.exceeding.any())
    return max(max(p.exceeding_counts) - own.exceeding.sum(), 0) if given else 0


def _chunks(rx: Receivers, step: str = "") -> Iterator[slice]:
    parts = [slice(start, start + CHUNK) for start in range(0, len(rx), CHUNK)]
    return with_progress(parts, step) if step else iter(parts)


def _top(each: Array, count: int) -> Array:
    return -np.sort(-each)[:, :count] if count else each[:, :0]


class Levels:
    """Keeps what the readings share. A reading may change any parameter but the tables."""

    def __init__(self, p: Parameters) -> None:
        self.rx, self.own, self.count = receivers(p), sky.listed(p), may_exceed(p)
        self.tracks = Tracks.of(self.own.rows) if self.own.rows else None
        self.taken_deg, self.centre_deg = self.own.satellites(p).longitude_deg, centre_deg(self.rx)
        self._listed: dict[Scenario, tuple[Sums, Details]] = {}
        self._arcs: dict[Any, Sums] = {}

    def weights(self, p: Parameters) -> Array:
        return np.where(self.own.exceeding, ratio_from_db(p.excess_db), 1)

    def day(self, p: Parameters, rx: Receivers, step: float = daily.STEP) -> daily.Day:
        if self.tracks is None:
            return daily.Day(np.zeros((len(rx), 0)), np.zeros((len(rx), 0)), np.zeros(len(rx)))
        return daily.over_a_day(rx, self.own.satellites(p), self.tracks, Scenario.of(p).path, self.weights(p), step)

    def listed(self, p: Parameters) -> tuple[Sums, Details]:
        """From the listed satellites, over a day."""
        key = replace(Scenario.of(p), satellite_spacing_deg=0, fdp_criterion_percent=0)
        if key not in self._listed:
            named, weights, parts = self.own.exceeding, self.weights(p), []
            for part in _chunks(self.rx, "following the satellites through a day"):
                day = self.day(p, self.rx[part])
                sums = (
                    day.mean.sum(axis=1, keepdims=True),
                    day.mean @ named[:, None],
                    _top(day.mean[:, ~named], self.count),
                )
                parts.append([*sums, *_strongest(day.mean * weights), day.raised @ weights, day.swing])
            found = list(map(np.concatenate, zip(*parts)))
            self._listed[key] = Sums(*found[:3]), Details(*found[3:])
        return self._listed[key]

    def arc(self, p: Parameters, slots_deg: Array) -> Sums:
        """From these slots at the threshold."""
        s = replace(Scenario.of(p), excess_db=0, fdp_criterion_percent=0)
        if (key := (s, slots_deg.tobytes())) not in self._arcs:
            exceeding, parts = sky.exceeding_slots(p, slots_deg, self.centre_deg).astype(float), []
            for part in _chunks(self.rx):
                each = coupling(self.rx[part], s.satellites(slots_deg), s.path)
                top = _top(each, self.count)  # without a list, only their sum is needed
                parts.append(
                    [
                        each.sum(axis=1, keepdims=True),
                        each @ exceeding,
                        top if self.own.rows else top.sum(axis=1, keepdims=True),
                    ]
                )
            self._arcs[key] = Sums(*map(np.concatenate, zip(*parts)))
        return self._arcs[key]

    def sums(self, p: Parameters, shift: float = 0, anywhere: bool = False) -> Sums:
        """From the whole sky. With `anywhere`, each receiver's own strongest satellites exceed."""
        own, arc = self.listed(p)[0], self.arc(p, sky.free_slots_deg(p, self.taken_deg, shift))
        if anywhere:
            more = _top(np.hstack([own.strongest, arc.strongest]), self.count).sum(axis=1, keepdims=True)
        return Sums(own.total + arc.total, own.exceeding + (more if anywhere else arc.exceeding), own.strongest[:, :0])

    def without_percent(self, p: Parameters) -> Array:
        """As if the satellites that are named as exceeding were not listed."""
        own, others_deg = self.listed(p)[0], self.taken_deg[~self.own.exceeding]
        slots_deg = sky.free_slots_deg(p, others_deg) if p.background == "arc" else others_deg[:0]
        return 100 * np.maximum(own.total - own.exceeding + self.arc(p, slots_deg).total, 0)[:, 0]

    def slot_weights(self, p: Parameters) -> tuple[Array, Array]:
        """The free slots, and each one's power over the threshold in each case."""
        slots_deg = sky.free_slots_deg(p, self.taken_deg)
        return slots_deg, np.where(sky.exceeding_slots(p, slots_deg, self.centre_deg), ratio_from_db(p.excess_db), 1)

    def details(self, p: Parameters, case: Any) -> Details:
        """Of the whole sky, for each receiver in its own case."""
        own, s, (slots_deg, weights), parts = self.listed(p)[1], Scenario.of(p), self.slot_weights(p), []
        for part in _chunks(self.rx):
            each, elevation_deg, _ = arrival(self.rx[part], s.satellites(slots_deg), s.path)
            each *= weights.T[case[part]]
            raised = (each * (elevation_deg >= -daily.dip_deg(self.rx[part].height_km)[:, None])).sum(axis=1)
            parts.append([*_strongest(each * (elevation_deg >= 0)), raised])
        most, which, raised = map(np.concatenate, zip(*parts))
        which = np.where(most * (1 - 1e-9) > own.most, len(self.own.rows) + which, own.which)
        return Details(np.maximum(most, own.most), which, own.raised + raised, own.swing)

    def pointed_percent(self, p: Parameters, rx: Receivers) -> Array:
        """FDP in each case for receivers that point elsewhere. Longer steps do for a remedy and a figure."""
        s, (slots_deg, weights), found = Scenario.of(p), self.slot_weights(p), []
        for part in _chunks(rx):
            listed = self.day(p, rx[part], 4 * daily.STEP).mean @ self.weights(p)
            found.append(listed[:, None] + coupling(rx[part], s.satellites(slots_deg), s.path) @ weights)
        return 100 * np.concatenate(found)


def _strongest(each: Array) -> tuple[Array, Array]:
    """Each row's greatest value, and its column; in a tie, the first."""
    most = each.max(axis=1, initial=0)
    return most, np.column_stack([each >= most[:, None] * (1 - 1e-9), np.ones(len(each), bool)]).argmax(axis=1)
