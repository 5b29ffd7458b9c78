"""The user's carrier plan against Table 1."""

import numpy as np

from satshare.methods.bo1373.equations import TABLE_1, max_power_dbw, overlap_allowance_db, overlap_mhz
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.rows import Row, beside, column, rows, verdicts
from satshare.radio import Array, Mask
from satshare.radio.link import db, ratio_from_db

TOUCHING_MHZ = 1e-6  # edges nearer than this coincide


def outside_channel(offset_mhz: Array, bandwidth_mhz: Array, channel_mhz: float) -> Mask:
    return np.abs(offset_mhz) + bandwidth_mhz / 2 > channel_mhz / 2 + TOUCHING_MHZ


def offsets_mhz(p: Parameters) -> Array:
    return column(p.carriers or [], "centre_frequency_mhz") - (p.assignment_centre_mhz or 0)


def shared_mhz(p: Parameters) -> Array:
    """How much of each carrier lies in the lower (first row) and the upper adjacent channel."""
    bandwidth_mhz, inner_edge_mhz = (column(p.carriers or [], "bandwidth_mhz"), p.bandwidth_mhz / 2 - overlap_mhz(p))
    reach_mhz = np.array([-offsets_mhz(p), offsets_mhz(p)]) + bandwidth_mhz / 2 - inner_edge_mhz
    return np.where(reach_mhz > TOUCHING_MHZ, np.minimum(reach_mhz, bandwidth_mhz), 0)


def counts(p: Parameters) -> tuple[int, Array]:
    """N, and n for the lower and the upper overlap. A carrier that is partly in an overlap counts."""
    narrow = np.array([carrier.kind == "narrowband" for carrier in p.carriers or []])
    return int(narrow.sum()), (narrow & (shared_mhz(p) > 0)).sum(axis=1)


def assess(p: Parameters) -> list[Row]:
    """Each carrier's margins. One outside both overlaps has no adjacent-channel limit."""
    carriers, shared = p.carriers or [], shared_mhz(p)
    power_dbw, bandwidth_mhz = column(carriers, "power_dbw"), column(carriers, "bandwidth_mhz")
    total, by_side = counts(p)
    overlapping = np.where(shared > 0, by_side[:, None], 0).max(axis=0)
    table_s_db = overlap_allowance_db(overlap_mhz(p), p.bandwidth_mhz)
    outside = outside_channel(offsets_mhz(p), bandwidth_mhz, p.bandwidth_mhz)
    co, adjacent = np.full((2, len(carriers)), np.nan)
    uncovered = {}
    for i, (carrier, b_mhz) in enumerate(zip(carriers, shared.max(axis=0))):
        if outside[i]:
            uncovered[i] = "reaches outside the assignment; Table 1 covers no other offset"
        elif carrier.kind == "analogue" and carrier.bandwidth_mhz < p.bandwidth_mhz / 2:
            uncovered[i] = "narrowband analogue; left for further study by Note 1"
        else:
            # A wide carrier near one edge has more of its power in the overlap than Table 1's S allows for.
            s_db = min(table_s_db, overlap_allowance_db(b_mhz, carrier.bandwidth_mhz))
            co[i] = max_power_dbw(p, TABLE_1[carrier.kind, "co"][p.filing], total, overlapping[i], s_db)
            if b_mhz > 0:
                adjacent[i] = max_power_dbw(p, TABLE_1[carrier.kind, "adjacent"][p.filing], total, overlapping[i], s_db)
    limit_dbw, channels = np.fmin(co, adjacent), np.where(adjacent < co, "adjacent channel", "co-channel")
    results = rows(
        offset_mhz=offsets_mhz(p),
        overlapping_carriers=overlapping,
        max_power_dbw=limit_dbw,
        co_margin_db=co - power_dbw,
        adjacent_margin_db=adjacent - power_dbw,
        margin_db=limit_dbw - power_dbw,
        verdict=verdicts(limit_dbw - power_dbw),
        clause=[uncovered.get(i, f"Table 1, {channel}") for i, channel in enumerate(channels)],
    )
    return beside(carriers, results)


def totals(p: Parameters) -> list[Row]:
    """The carriers together, which Table 1 does not test: two wide ones could each pass at P_bss.

    The sum over the channel is held to P_bss. In each overlap, the digital carriers are held to the total
    that Table 1 allows its n narrowband carriers.
    """
    carriers = p.carriers or []
    power_w = ratio_from_db(column(carriers, "power_dbw"))
    digital = np.array([carrier.kind != "analogue" for carrier in carriers])
    in_overlap_w = (power_w * digital * shared_mhz(p) / column(carriers, "bandwidth_mhz")).sum(axis=1)
    overlap_limit_dbw = max_power_dbw(p, TABLE_1["narrowband", "adjacent"][p.filing], 1, 1, 0)
    power_dbw = db(np.array([power_w.sum(), *in_overlap_w]))
    limit_dbw = np.array([p.bss_power_dbw, overlap_limit_dbw, overlap_limit_dbw])
    return rows(
        band=["whole channel", "lower overlap", "upper overlap"],
        power_dbw=power_dbw,
        max_power_dbw=limit_dbw,
        margin_db=limit_dbw - power_dbw,
        verdict=verdicts(limit_dbw - power_dbw),
    )
