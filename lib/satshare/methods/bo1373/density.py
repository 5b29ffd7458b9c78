"""Annex 2: the e.i.r.p. density of the summed feeder-link carriers in their worst 1 MHz, and that of the assignment."""

from typing import Any, NamedTuple

import numpy as np

from satshare.methods.bo1373.channel import outside_channel
from satshare.methods.bo1373.parameters import FEEDER_GAIN_DBI, Parameters
from satshare.methods.frames import column
from satshare.radio import Array, Mask, Values
from satshare.radio.antennas import ap30a_dbi, ap30a_region_2_dbi, named_dbi, size_from_gain
from satshare.radio.link import db, ratio_from_db


class Worst(NamedTuple):
    """The worst 1 MHz at each angle."""

    density_dbw_mhz: Array
    offset_mhz: Array  # of its centre, from the assignment's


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
        + gain_dbi(p.shown_region, p.feeder_pattern, off_axis_deg, gmax_dbi)
    )


def _offsets_mhz(p: Parameters) -> Array:
    return column(p.feeder_carriers or [], "centre_frequency_mhz") - (p.feeder_centre_mhz or 0)


def outside_assignment(p: Parameters) -> Mask:
    return outside_channel(_offsets_mhz(p), column(p.feeder_carriers or [], "bandwidth_mhz"), p.bandwidth_mhz)


def patterns(p: Parameters, unstated: str = "s465", small_ones_s580: bool = False) -> Any:
    """Each carrier's pattern in one reading. Less gain than the Plan's antenna ordinarily means a wider beam."""
    found = []
    for carrier in p.feeder_carriers or []:
        name = carrier.pattern or unstated
        too_small = name.startswith("ap30a") and carrier.gain_dbi < FEEDER_GAIN_DBI[p.shown_region]
        found.append("s580" if too_small and (small_ones_s580 or not carrier.pattern) else name)
    return np.array(found)


def summed(p: Parameters, angles_deg: Array, **reading: Any) -> Worst:
    """All the antennas point the same way. The reading is that of `patterns`."""
    carriers, names, offsets_mhz = p.feeder_carriers or [], patterns(p, **reading), _offsets_mhz(p)
    power_dbw, gmax_dbi = column(carriers, "power_dbw"), column(carriers, "gain_dbi")
    bandwidth_mhz, found = column(carriers, "bandwidth_mhz"), []
    for part in np.array_split(angles_deg, min(len(angles_deg), 1 + len(carriers) // 200)):  # to bound the memory
        eirp_dbw = power_dbw + gain_dbi(p.shown_region, names, part[:, None], gmax_dbi)
        found.append(worst_megahertz(offsets_mhz, bandwidth_mhz, ratio_from_db(eirp_dbw)))
    worst_w, at_mhz = np.hstack(found)
    return Worst(db(worst_w), at_mhz)


def margin_db(p: Parameters, angles_deg: Array, **reading: Any) -> Array:
    """Annex 2: on the axis and off it, the carriers' density may not exceed the assignment's."""
    return assignment_density_dbw_mhz(p, angles_deg) - summed(p, angles_deg, **reading).density_dbw_mhz
