"""The FDP of the user's receivers under one sky, in any reading of the study."""

from collections.abc import Iterator
from dataclasses import replace
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from satshare.methods.progress import with_progress
from satshare.methods.sf674 import daily, sky
from satshare.methods.sf674.inclined import Tracks, with_every_perigee
from satshare.methods.sf674.interference import Receivers, arrival
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.receivers import receivers
from satshare.methods.sf674.scenario import Scenario
from satshare.methods.sf674.slots import Slots, shifts
from satshare.methods.sf674.sums import CHUNK, Sums, chunks, greatest, joined, row_sums
from satshare.radio import Array, Counts
from satshare.radio.link import ratio_from_db


class Details(NamedTuple):
    """For each receiver in its worst case, with β."""

    most: Array  # the I/N of its strongest satellite
    which: Counts  # that satellite's number: the listed ones, and then the free slots
    raised: Array  # the I/N if it sees down to the sea's horizon
    swing: Array  # how far the I/N rises above its mean


class FromListed(NamedTuple):
    sums: Sums
    details: Details


def may_exceed(p: Parameters) -> int:
    """How many satellites exceed at any position (§1), beside those that are named."""
    own = sky.listed(p)
    if not own.rows:
        return max(p.exceeding_counts)
    given = p.gives("exceeding_counts") or (p.gives("excess_db") and not own.exceeding.any())
    return max(max(p.exceeding_counts) - int(own.exceeding.sum()), 0) if given else 0


