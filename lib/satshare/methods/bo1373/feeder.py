"""Annex 2: the worst 1 MHz of the summed feeder-link carriers against the assignment."""

from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.bo1373.parameters import FEEDER_GAIN_DBI, FeederCarrier, Parameters
from satshare.methods.bo1373.plan import outside_channel
from satshare.methods.frames import beside, column, in_rows, once, table
from satshare.methods.verdicts import caveats, exceeds, verdicts
from satshare.radio import Array, Values
from satshare.radio.antennas import ap30a_dbi, ap30a_region_2_dbi, named_dbi, s580_dbi, size_from_gain
from satshare.radio.link import db, ratio_from_db

# Either side of each corner and step of the Appendix 30A patterns.
CORNERS_DEG = np.add.outer([0.1, 0.32, 0.44, 0.54, 10 ** (39 / 25), 36.31, 48], [-1e-7, 1e-7]).ravel()
EXAMPLE_GAINS_DBI = (57, 53, 49)  # ours: antennas of about 5 m, 3.2 m and 2 m at 17.5 GHz
ASTRAY = "A carrier lies outside the assignment, or the assignment outside its Plan, where there is no allowance."
OTHER_ANTENNA = "It passes for the antenna given in the inputs, but fails for that of Appendix 30A."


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


def assignment_density_dbw_mhz(p: Parameters, off_axis_deg: Values) -> Array:
    """The assignment's e.i.r.p. density, spread evenly over its bandwidth."""
    gmax_dbi = p.assignment_gain_dbi
    if not p.feeder_pattern.startswith("ap30a"):
        gain_dbi = named_dbi(p.feeder_pattern, off_axis_deg, gmax_dbi, size_from_gain(gmax_dbi))
    elif p.region == 2:
        gain_dbi = ap30a_region_2_dbi(off_axis_deg, gmax_dbi)
    else:
        gain_dbi = ap30a_dbi(off_axis_deg, gmax_dbi, before_1997=p.feeder_pattern == "ap30a_old")
    return p.feeder_eirp_dbw - db(p.bandwidth_mhz) - gmax_dbi + gain_dbi


def as_planned(p: Parameters) -> Parameters:
    """The study with the antenna of Appendix 30A, which a pass must hold for too."""
    pattern = p.feeder_pattern if p.feeder_pattern.startswith("ap30a") else "ap30a"
    gain_dbi = max(p.assignment_gain_dbi, FEEDER_GAIN_DBI[p.region])  # in Region 2, less gain would lift the limit
    planned = p.model_copy(update={"feeder_pattern": pattern, "feeder_gain_dbi": gain_dbi})
    return p if planned == p else planned


