"""What several test files share."""

import math
import re

import pymap3d
from hypothesis import strategies as st
from pydantic import ValidationError

from satshare.methods.fields import specs

SPHERE = pymap3d.Ellipsoid(6_378_137.0, 6_378_137.0)
GSO_HEIGHT_M = 42_164_170 - 6_378_137


def log(x):
    return math.log10(x)


def look(lat, lon, satellite_lon, height_m=0):
    """Azimuth, elevation and range (m) of a GSO satellite, by pymap3d."""
    return pymap3d.geodetic2aer(0, satellite_lon, GSO_HEIGHT_M, lat, lon, height_m, ell=SPHERE)


def apart_deg(az1, el1, az2, el2):
    """The angle between two directions, by the spherical law of cosines."""
    az1, el1, az2, el2 = map(math.radians, (az1, el1, az2, el2))
    return math.degrees(
        math.acos(min(1, math.sin(el1) * math.sin(el2) + math.cos(el1) * math.cos(el2) * math.cos(az1 - az2)))
    )


def valid(model, name):
    """Any value that the field accepts."""
    spec = specs(model)[name]
    return st.integers(*spec.limits) if spec.kind is int else st.floats(*spec.limits, allow_subnormal=False)


def faults(model, **values):
    """What a model refuses, as {path: message}."""
    try:
        model(**values)
    except ValidationError as errors:
        return {".".join(map(str, e["loc"])): e["msg"].removeprefix("Value error, ") for e in errors.errors()}
    return {}


def by_status(checks):
    return {
        status: [row for row in checks if row["status"] == status] for status in ("reproduced", "differs", "indicative")
    }


def said(method, p):
    """The answer and the conclusions, each as one text."""
    return " ".join(method.answer(p)), " ".join(method.conclusions(p))


def figures(pattern, text):
    """The numbers that stand in a text where the pattern has #."""
    found = re.search(re.escape(pattern).replace(r"\#", r"([+−]?\d+(?:\.\d+)?)"), text)
    assert found, f"{pattern!r} is not in {text!r}"
    return [float(number.replace("−", "-")) for number in found.groups()]
