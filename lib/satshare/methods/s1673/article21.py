"""The greatest pfd against RR Article 21, Table 21-4, for HEO systems. The limits are second-hand."""

from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.doubts import Doubt, Judged, Remark, judge
from satshare.methods.frames import once, table_of
from satshare.methods.s1673.article22 import in_our_words, not_heo
from satshare.methods.s1673.parameters import Parameters, System
from satshare.radio import Array
from satshare.radio.link import db

# By band in GHz: the clause, angles of arrival in degrees, and the limits there in dB(W/(m² · MHz)).
MASKS = {
    (10.7, 12.75): ("No. 21.16.17", [5, 25], [-129, -114]),
    (17.7, 19.7): ("No. 21.16.6C", [3, 12, 25], [-120, -112, -105]),
}
NO_MASK = (None, [np.nan], [np.nan])
TO_1_MHZ_DB = db(1000 / 4)  # with a flat spectrum
CORNERS_DEG = [0, 3, 5, 12, 25]  # of the masks, and of a system's pfd


def _rows(p: Parameters) -> list[tuple[System, float, Any]]:
    """Each system at each downlink frequency, with its mask."""
    found = []
    for system in p.systems:
        for frequency_ghz in sorted(p.bands_ghz("down")):
            held = [mask for (low, high), mask in MASKS.items() if low <= frequency_ghz <= high]
            found.append(
                (system, frequency_ghz, held[0] if held and not (system is p.owner and not_heo(p)) else NO_MASK)
            )
    return found


def by_angle_db(system: System, mask: Any, lowest: bool = False) -> Array:
    """The margin at each corner. A pfd at low angles that is not given may be anything up to the greatest."""
    low = system.low_angle_pfd_dbw_m2_4khz or (-250 if lowest else system.pfd_dbw_m2_4khz)
    pfd = np.interp(CORNERS_DEG, [5, 25], [low, system.pfd_dbw_m2_4khz]) + TO_1_MHZ_DB
    return np.interp(CORNERS_DEG, *mask[1:]) - pfd


@once
def judged(p: Parameters) -> Judged:
    why = "The limit is lower at low angles of arrival, and only the greatest pfd is given."
    return judge(
        p,
        lambda **reading: [by_angle_db(system, mask, **reading).min() for system, _, mask in _rows(p)],
        [Doubt("missing", ["low_angle_pfd_dbw_m2_4khz"], [{"lowest": True}], why)],
    )


@once
def pfd_margins(p: Parameters) -> pd.DataFrame:
    found = []
    for system, frequency_ghz, (clause, angles_deg, limits) in _rows(p):
        pfd = system.pfd_dbw_m2_4khz + TO_1_MHZ_DB
        row = {"system": system.name, "frequency_ghz": frequency_ghz, "clause": clause, "pfd_dbw_m2_mhz": pfd}
        needed_deg = np.interp(pfd, limits, angles_deg, left=0, right=np.nan) if clause else None
        found.append(row | {"high_angle_margin_db": limits[-1] - pfd, "required_arrival_deg": needed_deg})
    if not found:
        return pd.DataFrame()
    no_limit = Remark(judged(p).verdict == "not covered", "We hold no Article 21 limit for this frequency and orbit.")
    return table_of(found).assign(**judged(p).columns([no_limit]) | {"verdict": in_our_words(judged(p).verdict)})
