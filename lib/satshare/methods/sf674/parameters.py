"""The inputs of an SF.674 study. The defaults are those of §2 of the Attachment to Annex 1."""

import re
from collections.abc import Iterator
from math import ceil
from typing import Literal

from satshare.methods.fields import Conflict, Record, Study, field, latitude, longitude, not_among, some
from satshare.radio.antennas import beamwidth_deg, size_from_gain
from satshare.radio.atmosphere import GAS_BAND_GHZ
from satshare.radio.geometry import sees_gso, wrap_deg

PFD_UNIT, PFD, GAIN_DBI, NOISE_K, LOSS_DB = "dB(W/(m² · MHz))", (-200, -60), (15, 65), (20, 20_000), (0, 30)
MOST_HEIGHT_M = 3000  # for which the atmospheric formulas are stated
MOST_GRID_STATIONS = 1_000_000  # on the coarsest grid, for up to four values of Nsats; it bounds time and memory


def coarsest_grid(period_deg: float, gain_dbi: float) -> tuple[int, int]:
    """The longitudes within one satellite spacing, and the azimuths, that the grid starts with."""
    return ceil(max(8, 4 * period_deg)), ceil(360 / min(1, float(beamwidth_deg(size_from_gain(gain_dbi)))))


def position_deg(text: str) -> float | None:
    """The longitude of −61.5, 61.5W or 298.5° E; None for other text."""
    if not (parts := re.fullmatch(r"([-−–+]?) *(\d{1,3}(?:[.,]\d+)?) *°? *([EW]?)", text.strip().upper())):
        return None
    sign, degrees, side = parts[1], float(parts[2].replace(",", ".")), parts[3]
    west = side == "W" or sign not in "+"
    return (
        None if (sign and side) or degrees > (180 if west else 360) else float(wrap_deg(-degrees if west else degrees))
    )


class Receiver(Record):
    name: str = field(..., "Name of the receiver")
    latitude_deg: float = latitude(..., "Position")
    longitude_deg: float = longitude(..., "Position")
    height_m: float = field(0, "Height above sea level", "m", (-500, 9000))
    azimuth_deg: float | None = field(None, "Pointing, east of north; or give the far end", "degrees", (-180, 360))
    elevation_deg: float = field(0, "Pointing, above the horizontal", "degrees", (-90, 90))
    gain_dbi: float | None = field(None, "Peak gain; empty for the study's", "dBi", GAIN_DBI)
    noise_temperature_k: float | None = field(None, "Noise temperature; empty for the study's", "K", NOISE_K)
    feeder_loss_db: float | None = field(None, "Feeder loss; empty for the study's", "dB", LOSS_DB)
    far_latitude_deg: float | None = latitude(None, "The link's other end, in place of the azimuth")
    far_longitude_deg: float | None = longitude(None, "The link's other end")
    far_height_m: float | None = field(None, "Its height above sea level, in place of the elevation", "m", (-500, 9000))

    def conflicts(self) -> Iterator[Conflict]:
        yield from self.incomplete("far_latitude_deg", "far_longitude_deg")
        far = self.far_latitude_deg, self.far_longitude_deg
        if far == (None, None):
            if self.azimuth_deg is None:
                yield "azimuth_deg", "is needed; or give far_latitude_deg and far_longitude_deg"
            if self.far_height_m is not None:
                yield "far_latitude_deg", "is needed, because far_height_m is given"
        elif self.azimuth_deg is not None:
            yield "azimuth_deg", "is given beside the link's other end; give one or the other"
        elif far == (self.latitude_deg, self.longitude_deg):
            yield "far_latitude_deg", "puts both ends of the link in one place, which gives no azimuth"
        elif self.far_height_m is not None and self.elevation_deg:
            yield "elevation_deg", "is given beside far_height_m; give one or the other"


class Satellite(Record):
    name: str = field(..., "Name of the satellite")
    longitude_deg: float = longitude(..., "Orbital position")
    excess_db: float | None = field(None, "Excess over the study's mask; empty for none", "dB", (-60, 60))
    pfd_low_dbw_m2: float | None = field(None, "Its own mask, to 5° of elevation", PFD_UNIT, PFD)
    pfd_high_dbw_m2: float | None = field(None, "Its own mask, from 25°", PFD_UNIT, PFD)
    inclination_deg: float | None = field(None, "Inclination; empty for none", "degrees", (0, 90))
    eccentricity: float | None = field(None, "Eccentricity; empty for none", "", (0, 0.3))
    argument_of_perigee_deg: float | None = field(None, "Argument of perigee; empty for 0", "degrees", (0, 360))
    mean_anomaly_deg: float | None = field(
        None, "Mean anomaly at that position; empty if that is the middle of its track", "degrees", (0, 360)
    )
    epoch: str = field("", "Time of that position, as in 2026-07-01 12:00 UTC; it sets which peaks coincide")

    def is_named(self, name: str) -> bool:
        return self.name.casefold().split() == name.casefold().split()

    def conflicts(self) -> Iterator[Conflict]:
        yield from self.incomplete("pfd_low_dbw_m2", "pfd_high_dbw_m2")
        if self.excess_db and self.pfd_low_dbw_m2 is not None:
            yield "excess_db", "is given beside the satellite's own mask; give one or the other"


