"""Each Recommendation read strictly, by brute force. Only the antenna patterns, the gases, the orbit and the table of
limits are the library's; other tests hold those to their own sources.

Each function gives, by table, the least margin of each row over the victim's places and the facts that are missing.
"""

import math
from itertools import product

import numpy as np

from satshare.methods.s1673 import limits
from satshare.radio import antennas
from satshare.radio.atmosphere import gas_loss_db
from satshare.radio.orbits import Orbit

K, C, EARTH, GSO, DAY = 1.380649e-23, 0.299792458, 6378.137, 42164.17, 86164.0905


def dB(ratio):
    return 10 * np.log10(np.maximum(ratio, 1e-300))


def xyz(latitude, longitude, radius=EARTH):
    lat, lon = np.broadcast_arrays(np.radians(latitude), np.radians(longitude))
    return radius * np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def angle(a, b):
    cosine = (a * b).sum(-1) / np.linalg.norm(a, axis=-1) / np.linalg.norm(b, axis=-1)
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))


def drifted(case):
    wanted, other = case["wanted_longitude_deg"], case["interfering_longitude_deg"]
    drift = math.copysign(min(case.get("station_keeping_deg", 0.1), abs(other - wanted) / 2), other - wanted)
    return wanted + drift, other - drift


def bo1697(study):
    found = []
    for case in study["cases"]:
        wanted, other = drifted(case)
        angles, margins = [1.1 * abs(other - wanted)], []
        if "station_latitude_deg" in case:
            station = xyz(case["station_latitude_deg"], case["station_longitude_deg"])
            angles.append(angle(xyz(0, wanted, GSO) - station, xyz(0, other, GSO) - station))
        known = case.get("region", study.get("region"))
        for region, early, phi in product([known] if known else [1, 2, 3], [True, False], angles):
            cm = case["diameter_cm"] if region == 2 or (region == 3 and early) else max(60, case["diameter_cm"])
            mhz, wave = (
                24 if region == 2 else 27,
                0.3 / min(study.get("frequency_ghz", 11.7), [12.5, 12.7, 12.2][region - 1]),
            )
            gain = antennas.bo1213_dbi(phi, dB(0.65 * (math.pi * cm / 100 / wave) ** 2), cm / 100 / wave)
            noise = 1.38e-23 * np.interp(cm, [60, 80, 120], [174, 198, 238]) * mhz * 1e6
            level = min(dB(0.06 * noise * 4 * math.pi / wave**2) - gain, -103.6 + dB(mhz / 27))
            margins.append(level - case["pfd_dbw_m2"])
        found.append(min(margins))
    return {"cases": found}


def bo1373(study):
    """In the Plan's channel with K = 3 dB. An assignment that is not given allows nothing."""
    if "region" not in study:  # the Plans of Regions 1 and 2 share 12.2-12.5 GHz
        each = [bo1373(study | {"region": n}) for n in ([1, 2] if study["assignment_centre_mhz"] > 12_200 else [1, 3])]
        return {table: np.minimum(*(margins[table] for margins in each)) for table in each[0]}
    width, overlap = (24, 9.42) if study["region"] == 2 else (27, 7.82)
    power, centre, carriers = study.get("bss_power_dbw", -99), study["assignment_centre_mhz"], study["carriers"]
    loss = study.get("protection_difference_db", 99) - 3 if study["filing"] == "analogue" else 0
    narrow = [c for c in carriers if c["kind"] == "narrowband"]

    def sides(c):
        offset = c["centre_frequency_mhz"] - centre
        return {side for side in (-1, 1) if side * offset + c["bandwidth_mhz"] / 2 > width / 2 - overlap}

    found, total = [], dB(sum(10 ** (c["power_dbw"] / 10) for c in carriers))
    for c in carriers:
        most = [power]
        if c["kind"] == "wideband" and study["filing"] == "analogue":
            most.append(power - loss + dB(width / overlap))
        if c["kind"] == "narrowband":
            most.append(power - dB(max(len(narrow), study.get("narrowband_carriers", 0))))
            if study.get("narrowband_carriers", 0) > len(narrow):  # the others may all lie in one overlap
                most.append(power - loss - dB(study.get("overlapping_carriers", study["narrowband_carriers"])))
            most += [power - loss - dB(sum(side in sides(other) for other in narrow)) for side in sides(c)]
        found.append(min(min(most) - c["power_dbw"], power - total if len(narrow) < len(carriers) else 99))

    phi, starts = (
        np.append(0, np.geomspace(0.01, 60, 3000))[:, None],
        study["feeder_centre_mhz"] + np.arange(-13, 13, 0.02),
    )
    plan = antennas.ap30a_region_2_dbi if study["region"] == 2 else antennas.ap30a_dbi
    peak, watts = 57.4 if study["region"] == 2 else 57, 0
    for c in study["feeder_carriers"]:
        low, high = (c["centre_frequency_mhz"] + side * c["bandwidth_mhz"] / 2 for side in (-1, 1))
        share = np.clip(np.minimum(high, starts + 1) - np.maximum(low, starts), 0, 1) / c["bandwidth_mhz"]
        if c["pattern"] == "ap30a":
            gain = plan(phi, c["gain_dbi"])
        else:
            gain = antennas.DISH_PATTERNS[c["pattern"]](phi, c["gain_dbi"], 10 ** ((c["gain_dbi"] - 7.7) / 20))
        watts = watts + share * 10 ** ((c["power_dbw"] + gain) / 10)
    allowed = study.get("feeder_eirp_dbw", -99) - dB(width) - peak + plan(phi, peak)
    return {"carriers": found, "feeder_margins": (allowed - dB(watts)).min()}


