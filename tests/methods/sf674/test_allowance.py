from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from satshare.methods.sf674 import allowance, population
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario

SMALL = {"longitude_span_deg": 2, "satellite_spacing_deg": 8, "exceeding_counts": [0, 2, 6]}


def share(p, placement, count, **changes):
    return population.converged(replace(Scenario.of(p), **changes), ((placement, count),)).percent[0]


def test_the_allowed_excess_put_back_in_gives_the_agreed_share():
    p = Parameters(**SMALL, agreed_share_percent=7)
    found = allowance.allowed_excess(p)
    assert [(row["exceeding_count"], row["remark"]) for row in found] == [(2, ""), (6, "")] * 2
    for row in found:
        assert share(p, row["placement"], row["exceeding_count"], excess_db=row["allowed_excess_db"]) == approx(
            7, abs=0.06
        )


def test_where_there_is_no_boundary():
    passed = allowance.allowed_excess(Parameters(**SMALL, fdp_criterion_percent=1, agreed_share_percent=0.1))[0]
    assert (passed["allowed_excess_db"], passed["remark"]) == (None, "the share is exceeded with no excess")
    unseen = allowance.allowed_excess(Parameters(**SMALL | {"exceeding_counts": [0]}, latitude_deg=85))[0]
    assert list(unseen.values()) == ["horizon", 1, None, "no excess reaches the share"]
    assert [allowance.in_sight(Scenario.of(Parameters(latitude_deg=lat))) for lat in (40, 90)] == [79, 1]


@pytest.mark.parametrize("error", [0, -4, 4])
def test_the_allowed_count_is_the_last_within_the_share(error, monkeypatch):
    """Even if the coarse grid is wrong by several points."""
    p, exact = Parameters(**SMALL, agreed_share_percent=6), population.share_percent
    monkeypatch.setattr(
        population, "share_percent", lambda s, cases, level: (1, exact(s, cases, level)[1] + error * (len(cases) > 2))
    )
    for row in allowance.allowed_count(p):
        both = [share(p, row["placement"], row["allowed_count"] + more) for more in (0, 1)]
        assert [row["stations_over_percent"], row["with_one_more_percent"]] == approx(both, abs=0.01)
        assert both[0] <= 6 < both[1]


def test_none_or_all_may_exceed():
    [none, _], [every, _] = (
        allowance.allowed_count(Parameters(**SMALL, excess_db=1, fdp_criterion_percent=1, agreed_share_percent=s))
        for s in (0.1, 90)
    )
    assert (none["allowed_count"], every["allowed_count"]) == (None, 19)
    assert np.isclose(
        none["stations_over_percent"], share(Parameters(**SMALL, fdp_criterion_percent=1), "horizon", 0), atol=0.01
    )
