"""The user's carrier plan against Table 1."""

from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.bo1373.equations import TABLE_1, max_power_dbw, overlap_allowance_db, overlap_mhz
from satshare.methods.bo1373.parameters import (
    BANDWIDTH_MHZ,
    LEAST_K_DB,
    PLAN_BAND_MHZ,
    SPACING_MHZ,
    Carrier,
    Parameters,
)
from satshare.methods.frames import beside, column, in_rows, once, table
from satshare.methods.verdicts import caveats, exceeds, verdicts
from satshare.radio import Array, Mask
from satshare.radio.link import db, ratio_from_db

TOUCHING_MHZ = 1e-6  # edges nearer than this coincide
CENTRED_MHZ = 0.01  # ours: a wide carrier this near the channel's centre is on it
CAVEATS = {
    "K": "It passes only if the parties agree on a K above 3 dB, the low end of the printed range.",
    "channel": "It passes in this study's channel, but not in that of the Region's Plan with K = 3 dB.",
    "band": "The assignment is outside the band of its Region's Plan; check the Region and the frequency.",
    "narrow": "It avoids both overlaps, but Annex 1 holds every wideband carrier to the adjacent-channel limit.",
    "sum": "It passes alone, but Annex 1 does not treat this mixture, and together they may be too strong.",
}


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


def uncovered(p: Parameters, carrier: Carrier, offset_mhz: float) -> str:
    """Why Table 1 gives this carrier no limit, or nothing."""
    if outside_channel(np.array(offset_mhz), np.array(carrier.bandwidth_mhz), p.bandwidth_mhz):
        return "reaches outside the assignment; no other offset is covered"
    if carrier.kind == "analogue" and carrier.bandwidth_mhz < p.bandwidth_mhz / 2:
        return "narrowband analogue; left for further study by Note 1"
    if carrier.kind != "narrowband" and abs(offset_mhz) > CENTRED_MHZ + TOUCHING_MHZ:
        return "off the channel's centre; the text leaves other offsets for further study"
    return ""


def overlapping(p: Parameters) -> Array:
    """Each carrier's n: that of the fuller overlap in which it lies, or 0."""
    _, lower, upper = counts(p)
    return np.where(parts_mhz(p)[1:] > 0, [[lower], [upper]], 0).max(axis=0)


def limits_dbw(p: Parameters, channel: str) -> Array:
    """Each carrier's co-channel or adjacent-channel limit by Table 1; infinite where its count is 0."""
    total, s_db = counts(p)[0], overlap_allowance_db(overlap_mhz(p), p.bandwidth_mhz)
    terms = [TABLE_1[carrier.kind, channel][p.filing] for carrier in p.carriers or []]
    return np.array([max_power_dbw(p, own, total, n, s_db) for own, n in zip(terms, overlapping(p))])


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each carrier's margins. One outside both overlaps has no adjacent-channel limit of its own."""
    if not p.carriers:
        return pd.DataFrame()
    carriers, b_mhz = p.carriers, parts_mhz(p)[1:].max(axis=0)
    power_dbw, bandwidth_mhz = column(carriers, "power_dbw"), column(carriers, "bandwidth_mhz")
    co, adjacent = limits_dbw(p, "co"), np.where(b_mhz > 0, limits_dbw(p, "adjacent"), np.nan)
    reasons = np.array([uncovered(p, *placed) for placed in zip(carriers, offsets_mhz(p))])

    # No offset makes room for a wide carrier that would fail on the centre. Short of that, it is not covered.
    off_centre = np.char.startswith(reasons, "off the")
    reasons[off_centre & exceeds(np.fmin(co, adjacent) - power_dbw)] = ""
    co[reasons != ""] = adjacent[reasons != ""] = np.nan
    margin_db, channels = np.fmin(co, adjacent) - power_dbw, np.where(adjacent < co, "adjacent channel", "co-channel")
    own_s_db = np.minimum(-db(b_mhz / bandwidth_mhz), overlap_allowance_db(overlap_mhz(p), p.bandwidth_mhz))
    terms = TABLE_1["wideband", "adjacent"][p.filing]
    as_digital_dbw = np.minimum([max_power_dbw(p, terms, 1, 1, s_db) for s_db in own_s_db], p.bss_power_dbw)

    doubts = [(doubt & (margin_db > -1e-9), text) for doubt, text in _doubts(p, power_dbw, b_mhz)]
    results = table(
        offset_mhz=offsets_mhz(p),
        overlapping_carriers=overlapping(p),
        max_power_dbw=np.fmin(co, adjacent),
        co_margin_db=co - power_dbw,
        adjacent_margin_db=adjacent - power_dbw,
        margin_db=margin_db,
        verdict=verdicts(margin_db, in_doubt=np.any([doubt for doubt, _ in doubts], axis=0)),
        clause=[reason or f"Table 1, {channel}" for reason, channel in zip(reasons, channels)],
        as_digital_margin_db=np.where(reasons != "", as_digital_dbw - power_dbw, np.nan),
        caveat=caveats(*doubts),
    )
    return beside(carriers, results)


