"""The model of §1: a uniform arc of satellites over a band of stations. Longitudes count from its centre."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from satshare.methods.sf674.interference import Propagation, Receivers, Satellites
from satshare.methods.sf674.parameters import Parameters
from satshare.radio import Array, Values
from satshare.radio.atmosphere import refraction_deg
from satshare.radio.geometry import GSO_RADIUS_KM, footprint_deg, half_width_deg
from satshare.radio.link import ratio_from_db

Case = tuple[str, int]  # a placement, and Nsats

PLACEMENTS = ("horizon", "centre")

# The text does not say who judges "nearest the horizon". The first reading is the default.
READINGS = {
    "horizon": "As seen from the network's centre, both ends of the arc",
    "west": "As seen from the centre, west end only",
    "each_station": "As seen from each station",
    "common": "Of the satellites that every station sees, both ends",
    "common_west": "Of the satellites that every station sees, west end only",
}


@dataclass(frozen=True)
class Scenario:
    latitude_deg: float
    longitude_span_deg: float
    satellite_spacing_deg: float
    pfd_low_dbw_m2: float
    pfd_high_dbw_m2: float
    excess_db: float
    antenna_gain_dbi: float
    noise_temperature_k: float
    feeder_loss_db: float
    fdp_criterion_percent: float
    path: Propagation

    @classmethod
    def of(cls, p: Parameters) -> "Scenario":
        path = Propagation(p.frequency_ghz, refraction=p.refraction, beam_spreading=p.beam_spreading)
        return cls(**{name: getattr(p, name) for name in cls.__annotations__ if name != "path"}, path=path)

    def stations(self, longitude_deg: Values, azimuth_deg: Values) -> Receivers:
        return Receivers(
            self.latitude_deg, longitude_deg, azimuth_deg,
            self.antenna_gain_dbi, self.noise_temperature_k, self.feeder_loss_db,
        )  # fmt: skip

    def satellites(self, longitude_deg: Array) -> Satellites:
        ones = np.ones_like(longitude_deg)
        return Satellites(longitude_deg, self.pfd_low_dbw_m2 * ones, self.pfd_high_dbw_m2 * ones)

    @property
    def arc_deg(self) -> Array:
        """The longitudes of all the satellites, west to east. One is on the centre."""
        count = round(360 / self.satellite_spacing_deg)
        return (np.arange(count, dtype=float) - count // 2) * self.satellite_spacing_deg

    @property
    def horizon_deg(self) -> float:
        """How far east or west of itself a station sees the arc, without refraction."""
        return float(half_width_deg(self.latitude_deg, 0, footprint_deg(GSO_RADIUS_KM)))

    @property
    def setting_deg(self) -> float:
        """The same, with refraction if the study includes it."""
        elevation_deg = 0.0
        for _ in range(30 if self.path.refraction else 0):  # the elevation that refraction lifts to 0°
            elevation_deg = -float(refraction_deg(elevation_deg, 0))
        return float(half_width_deg(self.latitude_deg, 0, footprint_deg(GSO_RADIUS_KM, elevation_deg)))

    def ranking(self, placement: str, longitude_deg: Array) -> NDArray[np.intp]:
        """The satellites in the order in which they join the Nsats. Ties go to the west.

        Elevation falls with the distance in longitude. Satellites out of sight come last, nearest first.
        """
        distance_deg = np.abs(longitude_deg)
        in_sight_deg = self.horizon_deg - (self.longitude_span_deg / 2 if placement.startswith("common") else 0)
        rank = distance_deg if placement == "centre" else longitude_deg if placement.endswith("west") else -distance_deg
        return np.argsort(np.where(distance_deg <= in_sight_deg, rank, 360 + distance_deg), kind="stable")

    def factors(self, cases: tuple[Case, ...], longitude_deg: Array) -> Array:
        """Each satellite's power over the mask, as a ratio: one row a satellite, one column a case."""
        factors = np.ones((len(longitude_deg), len(cases)))
        for i, (placement, count) in enumerate(cases):
            factors[self.ranking(placement, longitude_deg)[:count], i] = ratio_from_db(self.excess_db)
        return factors
