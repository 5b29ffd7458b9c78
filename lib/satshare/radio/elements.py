"""Two-line elements, through sgp4."""

import math
import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from sgp4 import io
from sgp4.api import SGP4_ERRORS, Satrec
from sgp4.earth_gravity import wgs72
from sgp4.propagation import gstime

from satshare.radio.geometry import wrap_deg
from satshare.radio.orbits import SIDEREAL_DAY_S

INLINE = re.compile(r"(.*?) ?(?<!\S)(1 \w{5}.{62}) (2 \w{5}.{62})")


@dataclass(frozen=True)
class Elements:
    name: str
    text: str  # the name and both lines, on one line
    model: Any

    @classmethod
    def of(cls, name: str, first: str, second: str) -> "Elements":
        """The ValueError says what is damaged."""
        for which, line in ("first", first), ("second", second):
            if len(line) != 69 or not line.isascii():
                raise ValueError(f"the {which} line of the elements has {len(line)} characters; expected 69, in ASCII")
            if line[68] != str(io.compute_checksum(line)):
                raise ValueError(f"the {which} line of the elements is damaged: its checksum does not match")
        if first[2:7] != second[2:7]:
            raise ValueError(f"the second line of the elements is for satellite {second[2:7]}, not {first[2:7]}")
        try:
            io.twoline2rv(first, second, wgs72)  # unlike the fast reader, it checks each field
        except (ValueError, ArithmeticError, TypeError):
            raise ValueError("the elements are damaged: a field is out of place, or is not a number") from None
        model = Satrec.twoline2rv(first, second)
        if model.error:
            raise ValueError(f"the elements give no orbit: {SGP4_ERRORS[model.error]}")
        return cls(name or first[2:7].strip(), f"{name} {first} {second}".strip(), model)

    @classmethod
    def from_text(cls, text: str) -> "Elements":
        if not (parts := INLINE.fullmatch(text)):
            raise ValueError("is not a set of two-line elements: a name, and two lines of 69 characters")
        return cls.of(*parts.groups())

    @property
    def number(self) -> str:
        return self.model.satnum_str.lstrip("0")

    @property
    def epoch(self) -> str:
        days = self.model.jdsatepoch - 2_451_544.5 + self.model.jdsatepochF
        return f"{datetime(2000, 1, 1) + timedelta(days):%Y-%m-%d %H:%M} UTC"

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
