"""SF.674 over a day by brute force: Kepler's equation in even steps of time, and plain vectors."""

from datetime import datetime

import numpy as np

from satshare.radio.antennas import f1245_dbi
from satshare.radio.atmosphere import gas_loss_db, refraction_deg

DAY_S, EARTH_KM, GSO_KM = 86_164.0905, 6378.137, 42_164.17


def _in_space(satellite, anomaly):
    """As x + iy from the ascending node, and z."""
    e, tilt = satellite.get("eccentricity", 0), np.radians(satellite.get("inclination_deg", 0))
    eccentric = anomaly
    for _ in range(5):
        eccentric = eccentric - (eccentric - e * np.sin(eccentric) - anomaly) / (1 - e * np.cos(eccentric))
    in_plane = GSO_KM * (np.cos(eccentric) - e + 1j * np.sqrt(1 - e**2) * np.sin(eccentric))
    in_plane = in_plane * np.exp(1j * np.radians(satellite.get("argument_of_perigee_deg", 0)))
    return in_plane.real + 1j * in_plane.imag * np.cos(tilt), in_plane.imag * np.sin(tilt)


def track_km(satellite, steps):
    """Earth-fixed, from one instant for all satellites."""
    since_s = (datetime(2026, 1, 1) - datetime.fromisoformat(satellite.get("epoch", "2026-01-01"))).total_seconds()
    turn = 2 * np.pi * (np.arange(steps) / steps + since_s / DAY_S)
    listed = np.radians(satellite.get("mean_anomaly_deg", 0))
    across, z = _in_space(satellite, listed + turn)
    node = np.radians(satellite["longitude_deg"]) - np.angle(_in_space(satellite, listed)[0])
    across = across * np.exp(1j * (node - turn))
    return np.column_stack([across.real, across.imag, z])


def seen(receiver, positions_km, refraction=False):
    """Azimuth and elevation."""
    lat, lon = np.radians([receiver["latitude_deg"], receiver["longitude_deg"]])
    up = np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    east, height_km = np.array([-np.sin(lon), np.cos(lon), 0]), receiver.get("height_m", 0) / 1000
    sight = positions_km - up * (EARTH_KM + height_km)
    x, y = sight @ east, sight @ np.cross(up, east)
    elevation = np.degrees(np.arctan2(sight @ up, np.hypot(x, y)))
    return np.degrees(np.arctan2(x, y)), elevation + (refraction_deg(elevation, height_km) if refraction else 0)


def fdp_percent(receiver, positions_km, refraction=False, lowest_deg=0):
    """From a satellite at the threshold of §2, at each of these positions."""
    azimuth, elevation = seen(receiver, positions_km, refraction)
    theta, tilt = np.radians(elevation), np.radians(receiver.get("elevation_deg", 0))
    aside = np.radians(azimuth - receiver["azimuth_deg"])
    phi = np.degrees(
        np.arccos(np.minimum(np.sin(theta) * np.sin(tilt) + np.cos(theta) * np.cos(tilt) * np.cos(aside), 1))
    )
    level_db = np.interp(elevation, [5, 25], [-124, -114]) + f1245_dbi(phi, receiver.get("gain_dbi", 44)) - 3
    level_db -= gas_loss_db(elevation, receiver["latitude_deg"], receiver.get("height_m", 0) / 1000, 11.95)
    watts = 10 ** (level_db / 10) * (0.299792458 / 11.95) ** 2 / (4 * np.pi)
    return 100 * watts / (1.380649e-23 * 1100e6) * (elevation >= lowest_deg)


def at_a_rising(chance, steps):
    """A random study whose beams point at or beside the place where the first satellite's track meets the horizon."""
    refraction = bool(chance.random() < 0.5)
    while True:
        place = {"latitude_deg": chance.uniform(-80, 80), "longitude_deg": 0, "height_m": chance.uniform(0, 2000)}
        satellite = {
            "longitude_deg": chance.uniform(-90, 90),
            "inclination_deg": 0.02 * 3000 ** chance.random(),
            "eccentricity": chance.choice([0, 0.0005, 0.01, 0.1, 0.3]),
            "argument_of_perigee_deg": chance.uniform(0, 360),
            "mean_anomaly_deg": chance.uniform(0, 360),
        }
        if np.ptp(np.sign(seen(place, track_km(satellite, 64), refraction)[1])):
            break
    satellites = [satellite | {"name": "A", "epoch": "2026-01-01 00:00"}]
    satellites += [satellite | {"name": "B", "epoch": f"2026-01-03 {chance.integers(24):02}:10"}]
    azimuth, elevation = seen(place, track_km(satellites[0], steps), refraction)
    rising_deg = azimuth[np.argmax((elevation >= 0) & (np.roll(elevation, 1) < 0))]
    receivers = [
        place
        | {"name": "R", "gain_dbi": gain_dbi, "azimuth_deg": (rising_deg + beams * 168 * 10 ** (-gain_dbi / 20)) % 360}
        for gain_dbi in (30, 37, 44, 51, 58, 65)
        for beams in (0, chance.uniform(-2, 2))
    ]
    return {"receivers": receivers, "satellites": satellites, "refraction": refraction, "background": "none"}


def through_a_day(study, steps):
    """One row a receiver and one column a time."""
    tracks = [track_km(satellite, steps) for satellite in study["satellites"]]
    refraction = study.get("refraction", False)
    return np.array([sum(fdp_percent(rx, track, refraction) for track in tracks) for rx in study["receivers"]])
