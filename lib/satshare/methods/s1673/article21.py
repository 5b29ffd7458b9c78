"""The greatest pfd against RR Article 21, Table 21-4, for HEO systems. The limits are second-hand."""

import numpy as np
import pandas as pd

from satshare.methods.frames import once, table_of
from satshare.methods.s1673.constellation import Constellation, is_heo, note_1
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.verdicts import exceeds
from satshare.radio import Array
from satshare.radio.link import db

# By band in GHz: the clause, angles of arrival in degrees, and the limits there in dB(W/(m² · MHz)).
MASKS = {
    (10.7, 12.75): ("No. 21.16.17", [5, 25], [-129, -114]),
    (17.7, 19.7): ("No. 21.16.6C", [3, 12, 25], [-120, -112, -105]),
}
CAVEATS = {
    "low": "It is met only if the pfd is lower at low angles of arrival; the inputs give only the greatest.",
    "no limit": "We hold no Article 21 limit for this frequency and orbit.",
}


@once
def pfd_margins(p: Parameters) -> pd.DataFrame:
    """Each system at both downlink frequencies, with a flat spectrum over 1 MHz."""
    heo, found = is_heo(note_1(Constellation.of(p))), []
    for system in p.systems:
        pfd = system.pfd_dbw_m2_4khz + db(1000 / 4)
        for frequency_ghz in sorted({p.epfd_downlink_ghz, p.noise_downlink_ghz}):
            held = [mask for (low, high), mask in MASKS.items() if low <= frequency_ghz <= high]
            applies = held and (heo or system is not p.systems[0])
            clause, angles_deg, limits = held[0] if applies else (None, [np.nan], [np.nan])
            low_db, high_db = limits[0] - pfd, limits[-1] - pfd
            verdict = _verdict(low_db, high_db) if applies else "no limit held"
            row = {
                "system": system.name,
                "frequency_ghz": frequency_ghz,
                "clause": clause,
                "pfd_dbw_m2_mhz": pfd,
                "margin_db": low_db,
                "high_angle_margin_db": high_db,
                "required_arrival_deg": np.interp(pfd, limits, angles_deg, left=0, right=np.nan) if applies else None,
                "verdict": verdict,
                "caveat": {"cannot say": CAVEATS["low"], "no limit held": CAVEATS["no limit"]}.get(verdict, ""),
            }
            found.append(row)
    return table_of(found)


def _verdict(low_db: Array, high_db: Array) -> str:
    if exceeds(high_db):
        return "above"
    return "cannot say" if exceeds(low_db) else "within"
