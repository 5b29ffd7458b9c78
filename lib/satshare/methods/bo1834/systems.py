"""The systems that the Recommendation quotes (Table 3 and Appendix 1), put through its methods."""

import numpy as np

from satshare.methods.bo1834 import annex1, annex2
from satshare.methods.bo1834.parameters import Pair, Parameters
from satshare.methods.comparison import data_beside
from satshare.methods.rows import Row, rows
from satshare.radio.antennas import DISH_PATTERNS
from satshare.radio.link import db

RANGES_KM = (40_500, 38_650, 36_500)  # from a low to a high elevation; the middle one is Annex 2's


def quoted(name: str) -> list[Row]:
    return data_beside(__file__, "systems.toml")[name]


def density_dbw_hz(eirp_dbw: float, bandwidth_mhz: float) -> float:
    """§2.3.1.3.1: the power is spread evenly over the bandwidth."""
    return float(eirp_dbw - db(bandwidth_mhz * 1e6))


def fss_systems() -> list[Row]:
    """Table 3. Of a printed range, the end that gives the higher density is taken."""
    return [
        {
            "system": system["name"],
            "bandwidth_mhz": min(system["mhz"], default=None),
            "eirp_dbw": max(system["dbw"], default=None),
            "eirp_density_dbw_hz": max(system["dbw_hz"]),
            "spread_density_dbw_hz": (
                density_dbw_hz(max(system["dbw"]), min(system["mhz"])) if system["mhz"] else None
            ),
        }
        for system in quoted("fss")
    ]


def fss_separations(p: Parameters) -> list[Row]:
    """What each Table 3 system needs at its quoted density, for all dishes and the least discrimination."""
    systems = fss_systems()
    density = np.array([system["eirp_density_dbw_hz"] for system in systems])
    needed_deg = annex2.separations_deg(p, density - min(p.discriminations_db)).max(axis=1).T
    return rows(
        system=[[system["system"]] for system in systems],
        pattern=list(DISH_PATTERNS),
        eirp_density_dbw_hz=density[:, None],
        discrimination_db=min(p.discriminations_db),
        separation_deg=needed_deg,
        beyond_arc=~(needed_deg <= annex2.ARC_DEG["fss"]),
    )


def self_separations(p: Parameters) -> list[Row]:
    """Annex 1's method on CAN-BSS-95 against a copy of itself (§1.2.1)."""
    networks = quoted("can_bss_95")
    pairs = [_with_itself(network) for network in networks]
    range_km = np.array(RANGES_KM)[:, None]
    return rows(
        configuration=[network["name"] for network in networks],
        range_km=range_km,
        separation_deg=annex1.separation_at_range_deg(p, pairs, range_km),
    )


def _with_itself(network: Row) -> Pair:
    own = {name: network[name] for name in ("power_dbw", "gain_dbi", "uplink_power_dbw", "uplink_gain_dbi")}
    both = {f"{side}_{name}": value for side in ("wanted", "interfering") for name, value in own.items()}
    unplaced = {
        f"{name}_deg": 0
        for name in ("wanted_longitude", "interfering_longitude", "station_latitude", "station_longitude")
    }
    rest = {name: value for name, value in network.items() if name not in own}
    return Pair.model_validate(both | unplaced | rest)
