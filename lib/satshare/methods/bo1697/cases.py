"""The user's own pairs of satellites against the applicable pfd."""

import numpy as np
import pandas as pd

from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.parameters import BANDWIDTH_MHZ, DEFAULT_DISH_CM, Case, Parameters
from satshare.methods.frames import Row, as_rows, beside, column, in_rows, once, table
from satshare.methods.verdicts import caveats, exceeds, verdicts, worst_first
from satshare.radio import Array, Values
from satshare.radio.antennas import SEARCH_ANGLES_DEG
from satshare.radio.geometry import closest_longitudes_deg, gso_position_km, position_km, topocentric_angle_deg
from satshare.radio.search import last_exceeding

NOTE_8_CM = 60
CAVEATS = {
    "ruled out": "Note 8 rules out the level of a dish under 60 cm here, so that of 60 cm applies (Note 1).",
    "open": (
        "The level of a dish under 60 cm applies only in Region 2, or in Region 3 to a network in use before 9 June"
        " 2003 (Note 8). Until region and in_use_before_2003 settle that, the lower of its level and that of 60 cm"
        " decides."
    ),
    "notified": "The pass holds only if this dish is the one notified to the Bureau; the default dish fails (Note 1).",
    "own values": (
        "It passes with this study's own values, which need the parties' agreement (Notes 5 and 7), and fails with"
        " the Recommendation's."
    ),
    "true angle": "It passes at the assumed angle, but fails at the true angle from its earth station (Annex 1, §1).",
}


def dishes_cm(case: Case, region: int | None) -> tuple[float, float]:
    """The dish whose level applies under Notes 1 and 8, twice; or the two between which the inputs do not decide."""
    notified_cm = case.diameter_cm or DEFAULT_DISH_CM[region or 1]
    if notified_cm >= NOTE_8_CM or region == 2 or (region == 3 and case.in_use_before_2003):
        return notified_cm, notified_cm
    if region == 1 or (region == 3 and case.in_use_before_2003 is False):
        return DEFAULT_DISH_CM[region], DEFAULT_DISH_CM[region]
    return notified_cm, NOTE_8_CM


