"""Tables 1 to 4 row by row: the steps of the equations, with their names and units."""

import numpy as np
import pandas as pd

from satshare.methods.frames import in_rows, plain, table_of
from satshare.methods.s1673.equations import annex_for, epfd_steps, noise_steps
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.worst_case import cautious

TABLES = {
    "Table 1": (noise_steps, ["down"]),
    "Table 2": (noise_steps, ["up_clear", "up_rain"]),
    "Table 3": (epfd_steps, ["down"]),
    "Table 4": (epfd_steps, ["up_clear", "up_rain"]),
}
LINK_NAMES = {"down": "downlink", "up_clear": "uplink, clear sky", "up_rain": "uplink, rain"}
QUANTITIES = {
    "psd": ("Input density of the HEO earth station", "dB(W/4 kHz)"),
    "angle": ("Least angle from the GSO", "degrees"),
    "transmit_gain": ("Its gain towards the GSO", "dBi"),
    "eirp": ("Its e.i.r.p. density towards the GSO", "dB(W/4 kHz)"),
    "pfd": ("pfd at the GSO receiver", "dB(W/(m² · 4 kHz))"),
    "gain": ("Receiving gain towards the interferer", "dBi"),
    "peak_gain": ("Peak receiving gain", "dBi"),
    "frequency": ("Frequency", "GHz"),
    "aperture": ("Effective area towards the interferer", "dB(m²)"),
    "power": ("Interfering power", "dB(W/4 kHz)"),
    "i0": ("Interfering density I₀, one transmitter", "dB(W/Hz)"),
    "increase": ("Increase for N transmitters", "dB"),
    "i0_all": ("Interfering density, N transmitters", "dB(W/Hz)"),
    "temperature": ("Noise temperature", "K"),
    "n0": ("Noise density N₀", "dB(W/Hz)"),
    "i0_over_n0": ("I₀/N₀, short term", "dB"),
    "delta_t": ("ΔT/T, short term", "%"),
    "long_delta_t": ("ΔT/T, long term", "%"),
    "epfd_4khz": ("epfd in 4 kHz, one transmitter", "dB(W/(m² · 4 kHz))"),
    "epfd_one": ("epfd, one transmitter", "dB(W/(m² · {:g} kHz))"),
    "epfd": ("epfd, short term", "dB(W/(m² · {:g} kHz))"),
    "long_epfd": ("epfd, long term", "dB(W/(m² · {:g} kHz))"),
}


def row_by_row(p: Parameters, table: str) -> pd.DataFrame:
    steps, links = TABLES[table]
    return table_of(
        {
            "system": system.name,
            "link": link,
            "quantity": QUANTITIES[step][0],
            "unit": QUANTITIES[step][1].format(p.reference_bandwidth_khz),
            "value": float(plain(value)),
        }
        for system in p.systems
        for link in links
        if np.isfinite(steps(p, system, link)["frequency"])
        for step, value in steps(p, system, link).items()
    )


def steps_of(p: Parameters, table: str) -> pd.DataFrame:
    """With the values that the orbit allows."""
    return row_by_row(cautious(p), table)


def annexes(p: Parameters) -> pd.DataFrame:
    """Recommends 2 and 3, at the study's four frequencies."""
    frequencies_ghz = [p.noise_downlink_ghz, p.noise_uplink_ghz, p.epfd_downlink_ghz, p.epfd_uplink_ghz]
    quantities = ["ΔT/T, downlink", "ΔT/T, uplink", "epfd↓", "epfd↑"]
    used = [(quantity, ghz, annex_for(ghz)) for quantity, ghz in zip(quantities, frequencies_ghz) if ghz]
    return pd.DataFrame(used, columns=["quantity", "frequency_ghz", "annex"])


# As the notebooks of 1.0.0 call them.
budget = in_rows(row_by_row)
