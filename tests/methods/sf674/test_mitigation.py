import numpy as np
import pytest
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.sf674 import mitigation, population
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, coupling
from satshare.methods.sf674.parameters import Parameters
from support import apart_deg, log, look

R, PATH = 10 ** (36.3 / 20), Propagation(11.95)
BEAMWIDTH = 69.28203 / R


@pytest.fixture(autouse=True)
def uncached(monkeypatch):
    """Groups made from stand-ins must not be kept for other tests."""
    monkeypatch.setattr(mitigation, "_groups", mitigation._groups.__wrapped__)


def one_satellite(longitude):
    return Satellites(np.array([longitude]), np.array([-110]), np.array([-110]))


@pytest.mark.parametrize("side", [1, -1])
def test_turning_within_the_main_lobe_in_closed_form(side):
    """On the equator the satellite is due east, here 0.3° above the horizon and 0.4° to one side."""
    rx, satellite = Receivers(0, 0, np.array([90 + side * 0.4]), 44, 1100, 3), one_satellite(81.0)
    found, turn = mitigation.turning(rx, satellite, PATH, np.ones((1, 1))), 0.3 * BEAMWIDTH
    before, fall = coupling(rx, satellite, PATH)[0, 0], 0.0025 * R**2 * ((0.4 + turn) ** 2 - 0.4**2)
    net = 10 * log((1 + before) / (1 + before / 10 ** (fall / 10))) - 1.08
    assert [values[3, 0] for values in vars(found).values()] == approx([turn, fall, 1.08, net], abs=1e-4)
    assert found.turn_deg[[0, -1], 0] == approx([0, BEAMWIDTH])
    assert found.best()["net_gain_db"] == found.net_gain_db.max()


def test_a_tilted_antenna_loses_less():
    found = mitigation.turning(
        Receivers(0, 0, np.array([90]), 44, 1100, 3, 60), one_satellite(30), PATH, np.ones((1, 1))
    )
    assert found.wanted_loss_db[10, 0] == approx(0.0025 * (R * apart_deg(0, 60, BEAMWIDTH, 60)) ** 2)


def test_groups_hold_what_their_names_say(monkeypatch):
    p = Parameters(longitude_span_deg=8, satellite_spacing_deg=4, exceeding_counts=[0, 4], excess_db=14)
    monkeypatch.setattr(
        mitigation,
        "turning",
        lambda rx, satellites, path, factors: (rx, satellites, coupling(rx, satellites, path) * factors.T),
    )
    groups = list(mitigation.by_group(p).values())
    for (rx, _, each), (low, high) in zip(groups, [(0.1, 1), (1, 10), (10, 1e9), (10, 1e9)], strict=True):
        assert low <= each.sum(axis=1).min() < each.sum(axis=1).max() < high
        assert len(set(zip(rx.longitude_deg, rx.azimuth_deg))) == len(rx) <= 200
    for (rx, satellites, each), inside in zip(groups[2:], (False, True)):
        for longitude, azimuth, strongest in zip(rx.longitude_deg, rx.azimuth_deg, each.argmax(axis=1)):
            assert (
                apart_deg(azimuth, 0, *look(40, longitude, satellites.longitude_deg[strongest])[:2]) < BEAMWIDTH / 2
            ) == inside
    weak = groups[0][0]
    assert len(weak) == 200
    assert np.mean(weak.azimuth_deg < 180) == approx(0.5, abs=0.1)  # east and west alike


def test_nothing_to_turn():
    assert mitigation.by_group(Parameters(longitude_span_deg=1, pfd_low_dbw_m2=-190, pfd_high_dbw_m2=-190)) == {}


def test_the_summary_is_the_median_at_each_stations_best_turn():
    values = np.array([[0.0, 0, 0], [1, 5, -1], [2, 3, -2]])
    [row] = as_rows(
        mitigation.medians(
            {"g": mitigation.Turning(np.array([[0.0], [1], [2]]) * np.ones(3), 2 * values, values, values)}
        )
    )
    assert list(row.values()) == ["g", 1, 4, 2, 2]


def test_the_groups_part_at_0_and_10_db(monkeypatch):
    fdp = np.array([[10, 10.5, 99.5, 100, 999.5, 1000]])
    monkeypatch.setattr(population, "sample", lambda *_, level: (np.arange(6.0), np.zeros(6), fdp))
    monkeypatch.setattr(mitigation, "turning", lambda rx, *_: rx.longitude_deg.tolist())
    assert list(mitigation.by_group(Parameters()).values()) == [[1, 2], [3, 4], [5]]


def test_the_strongest_satellite_is_judged_with_its_excess():
    """One satellite is on the axis, and the other 5° above it."""
    rx, sky = (
        Receivers(0, 0, np.array([90.0]), 44, 1100, 3),
        Satellites(np.array([81.29, 76.3]), *np.full((2, 2), -124)),
    )
    assert [mitigation._strongest_in_beam(rx, sky, PATH, np.array([[1], [factor]]))[0] for factor in (1, 1e4)] == [
        True,
        False,
    ]


def test_a_selection_is_even_and_keeps_all_if_there_is_room():
    """By the three-gap theorem, the golden ratio's gaps are within a factor φ² of each other."""
    gaps = np.diff(np.sort(mitigation._some(np.arange(10**6), 200)))
    assert gaps.max() / gaps.min() < 2.62
    assert mitigation._some(np.arange(200), 200).tolist() == list(range(200))
