import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.rows import where
from satshare.methods.s1673 import budgets
from satshare.methods.s1673 import equations as eq
from satshare.methods.s1673.parameters import EXAMPLE, Parameters, System
from support import faults, log, valid

OTHER = {
    "name": "B",
    "pfd_dbw_m2_4khz": -135,
    "downlink_separation_deg": 20,
    "satellites": 4,
    "psd_dbw_4khz": -18,
    "rain_psd_dbw_4khz": -5,
    "uplink_separation_deg": 60,
    "earth_stations": 5,
    "long_term_earth_stations": 2,
}


def test_two_systems_in_watts_and_square_metres():
    p = Parameters(
        systems=[EXAMPLE, OTHER],
        noise_downlink_ghz=20,
        noise_uplink_ghz=30,
        epfd_downlink_ghz=12,
        earth_station_noise_k=250,
        satellite_noise_k=600,
        satellite_gain_dbi=40,
        satellite_peak_gain_dbi=43,
        dish_diameter_m=2,
        reference_bandwidth_khz=1000,
        uplink_range_km=40_000,
    )
    found = as_rows(eq.each_and_all(p))
    k, sphere = 1.380649e-23, 4 * math.pi * 4e7**2
    down, up = 10**-13.5 / 4000 * 10**3.2 / 20**2.5, 10**-0.5 / 4000 * 0.1 / sphere
    area_down, area_up = ((0.299792458 / f) ** 2 / 4 / math.pi for f in (20, 30))
    peak = 10**0.77 * (2 * 12 / 0.299792458) ** 2
    for link, noise, epfd, short, long in [
        ("down", down * area_down / (k * 250), down / peak * 1e6, 4, 3),
        ("up_rain", up * 1e4 * area_up / (k * 600), up * 10**-0.3 * 1e6, 5, 2),
    ]:
        one, two, both = (list(row.values())[2:] for row in where(found, link=link))
        assert two == approx([100 * short * noise, 10 * log(short * epfd), 100 * long * noise, 10 * log(long * epfd)])
        assert both[::2] == approx([a + b for a, b in zip(one[::2], two[::2])])
        assert both[1::2] == approx([10 * log(10 ** (a / 10) + 10 ** (b / 10)) for a, b in zip(one[1::2], two[1::2])])
    assert [row["system"] for row in found[::3]] == ["System 1", "B", "aggregate"]
    assert where(as_rows(budgets.row_by_row(p, "Table 4")), system="B", link="up_rain")[-2] == {
        "system": "B",
        "link": "up_rain",
        "quantity": "epfd, short term",
        "unit": "dB(W/(m² · 1000 kHz))",
        "value": found[5]["epfd_dbw_m2"],
    }


def test_the_long_term_keeps_at_least_one_transmitter():
    alone = System(**EXAMPLE | {"satellites": 1, "earth_stations": 1})
    assert [eq.transmitters(alone, link) for link in eq.LINKS] == [(1, 1)] * 3
    assert eq.transmitters(System(**OTHER | {"long_term_satellites": 4}), "down") == (4, 4)
    assert eq.transmitters(System(**EXAMPLE | {"earth_stations": 5}), "up_clear") == (5, 4)


def test_the_worst_gain_is_never_under_the_back_lobe():
    assert eq.dish_gain_dbi(Parameters(), 18, 47.95) == -10


@pytest.mark.parametrize("band", [(10.7, 13.25), (13.75, 14.5), (17.3, 18.6), (19.7, 20.2), (27.5, 28.6), (29.5, 30)])
def test_note_2s_bands(band):
    low, high = band
    assert [eq.annex_for(f)[:7] for f in (low - 0.01, low, high, high + 0.01)] == [
        "Annex 1",
        "Annex 2",
        "Annex 2",
        "Annex 1" if high < 30 else "neither",
    ]
    assert [eq.annex_for(f)[:7] for f in (9.99, 10)] == ["neither", "Annex 1"]


systems = st.fixed_dictionaries({name: valid(System, name) for name in EXAMPLE if name != "name"})


@given(systems, systems, valid(Parameters, "dish_diameter_m"), valid(Parameters, "noise_downlink_ghz"))
def test_the_aggregate_is_at_least_each_entry(first, second, dish, frequency):
    p = Parameters(
        systems=[first | {"name": "a"}, second | {"name": "b"}], dish_diameter_m=dish, noise_downlink_ghz=frequency
    )
    found = as_rows(eq.each_and_all(p))
    for a, b, both in zip(found[:3], found[3:6], found[6:]):
        assert all(both[key] >= max(a[key], b[key]) - 1e-9 for key in list(both)[2:])


@pytest.mark.parametrize(
    ("values", "refused"),
    [
        ({"systems": [EXAMPLE, EXAMPLE]}, ["systems"]),
        (
            {"systems": [EXAMPLE | {"name": "Aggregate", "long_term_satellites": 3}]},
            ["systems.0.name", "systems.0.long_term_satellites"],
        ),
        ({"satellite_peak_gain_dbi": 43.9}, ["satellite_peak_gain_dbi"]),
        ({"satellite_peak_gain_dbi": 44}, []),
        ({"orbit_period_h": 12, "semi_major_axis_km": 26_560}, ["semi_major_axis_km"]),
        ({"semi_major_axis_km": 12_956, "eccentricity": 0.5}, ["eccentricity"]),  # the perigee is at 99.9 km
        ({"semi_major_axis_km": 12_957, "eccentricity": 0.5}, []),
        ({"inclination_deg": 30}, ["active_latitude_deg"]),
        ({"inclination_deg": 150}, ["active_latitude_deg"]),
        ({"inclination_deg": 149.9}, []),
        ({"inclination_deg": 0, "orbit_period_h": 12, "active_arc_h": 12}, []),
        ({"orbit_period_h": 12, "active_arc_h": 12.001}, ["active_arc_h"]),
        ({"station_latitude_deg": 85}, ["station_latitude_deg"]),
        ({"gso_longitude_deg": 0}, ["gso_longitude_deg"]),
    ],
)
def test_what_is_refused(values, refused):
    assert list(faults(Parameters, **values)) == refused


def test_the_station_follows_the_orbit_unless_it_is_given():
    assert Parameters().gso_link_deg == (40, 135, 135)
    assert Parameters(argument_of_perigee_deg=90, station_longitude_deg=0).gso_link_deg == (-40, 0, 0)
    assert Parameters(station_latitude_deg=0, gso_longitude_deg=100).gso_link_deg == (0, 135, 100)
    assert [len(list(Parameters(dish_diameter_m=d).notices())) for d in (0.183, 0.184)] == [1, 0]  # 11 λ at 18 GHz


def test_too_long_an_arc_is_told_the_period():
    assert faults(Parameters, active_arc_h=24)["active_arc_h"].endswith("23.9345 h")
