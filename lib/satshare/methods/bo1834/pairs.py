"""The user's pairs of networks against the threshold, and against the arc on nominal longitudes (§1.2.2)."""

import numpy as np
import pandas as pd

from satshare.methods.bo1834 import places, rules
from satshare.methods.bo1834.annex1 import Columns, columns, feeder_gain_dbi
from satshare.methods.bo1834.annex2 import ARC_DEG, dish_gain_dbi
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.budget import Line, budget
from satshare.methods.doubts import Judged, Remark
from satshare.methods.frames import beside, once, table
from satshare.methods.verdicts import exceeds, told_apart, worst_first
from satshare.methods.words import num
from satshare.radio import Array
from satshare.radio.link import db, free_space_loss_db, noise_density_dbw_hz
from satshare.radio.search import last_exceeding

SPACINGS_DEG = np.concatenate([np.arange(0, 30, 0.25), np.arange(30, 181.0)])
CLAUSES = {"fails": "RR No. 9.41", "cannot say": "undecided", "passes": "none"}  # outside the arc


@once
def judged(p: Parameters) -> Judged:
    return rules.judged(p, columns(p, p.cases or []))


def _arc_deg(p: Parameters) -> Array:
    return np.array([ARC_DEG[pair.interfering_service] for pair in p.cases or []])


def remarks(p: Parameters) -> list[Remark]:
    c = columns(p, p.cases or [])
    hidden = places.at_station(p, c).down_percent == 0
    return [Remark(hidden, "For {rows}, the interferer is below the horizon of the station that is given.")]


