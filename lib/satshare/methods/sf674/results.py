"""The results of §2: the distributions of FDP in Figures 1 to 3, and the share above the criterion."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import pandas as pd

from satshare.methods.frames import Row, as_rows, in_rows, once, table, table_of
from satshare.methods.sf674 import population
from satshare.methods.sf674.interference import pfd_dbw_m2
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import PLACEMENTS, READINGS, Case, Scenario
from satshare.radio import Array
from satshare.radio.antennas import f1245_dbi
from satshare.radio.atmosphere import gas_loss_db
from satshare.radio.link import isotropic_area_db_m2, noise_density_dbw_hz

# A distribution is kept as the FDP that each of these percentages of the stations exceeds.
EXCEEDED_PERCENT = np.union1d(np.geomspace(0.01, 10, 91).round(6), np.linspace(10, 100, 91))


@dataclass(frozen=True)
class Result:
    cases: pd.DataFrame
    curves: Array  # one row a case: the FDP at EXCEEDED_PERCENT

    @property
    def table(self) -> list[Row]:
        """As the notebooks of 1.0.0 take it."""
        return as_rows(self.cases)

    def distributions(self, *names: str) -> pd.DataFrame:
        """One column a case, headed by its values in these columns."""
        curves = np.where(self.curves > 0, self.curves, np.nan).T
        return pd.DataFrame(curves, EXCEEDED_PERCENT, self.cases.set_index(list(names)).index)


def cases_of(p: Parameters) -> tuple[Case, ...]:
    return tuple((placement, count) for placement in PLACEMENTS for count in p.exceeding_counts)


@once
def exceedance(p: Parameters) -> Result:
    """Figures 1 and 2, by the study's method."""
    s, cases = Scenario.of(p), cases_of(p)
    if p.method == "grid":
        return on_grid(s, cases)
    over = np.zeros(len(cases))
    curves: list[Array] = []
    for fdp in population.monte_carlo(s, cases, p.monte_carlo_stations, p.seed):
        over += (fdp > s.fdp_criterion_percent).sum(axis=1)
        curves = curves or [_distribution(fdp)]  # the first batch is enough for the curves
    low, high = population.wilson_interval_percent(over, p.monte_carlo_stations)
    return _result(cases, 100 * over / p.monte_carlo_stations, curves[0], low, high)


@lru_cache(maxsize=32)
def on_grid(s: Scenario, cases: tuple[Case, ...]) -> Result:
    _, _, fdp = population.sample(s, cases, level=1)
    return _result(cases, population.converged(s, cases).percent, _distribution(fdp))


def _distribution(fdp: Array) -> Array:
    return np.sort(fdp)[:, np.rint((1 - EXCEEDED_PERCENT / 100) * (fdp.shape[1] - 1)).astype(int)]


def _result(
    cases: tuple[Case, ...], over: Array, curves: Array, low: Array | None = None, high: Array | None = None
) -> Result:
    tail, median = curves[:, np.searchsorted(EXCEEDED_PERCENT, [0.1, 50])].T
    found = table(
        placement=[placement for placement, _ in cases],
        exceeding_count=[count for _, count in cases],
        stations_over_percent=over,
        median_fdp_percent=median,
        tail_fdp_percent=tail,
        interval_low_percent=low,
        interval_high_percent=high,
    )
    return Result(found, curves)


def alternatives(p: Parameters) -> Result:
    """Figure 3: the largest Nsats nearest the horizon, at two other latitudes and with a larger antenna."""
    s, case = Scenario.of(p), ("horizon", max(p.exceeding_counts))
    others = {
        "Latitude 0°": replace(s, latitude_deg=0),
        "Latitude 60°": replace(s, latitude_deg=60),
        "Antenna of 50 dBi": replace(s, antenna_gain_dbi=50),
    }
    found = {"Baseline": (on_grid(s, cases_of(p)), cases_of(p).index(case))}
    found |= {name: (on_grid(other, (case,)), 0) for name, other in others.items()}
    return Result(
        table_of({"variant": name} | result.table[i] for name, (result, i) in found.items()),
        np.array([result.curves[i] for result, i in found.values()]),
    )


def stations_over(p: Parameters) -> pd.DataFrame:
    return exceedance(p).cases.copy()


def other_settings(p: Parameters) -> pd.DataFrame:
    return alternatives(p).cases


def distributions(p: Parameters) -> pd.DataFrame:
    return exceedance(p).distributions("placement", "exceeding_count")


def other_distributions(p: Parameters) -> pd.DataFrame:
    return alternatives(p).distributions("variant")


def one_satellite(p: Parameters) -> pd.DataFrame:
    """One satellite at the threshold, into a station that faces its azimuth."""
    theta = np.array([0.0, 5, 25])
    pfd = pfd_dbw_m2(theta, p.pfd_low_dbw_m2, p.pfd_high_dbw_m2)
    gas_db, gain_dbi = gas_loss_db(theta, p.latitude_deg, 0, p.frequency_ghz), f1245_dbi(theta, p.antenna_gain_dbi)
    i_dbw = pfd - gas_db + gain_dbi + isotropic_area_db_m2(p.frequency_ghz) - p.feeder_loss_db
    n_dbw = noise_density_dbw_hz(p.noise_temperature_k) + 60
    steps = table(elevation_deg=theta, pfd_dbw_m2=pfd, gas_db=gas_db, gain_dbi=gain_dbi, i_dbw=i_dbw, n_dbw=n_dbw)
    return steps.assign(i_over_n_db=i_dbw - n_dbw)


def by_grid(p: Parameters) -> pd.DataFrame:
    cases = cases_of(p)
    shares = population.converged(Scenario.of(p), cases)
    return table(
        placement=[[placement] for placement, _ in cases],
        exceeding_count=[[count] for _, count in cases],
        stations=shares.stations,
        stations_over_percent=shares.by_level.T,
    )


@once
def by_reading(p: Parameters) -> pd.DataFrame:
    """The share above the criterion under each reading of "nearest the horizon"."""
    s, counts = Scenario.of(p), [count for count in p.exceeding_counts if count] or [0]
    cases = tuple((reading, count) for reading in READINGS for count in counts)
    shares = dict(zip(cases[len(counts) :], population.converged(s, cases[len(counts) :]).percent))
    shares |= zip(cases_of(p), population.converged(s, cases_of(p)).percent)
    return table(
        reading=[READINGS[reading] for reading, _ in cases],
        exceeding_count=[count for _, count in cases],
        stations_over_percent=[shares[case] for case in cases],
    )


@once
def by_effect(p: Parameters) -> pd.DataFrame:
    """The share above the criterion with each propagation effect switched, in the horizon placement."""
    s, cases = Scenario.of(p), tuple(("horizon", count) for count in p.exceeding_counts)
    plain = replace(s.path, refraction=False, beam_spreading=False)
    paths = {
        "Gases only, as in the Recommendation": plain,
        "No gases": replace(plain, gases=False),
        "Gases and refraction": replace(plain, refraction=True),
        "Gases and beam spreading": replace(plain, beam_spreading=True),
        "All three": replace(plain, refraction=True, beam_spreading=True),
    }
    return table(
        effects=[[name] for name in paths],
        exceeding_count=p.exceeding_counts,
        stations_over_percent=[population.share_percent(replace(s, path=path), cases, 1)[1] for path in paths.values()],
    )


# As the notebooks of 1.0.0 call them.
convergence, readings, effects = in_rows(by_grid), in_rows(by_reading), in_rows(by_effect)
