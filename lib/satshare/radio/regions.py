"""A coarse outline of the ITU Regions (RR Article 5, as we recall it), to notice a Region that cannot be right."""

from typing import Any

import numpy as np

from satshare.radio import Mask, Values

# Together, a Region's boxes hold all its land; near a border, they overlap another's. South, north, west and east.
BOXES_DEG = {
    1: [(-90, 90, -32, 65), (35, 90, 65, 81), (41, 90, 81, 192)],
    2: [(-90, 90, -120, -25), (10, 90, -180, -120), (59, 90, -25, -10), (50, 56, 165, 180)],
    3: [(24, 40, 40, 60), (-90, 54, 60, 180), (-90, 10, -180, -120)],
}


def outside_region(region: Any, latitude_deg: Values, longitude_deg: Values) -> Mask:
    """Whether a place is in none of its Region's boxes. With a Region of 0, or a place of NaN, it is not."""
    outside = np.zeros(np.broadcast(region, latitude_deg, longitude_deg).shape, bool)
    for number, boxes in BOXES_DEG.items():
        beyond = np.equal(region, number)
        for south, north, west, east in boxes:
            beyond = beyond & (
                (latitude_deg < south) | (latitude_deg > north) | ((longitude_deg - west) % 360 > east - west)
            )
        outside |= beyond
    return outside
