from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.sf674 import allowance, findings, population
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import READINGS, Scenario

SMALL = {"longitude_span_deg": 2, "satellite_spacing_deg": 8, "exceeding_counts": [0, 2, 6]}


def share(p, placement, count, **changes):
    return population.converged(replace(Scenario.of(p), **changes), ((placement, count),)).percent[0]


def readings(row):
    return READINGS if row["placement"] == "horizon" else ["centre"]


def test_the_allowed_excess_put_back_in_gives_the_agreed_share():
    p = Parameters(**SMALL, agreed_share_percent=7)
    found = as_rows(allowance.greatest_excess(p))
    assert [(row["exceeding_count"], row["remark"]) for row in found] == [(2, ""), (6, "")] * 2
    for row in found:
        for bound, name in (max, "allowed_excess_db"), (min, "allowed_at_most_db"):
            shares = [share(p, r, row["exceeding_count"], excess_db=row[name]) for r in readings(row)]
            assert bound(shares) == approx(7, abs=0.06)


def test_where_there_is_no_boundary():
    passed = as_rows(allowance.greatest_excess(Parameters(**SMALL, fdp_criterion_percent=1, agreed_share_percent=0.1)))[
        0
    ]
    assert (passed["allowed_excess_db"], passed["remark"]) == (None, "the share is exceeded with no excess")
    unseen = as_rows(allowance.greatest_excess(Parameters(**SMALL | {"exceeding_counts": [0]}, latitude_deg=85)))[0]
    assert list(unseen.values()) == ["horizon", 1, None, "no excess reaches the share", None]
    assert [allowance.in_sight(Scenario.of(Parameters(latitude_deg=lat))) for lat in (40, 90)] == [79, 1]


def test_the_excess_in_closed_form(monkeypatch):
    """Four stations at 9.5%, 5%, 2% and 20%, of which the Nsats satellites give 1 point."""
    base = np.array([9.5, 5, 2, 20])
    monkeypatch.setattr(population, "sample", lambda *_: (None, None, np.array([base, base + 1])))
    found = allowance.allowed_excess_db(Scenario.of(Parameters()), "centre", [1], [20, 30, 60, 90], 0)
    assert found[:, 0] == approx(10 * np.log10([np.nan, 1.5, 6, 9]), nan_ok=True)


def test_the_allowed_count_is_the_last_within_the_share():
    p = Parameters(**SMALL, agreed_share_percent=6)
    for row in as_rows(allowance.greatest_count(p)):
        both = [max(share(p, r, row["allowed_count"] + more) for r in readings(row)) for more in (0, 1)]
        assert row["with_one_more_percent"] == approx(both[1], abs=0.01)
        assert both[0] <= 6 < both[1]


@pytest.mark.parametrize("error", [-30, -3, 0, 1, 4])
def test_the_count_is_right_even_if_the_coarse_grid_is_not(error, monkeypatch):
    """Here the share is 1% and one point more for each satellite. A share exactly as agreed is allowed."""

    def shares(cases):
        return np.array([1.0 + count for _, count in cases])

    monkeypatch.setattr(population, "share_percent", lambda s, cases, level: (1, shares(cases) + error))
    monkeypatch.setattr(population, "converged", lambda s, cases: population.Shares([1], np.array([shares(cases)])))
    found = [
        as_rows(allowance.greatest_count(Parameters(**SMALL, agreed_share_percent=s)))[0]
        for s in (0.5, 1, 2, 7.5, 20, 30)
    ]
    assert [row["allowed_count"] for row in found] == [None, 0, 1, 6, 19, 19]


def test_none_or_all_may_exceed():
    [none, _], [every, _] = (
        as_rows(
            allowance.greatest_count(Parameters(**SMALL, excess_db=1, fdp_criterion_percent=1, agreed_share_percent=s))
        )
        for s in (0.1, 90)
    )
    assert (none["allowed_count"], every["allowed_count"]) == (None, 19)
    assert np.isclose(
        none["stations_over_percent"], share(Parameters(**SMALL, fdp_criterion_percent=1), "horizon", 0), atol=0.01
    )


def test_no_share_allows_the_thirty_that_the_text_says_put_every_station_above():
    p = Parameters(agreed_share_percent=30)
    horizon, centre = as_rows(allowance.greatest_count(p))
    assert max(horizon["allowed_count"], centre["allowed_count"]) < 30 < horizon["allowed_at_most"]
    assert f"{min(horizon['allowed_count'], centre['allowed_count'])} satellites may" in findings.on_allowance(p)


def test_the_boundary_is_that_of_the_most_cautious_reading():
    p = Parameters(longitude_span_deg=20, satellite_spacing_deg=8, exceeding_counts=[2])
    each = [allowance.excess_db(Scenario.of(p), reading, [2], [10], 0)[0, 0] for reading in READINGS]
    assert allowance.boundary(p).horizon[2] == min(each) < max(each)
    assert allowance.greatest_excess(p).index.tolist() == [0, 1]


def test_the_boundary_goes_from_one_satellite_to_all_in_sight():
    counts = allowance.boundary(Parameters(**SMALL)).index
    assert (counts[0], counts[-1]) == (1, 19)  # 78.6° either side, 8° apart


def test_a_reading_that_allows_none_is_more_cautious_than_one_that_allows_one(monkeypatch):
    def count(s, reading, agreed_percent):
        return {
            "allowed_count": 0 if reading == "west" else 1,
            "with_one_more_percent": 11 if reading == "west" else 12,
        }

    monkeypatch.setattr(allowance, "_count", count)
    assert allowance.greatest_count(Parameters()).allowed_count.tolist() == [0, 1]
