"""What decides the verdicts on a real network: its margins, and the values that may not be taken as they stand."""

from typing import Any

import numpy as np

from satshare.methods.doubts import Doubt, departure
from satshare.methods.sf674 import sky
from satshare.methods.sf674.levels import Levels, may_exceed
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.receivers import links, receivers
from satshare.methods.verdicts import exceeds
from satshare.radio import Array
from satshare.radio.antennas import beamwidth_deg, size_from_gain
from satshare.radio.link import db

MOST_SHIFTS, LONGEST_LINK_KM = 64, 400
TEXT = Parameters()


def margins_db(
    p: Parameters,
    levels: Levels,
    shift: float = 0,
    anywhere: bool = False,
    misread: Any = False,
    beta_db: float | None = None,
    **changes: Any,
) -> Array:
    """One row a receiver and one column a case."""
    p = p.model_copy(update=changes)
    fdp = levels.sums(p, shift, anywhere).fdp_percent(p.excess_db if beta_db is None else beta_db)
    return np.where(np.reshape(misread, (-1, 1)), -np.inf, db(p.fdp_criterion_percent) - db(fdp))


def shares_percent(margin_db: Array, antennas: Any) -> Array:
    """Above the criterion in each case: of the rows, and of the antennas. An antenna is above it if any row is."""
    over = exceeds(margin_db)
    by_antenna = [np.mean(np.bincount(antennas, case) > 0) for case in over.T]
    return 100 * np.array([over.mean(axis=0), by_antenna])


def shifts(p: Parameters) -> Array:
    """Fractions of the spacing, in steps of an eighth of the narrowest beam."""
    beam_deg = beamwidth_deg(size_from_gain(np.max(receivers(p).gain_dbi)))
    count = int(np.clip(np.ceil(8 * p.satellite_spacing_deg / beam_deg), 8, MOST_SHIFTS))
    return np.arange(count) / count


def _on_the_arc(p: Parameters) -> Doubt:
    """Where the arc starts is our choice; to leave it out is the user's."""
    readings = [{"background": "arc", "shift": shift} for shift in shifts(p)]
    if p.background == "none" and sky.listed(p).rows:
        return Doubt("departure", ["background"], readings, "leaving out the full arc of §1")
    why = "The answer depends on where the satellites that are not listed stand, and we start their arc at 0°."
    return Doubt("assumed", ["background"], readings[1:], why)


def _exceeding(p: Parameters) -> Doubt:
    """§1 lets the satellites that exceed have any position."""
    readings = [{"anywhere": True}] if may_exceed(p) else []
    if p.exceeding_satellites:
        return Doubt(
            "departure", ["exceeding_satellites"], readings, "fewer satellites exceeding than the study's Nsats"
        )
    if p.satellites:
        why = "The study gives a β or an Nsats, but does not say which satellites exceed; §1 lets them stand anywhere."
        return Doubt("assumed", ["exceeding_satellites"], readings, why)
    why = "the two placements of §2, whereas §1 lets the satellites that exceed stand anywhere"
    return Doubt("departure", ["exceeding_counts"], readings, why)


def doubts(p: Parameters) -> list[Doubt]:
    in_band, too_long = 11.7 <= p.frequency_ghz <= 12.2, links(p)[2] > LONGEST_LINK_KM
    thresholds = ["pfd_low_dbw_m2", "pfd_high_dbw_m2"] if in_band else []  # the text's hold in its own band only
    return [
        _on_the_arc(p),
        _exceeding(p),
        departure(
            p, "fdp_criterion_percent", min(p.fdp_criterion_percent, 10), "a criterion above 10%"
        ),
        departure(
            p, "satellite_spacing_deg", min(p.satellite_spacing_deg, 2), "a spacing of more than 2°"
        ),
        *(
            departure(p, name, max(getattr(p, name), getattr(TEXT, name)), "a threshold below §2's")
            for name in thresholds
        ),
        departure(p, "refraction", False, "refraction, which the Recommendation leaves out"),
        departure(p, "beam_spreading", False, "beam spreading, which the Recommendation leaves out"),
        Doubt(
            "departure", ["far_latitude_deg", "far_longitude_deg"],
            [{"misread": too_long}] if too_long.any() else [],
            f"a link over {LONGEST_LINK_KM} km long, one end of which may have been misread", bounded=False,
        ),
    ]  # fmt: skip
