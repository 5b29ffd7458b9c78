import numpy as np
import pytest
from pytest import approx

from satshare.methods.s1673 import article22, simulation
from satshare.methods.s1673.article22 import LIMITS, downlink_limit_dbw_m2, uplink_limit_dbw_m2
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from support import log


def margins(p):
    return article22.margins(p, simulation.simulate(p))


@pytest.mark.parametrize(
    ("frequency", "dish", "exceeded", "limit"),
    [
        (17.8, 1, 100, -175.4),
        (18.6, 1, 1, -172.5),
        (18, 1, 10**0.5, -173.95),  # halfway from 10% to 1%
        (18, 1, 0, -164),
        (18, 5, 0.2, -185.4),  # at a step
        (18, 5, 0.19999, -180),
        (20, 2.5, 0.00057, -154),
        (20, 2.5, 0.02, -162),
        (11, 0.6, 10, -174),
        (19, 1, 1, np.nan),
        (17.79, 1, 1, np.nan),
        (18, 1.1, 1, np.nan),
    ],
)
def test_downlink_limits(frequency, dish, exceeded, limit):
    assert downlink_limit_dbw_m2(frequency, dish, exceeded) == approx(limit, nan_ok=True, abs=1e-6)


def test_every_curve_rises_from_0_to_100_percent():
    for entry in LIMITS["downlink"]:
        assert (entry["points"][0][1], entry["points"][-1][1]) == (0, 100)
        assert np.diff(entry["points"], axis=0).min() >= 0


def test_uplink_limits():
    assert [uplink_limit_dbw_m2(f) for f in (12.5, 28.6, 29)] == approx([-160, -162, np.nan], nan_ok=True)


def test_margins_of_the_published_example_in_any_bandwidth():
    found = margins(Parameters(reference_bandwidth_khz=1000))
    short_limit = -167 + 3 * log(0.286 / 0.05) / log(0.286 / 0.029)
    expected = [short_limit + 175.2, -175.4 + 178.2, 13, 16, 3, 6]  # Tables 3 and 4, the latter by equation (16)
    assert [row["margin_db"] for row in found] == approx(expected, abs=0.05)
    assert [(row["term"], row["time_percent"], row["verdict"]) for row in found[:2]] == [
        ("short", 0.05, "within"),
        ("long", 100, "within"),
    ]


def test_how_long_the_short_term_lasts():
    systems = [EXAMPLE, EXAMPLE | {"name": "B"}, EXAMPLE | {"name": "C", "long_term_satellites": 2}]
    found = margins(Parameters(systems=systems, handover_s=600, epfd_uplink_ghz=29))
    assert [row["time_percent"] for row in found[::6]] == approx([100 * (8.0434 / 7.97816 - 1), 0.05, 100], abs=0.001)
    assert [row["verdict"] for row in found[12:15]] == ["above", "above", "no limit held"]


def test_a_station_that_sees_two_arcs_has_the_short_term_level_all_the_time():
    molniya = {
        "orbit_period_h": 11.9672,
        "eccentricity": 0.72,
        "inclination_deg": 63.4,
        "active_arc_h": 8,
        "handover_s": 0,
    }
    short = margins(Parameters(**molniya, station_latitude_deg=60, station_longitude_deg=45))[0]
    assert (short["time_percent"], short["limit_dbw_m2_40khz"], short["verdict"]) == (
        approx(100, abs=0.01),
        -175.4,
        "above",
    )
    unseen = Parameters(station_latitude_deg=-70, handover_s=100)  # the handovers still count
    assert margins(unseen)[0]["time_percent"] == approx(100 * 300 / 86_164.09)