def limit_dbw_m2(
    p: Parameters, diameter_cm: Array, phi_deg: Values, bandwidth_mhz: Array, own_noise_k: Values = np.nan
) -> Array:
    """The applicable pfd, at the angle that the dish sees."""
    temperature_k = np.where(np.isnan(own_noise_k), eq.noise_temperature_k(p, diameter_cm), own_noise_k)
    level = eq.isotropic_pfd_dbw_m2(p, temperature_k, bandwidth_mhz) - eq.gain_dbi(p, diameter_cm, phi_deg)
    return np.minimum(level, eq.cap_dbw_m2(bandwidth_mhz))


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each case's least separation (Note 3), applicable pfd and margin, and what would clear it."""
    if not p.cases:
        return pd.DataFrame()
    cases = p.cases
    regions = [case.region or p.region for case in cases]
    bandwidth_mhz = np.array([BANDWIDTH_MHZ[case.region] if case.region else p.bandwidth_mhz for case in cases])
    either_cm = np.transpose([dishes_cm(case, region) for case, region in zip(cases, regions)])
    distinct_cm = either_cm[:1] if np.array_equal(*either_cm) else either_cm  # half the work, for most studies
    own_noise_k, pfd = column(cases, "noise_temperature_k"), column(cases, "pfd_dbw_m2")
    tolerance_deg = column(cases, "station_keeping_deg")
    wanted_deg, interfering_deg = closest_longitudes_deg(
        column(cases, "wanted_longitude_deg"), column(cases, "interfering_longitude_deg"), tolerance_deg
    )
    separation_deg = np.abs(interfering_deg - wanted_deg)
    phi_deg = eq.topocentric_deg(p, separation_deg)

    def margin_db(diameter_cm: Array, phi_deg: Values) -> Array:
        return limit_dbw_m2(p, diameter_cm, phi_deg, bandwidth_mhz, own_noise_k) - pfd

    def least_db(phi_deg: Values) -> Array:
        return np.min([margin_db(diameter_cm, phi_deg) for diameter_cm in distinct_cm], axis=0)

    margin, (first_db, second_db) = least_db(phi_deg), margin_db(either_cm, phi_deg)
    diameter_cm = np.where(first_db <= second_db, *either_cm)
    clearing_deg = last_exceeding(lambda phi: least_db(phi) < 0, SEARCH_ANGLES_DEG) / p.topocentric_factor

    # What else the margin could be: as notified, for the default dish, on the text's own values, at the true angle.
    notified_cm = column(cases, "diameter_cm", diameter_cm)
    default_cm = np.transpose([[DEFAULT_DISH_CM[region or other] for other in (1, 2)] for region in regions])
    station = position_km(column(cases, "station_latitude_deg"), column(cases, "station_longitude_deg"))
    true_phi_deg = topocentric_angle_deg(station, gso_position_km(wanted_deg), gso_position_km(interfering_deg))
    text = Parameters(frequency_ghz=np.clip(p.frequency_ghz, 11.7, 12.7))
    regional_mhz = np.array([BANDWIDTH_MHZ[region or 1] for region in regions])

    def by_text_db(two_cm: Array) -> Array:
        """At the lesser angle. In a band wider than the Region's, all of the pfd may lie within the Region's."""
        least_deg = np.fmin(eq.topocentric_deg(text, separation_deg), true_phi_deg)
        return limit_dbw_m2(text, two_cm, least_deg, np.minimum(bandwidth_mhz, regional_mhz)).min(axis=0) - pfd

    default_db, text_db = margin_db(default_cm, phi_deg).min(axis=0), by_text_db(either_cm)
    default_fails = exceeds(np.minimum(default_db, by_text_db(default_cm))) & (diameter_cm != default_cm).any(axis=0)
    true_db, within = least_db(true_phi_deg), ~exceeds(margin)
    results = table(
        region=regions,
        diameter_cm=diameter_cm,
        noise_temperature_k=column(cases, "noise_temperature_k", eq.noise_temperature_k(p, diameter_cm)),
        reference_bandwidth_mhz=bandwidth_mhz,
        separation_deg=separation_deg,
        applicable_pfd_dbw_m2=pfd + margin,
        margin_db=margin,
        verdict=verdicts(margin, in_doubt=exceeds(text_db) | exceeds(true_db)),
        clause=np.where(pfd + margin < eq.cap_dbw_m2(bandwidth_mhz) - 1e-9, "recommends 1", "recommends 2 (cap)"),
        required_separation_deg=clearing_deg,
        required_spacing_deg=np.where(clearing_deg == 0, 0, clearing_deg + 2 * tolerance_deg),
        assumed_angle_deg=phi_deg,
        topocentric_angle_deg=true_phi_deg,
        topocentric_margin_db=true_db,
        note_8=[note_8(d, region) for d, region in zip(notified_cm, regions)],
        notified_diameter_cm=column(cases, "diameter_cm"),
        notified_margin_db=margin_db(column(cases, "diameter_cm"), phi_deg),
        default_dish_margin_db=default_db,
        recommendation_margin_db=text_db,
        caveat=caveats(
            (notified_cm < either_cm[0], CAVEATS["ruled out"]),
            (either_cm[0] < either_cm[1], CAVEATS["open"]),
            (within & default_fails, CAVEATS["notified"]),
            (within & exceeds(text_db) & ~exceeds(true_db), CAVEATS["own values"]),
            (within & exceeds(true_db), CAVEATS["true angle"]),
        ),
    )
    return beside(cases, results)


def limit_curve(p: Parameters, case: Row, separation_deg: Array) -> Array:
    """The applicable pfd for the dish, noise and bandwidth of one assessed case."""
    own = p.model_copy(update={name: case[name] for name in ("noise_temperature_k", "reference_bandwidth_mhz")})
    return np.minimum(eq.pfd_dbw_m2(own, case["diameter_cm"], separation_deg), eq.cap_dbw_m2(own.bandwidth_mhz))


def limit_curves(p: Parameters) -> pd.DataFrame:
    """The limit against separation for each of the five worst kinds of receiver; one column each."""
    if not p.cases:
        return pd.DataFrame()
    kinds = worst_first(margins(p)).drop_duplicates(["diameter_cm", "noise_temperature_k", "reference_bandwidth_mhz"])
    theta, curves = np.linspace(0, max(1, 1.15 * margins(p).separation_deg.max()), 400), {}
    for case in as_rows(kinds.head(5)):
        label = f"{case['diameter_cm']:g} cm"
        if label in curves:
            label += f", {case['noise_temperature_k']:.0f} K, {case['reference_bandwidth_mhz']:g} MHz"
        curves[label] = limit_curve(p, case, theta)
    return pd.DataFrame(curves, theta)


def with_dishes(cases: pd.DataFrame) -> pd.DataFrame:
    """Each name followed by its dish, for a figure."""
    return cases if cases.empty else cases.assign(name=cases["name"] + cases.diameter_cm.map(" ({:g} cm)".format))


def note_8(diameter_cm: float, region: int | None) -> str:
    """The restriction on a dish under 60 cm, or nothing."""
    if diameter_cm >= NOTE_8_CM or region == 2:
        return ""
    if region == 1:
        return "not applicable in Region 1"
    old = "in use before 9 June 2003"
    return f"applicable only if {old}" if region == 3 else f"applicable only in Region 2, or in Region 3 if {old}"


# As the notebooks of 1.0.0 call them.
assess = in_rows(margins)