def _required_deg(p: Parameters, c: Columns) -> Array:
    """At the pair's own station. A spacing that is enough only because the interferer has set there is no answer."""
    found_deg = last_exceeding(
        lambda deg: places.at_station(p, places.moved(c, deg)).percent > p.delta_t_over_t_percent, SPACINGS_DEG
    )
    has_set = places.at_station(p, places.moved(c, found_deg + 1e-6)).down_percent == 0
    return np.where((found_deg > 0) & has_set, np.nan, found_deg)


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each pair's ΔT/T and verdict. No. 9.41 goes by 6%, whatever the study's threshold."""
    if not p.cases:
        return pd.DataFrame()
    c, at_six = columns(p, p.cases), p.model_copy(update={"delta_t_over_t_percent": 6})
    rise, no_uplink = places.at_station(p, c), np.isnan(c["satellite_noise_k"])
    inside, by_six = places.spacing_deg(c) <= _arc_deg(p), judged(p if at_six == p else at_six).verdict
    without_gamma = c | {"regenerating": c["regenerating"] | (c["interfering_service"] == "fss")}
    results = table(
        pattern=c["pattern"],
        noise_temperature_k=c["noise_temperature_k"],
        spacing_deg=places.spacing_deg(c),
        topocentric_angle_deg=places.from_station(c)[0],
        downlink_percent=rise.down_percent,
        uplink_percent=np.where(no_uplink, np.nan, rise.up_percent),
        delta_t_over_t_percent=rise.percent,
        worst_place_percent=places.worst_place_percent(p, c),
        **judged(p).columns(remarks(p)),
        exceeded=rise.percent > p.delta_t_over_t_percent,
        required_spacing_deg=_required_deg(p, c),
        arc_deg=_arc_deg(p),
        inside_arc=inside,
        clause=np.where(inside, "RR No. 9.7 (arc)", [CLAUSES[verdict] for verdict in by_six]),
        links=np.select([no_uplink, rise.separately], ["downlink only", "separately"], "together"),
        recommendation_percent=places.by_text_percent(rules.TEXT, without_gamma),
    )
    return beside(p.cases, results)


def passing_spacing_deg(p: Parameters, index: int) -> float:
    """From which one pair passes on the strictest reading; NaN if that needs the interferer to be out of sight."""
    c = columns(p, (p.cases or [])[index : index + 1])
    [found_deg] = last_exceeding(
        lambda deg: exceeds(rules.judged(p, places.moved(c, deg)).strict_margin_db), SPACINGS_DEG, precision_deg=1e-3
    )
    return float(found_deg) if places.at_station(p, places.moved(c, found_deg + 0.01)).down_percent > 0 else np.nan


def link_budget(p: Parameters) -> pd.DataFrame:
    """The worst pair that has a rise at its own station, through the link that raises the noise more."""
    ranked = worst_first(margins(p))
    if ranked.empty or (ranked := ranked[ranked.delta_t_over_t_percent > 0]).empty:
        return pd.DataFrame()
    pair = ranked.iloc[0]
    c = columns(p, (p.cases or [])[pair.name : pair.name + 1])
    phi_deg, wanted_km, interfering_km = (values[0] for values in places.from_station(c))
    if pair.uplink_percent > pair.downlink_percent:
        own_percent, noise_k, other = pair.uplink_percent, pair.satellite_noise_k, "downlink"
        power = Line("", "Power into the interfering feeder antenna", pair.interfering_uplink_power_dbw, "dBW")
        path = [
            Line("+", "Its gain at φ", feeder_gain_dbi(c, phi_deg)[0], "dBi"),
            _loss(wanted_km, p.uplink_frequency_ghz),
            Line("+", "Gain of the wanted satellite", pair.wanted_receive_gain_dbi, "dBi"),
        ]
    else:
        own_percent, noise_k, other = pair.downlink_percent, pair.noise_temperature_k, "uplink"
        power = Line("", "Power into the interfering satellite's antenna", pair.interfering_power_dbw, "dBW")
        path = [
            Line("+", "Its peak gain", pair.interfering_gain_dbi, "dBi"),
            Line("−", "Geographical discrimination", pair.discrimination_db),
            _loss(interfering_km, p.frequency_ghz),
            Line("+", "Gain of the dish at φ", dish_gain_dbi(p, pair.pattern, pair.diameter_cm, phi_deg), "dBi"),
        ]
    spread = Line(
        "−",
        f"Its bandwidth of {pair.interfering_bandwidth_mhz:g} MHz",
        db(pair.interfering_bandwidth_mhz * 1e6),
        "dB(Hz)",
    )
    density_dbw_hz = power.value + sum(line.value if line.sign == "+" else -line.value for line in [spread, *path])
    alone_db = density_dbw_hz - noise_density_dbw_hz(noise_k)
    rise_db = db(pair.delta_t_over_t_percent / 100)
    lines = [
        Line("", "Angle φ between the satellites, at the station", phi_deg, "degrees"),
        power,
        spread,
        *path,
        Line("=", "Interfering density at the receiver", density_dbw_hz, "dB(W/Hz)"),
        Line("−", f"Noise density, 10 log(k T), for {noise_k:g} K", noise_density_dbw_hz(noise_k), "dB(W/Hz)"),
        Line("−", "The whole link's noise over this receiver's, through γ", alone_db - db(own_percent / 100)),
        Line("+", f"Increase from the {other}", db(pair.delta_t_over_t_percent / own_percent)),
        Line("=", f"Rise in noise of {pair.delta_t_over_t_percent:.3g}%, 10 log(ΔT/T)", rise_db),
        Line("", f"Threshold of {p.delta_t_over_t_percent:g}%", db(p.delta_t_over_t_percent / 100)),
        Line("−", "Rise in noise", rise_db),
        Line("=", "Margin at the station", pair.margin_db),
    ]
    return budget(told_apart(margins(p))[pair.name], lines)


def _loss(range_km: float, frequency_ghz: float) -> Line:
    quantity = f"Free-space loss over {num(range_km, 0)} km at {frequency_ghz:g} GHz"
    return Line("−", quantity, free_space_loss_db(range_km, frequency_ghz))
