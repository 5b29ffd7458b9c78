"""FDP over the whole population of stations: on a grid of longitude and azimuth, or drawn at random."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import ceil

import numpy as np

from satshare.methods.sf674.interference import REACH_DEG, coupling, fdp_percent
from satshare.methods.sf674.parameters import coarsest_grid
from satshare.methods.sf674.scenario import Case, Scenario
from satshare.radio import Array

# Halving the steps quarters the error, so what is left is about a third of the last change.
SETTLED_POINTS = 0.015  # a change in every share below this, in percentage points, ends the refinement
FINEST_LEVEL, MOST_STATIONS = 5, 100_000_000  # and so does either of these
GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class Strip:
    """Stations a whole number of satellite spacings apart. They all see the same sky, shifted."""

    longitude_deg: Array
    width_deg: float  # of the part of the network that each longitude stands for
    azimuth_deg: Array
    fdp_percent: Array  # by case, longitude and azimuth


@dataclass(frozen=True)
class Shares:
    """The percentage of stations above the criterion in each case, on ever finer grids."""

    stations: list[int]
    by_level: Array

    @property
    def percent(self) -> Array:
        return self.by_level[-1]

    @property
    def last_change(self) -> float:
        return float(np.abs(self.by_level[-1] - self.by_level[-2]).max())


def grid(s: Scenario, cases: tuple[Case, ...], level: int, even: bool = False) -> Iterator[Strip]:
    """The grid, strip by strip. Each level halves both steps.

    The strips divide one satellite spacing, so that the longitude step cannot resonate with it. Each strip's
    azimuths are shifted by a different fraction of their step, which is set by the beamwidth. Unless the
    strips must be `even`, they are also cut wherever the share jumps.
    """
    spacing_deg, span_deg = s.satellite_spacing_deg, max(s.longitude_span_deg, 1e-6)
    period_deg = min(spacing_deg, span_deg)
    strips, azimuths = (steps * 2**level for steps in coarsest_grid(period_deg, s.antenna_gain_dbi))
    edges_deg = np.linspace(0, period_deg, strips + 1)
    if not even:
        cuts_deg = (jumps_deg(s, cases) + span_deg / 2) % spacing_deg
        edges_deg = np.unique(np.append(edges_deg, cuts_deg[cuts_deg < period_deg]).round(9))
    reach = ceil(REACH_DEG / spacing_deg)
    sky = np.arange(-reach, reach + 1)  # the satellites around a station, counted from the nearest
    on_arc = np.pad(s.factors(cases, s.arc_deg), ((reach, reach), (0, 0)))  # the padding is never in sight
    own_ranking = np.array([placement == "each_station" for placement, _ in cases])
    for strip, (west_deg, east_deg) in enumerate(pairwise(edges_deg)):
        longitude_deg = np.arange((west_deg + east_deg) / 2, span_deg, spacing_deg) - span_deg / 2
        azimuth_deg = (np.arange(azimuths) + (0.5 + strip * GOLDEN) % 1) * 360 / azimuths
        nearest = round(longitude_deg[0] / spacing_deg)
        sky_deg = (nearest + sky) * spacing_deg - longitude_deg[0]
        one_sky = 100 * coupling(s.stations(0, azimuth_deg), s.satellites(sky_deg), s.path)
        # The station m spacings further east has the satellites m places further on in the same directions.
        place = reach + len(s.arc_deg) // 2 + nearest + np.arange(len(longitude_deg))
        factors = on_arc.T[:, place[:, None] + sky]
        if own_ranking.any():
            factors[own_ranking] = s.factors(cases, sky_deg).T[own_ranking, None]
        fdp = (factors.reshape(-1, len(sky)) @ one_sky.T).reshape(len(cases), -1, azimuths)
        yield Strip(longitude_deg, east_deg - west_deg, azimuth_deg, fdp)


def jumps_deg(s: Scenario, cases: tuple[Case, ...]) -> Array:
    """Longitudes, to within whole satellite spacings, at which the share above the criterion jumps.

    It does so where the network ends, where a satellite rises or sets, and where the back lobe alone
    reaches the criterion, because most azimuths then cross it together.
    """
    half_deg = s.longitude_span_deg / 2
    horizons_deg = np.array([-s.setting_deg, s.setting_deg])
    either_side_deg = (s.arc_deg[:, None, None] + horizons_deg[:, None] + [-1e-10, 1e-10]).ravel()
    longitude_deg = np.union1d(
        np.linspace(-half_deg, half_deg, 301), either_side_deg[np.abs(either_side_deg) < half_deg]
    )
    facing_down = replace(s.stations(longitude_deg, 0), elevation_deg=-90)
    over = (
        fdp_percent(facing_down, s.satellites(s.arc_deg), s.path, s.factors(cases, s.arc_deg)) - s.fdp_criterion_percent
    )
    i, case = np.nonzero(over[:-1] * over[1:] < 0)
    crossings_deg = longitude_deg[i] + np.diff(longitude_deg)[i] * over[i, case] / (over[i, case] - over[i + 1, case])
    return np.concatenate([[half_deg], horizons_deg, crossings_deg])


def circles_over(fdp: Array, criterion_percent: float) -> Array:
    """By case, how many full circles of azimuth are above the criterion, with the crossings interpolated."""
    over = fdp > criterion_percent
    case, longitude, azimuth = np.unravel_index(np.flatnonzero(over != np.roll(over, 1, axis=2)), over.shape)
    one, other = fdp[case, longitude, azimuth], fdp[case, longitude, azimuth - 1]
    high, low = np.maximum(one, other), np.minimum(one, other)
    # Counting puts each crossing midway between two azimuths; in decibels, FDP is nearly linear there.
    corrections = np.log(high / criterion_percent) / np.log(high / low) - 0.5
    counted = np.array([np.count_nonzero(one_case) for one_case in over])
    return (counted + np.bincount(case, corrections, len(fdp))) / fdp.shape[2]


def share_percent(s: Scenario, cases: tuple[Case, ...], level: int) -> tuple[int, Array]:
    """The number of stations on one grid, and the percentage of them above the criterion in each case."""
    stations, width_deg, over_deg = 0, 0.0, np.zeros(len(cases))
    for strip in grid(s, cases, level):
        stations += strip.fdp_percent[0].size
        width_deg += strip.width_deg * len(strip.longitude_deg)
        over_deg += strip.width_deg * circles_over(strip.fdp_percent, s.fdp_criterion_percent)
    return stations, (100 * over_deg / width_deg).round(10)


@lru_cache(maxsize=32)
def converged(s: Scenario, cases: tuple[Case, ...]) -> Shares:
    """Refine until the shares settle. Two coarse grids can agree by chance, so three are the least."""
    levels = [share_percent(s, cases, 0), share_percent(s, cases, 1)]
    while True:
        levels.append(share_percent(s, cases, len(levels)))
        shares = Shares([stations for stations, _ in levels], np.array([percent for _, percent in levels]))
        if shares.last_change < SETTLED_POINTS or len(levels) > FINEST_LEVEL or 4 * shares.stations[-1] > MOST_STATIONS:
            return shares


def sample(s: Scenario, cases: tuple[Case, ...], level: int) -> tuple[Array, Array, Array]:
    """Every station of an even grid: longitude, azimuth, and FDP with one row a case."""
    strips = list(grid(s, cases, level, even=True))
    return (
        np.concatenate([np.repeat(strip.longitude_deg, len(strip.azimuth_deg)) for strip in strips]),
        np.concatenate([np.tile(strip.azimuth_deg, len(strip.longitude_deg)) for strip in strips]),
        np.hstack([strip.fdp_percent.reshape(len(cases), -1) for strip in strips]),
    )


def monte_carlo(s: Scenario, cases: tuple[Case, ...], stations: int, seed: int) -> Iterator[Array]:
    """The Recommendation's own method (§1): FDP of random stations, in batches, with one row a case."""
    random, factors = np.random.default_rng(seed), s.factors(cases, s.arc_deg)
    for done in range(0, stations, 500_000):
        across, around = random.random((2, min(500_000, stations - done)))
        drawn = s.stations((across - 0.5) * s.longitude_span_deg, 360 * around)
        yield fdp_percent(drawn, s.satellites(s.arc_deg), s.path, factors).T


def wilson_interval_percent(over: Array, stations: int) -> tuple[Array, Array]:
    """The 95% confidence interval of a share that was counted on random stations."""
    z = 1.959964
    centre, spread = over + z**2 / 2, z * np.sqrt(over * (1 - over / stations) + z**2 / 4)
    return 100 * (centre - spread) / (stations + z**2), 100 * (centre + spread) / (stations + z**2)
