"""The worst pair, line by line, through the link that raises the noise more."""

import math
from typing import Any, NamedTuple

import pandas as pd

from satshare.methods.bo1834 import places
from satshare.methods.bo1834.annex1 import Columns, columns, feeder_gain_dbi
from satshare.methods.bo1834.annex2 import dish_gain_dbi
from satshare.methods.bo1834.pairs import margins
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.bo1834.rules import STATION
from satshare.methods.budget import Line, budget
from satshare.methods.verdicts import told_apart, worst_first
from satshare.methods.words import num, percent, place
from satshare.radio.link import db, free_space_loss_db, noise_density_dbw_hz


class Link(NamedTuple):
    lines: list[Line]  # from the interfering power to the receiver
    noise_k: float
    percent: float  # its own part of ΔT/T
    other: str  # the name of the other link


def link_budget(p: Parameters) -> pd.DataFrame:
    """A fail is worked at its own station. Any other verdict turns on the worst place, unless it has a test point."""
    if not p.cases:
        return pd.DataFrame()
    worst = worst_first(margins(p)).iloc[0]
    case, name, where = p.cases[worst.name], told_apart(margins(p))[worst.name], "the station"
    anywhere = worst.verdict != "fails" and worst.worst_place_percent > 0 and not all(map(p.confirms, STATION))
    if not anywhere and places.feeder_elsewhere(columns(p, [case]))[0]:  # the dish receives nothing
        case, anywhere = case.model_copy(update={"discrimination_db": math.inf}), True
    if anywhere:
        place_deg = places.worst_place_deg(p, columns(p, [case]))
        case, where = case.model_copy(update=dict(zip(STATION, place_deg))), "the worst place"
        name += f", at {place(*(round(degrees, 1) for degrees in place_deg))}"
    c, pair = columns(p, [case]), margins(p.model_copy(update={"cases": [case]})).iloc[0]
    if pair.delta_t_over_t_percent == 0:
        return pd.DataFrame()
    link = _uplink(p, pair, c) if pair.uplink_percent > pair.downlink_percent else _downlink(p, pair, c)
    density_dbw_hz = sum(-line.value if line.sign == "−" else line.value for line in link.lines)
    noise_dbw_hz, rise_db = noise_density_dbw_hz(link.noise_k), db(pair.delta_t_over_t_percent / 100)
    through_gamma_db = density_dbw_hz - noise_dbw_hz - db(link.percent / 100)
    lines = [
        Line("", f"Angle φ between the satellites, at {where}", pair.topocentric_angle_deg, "degrees"),
        *link.lines,
        Line("=", "Interfering density at the receiver", density_dbw_hz, "dB(W/Hz)"),
        Line("−", f"Noise density, 10 log(k T), for {link.noise_k:g} K", noise_dbw_hz, "dB(W/Hz)"),
        Line("−", "The whole link's noise over this receiver's, through γ", through_gamma_db),
        Line("+", f"Increase from the {link.other}", db(pair.delta_t_over_t_percent / link.percent)),
        Line("=", f"Rise in noise of {percent(pair.delta_t_over_t_percent)}%, 10 log(ΔT/T)", rise_db),
        Line("", f"Threshold of {p.delta_t_over_t_percent:g}%", db(p.delta_t_over_t_percent / 100)),
        Line("−", "Rise in noise", rise_db),
        Line("=", f"Margin at {where}", pair.margin_db),
    ]
    return budget(name, lines)


def _downlink(p: Parameters, pair: Any, c: Columns) -> Link:
    dish_dbi = dish_gain_dbi(p, pair.pattern, pair.diameter_cm, pair.topocentric_angle_deg)
    lines = [
        Line("", "Power into the interfering satellite's antenna", pair.interfering_power_dbw, "dBW"),
        _spread(pair.interfering_bandwidth_mhz),
        Line("+", "Its peak gain", pair.interfering_gain_dbi, "dBi"),
        Line("−", "Geographical discrimination", pair.discrimination_db),
        _loss(places.as_given(p, c, places.from_station(c)).interfering_km[0], p.frequency_ghz),
        Line("+", "Gain of the dish at φ", dish_dbi, "dBi"),
    ]
    return Link(lines, pair.noise_temperature_k, pair.downlink_percent, other="uplink")


def _uplink(p: Parameters, pair: Any, c: Columns) -> Link:
    lines = [
        Line("", "Power into the interfering feeder antenna", pair.interfering_uplink_power_dbw, "dBW"),
        _spread(pair.interfering_bandwidth_mhz),
        Line("+", "Its gain at φ", feeder_gain_dbi(c, pair.topocentric_angle_deg)[0], "dBi"),
        _loss(places.as_given(p, c, places.from_station(c)).wanted_km[0], p.uplink_frequency_ghz),
        Line("+", "Gain of the wanted satellite", pair.wanted_receive_gain_dbi, "dBi"),
    ]
    return Link(lines, pair.satellite_noise_k, pair.uplink_percent, other="downlink")


def _spread(bandwidth_mhz: float) -> Line:
    return Line("−", f"Its bandwidth of {bandwidth_mhz:g} MHz", db(bandwidth_mhz * 1e6), "dB(Hz)")


def _loss(range_km: float, frequency_ghz: float) -> Line:
    quantity = f"Free-space loss over {num(range_km, 0)} km at {frequency_ghz:g} GHz"
    return Line("−", quantity, free_space_loss_db(range_km, frequency_ghz))