def _doubts(p: Parameters, power_dbw: Array, b_mhz: Array) -> list[tuple[Any, str]]:
    """Other readings under which a carrier would be above its limit."""

    def fails_with(**changes: float) -> Mask:
        other = p.model_copy(update=changes)
        in_overlap = parts_mhz(other)[1:].max(axis=0) > 0
        outside = outside_channel(offsets_mhz(p), column(p.carriers or [], "bandwidth_mhz"), other.bandwidth_mhz)
        return outside | (in_overlap & exceeds(limits_dbw(other, "adjacent") - power_dbw))

    wide = np.array([carrier.kind == "wideband" for carrier in p.carriers or []])
    mixed = len(wide) > 1 and any(carrier.kind != "narrowband" for carrier in p.carriers or [])
    planned = {"bss_bandwidth_mhz": BANDWIDTH_MHZ[p.region], "channel_spacing_mhz": SPACING_MHZ[p.region]}
    least_k = {"correction_db": min(p.correction_db, LEAST_K_DB)}
    studies = (p, p.model_copy(update=least_k | planned)) if mixed else ()
    above_table = exceeds(limits_dbw(p.model_copy(update=least_k), "adjacent") - power_dbw)
    low_mhz, high_mhz = PLAN_BAND_MHZ[p.region]
    return [
        (fails_with(**least_k), CAVEATS["K"]),
        (fails_with(**least_k, **planned) & ~fails_with(**least_k), CAVEATS["channel"]),
        (wide & (b_mhz == 0) & above_table, CAVEATS["narrow"]),
        (any((together(study).verdict == "fails").any() for study in studies), CAVEATS["sum"]),
        (not low_mhz <= (p.assignment_centre_mhz or 0) <= high_mhz, CAVEATS["band"]),
    ]


@once
def together(p: Parameters) -> pd.DataFrame:
    """The carriers together, which Table 1 does not test: two wide ones could each pass at P_bss.

    The sum over the channel is held to P_bss. In each overlap, the digital carriers are held to the total
    that Table 1 allows its n narrowband carriers.
    """
    if not p.carriers:
        return pd.DataFrame()
    carriers = p.carriers
    power_w = ratio_from_db(column(carriers, "power_dbw"))
    digital = np.array([carrier.kind != "analogue" for carrier in carriers])
    in_channel_w, *in_overlaps_w = power_w * parts_mhz(p) / column(carriers, "bandwidth_mhz")
    overlap_limit_dbw = max_power_dbw(p, TABLE_1["narrowband", "adjacent"][p.filing], 1, 1, 0)
    power_dbw = db(np.sum([in_channel_w, *(in_overlaps_w * digital)], axis=1))
    limit_dbw = np.array([p.bss_power_dbw, overlap_limit_dbw, overlap_limit_dbw])
    return table(
        band=["whole channel", "lower overlap", "upper overlap"],
        power_dbw=power_dbw,
        max_power_dbw=limit_dbw,
        margin_db=limit_dbw - power_dbw,
        verdict=verdicts(limit_dbw - power_dbw),
    )


# As the notebooks of 1.0.0 call them.
assess, totals = in_rows(margins), in_rows(together)
