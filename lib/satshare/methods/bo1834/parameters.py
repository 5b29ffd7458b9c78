"""The inputs of a BO.1834 study. The defaults are those of Annex 2, Tables 4 and 5."""

from collections.abc import Iterator
from typing import Literal

from satshare.methods.fields import Conflict, Record, Study, field, latitude, longitude, some, station_keeping
from satshare.methods.words import too_small_for_bo1213
from satshare.radio.geometry import sees_gso
from satshare.radio.link import wavelength_m
from satshare.radio.regions import outside_region

POWER_DBW, SATELLITE_DBI, STATION_DBI, NOISE_K = (-40, 50), (-10, 70), (20, 80), (20, 10_000)
MOST_NOISE_K, MOST_SATELLITE_K = 185, 810  # of a dish and of a satellite, in Appendix 1 to Annex 2

# The columns of a pair that are given all together or not at all. Those of γ need those of the uplink.
GAMMA = ["wanted_power_dbw", "wanted_gain_dbi", "wanted_uplink_power_dbw", "wanted_uplink_gain_dbi"]
UPLINK = [
    "wanted_receive_gain_dbi",
    "satellite_noise_k",
    "interfering_uplink_power_dbw",
    "interfering_uplink_gain_dbi",
    "interfering_uplink_pattern",
]


class Pair(Record):
    """A wanted BSS network and an interferer, in the quantities of Appendix 1 to Annex 2."""

    name: str = field(..., "Name of the pair")
    interfering_service: Literal["bss", "fss"] = field(..., "Service of the interferer; it sets the arc")
    wanted_longitude_deg: float = longitude(..., "Wanted satellite")
    interfering_longitude_deg: float = longitude(..., "Interfering satellite")
    station_keeping_deg: float | None = station_keeping()
    station_latitude_deg: float = latitude(..., "Place of all the earth stations", "§1.2.1")
    station_longitude_deg: float = longitude(..., "Place of all the earth stations", "§1.2.1")
    diameter_cm: float = field(..., "Wanted receiving dish", "cm", (15, 3000))
    pattern: Literal["ap8", "s465", "s580", "bo1213", "bo1834"] | None = field(
        None, "Its pattern; empty for bo1834, and a verdict must then hold for all five"
    )
    noise_temperature_k: float | None = field(None, "Its noise; empty for the study's", "K", NOISE_K)
    interfering_power_dbw: float = field(..., "Power into the interfering satellite's antenna", "dBW", POWER_DBW)
    interfering_gain_dbi: float = field(..., "Peak gain of that antenna", "dBi", SATELLITE_DBI)
    interfering_bandwidth_mhz: float = field(..., "Bandwidth of the interfering carrier", "MHz", (0.001, 2000))
    discrimination_db: float | None = field(
        None,
        "Geographical discrimination of that antenna; empty for none, and an FSS pair must then fail at 35 dB too",
        "dB",
        (0, 80),
    )
    wanted_power_dbw: float | None = field(None, "For γ: power into the wanted satellite's antenna", "dBW", POWER_DBW)
    wanted_gain_dbi: float | None = field(None, "For γ: its transmitting gain", "dBi", SATELLITE_DBI)
    wanted_receive_gain_dbi: float | None = field(
        None, "Uplink: the wanted satellite's receiving gain", "dBi", SATELLITE_DBI
    )
    satellite_noise_k: float | None = field(None, "Uplink: its noise temperature", "K", NOISE_K)
    wanted_uplink_power_dbw: float | None = field(None, "For γ: power into the wanted feeder antenna", "dBW", POWER_DBW)
    wanted_uplink_gain_dbi: float | None = field(None, "For γ: its peak gain", "dBi", STATION_DBI)
    interfering_uplink_power_dbw: float | None = field(
        None, "Uplink: power into the interfering feeder antenna", "dBW", POWER_DBW
    )
    interfering_uplink_gain_dbi: float | None = field(None, "Uplink: its peak gain", "dBi", STATION_DBI)
    interfering_uplink_pattern: Literal["ap4", "ap8", "s465", "s580"] | None = field(
        None, "Uplink: its pattern; ap4 is Appendix 1's 29, 25, 32, 25, 7°"
    )
    regenerating: bool = field(False, "The wanted satellite changes the modulation, so that γ is not used")

    def conflicts(self) -> Iterator[Conflict]:
        with_gamma = any(getattr(self, name) is not None for name in GAMMA)
        yield from self.incomplete(*(GAMMA + UPLINK if with_gamma else UPLINK))
        if not sees_gso(self.station_latitude_deg, self.station_longitude_deg, self.wanted_longitude_deg):
            yield "wanted_longitude_deg", "is below the earth station's horizon"