def bo1834_percent(study, case, pattern, places):
    """ΔT/T of each link by itself, at those of the places that see both satellites."""
    wanted, other = (xyz(0, east, GSO) for east in drifted(case))
    places = places[(angle(places, wanted - places) <= 90) & (angle(places, other - places) <= 90)]
    phi, wave = angle(wanted - places, other - places), C / study.get("frequency_ghz", 17.3)
    r, hertz = case["diameter_cm"] / 100 / wave, case["interfering_bandwidth_mhz"] * 1e6

    def received_k(eirp, gain, satellite, wave):
        loss = (4e3 * math.pi * np.linalg.norm(satellite - places, axis=-1) / wave) ** 2
        return 10 ** ((eirp + gain) / 10) / hertz / loss / K

    eirp = case["interfering_power_dbw"] + case["interfering_gain_dbi"] - case.get("discrimination_db", 0)
    down = received_k(eirp, antennas.DISH_PATTERNS[pattern](phi, dB(0.6 * (math.pi * r) ** 2), r), other, wave)
    if "satellite_noise_k" not in case:
        return 100 * down / 140
    eirp = case["interfering_uplink_power_dbw"] + antennas.s580_dbi(phi, 60, 10 ** ((60 - 7.7) / 20))
    up = received_k(eirp, case["wanted_receive_gain_dbi"], wanted, C / 24.75)
    if "wanted_power_dbw" not in case:
        return 100 * np.maximum(down / 140, up / 730)
    gamma = 10 ** ((22 + 35 - 22 - 61 - 35) / 10) * 0.6 * (math.pi * r * wave / (C / 24.75)) ** 2
    by_annex_2 = down / 140 if case["interfering_service"] == "fss" else 0
    return 100 * np.maximum((down + gamma * up) / (140 + gamma * 730), by_annex_2)


def bo1834(study):
    places, found = xyz(*np.meshgrid(np.arange(0, 82.0), np.arange(-180, 180.0))).reshape(-1, 3), []
    for case in study["cases"]:
        patterns = [case["pattern"]] if "pattern" in case else antennas.DISH_PATTERNS
        case = case | ({"discrimination_db": 0} if case["interfering_service"] == "bss" else {})  # §1.2.1
        worst = max(bo1834_percent(study, case, pattern, places).max(initial=0) for pattern in patterns)
        unknown = case["interfering_service"] == "bss" and "satellite_noise_k" not in case
        found.append(-99 if unknown else dB(min(6, study.get("delta_t_over_t_percent", 6))) - dB(worst))
    return {"cases": found}


def _simulated(study, system, dish):
    """The least margin of some hundred stations under the user's orbit, with its arcs whole."""
    orbit = Orbit(
        3600 * study.get("orbit_period_h", DAY / 3600), study["eccentricity"], study["inclination_deg"], 270, 135
    )
    apogees, chance = round(DAY / orbit.period_s), np.random.default_rng(0)
    fleet, repeat_s = study.get("orbit_satellites", 4), apogees * orbit.period_s
    time = repeat_s * np.add.outer(np.arange(fleet) / fleet, (np.arange(1500) + 0.5) / 1500)
    nearest = np.round(time / orbit.period_s)
    active = np.abs(time - nearest * orbit.period_s) < 1800 * study["active_arc_h"]
    active &= np.isin(nearest % apogees + 1, study.get("active_apogees", [1, 2]))
    latitude, longitude = chance.uniform(-75, 75, 100), chance.uniform(-180, 180, 100)
    station = xyz(latitude, longitude)[:, None, None]
    axis, sight = (
        xyz(0, longitude + chance.uniform(-50, 50, 100), GSO)[:, None, None] - station,
        orbit.position_km(time) - station,
    )
    heard = active & (angle(station, sight) <= 90)
    level = dB((10 ** (dish.discrimination_db(angle(axis, sight)) / 10) * heard).sum(axis=1))
    limit = dish.limit_dbw_m2(np.arange(1500) / 15 + 1e-9, latitude[:, None])
    return (limit + np.sort(-level) - system["pfd_dbw_m2_4khz"] - 10).min()


