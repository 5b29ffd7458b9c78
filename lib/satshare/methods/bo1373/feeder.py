"""Annex 2: the worst 1 MHz of the summed feeder-link carriers against the assignment."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.bo1373 import rules
from satshare.methods.bo1373.channel import outside_channel
from satshare.methods.bo1373.parameters import FEEDER_GAIN_DBI, Parameters
from satshare.methods.budget import Line, budget
from satshare.methods.doubts import Judged, Remark, unsettled
from satshare.methods.frames import beside, column, in_rows, once, table
from satshare.methods.verdicts import told_apart, worst_first
from satshare.methods.words import num
from satshare.radio import Array, Values
from satshare.radio.antennas import ap30a_dbi, ap30a_region_2_dbi, named_dbi, size_from_gain
from satshare.radio.link import db, ratio_from_db

# Either side of each corner and step of the Appendix 30A patterns.
CORNERS_DEG = np.add.outer([0.1, 0.32, 0.44, 0.54, 10 ** (39 / 25), 36.31, 48], [-1e-7, 1e-7]).ravel()


def worst_megahertz(centre_mhz: Array, bandwidth_mhz: Array, power_w: Array) -> tuple[Array, Array]:
    """The most power in any 1 MHz of a sum of flat carriers, and the centre of that 1 MHz; for each row of powers.

    The power below a frequency is linear between carrier edges, so the worst window starts or ends on one.
    """
    edges_mhz = np.concatenate([centre_mhz - bandwidth_mhz / 2, centre_mhz + bandwidth_mhz / 2])
    order = np.argsort(edges_mhz)
    edges_mhz, steps_w_mhz = edges_mhz[order], np.concatenate([power_w, -power_w], -1) / np.tile(bandwidth_mhz, 2)
    density_w_mhz = np.cumsum(steps_w_mhz[..., order], axis=-1)
    slices_w = density_w_mhz * np.diff(edges_mhz, append=edges_mhz[-1])
    at_edges_w = np.cumsum(slices_w, axis=-1) - slices_w

    def below_w(frequency_mhz: Array) -> Array:
        inside_mhz = np.clip(frequency_mhz, edges_mhz[0], edges_mhz[-1])
        edge = np.searchsorted(edges_mhz, inside_mhz, side="right") - 1
        return at_edges_w[..., edge] + density_w_mhz[..., edge] * (inside_mhz - edges_mhz[edge])

    starts_mhz = np.sort(np.concatenate([edges_mhz, edges_mhz - 1]))
    window_w = below_w(starts_mhz + 1) - below_w(starts_mhz)
    most_w = window_w.max(axis=-1, keepdims=True)
    return most_w[..., 0], starts_mhz[(window_w >= most_w * (1 - 1e-9)).argmax(axis=-1)] + 0.5


def gain_dbi(region: int, pattern: Any, off_axis_deg: Values, gmax_dbi: Values) -> Array:
    """Of antennas that each name their pattern. That of Appendix 30A is the Region's."""
    found = named_dbi(pattern, off_axis_deg, gmax_dbi, size_from_gain(gmax_dbi))
    for name in {"ap30a", "ap30a_old"} & set(np.unique(pattern)):
        if region == 2:
            planned = ap30a_region_2_dbi(off_axis_deg, gmax_dbi)
        else:
            planned = ap30a_dbi(off_axis_deg, gmax_dbi, before_1997=name == "ap30a_old")
        found = np.where(np.asarray(pattern) == name, planned, found)
    return found


def assignment_density_dbw_mhz(p: Parameters, off_axis_deg: Values) -> Array:
    """The assignment's e.i.r.p. density, spread evenly over its bandwidth."""
    gmax_dbi = p.assignment_gain_dbi
    return (
        p.feeder_eirp_dbw
        - db(p.bandwidth_mhz)
        - gmax_dbi
        + gain_dbi(p.region, p.feeder_pattern, off_axis_deg, gmax_dbi)
    )


def as_planned(p: Parameters) -> Parameters:
    """The study with the antenna of Appendix 30A. In Region 2, less gain would lift the limit."""
    pattern = p.feeder_pattern if p.feeder_pattern.startswith("ap30a") else "ap30a"
    gmax_dbi = max(p.assignment_gain_dbi, FEEDER_GAIN_DBI[p.region])
    return p.model_copy(update={"feeder_pattern": pattern, "feeder_gain_dbi": gmax_dbi})


