"""The worst case, line by line (Annex 1 §1)."""

import numpy as np
import pandas as pd

from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.cases import margins
from satshare.methods.bo1697.parameters import Parameters
from satshare.methods.budget import Line, budget
from satshare.methods.verdicts import told_apart, worst_first
from satshare.methods.words import num
from satshare.radio.link import db


def link_budget(p: Parameters) -> pd.DataFrame:
    if not p.cases:
        return pd.DataFrame()
    case = worst_first(margins(p).assign(name=told_apart(margins(p)))).iloc[0]
    at_assumed_dbi = eq.gain_dbi(p, case.diameter_cm, case.assumed_angle_deg)
    at_station_dbi = eq.gain_dbi(p, case.diameter_cm, case.topocentric_angle_deg)
    if at_station_dbi > at_assumed_dbi + 1e-9:
        angle = Line("", "Angle φ at the dish, at its station", case.topocentric_angle_deg, "degrees")
    else:
        angle = Line("", "Angle φ at the dish, as assumed", case.assumed_angle_deg, "degrees")
    noise_k, bandwidth_mhz = case.noise_temperature_k, case.reference_bandwidth_mhz
    noise_dbw = db(eq.BOLTZMANN_J_K * noise_k * bandwidth_mhz * 1e6)
    gain_dbi = eq.gain_dbi(p, case.diameter_cm, angle.value)
    level = eq.isotropic_pfd_dbw_m2(p, noise_k, bandwidth_mhz) - gain_dbi
    capped, unit = min(level, eq.cap_dbw_m2(bandwidth_mhz)), f"dB(W/(m² · {bandwidth_mhz:g} MHz))"
    lines = [
        Line("", "Least separation θ, after station-keeping", case.separation_deg, "degrees"),
        angle,
        Line("", f"Noise, 10 log(k T b), for {num(round(noise_k, 1))} K and {bandwidth_mhz:g} MHz", noise_dbw, "dBW"),
        Line("+", f"Allowed rise of {p.delta_t_over_t_percent:g}%, 10 log(ΔT/T)", db(p.delta_t_over_t_percent / 100)),
        Line("+", "Gain of 1 m², 10 log(4π/λ²)", db(4 * np.pi / eq.wavelength_m(p.frequency_ghz) ** 2), "dB(1/m²)"),
        Line("−", f"Gain G(φ) of the dish of {case.diameter_cm:g} cm", gain_dbi, "dBi"),
        Line("−", "Excess over the cap of recommends 2", level - capped),
        Line("+", "Rounding of the Recommendation's table", case.applicable_pfd_dbw_m2 - capped),
        Line("=", "Applicable pfd", case.applicable_pfd_dbw_m2, unit),
        Line("−", "Interfering pfd", case.pfd_dbw_m2, unit),
        Line("=", "Margin", case.margin_db),
    ]
    return budget(case["name"], lines)
