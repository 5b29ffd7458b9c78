"""Gases and refraction on a slant path. All three formulas are second-hand: see docs/models.md."""

import numpy as np

from satshare.radio import Array, Values
from satshare.radio.link import db

GAS_BAND_GHZ = (10.7, 12.75)

# SF.1395 coefficients a, b, d, e, f for low, middle and high latitudes.
_GAS_BELOW_11_7_GHZ = [
    [3.40, 0.8356, 0.2693, 0.2753, 0.1002],
    [3.01, 0.7509, 0.3991, 0.2149, 0],
    [2.98, 0.7477, 0.3737, 0.2072, 0],
]
_GAS_FROM_11_7_GHZ = [
    [3.84, 0.8598, 0.2815, 0.3031, 0.1148],
    [3.23, 0.7585, 0.4154, 0.2232, 0],
    [3.12, 0.7487, 0.3792, 0.2102, 0],
]


def gas_loss_db(elevation_deg: Values, latitude_deg: Values, height_km: Values, frequency_ghz: float) -> Array:
    """SF.1395's minimum gaseous attenuation. Outside GAS_BAND_GHZ the nearer band's figures are used."""
    zones = np.array(_GAS_BELOW_11_7_GHZ if frequency_ghz < 11.7 else _GAS_FROM_11_7_GHZ)
    a, b, d, e, f = zones.T[:, np.digitize(np.abs(latitude_deg), [22.5, 45])]
    theta, h = np.clip(elevation_deg, 0, 90), height_km
    return a / (1 + h * d + f * h**2 + (b + h * e) * theta)


def refraction_deg(elevation_deg: Values, height_km: Values) -> Array:
    """How far refraction lifts a satellite (P.834); none outside the formula's −1° to 10°."""
    theta, applies = _low_elevation(elevation_deg)
    return applies / _q(theta, height_km)


def beam_spreading_db(elevation_deg: Values, height_km: Values) -> Array:
    """The defocusing loss of P.619; none outside the formula's −1° to 10°."""
    theta, applies = _low_elevation(elevation_deg)
    h = height_km
    slope = 0.5411 + 0.07446 * theta + h * (0.06272 + 0.0276 * theta) + 0.008288 * h**2
    return -db(1 - slope / _q(theta, h) ** 2) * applies


def _low_elevation(elevation_deg: Values) -> tuple[Array, Array]:
    """The elevation held within the formulas' range, and 1 where it was inside, 0 where not."""
    theta = np.clip(elevation_deg, -1, 10)
    return theta, np.where(theta == elevation_deg, 1.0, 0.0)


def _q(theta: Values, h: Values) -> Values:
    sea_level = 1.728 + 0.5411 * theta + 0.03723 * theta**2
    return sea_level + h * (0.1815 + 0.06272 * theta + 0.01380 * theta**2) + h**2 * (0.01727 + 0.008288 * theta)
