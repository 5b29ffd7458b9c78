"""The station-keeping tolerance of two GSO satellites, which a case may leave out."""

from collections.abc import Sequence

import numpy as np

from satshare.methods.doubts import Doubt
from satshare.methods.fields import Record
from satshare.methods.frames import column
from satshare.radio import Array

MOST_DEG = 0.1  # that the Radio Regulations allow an FSS or BSS satellite (No. 22.8, as we recall it)
LEAST_DEG = 0.05  # ours: the tighter one in common use, as in 47 CFR §25.210(j)


def taken_deg(stated_deg: Array) -> Array:
    """NaN stands for a tolerance that is not given."""
    return np.nan_to_num(stated_deg, nan=MOST_DEG)


def doubt(stated_deg: Array) -> Doubt:
    """A tolerance that is not given may be less than the most."""
    readings = [{"station_keeping_deg": np.nan_to_num(stated_deg, nan=LEAST_DEG)}] if np.isnan(stated_deg).any() else []
    why = "The station-keeping tolerance is not given, and the margin is not the same at 0.05° as at 0.1°."
    return Doubt("assumed", ["station_keeping_deg"], readings, why, ranging=True)


def in_words(cases: Sequence[Record], confirmed: bool = False) -> list[str]:
    """To confirm the empty column accepts 0.1°, and then no other is tried."""
    text = "Where no station-keeping tolerance is given, the margin is for the 0.1° that the Radio Regulations allow"
    text += "." if confirmed else ", and a pass or a fail also holds for 0.05°."
    return [text] if np.isnan(column(cases, "station_keeping_deg")).any() else []
