import math

import numpy as np
from pytest import approx

from satshare.radio import link


def test_decibels():
    assert link.db(np.array([1, 100, 0.001])) == approx([0, 20, -30])
    assert link.db(0) == -np.inf
    assert link.ratio_from_db(np.array([0, 20, -30])) == approx([1, 100, 0.001])


def test_powers_add_along_the_last_axis():
    levels = np.array([[[0, 0], [10, 10], [-np.inf, 5]]])
    assert link.power_sum_db(levels) == approx(np.array([[3.0103, 13.0103, 5]]), abs=1e-4)


def test_defining_constants_of_the_si():
    assert link.wavelength_m(0.299792458) == approx(1, rel=1e-12)
    assert link.noise_density_dbw_hz(1) == approx(10 * math.log10(1.380649e-23), abs=1e-10)
    assert link.noise_density_dbw_hz(290) == approx(-203.975, abs=1e-3)  # the textbook −174 dBm/Hz


def test_areas_and_losses_in_closed_form():
    assert link.isotropic_area_db_m2(0.299792458) == approx(-10.99210, abs=1e-5)  # 1/4π at λ = 1 m
    assert link.spreading_db_m2(10) == approx(90.99210, abs=1e-5)
    assert link.free_space_loss_db(100, 10) == approx(92.44778 + 40 + 20, abs=1e-5)
