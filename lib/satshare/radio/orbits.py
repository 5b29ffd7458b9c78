"""Two-body orbits, seen from the turning Earth. Time is counted in seconds from an apogee."""

from dataclasses import dataclass

import numpy as np

from satshare.radio import Array, Values
from satshare.radio.geometry import EARTH_RADIUS_KM, latitude_longitude_deg, position_km

EARTH_GM_KM3_S2 = 398_600.4418
SIDEREAL_DAY_S = 86_164.0905


def period_from_axis_s(semi_major_axis_km: float) -> float:
    return 2 * np.pi * (semi_major_axis_km**3 / EARTH_GM_KM3_S2) ** 0.5


@dataclass(frozen=True)
class Orbit:
    period_s: float
    eccentricity: float
    inclination_deg: float
    argument_of_perigee_deg: float
    apogee_longitude_deg: float

    @property
    def semi_major_axis_km(self) -> float:
        return (EARTH_GM_KM3_S2 * (self.period_s / (2 * np.pi)) ** 2) ** (1 / 3)

    @property
    def apogee_height_km(self) -> float:
        return self.semi_major_axis_km * (1 + self.eccentricity) - EARTH_RADIUS_KM

    @property
    def perigee_height_km(self) -> float:
        return self.semi_major_axis_km * (1 - self.eccentricity) - EARTH_RADIUS_KM

    @property
    def southern(self) -> bool:
        """Whether the apogee is south of the equator."""
        return 0 < self.argument_of_perigee_deg % 360 < 180

    def position_km(self, time_s: Values) -> Array:
        """The Earth-fixed position."""
        e = self.eccentricity
        eccentric = eccentric_anomaly(np.pi + 2 * np.pi * time_s / self.period_s, e)
        true = np.arctan2(np.sqrt(1 - e**2) * np.sin(eccentric), np.cos(eccentric) - e)
        latitude_deg, from_node_deg = self._direction_deg(true)
        _, apogee_from_node_deg = self._direction_deg(np.pi)
        earth_turn_deg = 360 * time_s / SIDEREAL_DAY_S
        longitude_deg = self.apogee_longitude_deg + from_node_deg - apogee_from_node_deg - earth_turn_deg
        return position_km(latitude_deg, longitude_deg, self.semi_major_axis_km * (1 - e * np.cos(eccentric)))

    def times_beyond_s(self, latitude_deg: float) -> tuple[float, float]:
        """When the satellite passes this latitude, out and back, in the hemisphere of its apogee."""
        e = self.eccentricity
        rise = np.arcsin(np.sin(np.radians(latitude_deg)) / np.sin(np.radians(self.inclination_deg)))
        from_node = np.array([rise, np.pi - rise]) + (np.pi if self.southern else 0)
        true = from_node - np.radians(self.argument_of_perigee_deg)
        eccentric = np.arctan2(np.sqrt(1 - e**2) * np.sin(true), np.cos(true) + e)
        start, end = (eccentric - e * np.sin(eccentric)) / (2 * np.pi)  # mean anomaly, in revolutions
        start_s = (start % 1 - 0.5) * self.period_s
        return float(start_s), float(start_s + (end - start) % 1 * self.period_s)

    def _direction_deg(self, true_anomaly: Values) -> tuple[Array, Array]:
        """Latitude, and longitude from the ascending node."""
        u, i = true_anomaly + np.radians(self.argument_of_perigee_deg), np.radians(self.inclination_deg)
        return latitude_longitude_deg(np.stack([np.cos(u), np.sin(u) * np.cos(i), np.sin(u) * np.sin(i)], -1))


def eccentric_anomaly(mean_anomaly: Values, eccentricity: float) -> Array:
    """Kepler's equation by Newton's method, in radians. From π it converges for every ellipse."""
    mean = np.asarray(mean_anomaly) % (2 * np.pi)
    eccentric = np.full_like(mean, np.pi)
    while True:
        step = (eccentric - eccentricity * np.sin(eccentric) - mean) / (1 - eccentricity * np.cos(eccentric))
        eccentric = eccentric - step
        if not np.any(np.abs(step) > 1e-10):
            return eccentric
