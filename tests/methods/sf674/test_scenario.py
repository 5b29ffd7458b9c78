import numpy as np
import pytest
from pytest import approx

from satshare.methods.sf674.parameters import Parameters, Satellite, coarsest_grid
from satshare.methods.sf674.scenario import Scenario
from satshare.radio.atmosphere import refraction_deg
from support import faults, look

S = Scenario.of(Parameters())
RECEIVER = {"name": "R", "latitude_deg": 40, "longitude_deg": 0, "azimuth_deg": 0}


def test_the_arc_and_its_horizon():
    assert S.arc_deg.tolist() == list(range(-180, 180, 2))
    assert look(40, 0, S.horizon_deg)[1] == approx(0, abs=1e-9)
    assert S.setting_deg == S.horizon_deg
    elevation = look(40, 0, Scenario.of(Parameters(refraction=True)).setting_deg)[1]
    assert elevation + refraction_deg(elevation, 0) == approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("placement", "first"),
    [
        ("centre", [0, -2, 2]),
        ("horizon", [-78, 78, -76]),
        ("west", [-78, -76, -74]),
        ("common", [-48, 48, -46]),
        ("common_west", [-48, -46, -44]),
    ],
)
def test_which_satellites_exceed(placement, first):
    assert S.arc_deg[S.ranking(placement, S.arc_deg)[:3]].tolist() == first
    assert S.factors(((placement, 3),), S.arc_deg)[:, 0] == approx(np.where(np.isin(S.arc_deg, first), 10, 1))


def test_satellites_out_of_sight_come_last_and_nearest_first():
    assert S.arc_deg[S.ranking("horizon", S.arc_deg)[78:82]].tolist() == [0, -80, 80, -82]


def test_what_is_refused():
    assert not faults(Parameters, exceeding_counts=[0, 180])
    assert faults(Parameters, exceeding_counts=[181])
    assert faults(Parameters, satellite_spacing_deg=1, exceeding_counts=[0, 361]) == {
        "exceeding_counts": "361 is more than the 360 satellites on the arc"
    }
    assert list(faults(Parameters, satellites=[{"name": "S", "longitude_deg": 0}])) == ["receivers"]
    assert list(faults(Satellite, name="S", longitude_deg=0, excess_db=3, pfd_low_dbw_m2=-120)) == [
        "pfd_high_dbw_m2",
        "excess_db",
    ]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"receivers": [RECEIVER | {"height_m": 3000}], "latitude_deg": 81.299}, []),
        ({"frequency_ghz": 10.7}, ["the Recommendation 11.7 to 12.2 GHz"]),
        ({"frequency_ghz": 12.75}, ["the Recommendation 11.7 to 12.2 GHz"]),
        ({"frequency_ghz": 10.69}, ["the Recommendation 11.7 to 12.2 GHz", "gaseous"]),
        ({"frequency_ghz": 12.76}, ["the Recommendation 11.7 to 12.2 GHz", "gaseous"]),
        (
            {"latitude_deg": -82, "refraction": True, "beam_spreading": True},
            ["horizon", "Refraction", "Beam spreading"],
        ),
        ({"receivers": [RECEIVER | {"height_m": 3001}]}, ["excludes R"]),
    ],
)
def test_notices(values, words):
    assert all(word in notice for word, notice in zip(words, Parameters(**values).notices(), strict=True))


def test_too_large_a_grid_is_refused():
    """8 longitudes a spacing and 360 azimuths make 5 760 stations a degree of span."""
    dense = {"satellite_spacing_deg": 0.5, "exceeding_counts": [1]}
    assert not faults(Parameters, **dense, longitude_span_deg=173.6)
    assert (
        "1002240 stations, and the limit is 1000000"
        in faults(Parameters, **dense, longitude_span_deg=174)["longitude_span_deg"]
    )
    assert (
        "limit is 800000"
        in faults(Parameters, **dense | {"exceeding_counts": [*range(5)]}, longitude_span_deg=140)["longitude_span_deg"]
    )
    assert [coarsest_grid(period, 44) for period in (1, 5)] == [(8, 360), (20, 360)]


def test_a_dense_arc_has_each_slot_once():
    assert Scenario.of(Parameters(satellite_spacing_deg=0.5)).arc_deg.tolist() == [
        slot / 2 for slot in range(-360, 360)
    ]