class Parameters(Study):
    frequency_ghz: float = field(11.95, "Frequency", "GHz", (1, 100), "§2", scope=(11.7, 12.2))
    latitude_deg: float = latitude(40, "Latitude of the stations", "§2")
    longitude_span_deg: float = field(60, "Longitude span of the stations", "degrees", (0, 180), "§1")
    satellite_spacing_deg: float = field(2, "Spacing of the satellites", "degrees", (0.5, 90), "§2")
    pfd_low_dbw_m2: float = field(-124, "Threshold pfd to 5° of elevation", PFD_UNIT, PFD, "§2")
    pfd_high_dbw_m2: float = field(-114, "Threshold pfd from 25° of elevation", PFD_UNIT, PFD, "§2")
    excess_db: float = field(10, "Excess over the threshold, β", "dB", (0, 60), "§2")
    exceeding_counts: list[int] = field([0, 1, 10, 30], "Satellites that exceed, Nsats", "", (0, 720), "§2", most=12)
    antenna_gain_dbi: float = field(44, "Peak gain of the receiving antennas", "dBi", GAIN_DBI, "§2")
    noise_temperature_k: float = field(1100, "Noise temperature of the receivers", "K", NOISE_K, "§2")
    feeder_loss_db: float = field(3, "Feeder loss", "dB", LOSS_DB, "§2")
    fdp_criterion_percent: float = field(10, "Criterion of FDP", "%", (0.01, 1000), "Annex 1", scope=(10, 10))
    agreed_share_percent: float = field(
        10, "Share of stations that may be above it (assumed)", "%", (0.1, 99), "Annex 1"
    )
    refraction: bool = field(False, "Include refraction, which the Recommendation neglects")
    beam_spreading: bool = field(False, "Include beam spreading, which it neglects", clause="Annex 1")
    method: Literal["grid", "monte_carlo"] = field("grid", "How the stations are chosen", clause="§1")
    monte_carlo_stations: int = field(100_000, "Stations drawn by the Monte Carlo method", "", (1000, 10_000_000))
    seed: int = field(674, "Seed of the Monte Carlo method", "", (0, 2**32 - 1))
    receivers: list[Receiver] | None = field(None, "Receivers of a real network")
    satellites: list[Satellite] | None = field(None, "Real satellites, for those receivers", most=1000)
    exceeding_satellites: list[str] | None = field(
        None, "Satellites that exceed by β; names from that table, or positions such as 61.5W", clause="§1", most=720
    )
    background: Literal["arc", "none"] = field(
        "arc", "Whether slots that hold no listed satellite radiate the threshold", clause="§1"
    )

    def conflicts(self) -> Iterator[Conflict]:
        on_arc = round(360 / self.satellite_spacing_deg)
        if max(self.exceeding_counts) > on_arc:
            yield "exceeding_counts", f"{max(self.exceeding_counts)} is more than the {on_arc} satellites on the arc"
        strips, azimuths = coarsest_grid(self.satellite_spacing_deg, self.antenna_gain_dbi)
        stations = round(strips * azimuths * self.longitude_span_deg / self.satellite_spacing_deg)
        if stations > (most := MOST_GRID_STATIONS * 4 // max(4, len(self.exceeding_counts))):
            advice = "narrow the span, or use a wider satellite spacing, a lower gain or fewer exceeding_counts"
            yield (
                "longitude_span_deg",
                f"the grid would start at {stations} stations, and the limit is {most}; {advice}",
            )
        if self.satellites and not self.receivers:
            yield "receivers", "is needed, because satellites is given"
        elif self.exceeding_satellites and not self.receivers:
            yield "receivers", "is needed, because exceeding_satellites is given"
        for entry in self.exceeding_satellites or []:
            if fault := self._fault_of(entry):
                yield "exceeding_satellites", fault

    def _fault_of(self, entry: str) -> str:
        named = [one for one in self.satellites or [] if one.is_named(entry)]
        if any(one.excess_db or one.pfd_low_dbw_m2 is not None for one in named):
            return f"{entry} has its own excess or mask in the table of satellites; give one or the other"
        if named or position_deg(entry) is not None:
            return ""
        if not self.satellites:
            return f"'{entry[:60]}' is not a position such as 61.5W, and there is no table of satellites"
        return not_among(entry, [one.name for one in self.satellites], "a position or a listed satellite")

    def notices(self) -> Iterator[str]:
        yield from super().notices()
        if not GAS_BAND_GHZ[0] <= self.frequency_ghz <= GAS_BAND_GHZ[1]:
            yield "We hold gaseous attenuation for 10.7 to 12.75 GHz only; the nearest band's is used."
        if not sees_gso(self.latitude_deg, 0, 0):
            yield "At this latitude the whole geostationary arc is below the geometric horizon."
        if self.refraction:
            yield "Refraction is included, which the Recommendation's method does not do."
        if self.beam_spreading:
            yield "Beam spreading is included, which the Recommendation's method does not do."
        if (self.satellites or self.exceeding_satellites) and self.background == "none":
            yield "Only the listed satellites radiate; the Recommendation's method has a full arc at the threshold."
        if high := [receiver.name for receiver in self.receivers or [] if receiver.height_m > MOST_HEIGHT_M]:
            yield f"The atmospheric formulas are stated for heights up to 3 km, which excludes {some(high)}."
