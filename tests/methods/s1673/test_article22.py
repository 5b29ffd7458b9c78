"""The 1 m dish of Table 22-1B has 43.27 dBi at 18 GHz, and S.1428 gives it −4 dBi at 80-120°."""

import numpy as np
import pymap3d
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.s1673 import article22, epfd, findings, limits, on_orbit, worst_case, worst_station
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from satshare.methods.s1673.visibility import in_sight_percent
from support import GSO_HEIGHT_M, SPHERE, faults, log

DAY_S = 86_164.0905
MOLNIYA = {"orbit_period_h": 11.9672, "eccentricity": 0.72, "inclination_deg": 63.4, "active_arc_h": 8}
WHOLE_ARC = {"confirmed": ["eccentricity", "inclination_deg", "active_latitude_deg"]}  # our orbit, as the user's
TO_EPFD = 10 - 4 - 20 * log(18 / 0.299792458) - 7.7  # from one satellite's pfd in 4 kHz


def study(system=None, **changes):
    return Parameters(systems=[EXAMPLE | (system or {})], **changes)


def answer(p):
    return findings.on_article_22(p)


def test_the_published_example_in_any_bandwidth_and_for_any_dish_of_the_study():
    found = as_rows(article22.epfd_margins(Parameters(reference_bandwidth_khz=1000, dish_diameter_m=2.2)))
    short_limit, one = -167 + 3 * log(0.286 / 0.05) / log(0.286 / 0.029), -140 + TO_EPFD
    expected = [short_limit - one - 3, -175.4 - one, 13, 16, 3, 6]  # the uplink is Table 4, by equation (16)
    assert [row["margin_db"] for row in found] == approx(expected, abs=0.03)
    assert [(row["term"], row["time_percent"], row["dish_m"]) for row in found[:2]] == [
        ("short", 0.05, 1),
        ("long", 100, 1),
    ]
    assert answer(Parameters()).startswith("The worst case of System 1 is within")
    assert "with the orbit that we assumed" in answer(Parameters())


@pytest.mark.parametrize("satellites", [1, 2])
def test_two_arcs_in_sight_decide_whatever_is_declared_or_simulated(satellites):
    p = study({"pfd_dbw_m2_4khz": -133, "satellites": satellites}, **MOLNIYA, station_latitude_deg=-60)
    short, long, *_ = as_rows(article22.epfd_margins(p))
    assert (short["transmitters"], short["time_percent"]) == (3, approx(200 * (8 / (2 * 11.9672 / 3) - 1), rel=1e-4))
    assert (long["transmitters"], long["time_percent"], long["verdict"]) == (2, 100, "above")
    assert long["margin_db"] == approx(-175.4 + 133 - TO_EPFD - 10 * log(2))
    assert long["declared_margin_db"] == approx(-175.4 + 133 - TO_EPFD)
    assert f"sight at once is 3, not {satellites}." in findings.on_declared_values(p)
    assert "declares no number, and the orbit has 2 in sight" in findings.on_declared_values(p)


def test_the_simulated_median_with_the_articles_own_dish():
    link = {"station_latitude_deg": 55.8, "station_longitude_deg": 37.6, "gso_longitude_deg": -11}
    p = study({"pfd_dbw_m2_4khz": -138}, **MOLNIYA, **link, apogee_longitude_deg=65)
    worst, own = as_rows(worst_station.stations(p))
    assert own["median_epfd_dbw_m2_40khz"] == approx(-172.26, abs=0.005)  # from an independent calculation
    assert worst["margin_db"] == approx(-3.14, abs=0.005)
    curve = worst_station.station_curves(p)[own["station"]]
    assert [curve.loc[0.001], curve.loc[50:].iloc[0]] == approx(-138 + TO_EPFD + 10 * np.log10([3, 2]))
    assert "It is above its limit" in on_orbit.on_worst_station(p)


def test_the_least_elevation_counts_for_the_uplink_only():
    p = study({"pfd_dbw_m2_4khz": -136.3}, least_elevation_deg=45, use_derived_separation=True, **WHOLE_ARC)
    used = worst_case.cautious(p).systems[0]
    assert (used.downlink_separation_deg, used.uplink_separation_deg) == approx(
        (30.17, 33.09), abs=0.005
    )  # independent
    assert answer(p).startswith("The worst case of System 1 is above")