def s1673(study):
    """By system, and by whether it is the downlink."""
    bands = {"epfd_downlink_ghz": 18, "noise_downlink_ghz": 19, "epfd_uplink_ghz": 28, "noise_uplink_ghz": 29} | study
    down, up = ({bands[f"{kind}_{link}link_ghz"] for kind in ("epfd", "noise")} - {None} for link in ("down", "up"))
    epfd, pfd = {}, {}
    for system in study["systems"]:
        name, greatest, margins = system["name"], system["pfd_dbw_m2_4khz"], [99]
        for dish in (dish for ghz in down for dish in limits.dishes(ghz, None)):
            level = (
                greatest + 10 + dish.discrimination_db(np.linspace(system["downlink_separation_deg"], 180, 2000)).max()
            )
            for count, percent in (2, 0.05), (system.get("long_term_satellites", 2), 100):
                if "eccentricity" not in study or name != "C0" or "long_term_satellites" in system:
                    margins.append(dish.limit_dbw_m2(percent) - level - dB(count))
            if name == "C0" and {"eccentricity", "active_arc_h"} <= set(study) and dish.diameter_m <= 1:
                margins.append(_simulated(study, system, dish))
        gain = system.get("gain_towards_gso_dbi", 32 - 25 * math.log10(system["uplink_separation_deg"]))
        level = system["rain_psd_dbw_4khz"] + gain + 10 + dB(2) - dB(4 * math.pi * 35_786e3**2)
        epfd |= {(name, True): min(margins), (name, False): (-160 if 14.2 in up else -162) - level}
        arrival = np.arange(91)
        level = np.interp(arrival, [5, 25], [system.get("low_angle_pfd_dbw_m2_4khz", greatest), greatest]) + dB(250)
        mask = ([5, 25], [-129, -114]) if 11.2 in down else ([3, 12, 25], [-120, -112, -105])
        pfd[name, True] = (np.interp(arrival, *mask) - level).min()
    return {"article_22": epfd, "article_21": pfd}


def sf674_each(receiver, positions, excess_db=0, ghz=11.95):
    """I/N from satellites at these positions, at the threshold of §2."""
    lat, lon, azimuth = map(math.radians, (receiver[name] for name in ("latitude_deg", "longitude_deg", "azimuth_deg")))
    height = receiver.get("height_m", 0) / 1000
    up, east = xyz(receiver["latitude_deg"], receiver["longitude_deg"], 1), np.array([-math.sin(lon), math.cos(lon), 0])
    sight = positions - up * (EARTH + height)
    elevation, phi = (
        90 - angle(up, sight),
        angle(math.sin(azimuth) * east + math.cos(azimuth) * np.cross(up, east), sight),
    )
    level = np.interp(elevation, [5, 25], [-124, -114]) + excess_db + antennas.f1245_dbi(phi, receiver["gain_dbi"])
    level += dB((C / ghz) ** 2 / (4 * math.pi)) - 3 - gas_loss_db(elevation, math.degrees(lat), height, ghz)
    return 10 ** (level / 10) / (K * 1100e6) * (elevation >= 0)


def figure_of_eight(satellite, steps):
    """The day's track of a circular orbit, from its listed longitude."""
    start, i = math.radians(satellite.get("mean_anomaly_deg", 0)), math.radians(satellite.get("inclination_deg", 0))
    u = start + np.arange(steps) * 2 * math.pi / steps
    swing = np.unwrap(np.arctan2(np.sin(u) * math.cos(i), np.cos(u))) - u
    return xyz(
        np.degrees(np.arcsin(np.sin(u) * math.sin(i))), satellite["longitude_deg"] + np.degrees(swing - swing[0]), GSO
    )


def sf674(study):
    """Under a full arc that starts anywhere, with β on the satellites that are named and on the worst of the others."""
    named, beta = study.get("exceeding_satellites", []), 10 ** (study.get("excess_db", 10) / 10)
    listed = study.get("satellites", []) + [{"name": n, "longitude_deg": -float(n[:-1])} for n in named if n[-1] == "W"]
    free_to_exceed, found = max(max(study.get("exceeding_counts", [0])) - len(named), 0), []
    for receiver in study["receivers"]:
        own = {s["name"]: sf674_each(receiver, figure_of_eight(s, 2000), s.get("excess_db", 0)).mean() for s in listed}
        totals = []
        for start in np.arange(0, 2, 0.09):
            taken = {round((s["longitude_deg"] - start) / 2) % 180 for s in listed}
            arc = sf674_each(receiver, xyz(0, [start + 2 * slot for slot in range(180) if slot not in taken], GSO))
            others = sorted([*arc, *(own[name] for name in own if name not in named)], reverse=True)
            totals.append(
                beta * (sum(own[name] for name in named) + sum(others[:free_to_exceed])) + sum(others[free_to_exceed:])
            )
        found.append(dB(0.1) - dB(max(totals)))
    return {"receivers": found}
