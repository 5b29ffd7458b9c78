"""The limits of RR Article 22, with the dishes for which they are written."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from satshare.methods.comparison import data_beside
from satshare.radio import Array, Values
from satshare.radio.antennas import bo1443_dbi, s1428_dbi
from satshare.radio.link import wavelength_m

LIMITS = data_beside(__file__, "article22.toml")
PATTERNS = {"s1428": s1428_dbi, "bo1443": bo1443_dbi}
PEAKS_DEG = (90.0, 120.0, 180.0)  # with the least angle itself, these include every later top of either pattern


@dataclass(frozen=True)
class Dish:
    """A dish and the limit that protects it. One without points has the limit that depends on latitude."""

    clause: str
    pattern: str
    diameter_m: float
    frequency_ghz: float
    points: tuple[tuple[float, float], ...] = ()

    def discrimination_db(self, angle_deg: Values) -> Array:
        """G(φ) − Gmax."""
        gain_dbi, r = PATTERNS[self.pattern], self.diameter_m / wavelength_m(self.frequency_ghz)
        return gain_dbi(angle_deg, r) - gain_dbi(0, r)

    def worst_discrimination_db(self, least_deg: float) -> float:
        """The same at the worst angle from this one on. Both patterns rise again behind the dish."""
        return float(self.discrimination_db(np.maximum([least_deg, *PEAKS_DEG], least_deg)).max())

    def limit_dbw_m2(self, exceeded_percent: Values, latitude_deg: Values = 90) -> Array:
        """The level that may be exceeded for this percentage of the time.

        Points are joined by straight lines against its logarithm. At a step, the lower level holds.
        """
        if not self.points:
            return latitude_limit_dbw_m2(latitude_deg) + np.zeros(np.shape(exceeded_percent))
        limit, not_exceeded_percent = np.array(self.points[::-1]).T
        log_percent = np.log10(np.maximum(100 - not_exceeded_percent, 1e-300))
        return np.asarray(np.interp(np.log10(np.maximum(exceeded_percent, 1e-12)) + 1e-9, log_percent, limit))


def latitude_limit_dbw_m2(latitude_deg: Values) -> Array:
    """Nos. 22.5C.4 and 22.5C.8, for all of the time."""
    beyond_deg = np.maximum(np.abs(latitude_deg) - 57.5, 0)
    return np.where(beyond_deg > 63.75 - 57.5, -165.3, -160 - 3.4 * beyond_deg / 4)


def dishes(frequency_ghz: float, region: int | None) -> list[Dish]:
    """Every dish that has a limit here. Without a Region, those of all three."""
    found = []
    for name, table in LIMITS["downlink"].items():
        if any(_applies(band, frequency_ghz, region) for band in table["bands"]):
            for dish in table["dishes"]:
                points = tuple(map(tuple, dish["points"]))
                found.append(Dish(f"Table {name}", table["pattern"], dish["m"], frequency_ghz, points))
            # The limit by latitude has the least room on the smallest dish, or where S.1428 changes at D/λ = 25.
            if name == "22-1A":
                sizes_m = sorted({0.6, max(0.6, 25.000001 * wavelength_m(frequency_ghz))})
                found += [Dish("No. 22.5C.4", "s1428", size_m, frequency_ghz) for size_m in sizes_m]
            if name == "22-1D":
                found.append(Dish("No. 22.5C.8", "bo1443", 1.8, frequency_ghz))
    return found


def uplink_limit_dbw_m2(frequency_ghz: float, region: int | None = None) -> float:
    """Table 22-2; NaN where it has none."""
    return next((band["limit"] for band in LIMITS["uplink"] if _applies(band, frequency_ghz, region)), np.nan)


def is_limited(link: str, frequency_ghz: float, region: int | None) -> bool:
    if link == "down":
        return bool(dishes(frequency_ghz, region))
    return not np.isnan(uplink_limit_dbw_m2(frequency_ghz, region))


def _applies(band: dict[str, Any], frequency_ghz: float, region: int | None) -> bool:
    return band["ghz"][0] <= frequency_ghz <= band["ghz"][1] and (region is None or region in band["regions"])