def _in_band_mhz(p: Parameters) -> tuple[Array, Array]:
    """Each carrier's offset from the assignment's centre, and its bandwidth."""
    carriers = p.feeder_carriers or []
    return column(carriers, "centre_frequency_mhz") - (p.feeder_centre_mhz or 0), column(carriers, "bandwidth_mhz")


def summed(p: Parameters, angles_deg: Array, small_ones_s580: bool = False) -> Array:
    """Two rows: the e.i.r.p. in the worst 1 MHz at each angle, and where that is. All antennas point the same way."""
    carriers, band_mhz = p.feeder_carriers or [], _in_band_mhz(p)
    patterns, gmax_dbi = np.array([carrier.pattern for carrier in carriers]), column(carriers, "gain_dbi")
    if small_ones_s580:
        too_small = np.char.startswith(patterns, "ap30a") & (gmax_dbi < FEEDER_GAIN_DBI[p.region])
        patterns = np.where(too_small, "s580", patterns)
    power_dbw, found = column(carriers, "power_dbw"), []
    for part in np.array_split(angles_deg, min(len(angles_deg), 1 + len(carriers) // 200)):  # to bound the memory
        eirp_dbw = power_dbw + gain_dbi(p.region, patterns, part[:, None], gmax_dbi)
        worst_w, at_mhz = worst_megahertz(*band_mhz, ratio_from_db(eirp_dbw))
        found.append([db(worst_w), at_mhz])
    return np.hstack(found)


def _with_dips(angles_deg: Array, margin_db: Callable[[Array], Array]) -> Array:
    """The least margin often sits at a corner or a step of a pattern, so angles are added beside the lowest dips."""
    found_db = margin_db(angles_deg).round(9)
    for _ in range(12):
        dips = 1 + np.flatnonzero((found_db[1:-1] < found_db[:-2]) & (found_db[1:-1] <= found_db[2:]))
        if not (dips := dips[np.argsort(found_db[dips], kind="stable")[:5]]).size:
            break
        more_deg = ((angles_deg[dips] + angles_deg[[dips - 1, dips + 1]]) / 2).ravel()
        angles_deg, kept = np.unique(np.append(angles_deg, more_deg), return_index=True)
        found_db = np.append(found_db, margin_db(more_deg).round(9))[kept]
    return angles_deg


@once
def angles_deg(p: Parameters) -> Array:
    """Where the limit is tested, for every antenna that a reading may have. All the patterns are flat beyond 48°."""
    start_deg = np.unique(np.concatenate([np.arange(51.0), np.geomspace(0.01, 50, 400).round(4), CORNERS_DEG]))
    shaping = [
        d
        for d in unsettled(p, rules.feeder_doubts(p))
        if d.names[0] in ("feeder_pattern", "feeder_gain_dbi", "pattern")
    ]

    def margin_db(study: Parameters, at_deg: Array, small_ones_s580: bool = False) -> Array:
        return assignment_density_dbw_mhz(study, at_deg) - summed(p, at_deg, small_ones_s580)[0]

    def strictest_db(at_deg: Array) -> Array:
        return rules.judged(p, partial(margin_db, at_deg=at_deg), shaping).strict_margin_db

    own_deg = _with_dips(start_deg, partial(margin_db, p))
    return _with_dips(own_deg, strictest_db) if shaping else own_deg


@once
def judged(p: Parameters) -> Judged:
    """One row an angle. The assignment gives no allowance outside its band."""
    at_deg, band_mhz = angles_deg(p), _in_band_mhz(p)
    density = cache(lambda small_ones_s580: summed(p, at_deg, small_ones_s580)[0])

    def margin_db(study: Parameters, small_ones_s580: bool = False) -> Array:
        astray = outside_channel(*band_mhz, study.bandwidth_mhz).any()
        return np.where(astray, -np.inf, assignment_density_dbw_mhz(study, at_deg) - density(small_ones_s580))

    return rules.judged(p, margin_db, rules.feeder_doubts(p))


@once
def by_angle(p: Parameters) -> pd.DataFrame:
    """The margin on the axis and at each angle off it."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    at_deg = angles_deg(p)
    (density, at_mhz), limit = summed(p, at_deg), assignment_density_dbw_mhz(p, at_deg)
    astray = Remark(np.isneginf(judged(p).margin_db), "A carrier reaches outside the assignment's band.")
    return table(
        off_axis_deg=at_deg,
        worst_frequency_mhz=at_mhz + p.feeder_centre_mhz,
        eirp_density_dbw_mhz=density,
        assignment_density_dbw_mhz=limit,
        **judged(p).columns([astray]) | {"margin_db": limit - density},
        appendix_30a_margin_db=assignment_density_dbw_mhz(as_planned(p), at_deg) - density,
    )


def least_margin(p: Parameters) -> "pd.Series[Any]":
    """The angle that decides; of equal ones, that nearest the axis."""
    return worst_first(by_angle(p)).iloc[0]


def feeder_budget(p: Parameters) -> pd.DataFrame:
    """At that angle, from the carrier that has the most e.i.r.p. in the worst 1 MHz."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    worst, carriers = least_margin(p), each_alone(p)
    from_window_mhz = (carriers.centre_frequency_mhz - worst.worst_frequency_mhz).abs()
    inside_mhz = ((carriers.bandwidth_mhz + 1) / 2 - from_window_mhz).clip(0, np.minimum(carriers.bandwidth_mhz, 1))
    gains_dbi = gain_dbi(p.region, carriers.pattern.to_numpy(str), worst.off_axis_deg, carriers.gain_dbi.to_numpy())
    spread_db = -db(inside_mhz / carriers.bandwidth_mhz)
    each = carriers.power_dbw - spread_db + gains_dbi
    i, on_axis, unit = each.round(9).argmax(), assignment_density_dbw_mhz(p, 0), "dB(W/MHz)"
    lines = [
        Line("", "Angle φ off the axis", worst.off_axis_deg, "degrees"),
        Line("", f"Power of {told_apart(carriers)[i]} into its antenna", carriers.power_dbw[i], "dBW"),
        Line("−", "Its whole power over that in the worst 1 MHz", spread_db[i]),
        Line("+", "Gain of its antenna at φ", gains_dbi[i], "dBi"),
        Line("+", "Increase from the other carriers in that 1 MHz", worst.eirp_density_dbw_mhz - each[i]),
        Line("=", "e.i.r.p. density of the carriers", worst.eirp_density_dbw_mhz, unit),
        Line("", "e.i.r.p. of the assignment", p.feeder_eirp_dbw, "dBW"),
        Line("−", f"Its bandwidth of {num(p.bandwidth_mhz)} MHz", db(p.bandwidth_mhz), "dB(MHz)"),
        Line("−", "Fall of its antenna's gain at φ", on_axis - worst.assignment_density_dbw_mhz),
        Line("=", "e.i.r.p. density of the assignment", worst.assignment_density_dbw_mhz, unit),
        Line("−", "e.i.r.p. density of the carriers", worst.eirp_density_dbw_mhz, unit),
        Line("=", "Margin", worst.margin_db),
    ]
    return budget("the feeder link", lines)


def main_angles(p: Parameters) -> pd.DataFrame:
    """That, and a few round ones."""
    angles = by_angle(p)
    if angles.empty:
        return angles
    round_ones = angles.index[angles.off_axis_deg.isin([0, 1, 2, 5, 10, 20, 50])]
    return angles.loc[list(dict.fromkeys([least_margin(p).name, *round_ones]))]


def feeder_curves(p: Parameters) -> pd.DataFrame:
    """The two densities against the angle off the axis."""
    names = {"assignment_density_dbw_mhz": "Assignment", "eirp_density_dbw_mhz": "Carriers, worst 1 MHz"}
    return (
        by_angle(p).reindex(columns=["off_axis_deg", *names]).set_index("off_axis_deg").iloc[1:].rename(columns=names)
    )


@once
def each_alone(p: Parameters) -> pd.DataFrame:
    """Each carrier alone, on the axis, and whether it stays within the assignment's band."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    carriers, (offset_mhz, bandwidth_mhz) = p.feeder_carriers, _in_band_mhz(p)
    density = column(carriers, "power_dbw") + column(carriers, "gain_dbi") - db(np.maximum(bandwidth_mhz, 1))
    results = table(
        eirp_density_dbw_mhz=density,
        margin_db=assignment_density_dbw_mhz(p, 0) - density,
        inside_assignment=~outside_channel(offset_mhz, bandwidth_mhz, p.bandwidth_mhz),
    )
    return beside(carriers, results)


# As the notebooks of 1.0.0 call them.
densities, carrier_densities = in_rows(by_angle), in_rows(each_alone)
