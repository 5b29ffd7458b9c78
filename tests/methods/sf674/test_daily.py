import numpy as np
import pytest
from pytest import approx

from methods.sf674 import by_the_clock
from satshare.methods.sf674 import Parameters, daily, network
from satshare.methods.sf674.scenario import Scenario

PLACE = {"name": "R", "latitude_deg": 40, "longitude_deg": -100}


def db(ratio):
    return 10 * np.log10(np.asarray(ratio))


def mean_and_peak(study):
    p = Parameters(**study)
    sums, details = network.levels(p).listed(p)
    return 100 * sums.total[:, 0], 100 * (sums.total[:, 0] + details.swing)


@pytest.mark.parametrize("seed", [3, 14, 22, 38])
def test_beams_of_30_to_65_dbi_where_a_track_meets_the_horizon(seed):
    """The tolerance is mostly the reference's, as the edge of the horizon falls within one of its steps."""
    study = by_the_clock.at_a_rising(np.random.default_rng(seed), 4000)
    expected, (mean, peak) = by_the_clock.through_a_day(study, 60_000), mean_and_peak(study)
    assert db(mean / expected.mean(axis=1)) == approx(0, abs=0.06)
    assert db(peak / expected.max(axis=1)) == approx(0, abs=0.1)


def test_the_mean_in_the_narrowest_beam_has_converged():
    study = by_the_clock.at_a_rising(np.random.default_rng(22), 4000)
    p = Parameters(**study)
    levels, path = network.levels(p), Scenario.of(p).path
    day = levels.rx, levels.own.satellites(p), levels.tracks, path, np.ones(2)
    assert db(daily.over_a_day(*day).mean / daily.over_a_day(*day, longer=0.25).mean) == approx(0, abs=0.02)


@pytest.mark.parametrize("inclination_deg", [0.002, 0.03, 0.3, 1.5, 8, 55])
def test_a_track_from_every_side(inclination_deg):
    """One satellite is high, one low, and one on the horizon."""
    receivers = [PLACE | {"azimuth_deg": azimuth, "elevation_deg": 5} for azimuth in [*range(85, 125, 3), 180, 300]]
    for longitude_deg in -90, -30, -21.4:
        orbit = {"name": "S", "longitude_deg": longitude_deg, "inclination_deg": inclination_deg}
        study = {"receivers": receivers, "satellites": [orbit | {"eccentricity": inclination_deg / 400}]}
        expected, (mean, peak) = by_the_clock.through_a_day(study, 4000), mean_and_peak(study)
        assert mean == approx(expected.mean(axis=1), rel=0.01)
        assert peak == approx(expected.max(axis=1), rel=0.05)


def test_a_satellite_that_rises_for_minutes_between_two_steps():
    orbit = {"name": "S", "longitude_deg": -100, "inclination_deg": 1, "mean_anomaly_deg": 2.8}
    study = {"receivers": [PLACE | {"latitude_deg": 82.299, "azimuth_deg": 180}], "satellites": [orbit]}
    [expected] = by_the_clock.through_a_day(study, 100_000)
    assert 0 < np.mean(expected > 0) < 1 / 64
    assert np.ravel(mean_and_peak(study)) == approx([expected.mean(), expected.max()], rel=0.03)


def test_the_mean_decides_and_the_epochs_set_which_peaks_coincide():
    orbit = {"name": "S", "longitude_deg": -30, "inclination_deg": 12, "epoch": "2026-01-01 00:00"}
    azimuth, elevation = by_the_clock.seen(PLACE, by_the_clock.track_km(orbit, 8))
    rx, peaks = PLACE | {"azimuth_deg": azimuth[1], "elevation_deg": elevation[1] + 2.5}, []
    for epoch in "2026-01-01 00:00", "2026-01-01 12:00":
        study = {"receivers": [rx], "satellites": [orbit, orbit | {"epoch": epoch}], "background": "none"}
        [expected], row = by_the_clock.through_a_day(study, 20_000), network.margins(Parameters(**study)).iloc[0]
        assert [row.fdp_percent, row.peak_fdp_percent] == approx([expected.mean(), expected.max()], rel=0.01)
        assert row.margin_db == approx(db(10 / expected.mean()), abs=0.02)
        peaks.append(row.peak_fdp_percent)
    assert peaks[0] > 1.8 * peaks[1]


@pytest.mark.parametrize("inclination_deg", [0, 0.3, 6])
def test_down_to_the_seas_horizon(inclination_deg):
    rx = PLACE | {"azimuth_deg": 96.3, "height_m": 3000, "elevation_deg": -2}
    orbit = {"name": "S", "longitude_deg": -19.7, "inclination_deg": inclination_deg}
    p, dip_deg = Parameters(receivers=[rx], satellites=[orbit]), np.degrees(np.arccos(6378.137 / 6381.137))
    expected = by_the_clock.fdp_percent(rx, by_the_clock.track_km(orbit, 20_000), lowest_deg=-dip_deg).mean()
    assert 100 * network.levels(p).listed(p).details.raised == approx([expected], rel=0.02)


@pytest.mark.parametrize("inclination_deg", [0.005, 0.05, 0.5, 3, 12])
@pytest.mark.parametrize("gain_dbi", [30, 34, 44])
def test_a_track_across_the_edge_of_the_main_lobe(gain_dbi, inclination_deg):
    """F.1245 steps down at φm. The beams lie that far from points of the track, to either side and above."""
    orbit = {"name": "S", "longitude_deg": -40, "inclination_deg": inclination_deg}
    size = 10 ** ((gain_dbi - 7.7) / 20)
    edge_deg = 20 / size * np.sqrt(gain_dbi - 2 - 15 * np.log10(size))
    receivers = [
        PLACE | {"azimuth_deg": azimuth + east, "elevation_deg": elevation + up, "gain_dbi": gain_dbi}
        for azimuth, elevation in zip(*by_the_clock.seen(PLACE, by_the_clock.track_km(orbit, 7)))
        for east, up in ((0, edge_deg), (0, -edge_deg), (edge_deg / np.cos(np.radians(elevation)), 0))
    ]
    study = {"receivers": receivers, "satellites": [orbit]}
    expected, (mean, _) = by_the_clock.through_a_day(study, 8000), mean_and_peak(study)
    assert db(mean / expected.mean(axis=1)) == approx(0, abs=0.03)
