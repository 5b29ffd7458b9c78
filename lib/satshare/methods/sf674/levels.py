"""The FDP of the user's receivers under one sky, in any reading of the study."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple, TypeVar

import numpy as np

from satshare.methods.progress import with_progress
from satshare.methods.sf674 import daily, sky
from satshare.methods.sf674.inclined import Tracks, with_every_perigee
from satshare.methods.sf674.interference import Receivers, arrival, coupling
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.receivers import centre_deg, receivers
from satshare.methods.sf674.scenario import Scenario
from satshare.radio import Array, Counts
from satshare.radio.antennas import beamwidth_deg, size_from_gain
from satshare.radio.link import ratio_from_db

CHUNK = 256  # receivers
MOST_SHIFTS = 64


class Sums(NamedTuple):
    """I/N as a ratio from some satellites at their own masks, with one row a receiver."""

    total: Array  # one column
    exceeding: Array  # of those that exceed by β, with one column a case
    strongest: Array  # of the others one by one, as many as may exceed

    def fdp_percent(self, excess_db: float) -> Array:
        return 100 * (self.total + (ratio_from_db(excess_db) - 1) * self.exceeding)


class Details(NamedTuple):
    """For each receiver in its worst case, with β."""

    most: Array  # the I/N of its strongest satellite
    which: Counts  # that satellite's number: the listed ones, and then the free slots
    raised: Array  # the I/N if it sees down to the sea's horizon
    swing: Array  # how far the I/N rises above its mean


class FromListed(NamedTuple):
    sums: Sums
    details: Details


class Edge(NamedTuple):
    """Some receivers, each with a slot on its horizon."""

    risen: bool
    rows: Any
    sums: Sums


Rows = TypeVar("Rows", Sums, Details)


def may_exceed(p: Parameters) -> int:
    """How many satellites exceed at any position (§1), beside those that are named."""
    own = sky.listed(p)
    if not own.rows:
        return max(p.exceeding_counts)
    given = p.gives("exceeding_counts") or (p.gives("excess_db") and not own.exceeding.any())
    return max(max(p.exceeding_counts) - int(own.exceeding.sum()), 0) if given else 0


def shifts(p: Parameters) -> Array:
    """Other starts of the arc, as fractions of its spacing, in steps of an eighth of the narrowest beam."""
    beam_deg = beamwidth_deg(size_from_gain(np.max(receivers(p).gain_dbi)))
    count = int(np.clip(np.ceil(8 * p.satellite_spacing_deg / beam_deg), 8, MOST_SHIFTS))
    return np.arange(1, count + 1) / count


class Levels:
    """Keeps what the readings share. A reading may change any parameter but the tables."""

    def __init__(self, p: Parameters) -> None:
        self.rx, self.own, self.count = receivers(p), sky.listed(p), may_exceed(p)
        self.tracks = Tracks.of(self.own.rows) if self.own.rows else None
        self.taken_deg, self.centre_deg = self.own.satellites(p).longitude_deg, centre_deg(self.rx)
        self.shift_step = shifts(p)[0]
        self._listed: dict[Scenario, FromListed] = {}
        self._perigees: dict[Scenario, dict[str, Sums]] = {}
        self._arcs: dict[tuple[Scenario, str, float], tuple[Sums, list[Edge]]] = {}
        self._added: dict[tuple[Scenario, str, float], Array] = {}
        self._steps: dict[tuple[Scenario, str, float], tuple[list[Sums], list[Edge]]] = {}

    def free_slots_deg(self, p: Parameters, taken_deg: Array, shift: float = 0) -> Array:
        return sky.free_slots_deg(p, taken_deg, shift, self.shift_step if shift else 0, self.centre_deg[1])

    def weights(self, p: Parameters) -> Array:
        """Each listed satellite's power over its mask."""
        return np.where(self.own.exceeding, ratio_from_db(p.excess_db), 1)

    def _days(self, p: Parameters, rx: Receivers, step: str, longer: float = 1) -> Iterator[daily.Day]:
        """Under the listed satellites, for a chunk of the receivers at a time."""
        satellites, path = self.own.satellites(p), Scenario.of(p).path
        for part in _chunks(rx, step):
            if self.tracks is None:
                none = np.zeros((len(rx[part]), 0))
                yield daily.Day(none, none, none.sum(axis=1))
            else:
                yield daily.over_a_day(rx[part], satellites, self.tracks, path, self.weights(p), longer)

    def _sums(self, mean: Array) -> Sums:
        named = self.own.exceeding
        return Sums(_total(mean), mean @ named[:, None], _top(mean[:, ~named], self.count))

    def listed(self, p: Parameters) -> FromListed:
        """From the listed satellites, over a day."""
        if (key := _for_listed(p)) not in self._listed:
            weights, sums, details = self.weights(p), [], []
            distinct, place = _distinct(self.rx)
            for day in self._days(p, distinct, "following the satellites through a day"):
                sums.append(self._sums(day.mean))
                details.append(Details(*_strongest(day.mean * weights), day.raised @ weights, day.swing))
            self._listed[key] = FromListed(_joined(sums, place), _joined(details, place))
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
            self._perigees[key] = {"best": _joined(best, place), "worst": _joined(worst, place)}
        return self._perigees[key]

    def from_slots(self, p: Parameters, slots_deg: Array, rx: Receivers) -> Sums:
        """From these slots at the threshold."""
        s, exceeding, parts = Scenario.of(p), sky.exceeding_slots(p, slots_deg, self.centre_deg), []
        for part in _chunks(rx, "adding up the arc"):
            seen = sky.within_reach(rx[part], slots_deg)
            each = np.zeros((len(rx[part]), len(slots_deg)))
            each[:, seen] = coupling(rx[part], s.satellites(slots_deg[seen]), s.path)
            top = _top(each, self.count)  # without a list, only their sum is needed
            parts.append(Sums(_total(each), each @ exceeding, top if self.own.rows else _total(top)))
        return _joined(parts)

    def _sampled(self, p: Parameters, shift: float) -> tuple[Sums, list[Edge]]:
        if (key := _for_arc(p, shift)) not in self._arcs:
            slots_deg = self.free_slots_deg(p, self.taken_deg, shift)
            edges = list(self._on_horizon(p, slots_deg)) if shift else []
            self._arcs[key] = self.from_slots(p, slots_deg, self.rx), edges
        return self._arcs[key]

    def arc(self, p: Parameters, shift: float, risen: bool) -> Sums:
        """From the free slots. A shift stands for the whole step to the next, in which a slot may meet a horizon.

        It gives the greatest FDP of its ends and with such a slot just `risen`; or else the least, with it just set.
        """
        if not shift:
            return self._sampled(p, shift)[0]
        (ends, edges), extreme = self._over_a_step(p, shift), np.maximum if risen else np.minimum
        sums = Sums(*(extreme.reduce(values) for values in zip(*ends)))
        for edge in edges:
            for values, on_horizon in zip(sums, edge.sums) if edge.risen == risen else ():
                values[edge.rows] = extreme(values[edge.rows], on_horizon)
        return sums

    def _over_a_step(self, p: Parameters, shift: float) -> tuple[list[Sums], list[Edge]]:
        """If a listed satellite changes its nearest slot on the way, the free slots of each end are tried at both."""
        if (key := _for_arc(p, shift)) not in self._steps:
            following = (shift if shift < 1 else 0) + self.shift_step
            (start, edges), (end, last_edges) = self._sampled(p, shift), self._sampled(p, following)
            first_deg, last_deg = (self.free_slots_deg(p, self.taken_deg, each) for each in (shift, following))
            others_deg = sky.at_other_ends_deg(first_deg, last_deg, self.shift_step * p.satellite_spacing_deg)
            ends = [start, end, *(self.from_slots(p, slots_deg, self.rx) for slots_deg in others_deg)]
            self._steps[key] = ends, edges + last_edges if others_deg else edges
        return self._steps[key]

    def _on_horizon(self, p: Parameters, slots_deg: Array) -> Iterator[Edge]:
        """For the receivers that have a slot within a step of their horizon. To move one west moves its arc east."""
        for side, risen in product((-1, 1), (True, False)):
            east_deg = sky.to_horizon_deg(self.rx, slots_deg, side, risen, p.refraction)
            if len(rows := np.flatnonzero(np.abs(east_deg) <= self.shift_step * p.satellite_spacing_deg)):
                moved = replace(self.rx, longitude_deg=self.rx.longitude_deg - east_deg)[rows]
                yield Edge(risen, rows, self.from_slots(p, slots_deg, moved))

    def _newcomers(self, p: Parameters) -> Array:
        """Each receiver's strongest satellites at the threshold, in any slots that are not free."""
        if (key := _for_arc(p, 0)) not in self._added:
            self._added[key] = most = np.zeros((len(self.rx), self.count))
            for shift in shifts(p) if self.own.rows and self.count else ():
                free_deg = self.free_slots_deg(p, self.taken_deg, shift)
                slots_deg = np.setdiff1d(sky.arc_deg(p, self.centre_deg[1], shift), free_deg)
                whole = Edge(True, slice(None), self.from_slots(p, slots_deg, self.rx))
                for _, rows, sums in whole, *self._on_horizon(p, slots_deg):
                    place = rows, slice(sums.strongest.shape[1])
                    most[place] = np.maximum(most[place], sums.strongest)
        return self._added[key]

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
        own, arc = self.any_perigee(p)[perigee] if perigee else self.listed(p).sums, self.arc(p, shift, risen)
        if not anywhere:
            return own.fdp_percent(excess_db) + arc.fdp_percent(excess_db)
        ratio = ratio_from_db(excess_db)
        gains = np.hstack([(ratio - 1) * own.strongest, (ratio - 1) * arc.strongest, ratio * self._newcomers(p)])
        return own.fdp_percent(excess_db) + 100 * (arc.total + _total(_top(gains, self.count)))

    def without_percent(self, p: Parameters) -> Array:
        """As if the satellites that are named as exceeding were not listed."""
        own, others_deg = self.listed(p).sums, self.taken_deg[~self.own.exceeding]
        slots_deg = self.free_slots_deg(p, others_deg) if p.background == "arc" else others_deg[:0]
        return 100 * np.maximum(own.total - own.exceeding + self.from_slots(p, slots_deg, self.rx).total, 0)[:, 0]

    def slot_weights(self, p: Parameters) -> tuple[Array, Array]:
        """The free slots, and each one's power over the threshold in each case."""
        slots_deg = self.free_slots_deg(p, self.taken_deg)
        return slots_deg, np.where(sky.exceeding_slots(p, slots_deg, self.centre_deg), ratio_from_db(p.excess_db), 1)

    def details(self, p: Parameters, case: Any) -> Details:
        """Of the whole sky, for each receiver in its own case."""
        own, s, (slots_deg, weights), parts = self.listed(p).details, Scenario.of(p), self.slot_weights(p), []
        for part in _chunks(self.rx, "finding the strongest satellites"):
            each, elevation_deg, _ = arrival(self.rx[part], s.satellites(slots_deg), s.path)
            each *= weights.T[case[part]]
            raised = (each * (elevation_deg >= -daily.dip_deg(self.rx[part].height_km)[:, None])).sum(axis=1)
            parts.append(Details(*_strongest(each * (elevation_deg >= 0)), raised, np.zeros(len(each))))
        arc = _joined(parts)
        which = np.where(arc.most * (1 - 1e-9) > own.most, len(self.own.rows) + arc.which, own.which)
        return Details(np.maximum(arc.most, own.most), which, own.raised + arc.raised, own.swing)

    def pointed_percent(self, p: Parameters, rx: Receivers) -> Array:
        """FDP in each case for receivers that point elsewhere. Longer steps do for a remedy and a figure."""
        distinct, place = _distinct(rx)
        days = self._days(p, distinct, "pointing the antennas elsewhere", longer=4)
        listed = np.concatenate([day.mean @ self.weights(p) for day in days])
        arc = self.from_slots(p, self.free_slots_deg(p, self.taken_deg), distinct)
        return (100 * listed[:, None] + arc.fdp_percent(p.excess_db))[place]