class Levels:
    """Keeps what the readings share. A reading may change any parameter but the tables."""

    def __init__(self, p: Parameters) -> None:
        self.rx, self.own, self.count = receivers(p), sky.listed(p), may_exceed(p)
        self.tracks = Tracks.of(self.own.rows) if self.own.rows else None
        self.slots = Slots(p, self.rx, self.count)
        self._listed: dict[Scenario, FromListed] = {}
        self._perigees: dict[Scenario, dict[str, Sums]] = {}
        self._anywhere: dict[tuple[Scenario, str, float, str], Array] = {}

    def weights(self, p: Parameters) -> Array:
        """Each listed satellite's power over its mask."""
        return np.where(self.own.exceeding, ratio_from_db(p.excess_db), 1)

    def _days(self, p: Parameters, rx: Receivers, step: str, longer: float = 1) -> Iterator[daily.Day]:
        """Under the listed satellites, for a chunk of the receivers at a time."""
        satellites, path = self.own.satellites(p), Scenario.of(p).path
        for part in chunks(rx, step):
            if self.tracks is None:
                none = np.zeros((len(rx[part]), 0))
                yield daily.Day(none, none, none.sum(axis=1))
            else:
                yield daily.over_a_day(rx[part], satellites, self.tracks, path, self.weights(p), longer)

    def _sums(self, mean: Array) -> Sums:
        named = self.own.exceeding
        return Sums(row_sums(mean), mean @ named[:, None], greatest(mean[:, ~named], self.count))

    def listed(self, p: Parameters) -> FromListed:
        """From the listed satellites, over a day."""
        if (key := _for_listed(p)) not in self._listed:
            weights, sums, details = self.weights(p), [], []
            distinct, place = _distinct(self.rx)
            for day in self._days(p, distinct, "following the satellites through a day"):
                sums.append(self._sums(day.mean))
                details.append(Details(*_strongest(day.mean * weights), day.raised @ weights, day.swing))
            self._listed[key] = FromListed(joined(sums, place), joined(details, place))
        return self._listed[key]

    def any_perigee(self, p: Parameters) -> dict[str, Sums]:
        """The same, with each perigee that is not given at its "best" and at its "worst" for each receiver."""
        if (key := _for_listed(p)) not in self._perigees:
            (distinct, place), satellites, best, worst = _distinct(self.rx), self.own.satellites(p), [], []
            tried = {i: Tracks.of(rows) for i, rows in enumerate(map(with_every_perigee, self.own.rows)) if rows}
            for chunk, day in enumerate(self._days(p, distinct, "trying each perigee")):
                rx, least, most = distinct[chunk * CHUNK : (chunk + 1) * CHUNK], day.mean.copy(), day.mean.copy()
                for i, tracks in tried.items():
                    copies = np.full(len(tracks.rows), i)
                    mean = daily.over_a_day(rx, satellites[copies], tracks, Scenario.of(p).path, 0.0 * copies).mean
                    least[:, i], most[:, i] = mean.min(axis=1), mean.max(axis=1)
                best.append(self._sums(least))
                worst.append(self._sums(most))
            self._perigees[key] = {"best": joined(best, place), "worst": joined(worst, place)}
        return self._perigees[key]

    def fdp_percent(
        self,
        p: Parameters,
        excess_db: float,
        shift: float = 0,
        anywhere: bool = False,
        risen: bool = True,
        perigee: str = "",
    ) -> Array:
        """From the whole sky, with one column a case.

        With `anywhere`, those satellites exceed that add most for each receiver: of the sky's own, or new ones.
        """
        own, arc = self.any_perigee(p)[perigee] if perigee else self.listed(p).sums, self.slots.arc(p, shift, risen)
        if not anywhere:
            return own.fdp_percent(excess_db) + arc.fdp_percent(excess_db)
        ratio, new = ratio_from_db(excess_db), self.slots.newcomers(p, shift)
        displaced = np.ones(arc.strongest.shape[1])
        displaced[:1] = not self.own.rows  # a new one at the best place may displace a slot that adds nothing
        gains = np.hstack([(ratio - 1) * own.strongest, (ratio - displaced) * arc.strongest, ratio * new])
        return own.fdp_percent(excess_db) + 100 * (arc.total + row_sums(greatest(gains, self.count)))

    def anywhere_percent(self, p: Parameters, excess_db: float, perigee: str = "") -> Array:
        """The greatest with `anywhere`, at any start of the arc: that is how a satellite gets between its slots."""
        if (key := (Scenario.of(p), p.background, excess_db, perigee)) not in self._anywhere:
            starts = [0] if p.background == "none" and self.own.rows else list(shifts(p))
            each = (
                self.fdp_percent(p, excess_db, s, True, perigee=perigee)
                for s in with_progress(starts, "moving the arc")
            )
            self._anywhere[key] = reduce(np.maximum, each)
        return self._anywhere[key]

    def without_percent(self, p: Parameters) -> Array:
        """As if the satellites that are named as exceeding were not listed."""
        own, others_deg = self.listed(p).sums, self.slots.taken_deg[~self.own.exceeding]
        slots_deg = self.slots.free_slots_deg(p, others_deg) if p.background == "arc" else others_deg[:0]
        return 100 * np.maximum(own.total - own.exceeding + self.slots.from_slots(p, slots_deg, self.rx).total, 0)[:, 0]

    def slot_weights(self, p: Parameters) -> tuple[Array, Array]:
        """The free slots, and each one's power over the threshold in each case."""
        slots_deg = self.slots.free_slots_deg(p, self.slots.taken_deg)
        return slots_deg, np.where(
            sky.exceeding_slots(p, slots_deg, self.slots.centre_deg), ratio_from_db(p.excess_db), 1
        )

    def details(self, p: Parameters, case: Any) -> Details:
        """Of the whole sky, for each receiver in its own case."""
        own, s, (slots_deg, weights), parts = self.listed(p).details, Scenario.of(p), self.slot_weights(p), []
        for part in chunks(self.rx, "finding the strongest satellites"):
            each, elevation_deg, _ = arrival(self.rx[part], s.satellites(slots_deg), s.path)
            each *= weights.T[case[part]]
            raised = (each * (elevation_deg >= -daily.dip_deg(self.rx[part].height_km)[:, None])).sum(axis=1)
            parts.append(Details(*_strongest(each * (elevation_deg >= 0)), raised, np.zeros(len(each))))
        arc = joined(parts)
        which = np.where(arc.most * (1 - 1e-9) > own.most, len(self.own.rows) + arc.which, own.which)
        return Details(np.maximum(arc.most, own.most), which, own.raised + arc.raised, own.swing)

    def pointed_percent(self, p: Parameters, rx: Receivers) -> Array:
        """FDP in each case for receivers that point elsewhere. Longer steps do for a remedy and a figure."""
        distinct, place = _distinct(rx)
        days = self._days(p, distinct, "pointing the antennas elsewhere", longer=4)
        listed = np.concatenate([day.mean @ self.weights(p) for day in days])
        arc = self.slots.from_slots(p, self.slots.free_slots_deg(p, self.slots.taken_deg), distinct)
        return (100 * listed[:, None] + arc.fdp_percent(p.excess_db))[place]


def _for_listed(p: Parameters) -> Scenario:
    """What the listed satellites' levels depend on."""
    return replace(Scenario.of(p), satellite_spacing_deg=0, fdp_criterion_percent=0)


def _distinct(rx: Receivers) -> tuple[Receivers, Any]:
    """A licence export repeats a receiver for each frequency. These are each once, with every row's place in them."""
    values = np.column_stack(np.broadcast_arrays(*vars(rx).values()))
    _, first, place = np.unique(values, axis=0, return_index=True, return_inverse=True)
    return rx[first], place.ravel()


def _strongest(each: Array) -> tuple[Array, Counts]:
    """Each row's greatest value, and its column; in a tie, the first."""
    most = each.max(axis=1, initial=0)
    return most, np.column_stack([each >= most[:, None] * (1 - 1e-9), np.ones(len(each), bool)]).argmax(axis=1)
