"""The angles off the axis at which Annex 2 is tested. All the patterns are flat beyond 48°."""

from collections.abc import Callable
from functools import partial

import numpy as np

from satshare.methods.bo1373 import density, rules
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.doubts import unsettled
from satshare.methods.frames import once
from satshare.radio import Array

GRID_DEG = np.union1d(np.arange(51.0), np.geomspace(0.01, 50, 400).round(4))
# Either side of each corner and step of the Appendix 30A patterns.
CORNERS_DEG = np.add.outer([0.1, 0.32, 0.44, 0.54, 10 ** (39 / 25), 36.31, 48], [-1e-7, 1e-7]).ravel()


def _with_dips(angles_deg: Array, margin_db: Callable[[Array], Array]) -> Array:
    """The least margin often sits at a corner or a step of a pattern, so angles are added beside the lowest dips."""
    found_db = margin_db(angles_deg).round(9)
    for _ in range(12):
        dips = 1 + np.flatnonzero((found_db[1:-1] < found_db[:-2]) & (found_db[1:-1] <= found_db[2:]))
        if not (dips := dips[np.argsort(found_db[dips], kind="stable")[:5]]).size:
            break
        more_deg = ((angles_deg[dips] + angles_deg[[dips - 1, dips + 1]]) / 2).ravel()
        angles_deg, kept = np.unique(np.append(angles_deg, more_deg), return_index=True)
        found_db = np.append(found_db, margin_db(more_deg).round(9))[kept]
    return angles_deg


@once
def own_deg(p: Parameters) -> Array:
    """For the antennas as the study gives them."""
    planned = any(name.startswith("ap30a") for name in [p.feeder_pattern, *density.patterns(p)])
    return _with_dips(np.union1d(GRID_DEG, CORNERS_DEG) if planned else GRID_DEG, partial(density.margin_db, p))


@once
def every_deg(p: Parameters) -> Array:
    """Those, and more for the antennas that another reading would have."""
    doubts = unsettled(p, rules.in_any_region(p, rules.antenna_doubts))

    def strictest_db(at_deg: Array) -> Array:
        return rules.judged(p, partial(density.margin_db, angles_deg=at_deg), doubts).strict_margin_db

    return _with_dips(np.union1d(own_deg(p), CORNERS_DEG), strictest_db) if doubts else own_deg(p)
