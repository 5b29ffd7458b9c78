"""What decides the verdict on a carrier: its margin, and the values that may not be taken as they stand."""

from collections.abc import Callable
from typing import Any

import numpy as np

from satshare.methods.bo1373 import channel
from satshare.methods.bo1373.channel import Carriers
from satshare.methods.bo1373.parameters import BANDWIDTH_MHZ, FEEDER_GAIN_DBI, LEAST_K_DB, SPACING_MHZ, Parameters
from satshare.methods.doubts import Doubt, Judged, departure, judge, made_up
from satshare.radio import Array


def uncovered(p: Parameters, c: Carriers) -> Any:
    """Why Table 1 gives each carrier no limit, or nothing."""
    reasons = {
        "reaches outside the assignment; no other offset is covered": (
            channel.outside_channel(c.offset_mhz, c.bandwidth_mhz, p.bandwidth_mhz)
        ),
        "narrowband analogue; left for further study by Note 1": (
            (c.kind == "analogue") & (c.bandwidth_mhz < p.bandwidth_mhz / 2)
        ),
        "off the channel's centre; the text leaves other offsets for further study": (
            (c.kind != "narrowband") & (np.abs(c.offset_mhz) > channel.ROUNDING_MHZ)
        ),
    }
    return np.select(list(reasons.values()), list(reasons), "")


def alone_db(p: Parameters, c: Carriers, least_counts: tuple[int, int] = (0, 0)) -> tuple[Array, Array]:
    """The co-channel and the adjacent-channel margin of Table 1. N and n are counted from the plan."""
    total, n = channel.narrow_in(p, c)[0].sum(), channel.overlapping(p, c)
    total, n = max(total, least_counts[0]), np.where(n > 0, np.maximum(n, least_counts[1]), 0)
    return channel.limits_dbw(p, c, "co", total, n) - c.power_dbw, channel.limits_dbw(
        p, c, "adjacent", total, n
    ) - c.power_dbw


def together_db(p: Parameters, c: Carriers, counted: Any) -> Array:
    """Two wide carriers could each pass at P_bss, and together cause more interference than the BSS (Annex 1)."""
    power_dbw, limit_dbw, adding = channel.summed_dbw(p, c, counted)
    return np.where(adding & c.mixed, (limit_dbw - power_dbw)[:, None], np.inf).min(axis=0)


def margin_db(p: Parameters, c: Carriers, covered: Any, least_counts: tuple[int, int] = (0, 0)) -> Array:
    least_db = np.min([*alone_db(p, c, least_counts), together_db(p, c, covered)], axis=0)
    outside = channel.outside_channel(c.offset_mhz, c.bandwidth_mhz, p.bandwidth_mhz)
    return np.where(covered, np.where(outside, -np.inf, least_db), np.nan)


def _plan_channel(p: Parameters, name: str, planned_mhz: float) -> Doubt:
    own_mhz = getattr(p, name) or planned_mhz
    readings = [{name: None}] if own_mhz != planned_mhz else []
    what = "bandwidth" if name == "bss_bandwidth_mhz" else "channel spacing"
    return Doubt("departure", [name], readings, f"another {what} than the Plan's {planned_mhz:g} MHz")


def _in_plan(name: str, is_in_plan: bool) -> Doubt:
    why = "an assignment outside the bands of its Region's Plan"
    return Doubt("departure", [name], [] if is_in_plan else [{"no_allowance": True}], why)


def downlink_doubts(p: Parameters) -> list[Doubt]:
    stated = tuple(
        getattr(p, name) if p.changes(name) else 0 for name in ("narrowband_carriers", "overlapping_carriers")
    )
    return [
        made_up(p, "bss_power_dbw", "The power of the BSS carrier is our example's, and not that of the filing."),
        made_up(p, "protection_difference_db", "The difference of the protection ratios is our example's."),
        departure(
            p, "correction_db", min(p.correction_db, LEAST_K_DB),
            "a K above 3 dB, the low end of the printed range",
        ),
        _plan_channel(p, "bss_bandwidth_mhz", BANDWIDTH_MHZ[p.region]),
        _plan_channel(p, "channel_spacing_mhz", SPACING_MHZ[p.region]),
        _in_plan("assignment_centre_mhz", p.downlink_in_plan),
        Doubt(
            "departure", ["carriers"], [{"least_counts": stated}] if any(stated) else [],
            "the table of carriers being whole, although the study gives a greater N or n",
        ),
    ]  # fmt: skip


def feeder_doubts(p: Parameters) -> list[Doubt]:
    planned_dbi, planned = FEEDER_GAIN_DBI[p.region], p.feeder_pattern.startswith("ap30a")
    too_small = any(one.pattern.startswith("ap30a") and one.gain_dbi < planned_dbi for one in p.feeder_carriers or [])
    return [
        made_up(p, "feeder_eirp_dbw", "The e.i.r.p. of the assignment is our example's, and not that of the Plan."),
        _plan_channel(p, "bss_bandwidth_mhz", BANDWIDTH_MHZ[p.region]),
        departure(
            p, "feeder_pattern", p.feeder_pattern if planned else "ap30a",
            "an assignment with another pattern than that of Appendix 30A",
        ),
        departure(
            p, "feeder_gain_dbi", max(p.assignment_gain_dbi, planned_dbi),
            "an assignment with a smaller antenna than that of Appendix 30A",
        ),
        _in_plan("feeder_centre_mhz", p.feeder_in_plan),
        Doubt(
            "departure", ["pattern"], [{"small_ones_s580": True}] if too_small else [],
            "an antenna with less gain than the Plan's, and yet as narrow a beam",
        ),
    ]  # fmt: skip


def judged(p: Parameters, margin: Callable[..., Array], doubts: list[Doubt]) -> Judged:
    """`margin` takes the study in a reading, and that reading's other terms."""

    def in_reading(no_allowance: bool = False, **reading: Any) -> Array:
        study = p.model_copy(update={name: reading.pop(name) for name in list(reading) if hasattr(p, name)})
        found_db = margin(study, **reading)
        return np.where(no_allowance & ~np.isnan(found_db), -np.inf, found_db)

    return judge(p, in_reading, doubts)
