"""The user's own pairs of satellites against the applicable pfd."""

import numpy as np

from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.parameters import BANDWIDTH_MHZ, DEFAULT_DISH_CM, Parameters
from satshare.methods.rows import Row, beside, column, rows, verdicts
from satshare.radio import Array, Values
from satshare.radio.antennas import SEARCH_ANGLES_DEG
from satshare.radio.geometry import closest_longitudes_deg, gso_position_km, position_km, topocentric_angle_deg
from satshare.radio.search import last_exceeding


def assess(p: Parameters) -> list[Row]:
    """Each case's least separation (Note 3), applicable pfd and margin, and what would clear it."""
    cases = p.cases or []
    regions = [case.region or p.region for case in cases]
    bandwidth_mhz = np.array([BANDWIDTH_MHZ[case.region] if case.region else p.bandwidth_mhz for case in cases])
    diameter_cm = np.array([case.diameter_cm or DEFAULT_DISH_CM[r or 1] for case, r in zip(cases, regions)])
    temperature_k = column(cases, "noise_temperature_k", eq.noise_temperature_k(p, diameter_cm))
    pfd, tolerance_deg = column(cases, "pfd_dbw_m2"), column(cases, "station_keeping_deg")
    isotropic, cap = eq.isotropic_pfd_dbw_m2(p, temperature_k, bandwidth_mhz), eq.cap_dbw_m2(bandwidth_mhz)

    def limit(phi_deg: Values) -> Array:
        return np.minimum(isotropic - eq.gain_dbi(p, diameter_cm, phi_deg), cap)

    wanted_deg, interfering_deg = closest_longitudes_deg(
        column(cases, "wanted_longitude_deg"), column(cases, "interfering_longitude_deg"), tolerance_deg
    )
    separation_deg = np.abs(interfering_deg - wanted_deg)
    phi_deg = eq.topocentric_deg(p, separation_deg)
    applicable = limit(phi_deg)
    clearing_deg = last_exceeding(lambda phi: pfd > limit(phi), SEARCH_ANGLES_DEG) / p.topocentric_factor

    station = position_km(column(cases, "station_latitude_deg"), column(cases, "station_longitude_deg"))
    true_phi_deg = topocentric_angle_deg(station, gso_position_km(wanted_deg), gso_position_km(interfering_deg))
    results = rows(
        region=regions,
        diameter_cm=diameter_cm,
        noise_temperature_k=temperature_k,
        reference_bandwidth_mhz=bandwidth_mhz,
        separation_deg=separation_deg,
        applicable_pfd_dbw_m2=applicable,
        margin_db=applicable - pfd,
        verdict=verdicts(applicable - pfd),
        clause=np.where(applicable < cap, "recommends 1", "recommends 2 (cap)"),
        required_separation_deg=clearing_deg,
        required_spacing_deg=np.where(clearing_deg == 0, 0, clearing_deg + 2 * tolerance_deg),
        assumed_angle_deg=phi_deg,
        topocentric_angle_deg=true_phi_deg,
        topocentric_margin_db=limit(true_phi_deg) - pfd,
        note_8=[note_8(d, region) for d, region in zip(diameter_cm, regions)],
    )
    return beside(cases, results)


def limit_curve(p: Parameters, case: Row, separation_deg: Array) -> Array:
    """The applicable pfd for the dish, noise and bandwidth of one assessed case."""
    own = p.model_copy(update={name: case[name] for name in ("noise_temperature_k", "reference_bandwidth_mhz")})
    return np.minimum(eq.pfd_dbw_m2(own, case["diameter_cm"], separation_deg), eq.cap_dbw_m2(own.bandwidth_mhz))


def note_8(diameter_cm: float, region: int | None) -> str:
    """The restriction on a dish under 60 cm, or nothing."""
    if diameter_cm >= 60 or region == 2:
        return ""
    if region == 1:
        return "not applicable in Region 1"
    old = "in use before 9 June 2003"
    return f"applicable only if {old}" if region == 3 else f"applicable only in Region 2, or in Region 3 if {old}"
