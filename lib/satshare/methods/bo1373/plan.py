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


def within_mhz(p: Parameters, low_mhz: float, high_mhz: float) -> Array:
    """How much of each carrier lies between two offsets."""
    half_mhz = column(p.carriers or [], "bandwidth_mhz") / 2
    width_mhz = np.minimum(offsets_mhz(p) + half_mhz, high_mhz) - np.maximum(offsets_mhz(p) - half_mhz, low_mhz)
    return np.where(width_mhz > TOUCHING_MHZ, width_mhz, 0)


def parts_mhz(p: Parameters) -> Array:
    """Three rows: each carrier's part in the channel, in its lower overlap and in its upper one."""
    edge_mhz, inner_mhz = p.bandwidth_mhz / 2, p.bandwidth_mhz / 2 - overlap_mhz(p)
    return np.array(
        [within_mhz(p, -edge_mhz, edge_mhz), within_mhz(p, -edge_mhz, -inner_mhz), within_mhz(p, inner_mhz, edge_mhz)]
    )


def counts(p: Parameters) -> list[int]:
    """N, then n for the lower and the upper overlap. A carrier that is partly in a band counts."""
    narrow = np.array([carrier.kind == "narrowband" for carrier in p.carriers or []])
    return (narrow & (parts_mhz(p) > 0)).sum(axis=1).tolist()


def assess(p: Parameters) -> list[Row]:
    """Each carrier's margins. One outside both overlaps has no adjacent-channel limit."""
    carriers, shared = p.carriers or [], parts_mhz(p)[1:]
    power_dbw, bandwidth_mhz = column(carriers, "power_dbw"), column(carriers, "bandwidth_mhz")
    total, lower, upper = counts(p)
    overlapping = np.where(shared > 0, [[lower], [upper]], 0).max(axis=0)
    table_s_db = overlap_allowance_db(overlap_mhz(p), p.bandwidth_mhz)
    outside = outside_channel(offsets_mhz(p), bandwidth_mhz, p.bandwidth_mhz)
    co, adjacent = np.full((2, len(carriers)), np.nan)
    uncovered = {}
    for i, (carrier, b_mhz) in enumerate(zip(carriers, shared.max(axis=0))):
        if outside[i]:
            uncovered[i] = "reaches outside the assignment; no other offset is covered"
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
    in_channel_w, *in_overlaps_w = power_w * parts_mhz(p) / column(carriers, "bandwidth_mhz")
    overlap_limit_dbw = max_power_dbw(p, TABLE_1["narrowband", "adjacent"][p.filing], 1, 1, 0)
    power_dbw = db(np.sum([in_channel_w, *(in_overlaps_w * digital)], axis=1))
    limit_dbw = np.array([p.bss_power_dbw, overlap_limit_dbw, overlap_limit_dbw])
    return rows(
        band=["whole channel", "lower overlap", "upper overlap"],
        power_dbw=power_dbw,
        max_power_dbw=limit_dbw,
        margin_db=limit_dbw - power_dbw,
        verdict=verdicts(limit_dbw - power_dbw),
    )