def test_the_lesser_angle_is_used():
    p = study({"downlink_separation_deg": 130, "uplink_separation_deg": 20, "pfd_dbw_m2_4khz": -136}, **WHOLE_ARC)
    used = worst_case.cautious(p).systems[0]
    assert (used.downlink_separation_deg, used.uplink_separation_deg) == (approx(30.17, abs=0.005), 20)
    long = as_rows(article22.epfd_margins(p))[1]
    assert (long["verdict"], long["declared_margin_db"] - long["margin_db"]) == ("above", approx(5))  # −9 dBi, not −4
    assert findings.on_declared_values(Parameters()) == ""


def test_the_uplink_has_no_credit_for_a_beam_nor_strictly_for_a_range():
    p = study({"rain_psd_dbw_4khz": -3}, satellite_gain_dbi=34, satellite_peak_gain_dbi=44, uplink_range_km=42_000)
    rain = as_rows(article22.epfd_margins(p))[4]
    level = -3 + 32 - 25 * log(30) - 10 * log(4 * np.pi * 35_786e3**2) + 10 + 10 * log(2)
    assert (rain["strict_margin_db"], rain["verdict"]) == (approx(-162 - level), "above")
    assert rain["margin_db"] == approx(-162 - level + 20 * log(42_000 / 35_786))


def test_the_bss_dish_and_the_limit_by_latitude():
    bss, fss = (
        as_rows(article22.epfd_margins(Parameters(epfd_downlink_ghz=12, region=region)))[1] for region in (1, 2)
    )
    assert (bss["clause"], bss["dish_m"], fss["clause"]) == ("Table 22-1D", 0.45, "Table 22-1A")
    assert bss["epfd_dbw_m2_40khz"] == approx(-130 + 0 - 20 * log(0.45 * 12 / 0.299792458) - 8.1)
    burst = {"satellites": 100, "long_term_satellites": 1, "short_term_percent": 0.001, "pfd_dbw_m2_4khz": -155}
    short = as_rows(article22.epfd_margins(study(burst, epfd_downlink_ghz=11)))[0]
    assert (short["clause"], short["limit_dbw_m2_40khz"], short["verdict"]) == ("No. 22.5C.4", -165.3, "above")


def test_the_time_in_sight_in_closed_form():
    assert in_sight_percent(Constellation.of(Parameters(handover_s=100))) == approx((100, 100 * 300 / DAY_S))
    assert in_sight_percent(Constellation.of(Parameters(orbit_satellites=1, active_arc_h=6))) == approx(
        (2_160_000 / DAY_S,)
    )
    assert article22.short_term_percent(Parameters(handover_s=100)) == approx(100 * 300 / DAY_S)


ORBITS = st.fixed_dictionaries(
    {
        "orbit_period_h": st.sampled_from([7.978, 11.967, 15.956, 23.934]),
        "eccentricity": st.floats(0.05, 0.65),
        "inclination_deg": st.floats(35, 145),
        "argument_of_perigee_deg": st.floats(0, 360),
        "orbit_satellites": st.integers(1, 5),
        "active_latitude_deg": st.floats(0, 34),
        "handover_s": st.sampled_from([0, 10, 1800]),
        "least_elevation_deg": st.floats(0, 40),
        "epfd_downlink_ghz": st.sampled_from([11, 12.3, 18, 20]),
    }
)


@settings(max_examples=3)
@given(ORBITS)
@example(MOLNIYA)
def test_no_station_anywhere_is_worse_than_the_bound(values):
    """Random stations over a whole repeat period, by pymap3d, on every dish; and the worst that the search finds."""
    assume(not faults(Parameters, **values))
    p = study({"satellites": 1, "downlink_separation_deg": 180}, **values, confirmed=[*values])
    c, random = Constellation.of(p), np.random.default_rng(22)
    time_s, duration_s = c.intervals_s(c.repeat_s, np.linspace(0, c.repeat_s, 600))
    own_s, active = c.states(time_s)
    xyz_m, bounds = np.moveaxis(c.orbit.position_km(own_s), -1, 0) * 1000, as_rows(article22.dish_margins(p))
    for lat, lon, along in random.uniform([-81, -180, -81], [81, 180, 81], (25, 3)):
        az0, el0, _ = np.radians(pymap3d.geodetic2aer(0, lon + along, GSO_HEIGHT_M, lat, lon, 0, ell=SPHERE))
        az, el, _ = np.radians(pymap3d.ecef2aer(*xyz_m, lat, lon, 0, ell=SPHERE))
        angle = np.degrees(np.arccos(np.sin(el) * np.sin(el0) + np.cos(el) * np.cos(el0) * np.cos(az - az0)))
        for dish, bound in zip(limits.dishes(p.epfd_downlink_ghz, None), bounds, strict=True):
            power = (10 ** (dish.discrimination_db(angle) / 10) * (active & (el >= 0) & (el0 >= 0))).sum(axis=0)
            order = np.argsort(-power)
            allowed = 10 ** ((dish.limit_dbw_m2(100 * np.cumsum(duration_s[order]) / c.repeat_s, lat) + 130) / 10)
            assert (power[order] / allowed).max() <= 10 ** ((0.01 - bound["margin_db"]) / 10)
    worst, own = as_rows(worst_station.stations(p))
    assert min(row["margin_db"] for row in bounds) - 0.001 <= worst["margin_db"] <= (own["margin_db"] or np.inf)


