"""The pfd that protects a dish (Annexes 1 and 2), and the Appendix 30 masks to hold it against."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from satshare.methods.bo1697.parameters import Parameters
from satshare.methods.frames import in_rows, once, table
from satshare.radio import Array, Values
from satshare.radio.antennas import bo1213_dbi, peak_gain_dbi
from satshare.radio.link import db

# Annex 1 §1 prints its own k and λ = 0.3/f, and Table 2 was made with them.
BOLTZMANN_J_K = 1.38e-23
MASK_DISHES_CM = {1: (60, 240), 2: (45, 240), 3: (60, 240)}  # Table 1 under Note 8, by Region


def wavelength_m(frequency_ghz: float) -> float:
    return 0.3 / frequency_ghz


def noise_temperature_k(p: Parameters, diameter_cm: Values) -> Array:
    """Note 7 and Annex 2, step 1, unless the study gives its own."""
    if p.noise_temperature_k:
        return np.full(np.shape(diameter_cm), p.noise_temperature_k)
    return np.asarray(np.interp(diameter_cm, [60, 80, 120], [174, 198, 238]))


def gain_dbi(p: Parameters, diameter_cm: Values, phi_deg: Values) -> Array:
    """BO.1213 (Note 2), with the peak gain of Annex 2, step 2."""
    r = 0.01 * diameter_cm / wavelength_m(p.frequency_ghz)
    return bo1213_dbi(phi_deg, peak_gain_dbi(r, p.efficiency), r)


def isotropic_pfd_dbw_m2(p: Parameters, temperature_k: Values, bandwidth_mhz: Values) -> Array:
    """The first three terms of Annex 1 §1: the pfd that an antenna of 0 dBi could bear."""
    return (
        db(p.delta_t_over_t_percent / 100)
        + db(BOLTZMANN_J_K * temperature_k * bandwidth_mhz * 1e6)
        + db(4 * np.pi / wavelength_m(p.frequency_ghz) ** 2)
    )


def topocentric_deg(p: Parameters, separation_deg: Values) -> Array:
    """φ = 1.1 θ (Annex 1 §2)."""
    return np.minimum(p.topocentric_factor * np.asarray(separation_deg), 180)


def pfd_dbw_m2(p: Parameters, diameter_cm: Values, separation_deg: Values) -> Array:
    """Annex 1 §1, before the cap."""
    isotropic = isotropic_pfd_dbw_m2(p, noise_temperature_k(p, diameter_cm), p.bandwidth_mhz)
    return isotropic - gain_dbi(p, diameter_cm, topocentric_deg(p, separation_deg))


def cap_dbw_m2(bandwidth_mhz: Values) -> Array:
    """Recommends 2, scaled from 27 MHz."""
    return -103.6 + db(bandwidth_mhz / 27)


@once
def on_axis(p: Parameters) -> pd.DataFrame:
    """Table 1, with the steps that lead to it."""
    diameter_cm = np.array(p.dish_diameters_cm)
    temperature_k = noise_temperature_k(p, diameter_cm)
    isotropic, peak_dbi = isotropic_pfd_dbw_m2(p, temperature_k, p.bandwidth_mhz), gain_dbi(p, diameter_cm, 0)
    return table(
        diameter_cm=diameter_cm,
        noise_temperature_k=temperature_k,
        isotropic_pfd_dbw_m2=isotropic,
        peak_gain_dbi=peak_dbi,
        pfd_dbw_m2=isotropic - peak_dbi,
        applicable_pfd_dbw_m2=np.minimum(isotropic - peak_dbi, cap_dbw_m2(p.bandwidth_mhz)),
    )


def pfd_table(p: Parameters, separations_deg: ArrayLike | None = None) -> pd.DataFrame:
    """Table 2, by default at the study's separations."""
    diameter_cm = np.array(p.dish_diameters_cm)[:, None]
    separation_deg = np.array(p.separations_deg if separations_deg is None else separations_deg, dtype=float)
    pfd, cap = pfd_dbw_m2(p, diameter_cm, separation_deg), cap_dbw_m2(p.bandwidth_mhz)
    return table(
        diameter_cm=diameter_cm,
        separation_deg=separation_deg,
        pfd_dbw_m2=pfd,
        applicable_pfd_dbw_m2=np.minimum(pfd, cap),
        capped=pfd > cap,
    )


def against_mask(
    p: Parameters, separations_deg: ArrayLike | None = None, dishes_cm: Sequence[float] = ()
) -> pd.DataFrame:
    """The Appendix 30 mask of the study's Region, and the envelope of the dishes that it protects."""
    separation_deg = np.array(p.separations_deg if separations_deg is None else separations_deg, dtype=float)
    envelope = envelope_dbw_m2(p, separation_deg, dishes_cm or MASK_DISHES_CM[p.region or 1])
    mask = appendix30_mask_dbw_m2(separation_deg, p.bandwidth_mhz, p.region == 2)
    return table(
        separation_deg=separation_deg, envelope_dbw_m2=envelope, mask_dbw_m2=mask, difference_db=envelope - mask
    )


def envelope_dbw_m2(p: Parameters, separation_deg: Array, dishes_cm: Sequence[float] = ()) -> Array:
    """The lowest applicable pfd over all sizes from the smallest dish to the largest; by default, the study's."""
    dishes_cm = dishes_cm or p.dish_diameters_cm
    diameter_cm = np.union1d(np.geomspace(min(dishes_cm), max(dishes_cm), 400), dishes_cm)
    lowest = pfd_dbw_m2(p, diameter_cm[:, None], separation_deg).min(axis=0)
    return np.minimum(lowest, cap_dbw_m2(p.bandwidth_mhz))


def appendix30_mask_dbw_m2(separation_deg: Array, bandwidth_mhz: float, region_2: bool = False) -> Array:
    """The mask of RR Appendix 30, Annex 1 §1. The Region 2 form is unconfirmed."""
    theta = separation_deg
    log_theta = np.log10(np.maximum(theta, 0.23))
    knee, end, parabola = (1.8, 5.0, -134.0 + 0.89 * theta**2) if region_2 else (2.0, 3.59, -136.7 + 1.66 * theta**2)
    mask = np.select(
        [theta < 0.23, theta < knee, theta < end], [-147, -135.7 + 17.74 * log_theta, parabola], -129.2 + 25 * log_theta
    )
    return np.minimum(mask + db(bandwidth_mhz / 27), cap_dbw_m2(bandwidth_mhz))


# As the notebooks of 1.0.0 call them.
pfd_limits = in_rows(pfd_table)
