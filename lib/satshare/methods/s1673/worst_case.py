"""The first system's declared values against its orbit. Of the two, the more cautious is used."""

from dataclasses import replace

import pandas as pd

from satshare.methods.frames import Row, once, table
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.equations import each_and_all, transmitters
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.separation import least_angle
from satshare.methods.s1673.visibility import in_sight_percent

LONG_TERM_PERCENT = 20  # ours: what lasts longer than this is the long term
QUANTITIES = {
    "downlink_separation_deg": "Least angle, downlink (degrees)",
    "uplink_separation_deg": "Least angle, uplink (degrees)",
    "satellites": "Satellites in sight, short term",
    "long_term_satellites": "Satellites in sight, long term",
}


def from_orbit(p: Parameters) -> Row:
    """Worldwide. A GSO station needs only a line of sight (Annex 1, §1); an HEO station needs its least elevation."""
    c = Constellation.of(p)
    shares = in_sight_percent(c)
    return {
        "downlink_separation_deg": least_angle(c)["angle_deg"],
        "uplink_separation_deg": least_angle(replace(c, least_elevation_deg=p.least_elevation_deg))["angle_deg"],
        "satellites": len(shares),
        "long_term_satellites": sum(share > LONG_TERM_PERCENT for share in shares),
    }


def declared(p: Parameters) -> Row:
    first = p.systems[0]
    return {name: getattr(first, name) for name in QUANTITIES} | {
        "long_term_satellites": transmitters(first, "down")[1]
    }


@once
def cautious(p: Parameters) -> Parameters:
    """The study with the lesser angles and the greater numbers. On request, the orbit's angles stand by themselves."""
    used = declared(p)
    for name, value in from_orbit(p).items():
        if name.endswith("satellites"):
            used[name] = max(used[name], value)
        elif value is not None:
            used[name] = value if p.use_derived_separation else min(used[name], value)
    return p.model_copy(update={"systems": [p.systems[0].model_copy(update=used), *p.systems[1:]]})


@once
def worst_interference(p: Parameters) -> pd.DataFrame:
    return each_and_all(cautious(p))


def declared_and_orbit(p: Parameters) -> pd.DataFrame:
    stated, derived, used = declared(p), from_orbit(p), declared(cautious(p))
    return table(
        quantity=list(QUANTITIES.values()),
        declared=list(stated.values()),
        from_orbit=list(derived.values()),
        used=list(used.values()),
        contradicted=[used[n] > stated[n] if n.endswith("satellites") else used[n] < stated[n] for n in QUANTITIES],
    )


def orbit_is_assumed(p: Parameters) -> bool:
    """Whether the orbit has the shape of our example's, so that it may not be the system's own."""
    example = Parameters().orbit
    return replace(p.orbit, apogee_longitude_deg=example.apogee_longitude_deg) == example
