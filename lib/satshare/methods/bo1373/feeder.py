"""Annex 2: the worst 1 MHz of the summed feeder-link carriers against the assignment."""

from functools import cache

import numpy as np

from satshare.methods.bo1373.parameters import FEEDER_GAIN_DBI, FeederCarrier, Parameters
from satshare.methods.bo1373.plan import outside_channel
from satshare.methods.rows import Row, beside, caveats, column, exceeds, rows, verdicts
from satshare.radio import Array, Values
from satshare.radio.antennas import ap30a_dbi, ap30a_region_2_dbi, named_dbi, size_from_gain
from satshare.radio.link import db, ratio_from_db

# Either side of each corner and step of the Appendix 30A patterns.
CORNERS_DEG = np.add.outer([0.1, 0.32, 0.44, 0.54, 10 ** (39 / 25), 36.31, 48], [-1e-7, 1e-7]).ravel()
EXAMPLE_GAINS_DBI = (57, 53, 49)  # ours: antennas of about 5 m, 3.2 m and 2 m at 17.5 GHz
ASTRAY = "A carrier lies outside the assignment, or the assignment outside its Plan, where there is no allowance."
OTHER_ANTENNA = "It passes for the antenna given in the inputs, but fails for that of Appendix 30A."


def worst_megahertz(centre_mhz: Array, bandwidth_mhz: Array, power_w: Array) -> tuple[float, float]:
    """The most power in any 1 MHz of a sum of flat carriers, and the centre of that 1 MHz.

    The power below a frequency is linear between carrier edges, so the worst window starts or ends on one.
    """
    edges_mhz = np.concatenate([centre_mhz - bandwidth_mhz / 2, centre_mhz + bandwidth_mhz / 2])
    order = np.argsort(edges_mhz)
    edges_mhz = edges_mhz[order]
    density_w_mhz = np.cumsum(np.concatenate([power_w / bandwidth_mhz, -power_w / bandwidth_mhz])[order])
    below_w = np.concatenate([[0], np.cumsum(density_w_mhz[:-1] * np.diff(edges_mhz))])
    starts_mhz = np.concatenate([edges_mhz, edges_mhz - 1])
    window_w = np.interp(starts_mhz + 1, edges_mhz, below_w) - np.interp(starts_mhz, edges_mhz, below_w)
    worst = np.isclose(window_w, window_w.max(), rtol=1e-9, atol=0)
    return float(window_w.max()), float(starts_mhz[worst].min() + 0.5)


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
    return p.model_copy(update={"feeder_pattern": pattern, "feeder_gain_dbi": gain_dbi})


def densities(p: Parameters) -> list[Row]:
    """The margin on the axis and at each angle off it, with all antennas taken to point the same way."""
    carriers = p.feeder_carriers or []
    offset_mhz = column(carriers, "centre_frequency_mhz") - (p.feeder_centre_mhz or 0)
    bandwidth_mhz, power_dbw = column(carriers, "bandwidth_mhz"), column(carriers, "power_dbw")
    patterns, gmax_dbi = np.array([carrier.pattern for carrier in carriers]), column(carriers, "gain_dbi")
    r = size_from_gain(gmax_dbi)

    @cache
    def worst(phi_deg: float) -> tuple[float, float]:
        eirp_w = ratio_from_db(power_dbw + named_dbi(patterns, phi_deg, gmax_dbi, r))
        return worst_megahertz(offset_mhz, bandwidth_mhz, eirp_w)

    # All the patterns are flat beyond 48°. The least margin often sits at a corner or a step of a pattern,
    # so angles are added again and again beside the lowest dips.
    angles_deg = np.union1d(np.arange(51.0), np.geomspace(0.01, 50, 400).round(4))
    if p.feeder_pattern.startswith("ap30a"):
        angles_deg = np.union1d(angles_deg, CORNERS_DEG)
    for _ in range(12):
        margin_db = (assignment_density_dbw_mhz(p, angles_deg) - db(np.array([worst(a)[0] for a in angles_deg]))).round(
            9
        )
        dips = 1 + np.flatnonzero((margin_db[1:-1] < margin_db[:-2]) & (margin_db[1:-1] <= margin_db[2:]))
        dips = dips[np.argsort(margin_db[dips], kind="stable")[:5]]
        angles_deg = np.union1d(angles_deg, (angles_deg[dips] + angles_deg[[dips - 1, dips + 1]]) / 2)
    worst_w, at_mhz = np.transpose([worst(angle_deg) for angle_deg in angles_deg])
    limit, planned = (assignment_density_dbw_mhz(study, angles_deg) for study in (p, as_planned(p)))
    met = ~exceeds(limit - db(worst_w)).any()  # a doubt is raised where it decides the whole
    other_antenna = met & exceeds(planned - db(worst_w))
    astray = met & (outside_channel(offset_mhz, bandwidth_mhz, p.bandwidth_mhz).any() | (not p.feeder_in_plan))
    return rows(
        off_axis_deg=angles_deg,
        worst_frequency_mhz=at_mhz + p.feeder_centre_mhz,
        eirp_density_dbw_mhz=db(worst_w),
        assignment_density_dbw_mhz=limit,
        margin_db=limit - db(worst_w),
        verdict=verdicts(limit - db(worst_w), other_antenna | astray),
        appendix_30a_margin_db=planned - db(worst_w),
        caveat=caveats((other_antenna, OTHER_ANTENNA), (astray, ASTRAY)),
    )


def least_margin(p: Parameters) -> Row:
    """The row of `densities` that decides; of equal ones, that nearest the axis."""
    return min(densities(p), key=lambda row: round(row["margin_db"], 9))


def with_one_antenna(p: Parameters, gain_dbi: float, power_dbw: float = 0) -> Parameters:
    """Our worked case: one carrier of 1 MHz from an antenna that follows S.580."""
    carrier = FeederCarrier(
        name="", centre_frequency_mhz=17_500, bandwidth_mhz=1, power_dbw=power_dbw, gain_dbi=gain_dbi, pattern="s580"
    )
    return p.model_copy(update={"feeder_centre_mhz": 17_500, "feeder_carriers": [carrier]})


def worked_case(p: Parameters) -> list[Row]:
    """The density that each antenna may be fed. At 0 dB(W/MHz), that is its margin."""
    worst = [least_margin(with_one_antenna(p, gain_dbi)) for gain_dbi in EXAMPLE_GAINS_DBI]
    return rows(
        gain_dbi=EXAMPLE_GAINS_DBI,
        on_axis_dbw_mhz=assignment_density_dbw_mhz(p, 0) - EXAMPLE_GAINS_DBI,
        allowed_dbw_mhz=column(worst, "margin_db"),
        off_axis_deg=column(worst, "off_axis_deg"),
    )


def carrier_densities(p: Parameters) -> list[Row]:
    """Each carrier alone, on the axis, and whether it stays within the assignment's band."""
    carriers = p.feeder_carriers or []
    offset_mhz = column(carriers, "centre_frequency_mhz") - (p.feeder_centre_mhz or 0)
    bandwidth_mhz = column(carriers, "bandwidth_mhz")
    density = column(carriers, "power_dbw") + column(carriers, "gain_dbi") - db(np.maximum(bandwidth_mhz, 1))
    results = rows(
        eirp_density_dbw_mhz=density,
        margin_db=assignment_density_dbw_mhz(p, 0) - density,
        inside_assignment=~outside_channel(offset_mhz, bandwidth_mhz, p.bandwidth_mhz),
    )
    return beside(carriers, results)
