"""What decides the verdict on a pair: its margin, and the values that may not be taken as they stand."""

from typing import Any

import numpy as np

from satshare.methods.bo1834 import places
from satshare.methods.bo1834.annex1 import Columns
from satshare.methods.bo1834.parameters import GAMMA, UPLINK, Parameters
from satshare.methods.doubts import Doubt, Judged, departure, judge
from satshare.methods.fields import specs
from satshare.radio import Array
from satshare.radio.antennas import DISH_PATTERNS
from satshare.radio.link import db

STATION = ["station_latitude_deg", "station_longitude_deg"]
TEXT = Parameters()


def rise_percent(p: Parameters, c: Columns, anywhere: bool = False) -> Array:
    """The beam covers the whole area (§1.2.1), so the victim may be anywhere, or where §2.2.1 puts it."""
    own = places.at_station(p, c).percent
    if not anywhere:
        return own
    worst = places.worst_place_percent(p, c)
    return np.where(np.isnan(worst), own, np.max([own, worst, places.by_text_percent(p, c)], axis=0))


def margin_db(p: Parameters, c: Columns, anywhere: bool = False, any_uplink: Any = False, **reading: Any) -> Array:
    p = p.model_copy(update={name: value for name, value in reading.items() if name not in c})
    c = c | {name: value for name, value in reading.items() if name in c}
    return np.where(any_uplink, -np.inf, db(p.delta_t_over_t_percent) - db(rise_percent(p, c, anywhere)))


def doubts(p: Parameters, c: Columns) -> list[Doubt]:
    fss = c["interfering_service"] == "fss"
    no_uplink = ~fss & np.isnan(c["satellite_noise_k"])
    with_gamma = fss & ~np.isnan(c["wanted_power_dbw"])
    patterns = [
        {"pattern": np.where(c["has_pattern"], c["pattern"], name)} for name in DISH_PATTERNS if name != "bo1834"
    ]
    in_band = {
        name: float(np.clip(getattr(p, name), *spec.scope)) for name, spec in specs(Parameters).items() if spec.scope
    }
    return [
        Doubt(
            "assumed", ["pattern"], [] if c["has_pattern"].all() else patterns,
            "The dish's pattern is not given, and the five of §2.3.1.2 lead to different answers.",
        ),
        Doubt(
            "assumed", UPLINK, [{"any_uplink": no_uplink}] if no_uplink.any() else [],
            "The feeder link of a broadcasting network is not given, and Annex 1 tests that too.", bounded=False,
        ),
        Doubt(
            "departure", STATION, [{"anywhere": True}],
            "the given station as a test point; elsewhere under the beam (§1.2.1), the rise is higher",
        ),
        Doubt(
            "departure", GAMMA, [{"regenerating": c["regenerating"] | fss}] if with_gamma.any() else [],
            "the gain γ of the wanted link, which Annex 2 does not use against an FSS downlink",
        ),
        departure(p, "delta_t_over_t_percent", 6, "a threshold above the 6% of the Radio Regulations"),
        departure(p, "efficiency", TEXT.efficiency, "another efficiency than that of the published tables"),
        departure(p, "frequency_ghz", in_band["frequency_ghz"], "a downlink outside 17.3-17.8 GHz"),
        departure(
            p, "uplink_frequency_ghz", in_band["uplink_frequency_ghz"], "an uplink outside 24.75-25.25 GHz"
        ),
    ]  # fmt: skip


def judged(p: Parameters, c: Columns) -> Judged:
    return judge(p, lambda **reading: margin_db(p, c, **reading), doubts(p, c))