@once
def by_angle(p: Parameters) -> pd.DataFrame:
    """The margin on the axis and at each angle off it, with all antennas taken to point the same way."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    carriers = p.feeder_carriers
    offset_mhz = column(carriers, "centre_frequency_mhz") - (p.feeder_centre_mhz or 0)
    bandwidth_mhz, power_dbw = column(carriers, "bandwidth_mhz"), column(carriers, "power_dbw")
    patterns, gmax_dbi = np.array([carrier.pattern for carrier in carriers]), column(carriers, "gain_dbi")
    r = size_from_gain(gmax_dbi)

    def worst(angles_deg: Array) -> Array:
        """Two rows: the power in the worst 1 MHz, and where that is."""
        parts = np.array_split(angles_deg, min(len(angles_deg), 1 + len(carriers) // 200))  # to bound the memory
        each_w = (ratio_from_db(power_dbw + named_dbi(patterns, part[:, None], gmax_dbi, r)) for part in parts)
        return np.hstack([worst_megahertz(offset_mhz, bandwidth_mhz, eirp_w) for eirp_w in each_w])

    # All the patterns are flat beyond 48°. The least margin often sits at a corner or a step of a pattern,
    # so angles are added again and again beside the lowest dips.
    angles_deg = np.union1d(np.arange(51.0), np.geomspace(0.01, 50, 400).round(4))
    if p.feeder_pattern.startswith("ap30a"):
        angles_deg = np.union1d(angles_deg, CORNERS_DEG)
    found = worst(angles_deg)
    for _ in range(12):
        margin_db = (assignment_density_dbw_mhz(p, angles_deg) - db(found[0])).round(9)
        dips = 1 + np.flatnonzero((margin_db[1:-1] < margin_db[:-2]) & (margin_db[1:-1] <= margin_db[2:]))
        dips = dips[np.argsort(margin_db[dips], kind="stable")[:5]]
        if not dips.size:
            break
        more_deg = ((angles_deg[dips] + angles_deg[[dips - 1, dips + 1]]) / 2).ravel()
        angles_deg, kept = np.unique(np.append(angles_deg, more_deg), return_index=True)
        found = np.hstack([found, worst(more_deg)])[:, kept]
    worst_w, at_mhz = found
    limit, planned = (assignment_density_dbw_mhz(study, angles_deg) for study in (p, as_planned(p)))
    met = ~exceeds(limit - db(worst_w)).any()  # a doubt is raised where it decides the whole
    other_antenna = met & exceeds(planned - db(worst_w))
    astray = met and not (p.feeder_in_plan and each_alone(p).inside_assignment.all())
    return table(
        off_axis_deg=angles_deg,
        worst_frequency_mhz=at_mhz + p.feeder_centre_mhz,
        eirp_density_dbw_mhz=db(worst_w),
        assignment_density_dbw_mhz=limit,
        margin_db=limit - db(worst_w),
        verdict=verdicts(limit - db(worst_w), other_antenna | astray),
        appendix_30a_margin_db=planned - db(worst_w),
        caveat=caveats((other_antenna, OTHER_ANTENNA), (astray, ASTRAY)),
    )


def least_margin(p: Parameters) -> "pd.Series[Any]":
    """The angle that decides; of equal ones, that nearest the axis."""
    angles = by_angle(p)
    return angles.iloc[angles.margin_db.round(9).argmin()]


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


def with_one_antenna(p: Parameters, gain_dbi: float, power_dbw: float = 0) -> Parameters:
    """Our worked case: one carrier of 1 MHz from an antenna that follows S.580."""
    carrier = FeederCarrier(
        name="", centre_frequency_mhz=17_500, bandwidth_mhz=1, power_dbw=power_dbw, gain_dbi=gain_dbi, pattern="s580"
    )
    return p.model_copy(update={"feeder_centre_mhz": 17_500, "feeder_carriers": [carrier]})


@once
def worked_case(p: Parameters) -> pd.DataFrame:
    """The density that each antenna may be fed. At 0 dB(W/MHz), that is its margin."""
    worst = [least_margin(with_one_antenna(p, gain_dbi)) for gain_dbi in EXAMPLE_GAINS_DBI]
    return table(
        gain_dbi=EXAMPLE_GAINS_DBI,
        on_axis_dbw_mhz=assignment_density_dbw_mhz(p, 0) - EXAMPLE_GAINS_DBI,
        allowed_dbw_mhz=[row.margin_db for row in worst],
        off_axis_deg=[row.off_axis_deg for row in worst],
    )


def worked_curves(p: Parameters) -> pd.DataFrame:
    """The e.i.r.p. density of each antenna of the worked case at its greatest input, against the off-axis angle."""
    angle_deg, curves = np.geomspace(0.05, 50, 400), {}
    for row in worked_case(p).itertuples():
        curves[f"{row.gain_dbi} dBi"] = row.allowed_dbw_mhz + s580_dbi(
            angle_deg, row.gain_dbi, size_from_gain(row.gain_dbi)
        )
    return pd.DataFrame({"Assignment": assignment_density_dbw_mhz(p, angle_deg)} | curves, angle_deg)


@once
def each_alone(p: Parameters) -> pd.DataFrame:
    """Each carrier alone, on the axis, and whether it stays within the assignment's band."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    carriers = p.feeder_carriers
    offset_mhz = column(carriers, "centre_frequency_mhz") - (p.feeder_centre_mhz or 0)
    bandwidth_mhz = column(carriers, "bandwidth_mhz")
    density = column(carriers, "power_dbw") + column(carriers, "gain_dbi") - db(np.maximum(bandwidth_mhz, 1))
    results = table(
        eirp_density_dbw_mhz=density,
        margin_db=assignment_density_dbw_mhz(p, 0) - density,
        inside_assignment=~outside_channel(offset_mhz, bandwidth_mhz, p.bandwidth_mhz),
    )
    return beside(carriers, results)


# As the notebooks of 1.0.0 call them.
densities, carrier_densities = in_rows(by_angle), in_rows(each_alone)
