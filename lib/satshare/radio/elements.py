"""Mean orbital elements, as two lines or as an Orbit Mean-Elements Message (OMM), through sgp4."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sgp4 import alpha5, io, omm
from sgp4.api import Satrec
from sgp4.earth_gravity import wgs72
from sgp4.propagation import gstime

from satshare.radio.geometry import wrap_deg
from satshare.radio.orbits import SIDEREAL_DAY_S

# The fields of an OMM that give its orbit, with their ranges.
OMM_RANGES = {
    "MEAN_MOTION": (0.01, 20),
    "ECCENTRICITY": (0, 0.999),
    "INCLINATION": (0, 180),
    "RA_OF_ASC_NODE": (-360, 360),
    "ARG_OF_PERICENTER": (-360, 360),
    "MEAN_ANOMALY": (-360, 360),
    "BSTAR": (-1000, 1000),
}
# What SGP4 takes them to mean. CSV and JSON usually leave these out.
OMM_MEANING = {
    "CENTER_NAME": ["EARTH"],
    "REF_FRAME": ["TEME", "TEME OF DATE"],
    "TIME_SYSTEM": ["UTC"],
    "MEAN_ELEMENT_THEORY": ["SGP4", "SGP/SGP4", "SGP", "SDP4", "TLE"],
}
# sgp4 asks for these too, though they do not move the satellite. It cannot hold a catalogue number above 339 999.
_OMM_UNUSED = dict.fromkeys(
    ["NORAD_CAT_ID", "EPHEMERIS_TYPE", "ELEMENT_SET_NO", "REV_AT_EPOCH", "MEAN_MOTION_DOT", "MEAN_MOTION_DDOT"], "0"
) | {"CLASSIFICATION_TYPE": "U", "OBJECT_ID": ""}
_TWO_LINES = re.compile(r"(.*?) ?(?<!\S)(1 [\w ]{5}.{62}) (2 [\w ]{5}.{62})")
_OMM_LINE = re.compile(r"(.*?) ?(NORAD_CAT_ID=\d*(?: [A-Z_]+=\S+){8})")


def is_inline(text: str) -> bool:
    """Whether a text is a set of elements on one line."""
    return bool(_TWO_LINES.fullmatch(text) or _OMM_LINE.fullmatch(text))


def catalogue_number(text: str) -> str:
    """Without padding, and in digits if it is in the Alpha-5 form; empty for any other text."""
    text = text.strip().upper().removesuffix(".0")  # as pandas writes a column with gaps
    if re.fullmatch("[A-HJ-NP-Z][0-9]{4}", text):
        return str(alpha5.from_alpha5(text))
    return str(int(text)) if re.fullmatch("[0-9]{1,12}", text) else ""


@dataclass(frozen=True)
class Elements:
    name: str
    text: str  # the name and the elements on one line, as a report holds them
    model: Any
    number: str  # in the catalogue; empty if there is none
    time: datetime  # of the epoch, in UTC

    def __post_init__(self) -> None:
        if self.model.error:
            raise ValueError("the elements give no orbit above the Earth; check the mean motion and the eccentricity")

    @classmethod
    def of(cls, name: str, first: str, second: str) -> "Elements":
        """From two lines. The ValueError says what is damaged."""
        for which, line in ("first", first), ("second", second):
            if len(line) != 69 or not line.isascii():
                raise ValueError(f"the {which} line of the elements has {len(line)} characters; expected 69, in ASCII")
            if line[68] != str(io.compute_checksum(line)):
                raise ValueError(f"the {which} line of the elements is damaged: its checksum does not match")
        shown = name or first[2:7].strip()
        first, second = (line[:2] + line[2:7].strip().zfill(5) + line[7:] for line in (first, second))
        if first[2:7] != second[2:7]:
            raise ValueError(f"the second line of the elements is for satellite {second[2:7]}, not {first[2:7]}")
        try:
            io.twoline2rv(first, second, wgs72)  # unlike the fast reader, it checks each field
        except (ValueError, ArithmeticError, TypeError):
            raise ValueError("the elements are damaged: a field is out of place, or is not a number") from None
        model = Satrec.twoline2rv(first, second)
        time = datetime(2000, 1, 1) + timedelta(model.jdsatepoch - 2_451_544.5 + model.jdsatepochF)
        return cls(shown, f"{name} {first} {second}".strip(), model, catalogue_number(first[2:7]), time)

    @classmethod
    def from_omm(cls, fields: dict[str, str]) -> "Elements":
        """The ValueError names the field that cannot be used."""
        for key, meanings in OMM_MEANING.items():
            if fields.get(key) and fields[key].upper() not in meanings:
                raise ValueError(f"{key} is '{fields[key][:40]}', and only {meanings[0]} is read")
        number, time = catalogue_number(fields.get("NORAD_CAT_ID", "")), _omm_time(fields.get("EPOCH", ""))
        if fields.get("NORAD_CAT_ID") and not number:
            raise ValueError(f"NORAD_CAT_ID is '{fields['NORAD_CAT_ID'][:40]}'; expected a catalogue number")
        orbit = {"EPOCH": time.isoformat(timespec="microseconds")}
        orbit |= {key: _omm_number(key, fields.get(key, "")) for key in OMM_RANGES}
        model = Satrec()
        omm.initialize(model, _OMM_UNUSED | orbit)
        name = fields.get("OBJECT_NAME") or number or fields.get("OBJECT_ID") or "Unnamed"
        text = " ".join([name, f"NORAD_CAT_ID={number}", *(f"{key}={value}" for key, value in orbit.items())])
        return cls(name, text, model, number, time)

    @classmethod
    def from_text(cls, text: str) -> "Elements":
        if parts := _TWO_LINES.fullmatch(text):
            return cls.of(*parts.groups())
        if parts := _OMM_LINE.fullmatch(text):
            return cls.from_omm(dict(re.findall(r"(\w+)=(\S*)", parts[2])) | {"OBJECT_NAME": parts[1]})
        raise ValueError("is not a set of two-line elements (a name, and two lines of 69 characters), nor an OMM")

    @property
    def epoch(self) -> str:
        return f"{self.time:%Y-%m-%d %H:%M} UTC"

    @property
    def orbit(self) -> tuple[float, ...]:
        """What two sets have in common if they are one."""
        model = self.model
        return model.no_kozai, model.ecco, model.inclo, model.nodeo, model.argpo, model.mo

    @property
    def period_h(self) -> float:
        return round(2 * math.pi / self.model.no_kozai / 60, 8)

    @property
    def geosynchronous(self) -> bool:
        return abs(3600 * self.period_h / SIDEREAL_DAY_S - 1) < 0.05 and self.eccentricity <= 0.3

    @property
    def eccentricity(self) -> float:
        return round(self.model.ecco, 7)

    @property
    def inclination_deg(self) -> float:
        return round(math.degrees(self.model.inclo), 4)

    @property
    def argument_of_perigee_deg(self) -> float:
        return round(math.degrees(self.model.argpo), 4)

    @property
    def mean_anomaly_deg(self) -> float:
        return round(math.degrees(self.model.mo), 4)

    @property
    def longitude_deg(self) -> float:
        """Below the satellite, at the epoch."""
        return self._longitude_deg(0)

    @property
    def apogee_longitude_deg(self) -> float:
        """At the apogee nearest the epoch."""
        return self._longitude_deg((180 - self.mean_anomaly_deg) / 360 * 60 * self.period_h)

    def _longitude_deg(self, minutes: float) -> float:
        _, (x, y, _), _ = self.model.sgp4_tsince(minutes)
        sidereal = gstime(self.model.jdsatepoch + self.model.jdsatepochF + minutes / 1440)
        return round(float(wrap_deg(math.degrees(math.atan2(y, x) - sidereal))), 4)


def _omm_number(key: str, text: str) -> str:
    """To twelve digits, so that a set fits on a line. Drag may be left out, and a spreadsheet may write a comma."""
    low, high = OMM_RANGES[key]
    try:
        value = 0.0 if key == "BSTAR" and not text else float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        found = f"'{text[:40]}'" if text else "missing"
        raise ValueError(f"{key} is {found}; expected a number from {low:g} to {high:g}")
    return f"{value % 360 if low == -360 else value:.12g}"


def _omm_time(text: str) -> datetime:
    """The date may be a day of the year. A time without seconds is refused: a minute is a quarter of a degree."""
    parts = re.fullmatch(r"([12]\d{3}-[\d-]+)[T ](\d\d:\d\d):([0-5]\d(?:[.,]\d+)?)(?:Z| UTC|\+00:00)?", text)
    if parts:
        with suppress(ValueError):
            date = "%Y-%m-%d" if parts[1].count("-") == 2 else "%Y-%j"
            minute = datetime.strptime(f"{parts[1]} {parts[2]}", f"{date} %H:%M")
            return minute + timedelta(seconds=float(parts[3].replace(",", ".")))
    found = f"'{text[:40]}'" if text else "missing"
    raise ValueError(f"EPOCH is {found}; expected a time in UTC, as in 2026-04-10T12:00:00")
