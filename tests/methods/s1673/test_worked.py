"""Which rises in noise are reported, and which case is worked line by line."""

import pytest
from pytest import approx

from satshare.methods import s1673
from satshare.methods.s1673 import worked
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from support import log

NO_EPFD = {"epfd_downlink_ghz": None, "epfd_uplink_ghz": None}


def study(*systems, **values):
    return Parameters(systems=[EXAMPLE | {"name": "A"} | system for system in systems or [{}]], **values)


def test_a_rise_is_given_at_the_frequency_for_noise_and_wherever_there_is_no_limit():
    """18 and 28 GHz have limits; 19 and 29 GHz have none. On one dish and angle, the rise goes by λ²."""
    rows = worked.noise_rises(study(noise_downlink_ghz=18, epfd_downlink_ghz=19, noise_uplink_ghz=29))
    assert list(zip(rows.link, rows.frequency_ghz, rows.has_epfd_limit)) == [
        ("down", 18, True),
        ("down", 19, False),
        ("up_clear", 29, False),
        ("up_rain", 29, False),
    ]
    assert rows.delta_t_over_t_percent[0] / rows.delta_t_over_t_percent[1] == approx((19 / 18) ** 2)


def test_the_curves_pass_through_the_declared_angle_and_a_given_gain_keeps_one_flat():
    p = study({"downlink_separation_deg": 5, "uplink_separation_deg": 60, "gain_towards_gso_dbi": -3})
    curves, (down, up, _) = worked.noise_curves(p), worked.noise_rises(p).delta_t_over_t_percent
    assert ([curves.index[0], curves.index[-1]], curves.iloc[0, 0]) == ([5, 60], approx(down))
    assert curves.iloc[:, 1].tolist() == approx([up] * len(curves))


@pytest.mark.parametrize(
    ("system", "lasting"),
    [
        ({"long_term_satellites": 1}, "Table 22-1B, for all of the time"),
        ({"long_term_satellites": 1, "short_term_percent": 15}, "Table 22-1B, for 15.00% of the time"),
        ({"rain_psd_dbw_4khz": 0}, "Table 22-2, for all of the time"),
    ],
)
def test_the_budget_says_for_how_long_its_limit_holds(system, lasting):
    assert f"Limit of RR {lasting}" in s1673.link_budget(study(system)).quantity.tolist()


def test_a_level_with_a_limit_is_worked_even_if_another_has_none():
    assert s1673.link_budget(study(epfd_uplink_ghz=29)).quantity.iloc[-1] == "Margin"


def test_without_a_limit_the_strongest_system_is_worked():
    lines = s1673.link_budget(study({}, {"name": "B", "rain_psd_dbw_4khz": -1}, **NO_EPFD))
    others_db = lines.value[lines.quantity == "Increase from the other systems"].item()
    assert (lines.case[0][0], others_db) == ("B", approx(10 * log(1.1)))
