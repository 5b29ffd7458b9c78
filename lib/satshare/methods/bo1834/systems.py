"""The systems that the Recommendation quotes (Table 3 and Appendix 1), put through its methods."""

from functools import cache

import numpy as np
import pandas as pd

from satshare.methods.bo1834 import annex1, annex2
from satshare.methods.bo1834.parameters import Pair, Parameters
from satshare.methods.comparison import data_beside
from satshare.methods.frames import Row, in_rows, once, table, table_of
from satshare.methods.words import num
from satshare.radio.antennas import DISH_PATTERNS
from satshare.radio.link import db

RANGES_KM = (40_500, 38_650, 36_500)  # from a low to a high elevation; the middle one is Annex 2's


@cache
def quoted(name: str) -> list[Row]:
    return data_beside(__file__, "systems.toml")[name]


def density_dbw_hz(eirp_dbw: float, bandwidth_mhz: float) -> float:
    """§2.3.1.3.1: the power is spread evenly over the bandwidth."""
    return float(eirp_dbw - db(bandwidth_mhz * 1e6))


def table_3(_: Parameters | None = None) -> pd.DataFrame:
    """Table 3. Of a printed range, the end that gives the higher density is taken."""
    return table_of(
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
    )


def table_3_as_printed() -> pd.DataFrame:
    """With its ranges, and without its gaps filled."""
    headings = {"mhz": "bandwidth_mhz", "dbw": "eirp_dbw", "dbw_hz": "typical_dbw_hz"}
    printed = table_of(
        {"system": row["name"]}
        | {new: " to ".join(num(v, 1 if old == "dbw_hz" else None) for v in row[old]) for old, new in headings.items()}
        for row in quoted("fss")
    )
    return printed.replace("", None)


def bss_systems(_: Parameters) -> pd.DataFrame:
    """Appendix 1."""
    return pd.DataFrame(quoted("appendix_1"), columns=["quantity", "unit", "broadcasting", "forward", "back", "other"])


def bss_densities(_: Parameters) -> pd.DataFrame:
    """§2.3.1.3.1."""
    carriers = table_of(quoted("bss_carriers"))
    return carriers.assign(density_dbw_hz=list(map(density_dbw_hz, carriers.eirp_dbw, carriers.bandwidth_mhz)))


@once
def needed_by_fss(p: Parameters) -> pd.DataFrame:
    """What each Table 3 system needs at its quoted density, for all dishes and the least discrimination."""
    systems = table_3()
    density = systems.eirp_density_dbw_hz.to_numpy()
    needed_deg = annex2.separations_deg(p, density - min(p.discriminations_db)).max(axis=1).T
    return table(
        system=systems[["system"]].to_numpy(),
        pattern=list(DISH_PATTERNS),
        eirp_density_dbw_hz=density[:, None],
        discrimination_db=min(p.discriminations_db),
        separation_deg=needed_deg,
        beyond_arc=~(needed_deg <= annex2.ARC_DEG["fss"]),
    )


@once
def between_bss(p: Parameters) -> pd.DataFrame:
    """Annex 1's method on CAN-BSS-95 against a copy of itself (§1.2.1)."""
    networks = quoted("can_bss_95")
    pairs = [_with_itself(network) for network in networks]
    range_km = np.array(RANGES_KM)[:, None]
    return table(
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


# As the notebooks of 1.0.0 call them.
fss_systems, fss_separations, self_separations = in_rows(table_3), in_rows(needed_by_fss), in_rows(between_bss)
