from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import sf674_reference
from satshare.methods.sf674 import population
from satshare.methods.sf674.interference import fdp_percent
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario

CASES = (("horizon", 0), ("horizon", 5), ("centre", 3))


def scenario(**changes):
    return Scenario.of(Parameters(**changes))


def on_lattice(s, cases, points=75_025, step=46_368):
    """The shares on a Fibonacci lattice of single stations, which knows nothing of strips or cuts."""
    i = np.arange(points)
    stations = s.stations(((i + 0.5) / points - 0.5) * s.longitude_span_deg, 360 * (i * step % points) / points)
    return 100 * (
        fdp_percent(stations, s.satellites(s.arc_deg), s.path, s.factors(cases, s.arc_deg)) > s.fdp_criterion_percent
    ).mean(axis=0)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"latitude_deg": 0, "satellite_spacing_deg": 7, "longitude_span_deg": 180, "refraction": True},
        {"longitude_span_deg": 0},
    ],
)
def test_grid_stations_have_the_reference_fdp(changes):
    s = scenario(**changes)
    longitude, azimuth, fdp = population.sample(s, CASES, 0)
    some = slice(None, None, len(longitude) // 701)
    excess_db = 10 * np.log10(s.factors(CASES, s.arc_deg))
    expected = sf674_reference.fdp_percent(
        s.stations(longitude[some], azimuth[some]), s.satellites(s.arc_deg), s.path, excess_db
    )
    np.testing.assert_allclose(fdp.T[some], expected, rtol=1e-7)


def test_an_even_grid_covers_the_band_without_resonance():
    longitude, azimuth, _ = population.sample(scenario(longitude_span_deg=10), CASES[:1], 1)
    assert np.unique(longitude) == approx(np.arange(-4.9375, 5, 0.125))
    assert np.diff(azimuth[:720]) == approx(0.5)
    assert 0 <= azimuth.min() < azimuth.max() < 360
    assert np.diff(np.unique(azimuth.round(9))).max() < 0.06  # the strips fill in one another's gaps


def test_a_narrow_beam_gets_more_azimuths():
    strip = next(population.grid(scenario(antenna_gain_dbi=60), CASES[:1], 0))
    assert np.diff(strip.azimuth_deg) == approx(69.28 / 10 ** (52.3 / 20), rel=0.001)


def test_each_station_may_rank_the_satellites_itself():
    s = scenario()
    strip = next(population.grid(s, (("centre", 2), ("each_station", 4)), 0))
    longitude = strip.longitude_deg[3]
    seen = s.arc_deg[np.abs(s.arc_deg - longitude) < s.horizon_deg]
    excess_db = 10 * np.isin(s.arc_deg, [*seen[:2], *seen[-2:]])[:, None]
    expected = sf674_reference.fdp_percent(
        s.stations(longitude, strip.azimuth_deg), s.satellites(s.arc_deg), s.path, excess_db
    )
    np.testing.assert_allclose(strip.fdp_percent[1, 3], expected[:, 0], rtol=1e-7)


def test_crossings_are_interpolated_in_decibels():
    fdp = np.array([[[1, 1e4, 1, 1], [20, 20, 20, 20]], [[1000, 1, 1, 1], [1, 1, 1, 1]], [[1] * 4] * 2])
    assert population.circles_over(fdp, 10) == approx([1 + 1.5 / 4, 4 / 3 / 4, 0])


def test_cuts_fall_where_the_back_lobe_reaches_the_criterion():
    s, cases = scenario(fdp_criterion_percent=12.5), (("centre", 0), ("centre", 30))
    edge, west, east, *crossings = population.jumps_deg(s, cases)
    assert (edge, west, east) == (30, -s.horizon_deg, s.horizon_deg)
    dense = np.linspace(-30, 30, 3001)
    facing_away = fdp_percent(s.stations(dense, 0), s.satellites(s.arc_deg), s.path, s.factors(cases, s.arc_deg))
    changes = dense[np.flatnonzero(np.diff(facing_away[:, 1] > 12.5))] + 0.01
    assert len(changes) >= 2
    assert sorted(crossings) == approx(changes, abs=0.0101)


def test_strips_end_where_a_satellite_sets_and_where_the_network_does():
    s = scenario(satellite_spacing_deg=7, longitude_span_deg=33.3)
    edges = np.concatenate([strip.longitude_deg + strip.width_deg / 2 for strip in population.grid(s, CASES, 0)])
    for jump in 16.65, s.horizon_deg - 77, 77 - s.horizon_deg:
        assert np.abs(edges - jump).min() < 1e-8


def test_a_setting_satellite_can_take_the_back_lobe_across_the_criterion():
    s, cases = (
        scenario(satellite_spacing_deg=7, longitude_span_deg=14, excess_db=40, fdp_criterion_percent=20),
        (("west", 1),),
    )
    *_, crossing = population.jumps_deg(s, cases)
    assert crossing == approx(s.horizon_deg - 77, abs=1e-9)


@pytest.mark.parametrize(
    "changes",
    [
        {"satellite_spacing_deg": 7, "longitude_span_deg": 33.3, "antenna_gain_dbi": 36},
        {"satellite_spacing_deg": 6, "longitude_span_deg": 2, "antenna_gain_dbi": 52, "fdp_criterion_percent": 300},
        {
            "satellite_spacing_deg": 6,
            "longitude_span_deg": 9,
            "fdp_criterion_percent": 0.895,
        },  # at the back lobe's level
    ],
)
def test_converged_shares_are_within_three_hundredths_of_a_point(changes):
    s = scenario(**changes)
    shares = population.converged(s, CASES)
    assert shares.last_change == approx(np.abs(np.diff(shares.by_level, axis=0))[-1].max())
    assert shares.last_change < 0.015
    assert shares.percent == approx(on_lattice(s, CASES), abs=0.03)


def test_the_published_example_is_converged():
    s, cases = scenario(), (("horizon", 10), ("centre", 10))
    shares = population.converged(s, cases)
    assert len(shares.stations) == 3
    assert shares.stations[0] == sum(strip.fdp_percent[0].size for strip in population.grid(s, cases, 0))
    assert shares.percent == approx(population.share_percent(s, cases, 3)[1], abs=0.003)


def test_refinement_goes_on_until_it_settles_or_meets_a_limit(monkeypatch):
    def levels(shares, stations):
        monkeypatch.setattr(
            population, "share_percent", lambda s, cases, level: (stations * 4**level, np.array([shares[level]]))
        )
        return len(population.converged.__wrapped__(None, None).stations)

    assert levels([5, 5, 5.016, 5.002, 9], 1) == 4
    assert levels(range(9), 1) == 6
    assert (levels(range(9), 390_000), levels(range(9), 391_000)) == (5, 4)


def test_monte_carlo_is_seeded_and_agrees_with_the_grid():
    s = scenario(satellite_spacing_deg=10, fdp_criterion_percent=2)
    [fdp] = population.monte_carlo(s, CASES, 40_000, seed=7)
    low, high = population.wilson_interval_percent((fdp > 2).sum(axis=1), 40_000)
    assert np.all(np.abs(population.converged(s, CASES).percent - (low + high) / 2) < 1.5 * (high - low) / 2)  # 3 sigma
    first, again, other = (next(population.monte_carlo(s, CASES, 10, seed)) for seed in (1, 1, 2))
    assert first.tolist() == again.tolist() != other.tolist()


def test_monte_carlo_draws_over_the_band_in_batches(monkeypatch):
    monkeypatch.setattr(population, "fdp_percent", lambda rx, *_: np.array([rx.longitude_deg, rx.azimuth_deg]).T)
    batches = list(population.monte_carlo(replace(scenario(), longitude_span_deg=40), CASES, 600_000, 1))
    assert [batch.shape[1] for batch in batches] == [500_000, 100_000]
    assert [*batches[0].min(axis=1), *batches[0].max(axis=1)] == approx([-20, 0, 20, 360], abs=0.01)


def test_wilson_interval():
    """Both ends solve (observed − p)² = z² p (1 − p) / n."""
    for end in population.wilson_interval_percent(np.array(81), 263):
        assert (81 / 263 - end / 100) ** 2 == approx(3.841459 * end / 100 * (1 - end / 100) / 263)
    assert population.wilson_interval_percent(np.array(0), 100) == approx((0, 3.699), abs=1e-3)
