"""How many satellites may exceed the threshold, and by how much, within an agreed share of stations."""

from dataclasses import replace

import numpy as np

from satshare.methods.rows import Row, rows
from satshare.methods.sf674 import population
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import PLACEMENTS, Scenario
from satshare.radio import Array
from satshare.radio.link import db


def allowed_excess_db(s: Scenario, placement: str, counts: list[int], shares_percent: list[float], level: int) -> Array:
    """The β at which each share of stations (rows) is above the criterion, for each Nsats (columns).

    FDP is linear in the power of the Nsats satellites, so each station has a β at which it reaches the
    criterion, and the answer is a percentile of those. It is NaN where the share is exceeded with no excess
    at all, and infinite where no excess reaches it.
    """
    doubled = replace(s, excess_db=float(db(2)))  # what doubling adds is the Nsats satellites' own part
    _, _, fdp = population.sample(doubled, tuple((placement, count) for count in [0, *counts]), level)
    headroom = s.fdp_criterion_percent - fdp[0]
    strain = fdp[1:]
    strain -= fdp[0]
    strain /= np.maximum(headroom, 1e-12)
    strain[:, headroom < 0] = np.inf
    strain.sort()
    deciding = strain[:, ((1 - np.array(shares_percent) / 100) * strain.shape[1]).astype(int)].T
    with np.errstate(divide="ignore"):
        return np.where(np.isinf(deciding), np.nan, db(1 + 1 / np.where(deciding > 1e-12, deciding, 0)))


def in_sight(s: Scenario) -> int:
    """The number of satellites that the network's centre sees, but at least one."""
    return max(1, int((np.abs(s.arc_deg) <= s.horizon_deg).sum()))


def allowed_excess(p: Parameters) -> list[Row]:
    """The greatest β for each of the study's Nsats."""
    s, counts = Scenario.of(p), [count for count in p.exceeding_counts if count] or [1]
    excess_db = np.vstack(
        [allowed_excess_db(s, placement, counts, [p.agreed_share_percent], 1) for placement in PLACEMENTS]
    )
    return rows(
        placement=[[placement] for placement in PLACEMENTS],
        exceeding_count=counts,
        allowed_excess_db=excess_db,
        remark=np.select(
            [np.isnan(excess_db), np.isinf(excess_db)],
            ["the share is exceeded with no excess", "no excess reaches the share"],
            "",
        ),
    )


def allowed_count(p: Parameters) -> list[Row]:
    """The greatest Nsats at the study's β: found on the coarsest grid, then settled on converged ones."""
    s, found = Scenario.of(p), []
    for placement in PLACEMENTS:
        counts = range(in_sight(s) + 1)
        _, coarse = population.share_percent(s, tuple((placement, n) for n in counts), 0)
        count = max(0, int((coarse <= p.agreed_share_percent).sum()) - 1)
        while True:
            share, next_share = population.converged(s, ((placement, count), (placement, count + 1))).percent
            if share > p.agreed_share_percent and count > 0:
                count -= 1
            elif next_share <= p.agreed_share_percent and count < counts[-1]:
                count += 1
            else:
                break
        found += rows(
            placement=placement,
            allowed_count=count if share <= p.agreed_share_percent else None,
            stations_over_percent=share,
            with_one_more_percent=next_share,
        )
    return found
