"""Equations (1) to (20). Annex 1 gives ΔT/T and Annex 2 gives epfd; both start from the same pfd."""

import numpy as np
import pandas as pd

from satshare.methods.frames import in_rows, table
from satshare.methods.s1673.parameters import AGGREGATE, Parameters, System
from satshare.radio import Array, Values
from satshare.radio.antennas import gain_from_size_dbi, s465_dbi
from satshare.radio.link import (
    db,
    isotropic_area_db_m2,
    noise_density_dbw_hz,
    power_sum_db,
    ratio_from_db,
    spreading_db_m2,
    wavelength_m,
)

LINKS = ("down", "up_clear", "up_rain")
EPFD_BANDS_GHZ = [(10.7, 13.25), (13.75, 14.5), (17.3, 18.6), (19.7, 20.2), (27.5, 28.6), (29.5, 30.0)]  # Note 2
FOUR_KHZ_DB = db(4e3)

Steps = dict[str, Values]  # the rows of one of Tables 1-4, in order


def annex_for(frequency_ghz: float) -> str:
    """Recommends 2 and 3."""
    if any(low <= frequency_ghz <= high for low, high in EPFD_BANDS_GHZ):
        return "Annex 2 (epfd)"
    return "Annex 1 (ΔT/T)" if 10 <= frequency_ghz <= 30 else "neither"


def dish_gain_dbi(p: Parameters, frequency_ghz: float, angle_deg: Values) -> Array:
    """The greatest S.465 gain at this angle or beyond it: the law dips 0.03 dB under the back lobe at 48°."""
    r = p.dish_diameter_m / wavelength_m(frequency_ghz)
    return np.maximum(s465_dbi(angle_deg, gain_from_size_dbi(r), r), -10)


def arrival(p: Parameters, system: System, link: str, frequency_ghz: float) -> Steps:
    """One transmitter's pfd at the GSO receiver, and that receiver's gain towards it and on its axis."""
    if link == "down":
        return {
            "pfd": system.pfd_dbw_m2_4khz,
            "angle": system.downlink_separation_deg,
            "gain": dish_gain_dbi(p, frequency_ghz, system.downlink_separation_deg),
            "peak_gain": dish_gain_dbi(p, frequency_ghz, 0),
        }
    psd = system.psd_dbw_4khz if link == "up_clear" else system.rain_psd_dbw_4khz
    own_dbi = system.gain_towards_gso_dbi
    transmit_gain = dish_gain_dbi(p, frequency_ghz, system.uplink_separation_deg) if own_dbi is None else own_dbi
    return {
        "psd": psd,
        "angle": system.uplink_separation_deg,
        "transmit_gain": transmit_gain,
        "eirp": psd + transmit_gain,
        "pfd": psd + transmit_gain - spreading_db_m2(p.uplink_range_km),  # (4), (16)
        "gain": p.satellite_gain_dbi,
        "peak_gain": p.satellite_gain_dbi if p.satellite_peak_gain_dbi is None else p.satellite_peak_gain_dbi,
    }


def transmitters(system: System, link: str) -> tuple[int, int]:
    """N in the short and in the long term. Unless it is given, the long term lacks one: the handover's."""
    if link == "down":
        return system.satellites, system.long_term_satellites or max(1, system.satellites - 1)
    return system.earth_stations, system.long_term_earth_stations or max(1, system.earth_stations - 1)


def noise_steps(p: Parameters, system: System, link: str) -> Steps:
    """Annex 1 for one system: Tables 1 and 2."""
    frequency_ghz = (p.noise_downlink_ghz if link == "down" else p.noise_uplink_ghz) or np.nan
    temperature_k = p.earth_station_noise_k if link == "down" else p.satellite_noise_k
    short, long = transmitters(system, link)
    steps = arrival(p, system, link, frequency_ghz)
    del steps["peak_gain"]
    aperture = steps["gain"] + isotropic_area_db_m2(frequency_ghz)
    i0 = steps["pfd"] - FOUR_KHZ_DB + aperture  # (1), (5)
    n0 = noise_density_dbw_hz(temperature_k)  # (2), (6)
    return steps | {
        "frequency": frequency_ghz,
        "aperture": aperture,
        "power": steps["pfd"] + aperture,
        "i0": i0,
        "increase": db(short),
        "i0_all": i0 + db(short),  # (9), (12)
        "temperature": temperature_k,
        "n0": n0,
        "i0_over_n0": i0 + db(short) - n0,
        "delta_t": 100 * short * ratio_from_db(i0 - n0),  # (3), (7)
        "long_delta_t": 100 * long * ratio_from_db(i0 - n0),
    }


def epfd_steps(p: Parameters, system: System, link: str) -> Steps:
    """Annex 2 for one system: Tables 3 and 4."""
    frequency_ghz = (p.epfd_downlink_ghz if link == "down" else p.epfd_uplink_ghz) or np.nan
    short, long = transmitters(system, link)
    steps = arrival(p, system, link, frequency_ghz)
    epfd_4khz = np.where(
        np.isnan(frequency_ghz), np.nan, steps["pfd"] + steps["gain"] - steps["peak_gain"]
    )  # (14), (17)
    epfd_one = epfd_4khz - FOUR_KHZ_DB + db(1000 * p.reference_bandwidth_khz)
    return steps | {
        "frequency": frequency_ghz,
        "epfd_4khz": epfd_4khz,
        "epfd_one": epfd_one,
        "increase": db(short),
        "epfd": epfd_one + db(short),  # (15), (18)
        "long_epfd": epfd_one + db(long),
    }


def each_and_all(p: Parameters) -> pd.DataFrame:
    """Each system, then all of them together. The unmarked columns are the short term; an unused band has none."""
    noise = [[noise_steps(p, system, link) for link in LINKS] for system in p.systems]
    epfd = [[epfd_steps(p, system, link) for link in LINKS] for system in p.systems]

    def noise_rise(step: str) -> Array:
        each = np.array([[steps[step] for steps in links] for links in noise])
        return np.vstack([each, each.sum(axis=0)])  # (8) into (10), and (11) into (13): the shares add up

    def level(step: str) -> Array:
        each = np.array([[steps[step] for steps in links] for links in epfd])
        return np.vstack([each, power_sum_db(each.T)])  # (19), (20)

    return table(
        system=[[system.name] for system in p.systems] + [[AGGREGATE]],
        link=LINKS,
        delta_t_over_t_percent=noise_rise("delta_t"),
        epfd_dbw_m2=level("epfd"),
        long_term_delta_t_over_t_percent=noise_rise("long_delta_t"),
        long_term_epfd_dbw_m2=level("long_epfd"),
    )


# As the notebooks of 1.0.0 call them.
interference = in_rows(each_and_all)
