"""Annex 2: the worst 1 MHz of the summed feeder-link carriers against the assignment."""

from functools import cache

import numpy as np

from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.bo1373.plan import outside_channel
from satshare.methods.rows import Row, beside, column, rows, verdicts
from satshare.radio import Array, Values
from satshare.radio.antennas import named_dbi, size_from_gain
from satshare.radio.link import db, ratio_from_db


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
    gain_dbi = named_dbi(p.feeder_pattern, off_axis_deg, p.feeder_gain_dbi, size_from_gain(p.feeder_gain_dbi))
    return p.feeder_eirp_dbw - db(p.bandwidth_mhz) - p.feeder_gain_dbi + gain_dbi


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

    # All three patterns are flat beyond 48°. The least margin often sits at a corner or a step of a pattern,
    # so angles are added again and again beside the lowest dips.
    angles_deg = np.union1d(np.arange(51.0), np.geomspace(0.01, 50, 400).round(4))
    for _ in range(12):
        margin_db = (assignment_density_dbw_mhz(p, angles_deg) - db(np.array([worst(a)[0] for a in angles_deg]))).round(
            9
        )
        dips = 1 + np.flatnonzero((margin_db[1:-1] < margin_db[:-2]) & (margin_db[1:-1] <= margin_db[2:]))
        dips = dips[np.argsort(margin_db[dips], kind="stable")[:5]]
        angles_deg = np.union1d(angles_deg, (angles_deg[dips] + angles_deg[[dips - 1, dips + 1]]) / 2)
    worst_w, at_mhz = np.transpose([worst(angle_deg) for angle_deg in angles_deg])
    limit = assignment_density_dbw_mhz(p, angles_deg)
    return rows(
        off_axis_deg=angles_deg,
        worst_frequency_mhz=at_mhz + p.feeder_centre_mhz,
        eirp_density_dbw_mhz=db(worst_w),
        assignment_density_dbw_mhz=limit,
        margin_db=limit - db(worst_w),
        verdict=verdicts(limit - db(worst_w)),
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
