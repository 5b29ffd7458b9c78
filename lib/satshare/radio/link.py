"""Decibels and the terms of a link budget."""

import numpy as np

from satshare.radio import Array, Values

SPEED_OF_LIGHT_M_S = 299_792_458.0
BOLTZMANN_J_K = 1.380649e-23


def db(ratio: Values) -> Array:
    """A power ratio in decibels. No power at all is minus infinity."""
    with np.errstate(divide="ignore"):
        return 10 * np.log10(np.asarray(ratio, dtype=float))


def ratio_from_db(level_db: Values) -> Array:
    return np.exp(np.asarray(level_db) * (np.log(10) / 10))  # 10^(x/10); exp is much faster than a power


def power_sum_db(levels_db: Array) -> Array:
    """The power sum along the last axis."""
    return db(ratio_from_db(levels_db).sum(axis=-1))


def wavelength_m(frequency_ghz: float) -> float:
    return SPEED_OF_LIGHT_M_S / (frequency_ghz * 1e9)


def isotropic_area_db_m2(frequency_ghz: float) -> Array:
    """The effective area of an isotropic antenna, 10 log(λ²/4π)."""
    return db(wavelength_m(frequency_ghz) ** 2 / (4 * np.pi))


def spreading_db_m2(range_km: Values) -> Array:
    """10 log(4πd²): e.i.r.p. less this is the pfd at that range."""
    return db(4 * np.pi * (range_km * 1e3) ** 2)


def free_space_loss_db(range_km: Values, frequency_ghz: float) -> Array:
    return spreading_db_m2(range_km) - isotropic_area_db_m2(frequency_ghz)


def noise_density_dbw_hz(temperature_k: Values) -> Array:
    return db(BOLTZMANN_J_K * temperature_k)