def _for_listed(p: Parameters) -> Scenario:
    """What the listed satellites' levels depend on."""
    return replace(Scenario.of(p), satellite_spacing_deg=0, fdp_criterion_percent=0)


def _for_arc(p: Parameters, shift: float) -> tuple[Scenario, str, float]:
    """What those of the free slots do."""
    return replace(Scenario.of(p), excess_db=0, fdp_criterion_percent=0), p.background, round(shift, 6)


def _distinct(rx: Receivers) -> tuple[Receivers, Any]:
    """A licence export repeats a receiver for each frequency. These are each once, with every row's place in them."""
    values = np.column_stack(np.broadcast_arrays(*vars(rx).values()))
    _, first, place = np.unique(values, axis=0, return_index=True, return_inverse=True)
    return rx[first], place.ravel()


def _chunks(rx: Receivers, step: str) -> Iterator[slice]:
    return with_progress([slice(start, start + CHUNK) for start in range(0, len(rx), CHUNK)], step)


def _joined(chunks: list[Rows], rows: Any = slice(None)) -> Rows:
    return type(chunks[0])(*(np.concatenate(parts)[rows] for parts in zip(*chunks)))


def _total(each: Array) -> Array:
    return each.sum(axis=1, keepdims=True)


def _top(each: Array, count: int) -> Array:
    return -np.sort(-each)[:, :count] if count else each[:, :0]


def _strongest(each: Array) -> tuple[Array, Counts]:
    """Each row's greatest value, and its column; in a tie, the first."""
    most = each.max(axis=1, initial=0)
    return most, np.column_stack([each >= most[:, None] * (1 - 1e-9), np.ones(len(each), bool)]).argmax(axis=1)