def test_the_uplinks_rows():
    rows = article22.epfd_margins(Parameters(systems=[EXAMPLE, EXAMPLE | {"name": "B", "earth_stations": 1}]))
    uplink = rows.query("link == 'up_clear'")
    assert (uplink.time_percent.tolist(), set(uplink.discrimination_db)) == ([0.05, 100, 100, 100], {0})
    assert article22.dish_margins(Parameters()).columns[0] == "clause"


def test_one_satellite_is_both_the_short_and_the_long_term():
    rows = article22.epfd_margins(Parameters(systems=[EXAMPLE, EXAMPLE | {"name": "B", "satellites": 1}]))
    assert rows.query("system == 'B' and link == 'down'").transmitters.tolist() == [1, 1]
    assert article22.epfd_margins(Parameters()).query("link == 'down'").transmitters.tolist() == [2, 1]
    assert len(article22.epfd_margins(Parameters(epfd_downlink_ghz=19)).query("link == 'down'")) == 2


def test_an_orbit_that_is_not_heo_takes_away_only_a_pass():
    p = study({"rain_psd_dbw_4khz": 0}, eccentricity=0.01, inclination_deg=60, active_arc_h=7.98)
    rows = article22.epfd_margins(p)
    assert set(zip(rows.link, rows.verdict, rows.caveat)) == {
        ("down", "not covered", "The orbit is not an HEO orbit under Note 1."),
        ("up_clear", "not covered", "The orbit is not an HEO orbit under Note 1."),
        ("up_rain", "above", ""),
    }


def test_the_short_term_is_the_longest_time_with_more_than_the_long_terms_satellites():
    p = study({"long_term_satellites": 1}, **MOLNIYA, orbit_satellites=6)
    shares = in_sight_percent(Constellation.of(p))
    assert article22.short_term_percent(p) == shares[1] > shares[-1]


def test_the_numbers_of_satellites_go_from_the_most_down_to_the_long_terms():
    p = study({"satellites": 5, "long_term_satellites": 1, "short_term_percent": 2})
    lasting = epfd.satellites_percent(p.systems[0], (100, 0.03))
    assert list(lasting.items()) == [(5, 2), (2, 2), (1, 100)]


def test_the_long_term_has_its_own_row_when_the_short_term_is_tighter():
    rows = article22.epfd_margins(study({"satellites": 30, "long_term_satellites": 1})).query("link == 'down'")
    assert (rows.transmitters.tolist(), rows.verdict.tolist()) == ([30, 1], ["above", "within"])


def test_another_system_is_not_judged_on_the_first_ones_orbit():
    """One satellite at −140 dB(W/(m² · 4 kHz)) has 1.87 dB of margin, which two in the long term would use up."""
    p = Parameters(systems=[EXAMPLE, EXAMPLE | {"name": "B", "satellites": 1}], **MOLNIYA, orbit_satellites=3)
    rows = article22.epfd_margins(p).query("link == 'down' and term == 'long'")
    assert rows.verdict.tolist() == ["above", "within"]


def test_the_curves_are_the_worst_dishs_limit_and_the_satellites_in_sight():
    """Table 22-1B for 1 m runs from −164 to −175.4; the example has two satellites at a handover, and else one."""
    curves, one = article22.worst_curves(Parameters()), -140 + TO_EPFD
    ends = curves.iloc[[0, -1]]
    assert ends["Limit, 1 m dish"].tolist() == approx([-164, -175.4])
    assert ends["Worst case"].tolist() == approx([one + 10 * log(2), one], abs=0.03)


def test_the_dishes_of_another_system_do_not_depend_on_the_orbit():
    systems = [EXAMPLE, EXAMPLE | {"name": "B"}]
    with_orbit = article22.by_dish(Parameters(systems=systems, orbit_system="System 1", **MOLNIYA), "B")
    assert with_orbit.equals(article22.by_dish(Parameters(systems=systems[1:]), "B"))
