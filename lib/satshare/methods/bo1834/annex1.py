"""Annex 1: ΔT/T by RR Appendix 8 for two networks that transmit in the same direction."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from satshare.methods.bo1834.annex2 import ARC_DEG, dish_gain_dbi
from satshare.methods.bo1834.parameters import Pair, Parameters
from satshare.methods.fields import specs
from satshare.methods.rows import Row, beside, caveats, column, rows, verdicts
from satshare.radio import Array, Mask, Values
from satshare.radio.antennas import DISH_PATTERNS, SEARCH_ANGLES_DEG, ap4_dbi, named_dbi, size_from_gain
from satshare.radio.geometry import (
    closest_longitudes_deg,
    gso_position_km,
    length_km,
    position_km,
    topocentric_angle_deg,
    wrap_deg,
)
from satshare.radio.link import BOLTZMANN_J_K, db, free_space_loss_db, ratio_from_db
from satshare.radio.search import last_exceeding

AP4_COEFFICIENTS = (29, 25, 32, 25, 7)  # Appendix 1: A, B, C, D, φ1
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

Columns = dict[str, Any]  # the columns of Pair, as arrays


@dataclass(frozen=True)
class Rise:
    """ΔT/T in percent, from each link. Without γ, each is held against the threshold by itself."""

    down_percent: Array
    up_percent: Array
    separately: Mask

    @property
    def percent(self) -> Array:
        greater = np.maximum(self.down_percent, self.up_percent)
        return np.where(self.separately, greater, self.down_percent + self.up_percent)


def columns(p: Parameters, pairs: list[Pair]) -> Columns:
    found = {
        name: column(pairs, name) if spec.kind is float else np.array([getattr(pair, name) for pair in pairs])
        for name, spec in specs(Pair).items()
    }
    found["pattern"] = np.array([pair.pattern or "bo1834" for pair in pairs])
    return found | {"noise_temperature_k": column(pairs, "noise_temperature_k", p.noise_temperature_k)}


def noise_rise(p: Parameters, c: Columns, phi_deg: Values, wanted_km: Values, interfering_km: Values) -> Rise:
    """ΔT/T = (ΔTe + γ ΔTs) / (Te + γ Ts). Without γ, or if the satellite regenerates, ΔTe/Te and ΔTs/Ts."""
    per_hertz_db = -db(c["interfering_bandwidth_mhz"] * 1e6)
    uplink_loss_db = free_space_loss_db(wanted_km, p.uplink_frequency_ghz)

    down_dbw_hz = (
        c["interfering_power_dbw"] + per_hertz_db + c["interfering_gain_dbi"] - c["discrimination_db"]
        + dish_gain_dbi(p, c["pattern"], c["diameter_cm"], phi_deg)
        - free_space_loss_db(interfering_km, p.frequency_ghz)
    )  # fmt: skip
    up_dbw_hz = (
        c["interfering_uplink_power_dbw"] + per_hertz_db + _feeder_gain_dbi(c, phi_deg)
        + c["wanted_receive_gain_dbi"] - uplink_loss_db
    )  # fmt: skip
    delta_te_k, delta_ts_k = ratio_from_db(down_dbw_hz) / BOLTZMANN_J_K, ratio_from_db(up_dbw_hz) / BOLTZMANN_J_K

    at_satellite_dbw = (
        c["wanted_uplink_power_dbw"] + c["wanted_uplink_gain_dbi"] + c["wanted_receive_gain_dbi"] - uplink_loss_db
    )
    at_dish_dbw = (
        c["wanted_power_dbw"] + c["wanted_gain_dbi"] + dish_gain_dbi(p, c["pattern"], c["diameter_cm"], 0)
        - free_space_loss_db(wanted_km, p.frequency_ghz)
    )  # fmt: skip
    gamma = ratio_from_db(at_dish_dbw - at_satellite_dbw)

    separately = np.isnan(gamma) | c["regenerating"]
    link_noise_k = c["noise_temperature_k"] + np.where(separately, 0, gamma * c["satellite_noise_k"])
    up = np.where(separately, delta_ts_k / c["satellite_noise_k"], gamma * delta_ts_k / link_noise_k)
    return Rise(100 * delta_te_k / link_noise_k, 100 * np.nan_to_num(up), separately)


def _feeder_gain_dbi(c: Columns, phi_deg: Values) -> Array:
    names, gmax_dbi = c["interfering_uplink_pattern"], c["interfering_uplink_gain_dbi"]
    others_dbi = named_dbi(names, phi_deg, gmax_dbi, size_from_gain(gmax_dbi))
    return np.where(names == "ap4", ap4_dbi(phi_deg, gmax_dbi, AP4_COEFFICIENTS), others_dbi)


def separation_at_range_deg(p: Parameters, pairs: list[Pair], range_km: Values) -> Array:
    """The separation that each pair needs if both satellites are at this range and φ is 1.1 θ."""
    c = columns(p, pairs)
    phi_deg = last_exceeding(
        lambda phi: noise_rise(p, c, phi, range_km, range_km).percent > p.delta_t_over_t_percent, SEARCH_ANGLES_DEG
    )
    return phi_deg / p.topocentric_factor


def assess(p: Parameters) -> list[Row]:
    """The user's pairs on their real geometry. The arc is judged on nominal longitudes (§1.2.2)."""
    pairs = p.cases or []
    c = columns(p, pairs)
    station = position_km(c["station_latitude_deg"], c["station_longitude_deg"])
    offset_deg = wrap_deg(c["interfering_longitude_deg"] - c["wanted_longitude_deg"])
    spacing_deg, side = np.abs(offset_deg).round(9), np.where(offset_deg < 0, -1, 1)

    def at_spacing(spacing_deg: Array, pattern: Any = c["pattern"]) -> tuple[Array, Rise]:
        """The topocentric angle and ΔT/T with the interferer this far away, on its own side."""
        nominal_deg = c["wanted_longitude_deg"], c["wanted_longitude_deg"] + side * spacing_deg
        wanted, interfering = map(gso_position_km, closest_longitudes_deg(*nominal_deg, c["station_keeping_deg"]))
        phi_deg = topocentric_angle_deg(station, wanted, interfering)
        rise = noise_rise(
            p, c | {"pattern": pattern}, phi_deg, length_km(wanted - station), length_km(interfering - station)
        )
        visible = (station * (interfering - station)).sum(axis=-1) >= 0
        return phi_deg, replace(rise, down_percent=rise.down_percent * visible)

    phi_deg, rise = at_spacing(spacing_deg)
    spacings_deg = np.concatenate([np.arange(0, 30, 0.25), np.arange(30, 181.0)])
    required_deg = last_exceeding(
        lambda spacing: at_spacing(spacing)[1].percent > p.delta_t_over_t_percent, spacings_deg
    )
    # A spacing that is enough only because the interferer has set there is no answer.
    required_deg[(required_deg > 0) & (at_spacing(required_deg + 1e-6)[1].down_percent == 0)] = np.nan
    arc_deg = np.array([ARC_DEG[pair.interfering_service] for pair in pairs])
    exceeded, inside = rise.percent > p.delta_t_over_t_percent, spacing_deg <= arc_deg
    margin_db, no_uplink = db(p.delta_t_over_t_percent) - db(rise.percent), np.isnan(c["satellite_noise_k"])

    # The same pair by §2.2.1: 6%, its range and frequency, and φ = 1.1 θ, whatever the station.
    text = Parameters()
    least_deg = np.maximum(spacing_deg - 2 * c["station_keeping_deg"], 0)
    text_phi_deg = np.minimum(text.topocentric_factor * least_deg, 180)
    fss, stated = c["interfering_service"] == "fss", np.array([bool(pair.pattern) for pair in pairs])

    def by_text_percent(pattern: Any) -> Array:
        """Annex 2 knows no γ: an FSS downlink is held against the dish's noise alone."""
        own = c | {"pattern": pattern, "regenerating": c["regenerating"] | fss}
        return noise_rise(text, own, text_phi_deg, text.distance_km, text.distance_km).percent

    by_text = by_text_percent(c["pattern"])
    each = [np.maximum(by_text_percent(name), at_spacing(spacing_deg, name)[1].percent) for name in DISH_PATTERNS]
    any_pattern = np.max(each, axis=0) > min(p.delta_t_over_t_percent, text.delta_t_over_t_percent)
    doubts = [
        (~exceeded & no_uplink & ~fss, CAVEATS["uplink"]),
        (~exceeded & (rise.down_percent == 0), CAVEATS["hidden"]),
        (~exceeded & (np.maximum(by_text, rise.percent) > text.delta_t_over_t_percent), CAVEATS["text"]),
        (~exceeded & ~stated & any_pattern, CAVEATS["pattern"]),
    ]
    results = rows(
        pattern=c["pattern"],
        noise_temperature_k=c["noise_temperature_k"],
        spacing_deg=spacing_deg,
        topocentric_angle_deg=phi_deg,
        downlink_percent=rise.down_percent,
        uplink_percent=np.where(no_uplink, np.nan, rise.up_percent),
        delta_t_over_t_percent=rise.percent,
        margin_db=margin_db,
        exceeded=exceeded,
        required_spacing_deg=required_deg,
        arc_deg=arc_deg,
        inside_arc=inside,
        clause=np.select([inside, exceeded], ["RR No. 9.7 (arc)", "RR No. 9.41"], "none"),
        links=np.select([no_uplink, rise.separately], ["downlink only", "separately"], "together"),
        recommendation_percent=by_text,
        verdict=verdicts(margin_db, in_doubt=np.any([doubt for doubt, _ in doubts], axis=0)),
        caveat=caveats(*doubts, (~exceeded & inside, CAVEATS["arc"])),
    )
    return beside(pairs, results)
