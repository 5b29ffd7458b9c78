import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from pytest import approx

import sf674_reference
from satshare.methods.sf674 import daily, interference
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites, coupling, fdp_percent, pfd_dbw_m2
from satshare.methods.sf674.parameters import Parameters
from support import apart_deg, log, look, valid

PATH = Propagation(11.95)
ARC = Satellites(np.arange(-180.0, 180, 5), np.linspace(-130, -120, 72), np.linspace(-110, -118, 72))


def scattered(count, seed=1):
    limits = [(-85, 85), (-180, 360), (0, 360), (15, 65), (100, 2000), (0, 5), (-10, 60), (0, 3)]
    random = np.random.default_rng(seed)
    return Receivers(*(random.uniform(low, high, count) for low, high in limits))


def test_the_mask():
    assert pfd_dbw_m2(np.array([0, 5, 15, 25, 90]), -124, -114).tolist() == [-124, -124, -119, -114, -114]


def test_one_satellite_into_one_receiver_by_hand():
    azimuth, elevation, _ = look(-40, 170, -125, 500)
    phi = apart_deg(azimuth, elevation, 80, 2)
    gain, gas = (
        39 - 5 * 36.3 / 20 - 25 * log(phi),
        3.23 / (1 + 0.7585 * elevation + 0.5 * (0.4154 + 0.2232 * elevation)),
    )
    i_dbw = -124 + (elevation - 5) / 2 - gas + gain + 10 * log((0.299792458 / 11.95) ** 2 / 4 / math.pi) - 3
    satellites = Satellites(np.array([-125, 0]), np.full(2, -124), np.full(2, -114))
    found = coupling(Receivers(-40, 170, 80, 44, 1100, 3, 2, 0.5), satellites, PATH)
    assert found == approx(np.array([[10 ** (i_dbw / 10) / (1.380649e-23 * 1100e6), 0]]))


@pytest.mark.parametrize(
    "path", [PATH, Propagation(11, gases=False, refraction=True), Propagation(12, refraction=True, beam_spreading=True)]
)
def test_the_fast_path_agrees_with_the_reference(path, monkeypatch):
    monkeypatch.setattr(interference, "BLOCK", 700)
    monkeypatch.setattr(interference, "CHUNK", 30)
    rx, excess_db = scattered(1500), np.random.default_rng(2).uniform(0, 20, (72, 3))
    expected = sf674_reference.fdp_percent(rx, ARC, path, excess_db)
    np.testing.assert_allclose(
        fdp_percent(rx, ARC, path, 10 ** (excess_db / 10)), expected, rtol=1e-7
    )  # 0.001 dB is 2e-4


@pytest.mark.parametrize("path", [PATH, replace(PATH, refraction=True)])
@pytest.mark.parametrize("latitude_deg", [0, -60, 81])
def test_no_satellite_in_sight_is_left_out_of_a_list(path, latitude_deg):
    """The stations differ only in height, so the satellites are picked as narrowly as they ever are."""
    rx = Receivers(latitude_deg, 10, 90, 44, 1100, 3, height_km=np.array([-0.5, 0, 9]))
    dense = Satellites(*np.broadcast_arrays(np.arange(-180, 180, 0.01), -124, -114))
    total = fdp_percent(rx, dense, path, np.ones((36_000, 1)))[:, 0]
    assert total == pytest.approx(100 * coupling(rx, dense, path).sum(axis=1), rel=1e-9)


def test_refraction_brings_a_satellite_into_sight():
    rx, low = (Receivers(0, 0, 90, 44, 1100, 3), Satellites(np.array([82.0]), np.array([-124]), np.array([-114])))
    assert look(0, 0, 82)[1] < 0
    assert fdp_percent(rx, low, PATH, np.ones((1, 1))) == 0
    assert fdp_percent(rx, low, replace(PATH, refraction=True), np.ones((1, 1))) > 100


def test_north_and_south_mirror():
    rx = scattered(200)
    mirrored = replace(rx, latitude_deg=-rx.latitude_deg, azimuth_deg=180 - rx.azimuth_deg)
    np.testing.assert_allclose(coupling(mirrored, ARC, PATH), coupling(rx, ARC, PATH), rtol=1e-7)


@given(
    *(
        valid(Parameters, name)
        for name in ("latitude_deg", "antenna_gain_dbi", "noise_temperature_k", "feeder_loss_db", "frequency_ghz")
    )
)
def test_any_valid_station_is_finite_and_more_power_is_never_less(latitude, gain, noise, loss, frequency):
    rx = Receivers(latitude, 0, np.arange(0.0, 360, 15), gain, noise, loss)
    path = Propagation(frequency, refraction=True, beam_spreading=True)
    plain, stronger = fdp_percent(rx, ARC, path, np.stack([np.ones(72), 1 + np.arange(72) % 2], axis=1)).T
    assert np.all(
        (coupling(rx, ARC, path).max(axis=1) * 100 <= plain * (1 + 1e-12)) & (plain <= stronger) & np.isfinite(stronger)
    )


@pytest.mark.parametrize("height_m", [-100, 0, 500])
def test_a_raised_station_sees_as_far_down_as_the_seas_horizon(height_m):
    dip_deg = math.degrees(math.acos(6_378_137 / (6_378_137 + max(height_m, 0))))
    arc = Satellites(*np.broadcast_arrays(np.arange(80, 84, 0.01), -124, -114))
    rx = Receivers(0, 0, 90, 44, 1100, 3, height_km=height_m / 1000)
    [seen] = interference.arrival(rx, arc, PATH)[1] >= -daily.dip_deg(rx.height_km)
    assert seen.tolist() == [look(0, 0, east, height_m)[1] >= -dip_deg for east in arc.longitude_deg]