class Parameters(Study):
    frequency_ghz: float = field(17.3, "Downlink frequency", "GHz", (1, 100), "§2.2.1", scope=(17.3, 17.8))
    noise_temperature_k: float = field(140, "Noise temperature of the BSS receiver", "K", NOISE_K, "§2.3.1.2")
    delta_t_over_t_percent: float = field(6, "Threshold of ΔT/T", "%", (0.01, 1000), "§2.3.1.1", scope=(6, 6))
    distance_km: float = field(38_650, "Range of the interfering satellite", "km", (35_000, 43_000), "§2.2.1")
    efficiency: float = field(0.6, "Dish efficiency, as a fraction (inferred)", "", (0.2, 1), "Appendix 1")
    dish_diameters_cm: list[float] = field([30, 45, 60, 90, 120, 140], "Dishes", "cm", (15, 3000), "§2.3.1.2", most=30)
    eirp_densities_dbw_hz: list[float] = field(
        [-5, -10, -15], "E.i.r.p. densities of the FSS satellite", "dB(W/Hz)", (-100, 30), "Table 4", most=20
    )
    discriminations_db: list[float] = field(
        [10, 15, 20], "Geographical discriminations", "dB", (0, 80), "§2.3.2.2", most=10
    )
    topocentric_factor: float = field(1.1, "Topocentric angle over orbital separation", "", (0.9, 1.3), "§2.2.1")
    uplink_frequency_ghz: float = field(
        24.75, "Feeder-link frequency", "GHz", (1, 100), "Annex 1", scope=(24.75, 25.25)
    )
    cases: list[Pair] | None = field(None, "Pairs of networks")

    def conflicts(self) -> Iterator[Conflict]:
        least_cm = 300 * wavelength_m(self.frequency_ghz)
        too_small = f"is under three wavelengths ({least_cm:.1f} cm), where no reference pattern holds"
        if min(self.dish_diameters_cm) < least_cm:
            yield "dish_diameters_cm", f"{min(self.dish_diameters_cm):g} cm {too_small}"
        for i, pair in enumerate(self.cases or []):
            if pair.diameter_cm < least_cm:
                yield ("cases", i, "diameter_cm"), f"{pair.diameter_cm:g} cm {too_small}"

    def notices(self) -> Iterator[str]:
        yield from super().notices()
        dishes_cm = sorted({*self.dish_diameters_cm, *(pair.diameter_cm for pair in self.cases or [])})
        if outside := [f"{d:g} cm" for d in dishes_cm if not 30 <= d <= 140]:
            yield f"The Recommendation studies dishes of 30 to 140 cm; this study includes {some(outside)}."
        yield from too_small_for_bo1213(dishes_cm, wavelength_m(self.frequency_ghz))
        noises_k = {pair.noise_temperature_k or self.noise_temperature_k for pair in self.cases or []}
        if (most_k := max(noises_k, default=self.noise_temperature_k)) > MOST_NOISE_K:
            yield f"The Recommendation's receivers have a noise of 140 to 185 K; this study includes {most_k:g} K."
        if (most_k := max((pair.satellite_noise_k or 0 for pair in self.cases or []), default=0)) > MOST_SATELLITE_K:
            yield f"The Recommendation's satellites have a noise of 730 or 810 K; this study includes {most_k:g} K."
        places = [(pair.name, pair.station_latitude_deg, pair.station_longitude_deg) for pair in self.cases or []]
        if abroad := [name for name, *place_deg in places if outside_region(2, *place_deg)]:
            yield f"The Recommendation's BSS is in Region 2, and the station is outside it for {some(abroad)}."
