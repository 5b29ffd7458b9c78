"""The user's pairs of networks on their real geometry. The arc is judged on nominal longitudes (§1.2.2)."""

from dataclasses import replace

import numpy as np
import pandas as pd

from satshare.methods.bo1834.annex1 import Columns, Rise, columns, noise_rise
from satshare.methods.bo1834.annex2 import ARC_DEG
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.frames import beside, once, table
from satshare.methods.verdicts import caveats, verdicts
from satshare.radio import Array
from satshare.radio.antennas import DISH_PATTERNS
from satshare.radio.geometry import (
    closest_longitudes_deg,
    gso_position_km,
    length_km,
    position_km,
    topocentric_angle_deg,
    wrap_deg,
)
from satshare.radio.link import db
from satshare.radio.search import last_exceeding

CAVEATS = {
    "uplink": "The feeder links are not given, and Annex 1 tests them too; their five columns would settle it.",
    "hidden": "The interferer is below this station's horizon; try a place in the service area that sees it.",
    "text": (
        "It is above 6% at this station, or by the method of §2.2.1; it passes only if the parties agree on"
        " this study's station and values."
    ),
    "pattern": "The dish's pattern is not given, and one of the five in §2.3.1.2 puts it above the threshold.",
    "arc": "It lies inside the arc, so it needs coordination although its ΔT/T is within the threshold.",
}


def at_spacing(p: Parameters, c: Columns, spacing_deg: Array) -> tuple[Array, Rise]:
    """The topocentric angle and ΔT/T with the interferer this far away, on its own side."""
    station = position_km(c["station_latitude_deg"], c["station_longitude_deg"])
    side = np.where(wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"]) < 0, -1, 1)
    nominal_deg = c["wanted_longitude_deg"], c["wanted_longitude_deg"] + side * spacing_deg
    wanted, interfering = map(gso_position_km, closest_longitudes_deg(*nominal_deg, c["station_keeping_deg"]))
    phi_deg = topocentric_angle_deg(station, wanted, interfering)
    rise = noise_rise(p, c, phi_deg, length_km(wanted - station), length_km(interfering - station))
    visible = (station * (interfering - station)).sum(axis=-1) >= 0
    return phi_deg, replace(rise, down_percent=rise.down_percent * visible)


def by_text_percent(c: Columns, spacing_deg: Array) -> Array:
    """ΔT/T with the range, frequency and angle of §2.2.1. Annex 2 knows no γ for an FSS downlink."""
    text = Parameters()
    phi_deg = np.minimum(text.topocentric_factor * np.maximum(spacing_deg - 2 * c["station_keeping_deg"], 0), 180)
    c = c | {"regenerating": c["regenerating"] | (c["interfering_service"] == "fss")}
    return noise_rise(text, c, phi_deg, text.distance_km, text.distance_km).percent


@once
def judged(p: Parameters) -> pd.DataFrame:
    """Each pair's ΔT/T and verdict."""
    pairs = p.cases or []
    c, six_percent = columns(p, pairs), Parameters().delta_t_over_t_percent
    spacing_deg = np.abs(wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"])).round(9)
    (phi_deg, rise), by_text = at_spacing(p, c, spacing_deg), by_text_percent(c, spacing_deg)
    arc_deg = np.array([ARC_DEG[pair.interfering_service] for pair in pairs])
    exceeded, inside = rise.percent > p.delta_t_over_t_percent, spacing_deg <= arc_deg
    margin_db, no_uplink = db(p.delta_t_over_t_percent) - db(rise.percent), np.isnan(c["satellite_noise_k"])

    unstated, greatest = np.array([not pair.pattern for pair in pairs]), np.zeros(len(pairs))
    for other in (c | {"pattern": name} for name in DISH_PATTERNS if unstated.any()):
        greatest = np.max(
            [greatest, by_text_percent(other, spacing_deg), at_spacing(p, other, spacing_deg)[1].percent], axis=0
        )
    doubts = [
        (~exceeded & no_uplink & (c["interfering_service"] == "bss"), CAVEATS["uplink"]),
        (~exceeded & (rise.down_percent == 0), CAVEATS["hidden"]),
        (~exceeded & (np.maximum(by_text, rise.percent) > six_percent), CAVEATS["text"]),
        (~exceeded & unstated & (greatest > min(p.delta_t_over_t_percent, six_percent)), CAVEATS["pattern"]),
    ]
    return table(
        pattern=c["pattern"],
        noise_temperature_k=c["noise_temperature_k"],
        spacing_deg=spacing_deg,
        topocentric_angle_deg=phi_deg,
        downlink_percent=rise.down_percent,
        uplink_percent=np.where(no_uplink, np.nan, rise.up_percent),
        delta_t_over_t_percent=rise.percent,
        margin_db=margin_db,
        exceeded=exceeded,
        required_spacing_deg=np.nan,
        arc_deg=arc_deg,
        inside_arc=inside,
        clause=np.select([inside, exceeded], ["RR No. 9.7 (arc)", "RR No. 9.41"], "none"),
        links=np.select([no_uplink, rise.separately], ["downlink only", "separately"], "together"),
        recommendation_percent=by_text,
        verdict=verdicts(margin_db, in_doubt=np.any([doubt for doubt, _ in doubts], axis=0)),
        caveat=caveats(*doubts, (~exceeded & inside, CAVEATS["arc"])),
    )


@once
def margins(p: Parameters) -> pd.DataFrame:
    """The same beside the inputs, with the spacing that each pair needs."""
    if not p.cases:
        return pd.DataFrame()
    c, spacings_deg = columns(p, p.cases), np.concatenate([np.arange(0, 30, 0.25), np.arange(30, 181.0)])
    required_deg = last_exceeding(lambda deg: at_spacing(p, c, deg)[1].percent > p.delta_t_over_t_percent, spacings_deg)
    # A spacing that is enough only because the interferer has set there is no answer.
    required_deg[(required_deg > 0) & (at_spacing(p, c, required_deg + 1e-6)[1].down_percent == 0)] = np.nan
    return beside(p.cases, judged(p).assign(required_spacing_deg=required_deg))
