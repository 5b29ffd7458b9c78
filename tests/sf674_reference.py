"""SF.674 in plain NumPy: every station by every satellite, in decibels, in chunks.

It is the tests' reference and the benchmark's baseline. I/N is computed once, and a matrix product gives every case.
"""

import numpy as np

from satshare.radio.antennas import f1245_dbi
from satshare.radio.atmosphere import beam_spreading_db, gas_loss_db, refraction_deg

CHUNK = 256


def fdp_percent(receivers, satellites, path, excess_db):
    """`excess_db` has one row a satellite and one column a case."""
    wavelength_m = 299_792_458 / (path.frequency_ghz * 1e9)
    fdp, factors = np.empty((len(receivers), excess_db.shape[1])), 10 ** (excess_db / 10)
    for start in range(0, len(receivers), CHUNK):
        rx = receivers[start : start + CHUNK][:, None]
        latitude, east = np.radians(rx.latitude_deg), np.radians(satellites.longitude_deg - rx.longitude_deg)
        cos_east = np.cos(east)
        cos_central = np.cos(latitude) * cos_east
        geometric = np.degrees(
            np.arctan2(cos_central - (6378.137 + rx.height_km) / 42164.17, np.sqrt(1 - cos_central**2))
        )
        azimuth = np.arctan2(np.sin(east), -np.sin(latitude) * cos_east)
        elevation = geometric + refraction_deg(geometric, rx.height_km) if path.refraction else geometric

        theta, tilt = np.radians(elevation), np.radians(rx.elevation_deg)
        cos_phi = np.sin(theta) * np.sin(tilt) + np.cos(theta) * np.cos(tilt) * np.cos(
            azimuth - np.radians(rx.azimuth_deg)
        )
        gain = f1245_dbi(np.degrees(np.arccos(np.clip(cos_phi, -1, 1))), rx.gain_dbi)

        low, high = satellites.pfd_low_dbw_m2, satellites.pfd_high_dbw_m2
        pfd = low + (high - low) * np.clip((elevation - 5) / 20, 0, 1)
        if path.gases:
            pfd = pfd - gas_loss_db(elevation, rx.latitude_deg, rx.height_km, path.frequency_ghz)
        if path.beam_spreading:
            pfd = pfd - beam_spreading_db(geometric, rx.height_km)
        i_dbw = pfd + gain + 10 * np.log10(wavelength_m**2 / (4 * np.pi)) - rx.feeder_loss_db
        i_over_n_db = i_dbw - 10 * np.log10(1.380649e-23 * rx.noise_temperature_k * 1e6)
        each = np.where(elevation >= 0, 10 ** (i_over_n_db / 10), 0)
        fdp[start : start + CHUNK] = 100 * each @ factors
    return fdp
