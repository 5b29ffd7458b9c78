"""Annex 2: the separation at which an FSS downlink no longer triggers coordination with a BSS dish."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.frames import Row, as_rows, in_rows, once, table, table_of
from satshare.radio import Array, Values
from satshare.radio.antennas import DISH_PATTERNS, SEARCH_ANGLES_DEG, named_dbi, peak_gain_dbi
from satshare.radio.link import free_space_loss_db, noise_density_dbw_hz, wavelength_m
from satshare.radio.search import last_exceeding

ARC_DEG = {"bss": 16, "fss": 8}  # §1.3 and §2.5, by the service of the interferer
TABLE_5_LEAST_CM = 45  # Table 5 leaves out the 30 cm dish


def dish_gain_dbi(p: Parameters, pattern: ArrayLike, diameter_cm: Values, phi_deg: Values) -> Array:
    r = diameter_cm / 100 / wavelength_m(p.frequency_ghz)
    return named_dbi(pattern, phi_deg, peak_gain_dbi(r, p.efficiency), r)


def isotropic_density_dbw_hz(p: Parameters) -> Array:
    """§2.2.1 for a gain of 0 dBi: 10 log(T · ΔT/T · k · l_d)."""
    allowed_k = p.noise_temperature_k * p.delta_t_over_t_percent / 100
    return noise_density_dbw_hz(allowed_k) + free_space_loss_db(p.distance_km, p.frequency_ghz)


def separation_deg(p: Parameters, pattern: str, diameter_cm: Values, density_dbw_hz: Values) -> Array:
    """The largest θ at which this density, after discrimination, exceeds §2.2.1. NaN if it always does."""
    allowed_gain_dbi = isotropic_density_dbw_hz(p) - density_dbw_hz
    phi_deg = last_exceeding(
        lambda phi: dish_gain_dbi(p, pattern, diameter_cm, phi) > allowed_gain_dbi, SEARCH_ANGLES_DEG
    )
    return phi_deg / p.topocentric_factor


def separations_deg(p: Parameters, density_dbw_hz: Array) -> Array:
    """The same for every pattern (first axis) and every dish (second axis)."""
    diameter_cm = np.reshape(p.dish_diameters_cm, (-1,) + (1,) * density_dbw_hz.ndim)
    return np.array([separation_deg(p, pattern, diameter_cm, density_dbw_hz) for pattern in DISH_PATTERNS])


@once
def by_dish(p: Parameters) -> pd.DataFrame:
    """One row for each pattern, dish, discrimination and density."""
    discrimination_db, density = np.array(p.discriminations_db)[:, None], np.array(p.eirp_densities_dbw_hz)
    return table(
        pattern=np.reshape(list(DISH_PATTERNS), (-1, 1, 1, 1)),
        diameter_cm=np.reshape(p.dish_diameters_cm, (-1, 1, 1)),
        eirp_density_dbw_hz=density,
        discrimination_db=discrimination_db,
        separation_deg=separations_deg(p, density - discrimination_db),
    )


def worst_dish(needed: pd.DataFrame, least_cm: float = 0) -> pd.DataFrame:
    """Of the dishes from `least_cm` up, the row that needs the most separation."""
    needed = needed[needed.diameter_cm >= least_cm]
    rank = needed.separation_deg.fillna(np.inf).round(6)
    cells = rank.groupby([needed.pattern, needed.discrimination_db, needed.eirp_density_dbw_hz], sort=False)
    worst = needed.loc[cells.idxmax()].reset_index(drop=True)
    return worst.assign(beyond_arc=~(worst.separation_deg <= ARC_DEG["fss"]))


@once
def all_dishes(p: Parameters) -> pd.DataFrame:
    """Table 4."""
    return worst_dish(by_dish(p))


@once
def from_45_cm(p: Parameters) -> pd.DataFrame:
    """Table 5."""
    return worst_dish(by_dish(p), TABLE_5_LEAST_CM)


# As the notebooks of 1.0.0 call them.
required_separation = in_rows(by_dish)


def over_dishes(required: list[Row], least_cm: float = 0) -> list[Row]:
    return as_rows(worst_dish(table_of(required), least_cm))


def needed_deg(row: Row) -> float:
    return np.inf if row["separation_deg"] is None else row["separation_deg"]
