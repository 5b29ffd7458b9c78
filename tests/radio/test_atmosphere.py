import numpy as np
import pytest
from pytest import approx

from satshare.radio.atmosphere import GAS_BAND_GHZ, beam_spreading_db, gas_loss_db, refraction_deg

GAS = {  # SF.1395, one formula a band and zone
    (11.69, 22.4): lambda t, h: 3.40 / (1 + 0.8356 * t + h * (0.2693 + 0.2753 * t) + 0.1002 * h * h),
    (11.69, 22.5): lambda t, h: 3.01 / (1 + 0.7509 * t + h * (0.3991 + 0.2149 * t)),
    (10.7, 45): lambda t, h: 2.98 / (1 + 0.7477 * t + h * (0.3737 + 0.2072 * t)),
    (11.7, 0): lambda t, h: 3.84 / (1 + 0.8598 * t + h * (0.2815 + 0.3031 * t) + 0.1148 * h * h),
    (11.7, 44.9): lambda t, h: 3.23 / (1 + 0.7585 * t + h * (0.4154 + 0.2232 * t)),
    (12.75, 60): lambda t, h: 3.12 / (1 + 0.7487 * t + h * (0.3792 + 0.2102 * t)),
}


@pytest.mark.parametrize(("frequency", "latitude"), GAS)
def test_gas_loss_in_each_band_and_zone(frequency, latitude):
    elevation, height = np.array([0, 0.5, 30]), np.array([[0], [2.5]])
    for either in latitude, -latitude:
        assert gas_loss_db(elevation, either, height, frequency) == approx(GAS[frequency, latitude](elevation, height))
    assert gas_loss_db(-3, latitude, 0, frequency) == GAS[frequency, latitude](0, 0)


def test_each_station_has_its_own_zone():
    assert gas_loss_db(0, np.array([[0], [30], [60]]), 0, 12).tolist() == [[3.84], [3.23], [3.12]]


def test_refraction():
    assert refraction_deg(0, 0) == approx(1 / 1.728)
    q = 1.728 + 0.5411 * 4 + 0.03723 * 16 + 3 * (0.1815 + 0.06272 * 4 + 0.0138 * 16) + 9 * (0.01727 + 0.008288 * 4)
    assert refraction_deg(4, 3) == approx(1 / q)


@pytest.mark.parametrize("height", [0, 1.5, 3])
def test_spreading_is_the_slope_of_the_apparent_elevation(height):
    theta = np.array([-0.9, 0, 2, 9])
    slope = 1 + (refraction_deg(theta + 1e-5, height) - refraction_deg(theta - 1e-5, height)) / 2e-5
    assert beam_spreading_db(theta, height) == approx(-10 * np.log10(slope))


@pytest.mark.parametrize("effect", [refraction_deg, beam_spreading_db])
def test_low_elevations_only(effect):
    assert (effect(np.array([-90, -1.001, -1, 10, 10.001, 90]), 0) > 0).tolist() == [0, 0, 1, 1, 0, 0]


def test_the_stated_band_is_that_of_the_formulas():
    assert (min(GAS)[0], max(GAS)[0]) == GAS_BAND_GHZ
