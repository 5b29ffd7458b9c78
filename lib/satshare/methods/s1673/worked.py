"""The rise in noise where it is the answer, and the worst case line by line."""

from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.budget import Line, budget
from satshare.methods.frames import once, table_of
from satshare.methods.s1673 import article22, limits, worst_case
from satshare.methods.s1673.budgets import LINK_NAMES
from satshare.methods.s1673.epfd import TO_40_KHZ_DB
from satshare.methods.s1673.equations import FOUR_KHZ_DB, LINKS, Steps, arrival, noise_steps
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.verdicts import worst_first
from satshare.methods.words import num, percent, so_many
from satshare.radio.link import db, isotropic_area_db_m2, spreading_db_m2

EPFD_UNIT = "dB(W/(m² · 40 kHz))"


@once
def noise_rises(p: Parameters) -> pd.DataFrame:
    """Of all the systems together: at the frequencies for ΔT/T, and at any other that has no epfd limit."""
    found = []
    for link in LINKS:
        own_ghz = p.noise_downlink_ghz if link == "down" else p.noise_uplink_ghz
        for frequency_ghz in sorted(p.bands_ghz(link)):
            if not (limited := limits.is_limited(link, frequency_ghz, p.region)) or frequency_ghz == own_ghz:
                row = {"link": link, "frequency_ghz": frequency_ghz, "has_epfd_limit": limited}
                found.append(row | dict(worst_case.noise_percent(p, link, frequency_ghz)))
    return table_of(found)


def noise_curves(p: Parameters) -> pd.DataFrame:
    """The same against the least angle, as if every system had it."""
    angle_deg, curves = np.linspace(5, 60, 200), {}
    for row in noise_rises(p).itertuples():
        study = worst_case.at_frequency(p, row.link, row.frequency_ghz)
        angles = dict.fromkeys(["downlink_separation_deg", "uplink_separation_deg"], angle_deg)
        each = [noise_steps(study, system.model_copy(update=angles), row.link)["delta_t"] for system in study.systems]
        curves[f"{LINK_NAMES[row.link].capitalize()}, {row.frequency_ghz:g} GHz"] = sum(each) + 0 * angle_deg
    return pd.DataFrame(curves, angle_deg)


def _pfd_lines(p: Parameters, link: str, steps: Steps) -> list[Line]:
    angle = Line("", "Least angle θ from the GSO", steps["angle"], "degrees")
    if link == "down":
        return [angle, Line("", "Greatest pfd of one satellite", steps["pfd"], "dB(W/(m² · 4 kHz))")]
    return [
        angle,
        Line("", "Input density of one earth station", steps["psd"], "dB(W/4 kHz)"),
        Line("+", "Its gain towards the GSO", steps["transmit_gain"], "dBi"),
        Line(
            "−",
            f"Spreading over {num(p.uplink_range_km)} km, 10 log(4πd²)",
            spreading_db_m2(p.uplink_range_km),
            "dB(m²)",
        ),
    ]


def _against_article_22(p: Parameters, row: "pd.Series[Any]") -> pd.DataFrame:
    [system] = [one for one in worst_case.cautious(p).systems if one.name == row.system]
    lasting = (
        "all of the time"
        if row.link != "down" or row.time_percent == 100
        else f"{percent(row.time_percent)}% of the time"
    )
    lines = [
        *_pfd_lines(p, row.link, arrival(p, system, row.link, row.frequency_ghz)),
        Line("+", "From 4 kHz to 40 kHz", TO_40_KHZ_DB),
        Line(
            "−",
            f"Peak gain over the greatest from θ on, for a dish of {num(round(row.dish_m, 2))} m",
            -row.discrimination_db,
        ),
        Line("+", f"{so_many(int(row.transmitters), 'transmitter').capitalize()}, 10 log N", db(row.transmitters)),
        Line("=", "epfd", row.epfd_dbw_m2_40khz, EPFD_UNIT),
        Line("", f"Limit of RR {row.clause}, for {lasting}", row.limit_dbw_m2_40khz, EPFD_UNIT),
        Line("−", "epfd", row.epfd_dbw_m2_40khz, EPFD_UNIT),
        Line("=", "Margin", row.margin_db),
    ]
    return budget(f"{row.system} ({LINK_NAMES[row.link]}, {num(row.frequency_ghz)} GHz)", lines)


def _rise_in_noise(p: Parameters, row: "pd.Series[Any]") -> pd.DataFrame:
    study = worst_case.at_frequency(p, row.link, row.frequency_ghz)
    each = {system.name: noise_steps(study, system, row.link) for system in study.systems}
    name = max(sorted(each), key=lambda name: float(each[name]["delta_t"]))
    steps = each[name]
    lines = [
        *_pfd_lines(p, row.link, steps),
        Line("−", "From 4 kHz to 1 Hz", FOUR_KHZ_DB),
        Line("+", "Receiving gain towards the interferer, G", steps["gain"], "dBi"),
        Line("+", "Area of an isotropic antenna, 10 log(λ²/4π)", isotropic_area_db_m2(row.frequency_ghz), "dB(m²)"),
        Line("+", "All its transmitters, 10 log N", steps["increase"]),
        Line("−", f"Noise density for {num(steps['temperature'])} K", steps["n0"], "dB(W/Hz)"),
        Line("+", "Increase from the other systems", db(row.delta_t_over_t_percent / steps["delta_t"])),
        Line(
            "=",
            f"Rise in noise of {percent(row.delta_t_over_t_percent)}%, 10 log(ΔT/T)",
            db(row.delta_t_over_t_percent / 100),
        ),
    ]
    return budget(f"{name} ({LINK_NAMES[row.link]}, {num(row.frequency_ghz)} GHz)", lines)


def link_budget(p: Parameters) -> pd.DataFrame:
    """The tightest level of Article 22; where that has no limit, the greatest rise in noise."""
    found = article22.epfd_margins(p)
    if not found.empty and found.margin_db.notna().any():
        return _against_article_22(p, worst_first(found.dropna(subset="margin_db")).iloc[0])
    return _rise_in_noise(p, noise_rises(p).loc[noise_rises(p).delta_t_over_t_percent.idxmax()])
