"""The worst receiver, line by line from its strongest satellite."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from satshare.methods.budget import Line, budget
from satshare.methods.sf674 import inclined, network, sky
from satshare.methods.sf674.interference import Satellites, coupling, directions, pfd_dbw_m2
from satshare.methods.sf674.parameters import PFD_UNIT, Parameters
from satshare.methods.sf674.receivers import receivers
from satshare.methods.sf674.scenario import Scenario
from satshare.methods.verdicts import told_apart, worst_first
from satshare.methods.words import num, percent
from satshare.radio import Array
from satshare.radio.antennas import f1245_dbi
from satshare.radio.atmosphere import beam_spreading_db, gas_loss_db
from satshare.radio.geometry import gso_position_km
from satshare.radio.link import db, isotropic_area_db_m2, noise_density_dbw_hz
from satshare.radio.orbits import SIDEREAL_DAY_S


class Strongest(NamedTuple):
    mask: Satellites
    track_km: Array  # its positions through a day
    excess_db: float  # by β


def _strongest(p: Parameters, index: int) -> Strongest:
    own, which = sky.listed(p), network.details(p).which[index]
    if which < len(own.rows):
        [track_km] = inclined.positions_km([own.rows[which]], np.linspace(0, SIDEREAL_DAY_S, 16_384))
        return Strongest(own.satellites(p)[[which]], track_km, p.excess_db * own.exceeding[which])
    slots_deg, weights = network.levels(p).slot_weights(p)
    slot = which - len(own.rows)
    excess_db = float(db(weights[slot, network.worst_case(p)[index]]))
    return Strongest(Scenario.of(p).satellites(slots_deg[[slot]]), gso_position_km(slots_deg[[slot]]), excess_db)


def _from_strongest(p: Parameters, worst: "pd.Series[Any]", index: int) -> list[Line]:
    """The I/N of §1, at the satellite's worst instant."""
    rx, path, (mask, track_km, excess_db) = receivers(p)[[index]], Scenario.of(p).path, _strongest(p, index)
    [each] = coupling(rx, mask, path, track_km)
    theta_deg, cos_phi, geometric_deg = (
        v.item() for v in directions(rx[:, None], mask, path, track_km[[each.argmax()]])
    )
    phi_deg, height_km = np.degrees(np.arccos(min(cos_phi, 1))), worst.height_m / 1000
    when = ", at its worst instant" if np.ptp(each) > 1e-9 * each.max() else ""
    noise_dbw = noise_density_dbw_hz(worst.noise_temperature_k) + 60
    return [
        Line("", f"Elevation θ of {worst.strongest_satellite}{when}", theta_deg, "degrees"),
        Line("", "Its angle φ off the receiver's axis", phi_deg, "degrees"),
        Line("", "Its mask, pfd(θ)", pfd_dbw_m2(theta_deg, mask.pfd_low_dbw_m2[0], mask.pfd_high_dbw_m2[0]), PFD_UNIT),
        Line("+", "Its excess, β", excess_db),
        Line("−", "Gases, A(θ)", gas_loss_db(theta_deg, worst.latitude_deg, height_km, p.frequency_ghz)),
        Line("−", "Beam spreading", beam_spreading_db(geometric_deg, height_km) if p.beam_spreading else 0),
        Line("+", f"Gain G(φ) of the antenna of {num(worst.gain_dbi)} dBi", f1245_dbi(phi_deg, worst.gain_dbi), "dBi"),
        Line("+", "Area of an isotropic antenna, 10 log(λ²/4π)", isotropic_area_db_m2(p.frequency_ghz), "dB(m²)"),
        Line("−", "Feeder loss, L", worst.feeder_loss_db),
        Line("−", f"Noise N of {num(worst.noise_temperature_k)} K", noise_dbw, "dB(W/MHz)"),
        Line("=", "I/N from that satellite", db(each.max()) + excess_db),
    ]


def link_budget(p: Parameters) -> pd.DataFrame:
    """A satellite that moves is taken at its worst instant, and then averaged."""
    if not p.receivers:
        return pd.DataFrame()
    found = worst_first(network.margins(p))
    worst, index = found.iloc[0], found.index[0]
    if worst.fdp_percent == 0:
        return pd.DataFrame()
    lines, mean_db = _from_strongest(p, worst, index), db(network.details(p).most[index])
    lines += [
        Line("−", "That instant over the day's mean", lines[-1].value - mean_db),
        Line("+", "Increase from all the other satellites", worst.i_over_n_db - mean_db),
        Line("=", f"I/N in all, an FDP of {percent(worst.fdp_percent)}%", worst.i_over_n_db),
        Line("", f"Criterion of {num(p.fdp_criterion_percent)}%, as I/N", db(p.fdp_criterion_percent / 100)),
        Line("−", "I/N in all", worst.i_over_n_db),
        Line("=", "Margin", worst.margin_db),
    ]
    return budget(told_apart(network.margins(p))[index], lines)
