"""The worst case against the epfd limits of RR Article 22. It is not the Bureau's examination under S.1503."""

import numpy as np
import pandas as pd

from satshare.methods.frames import Row, as_rows, once, table, table_of
from satshare.methods.s1673 import limits, worst_case
from satshare.methods.s1673.constellation import Constellation, is_heo, note_1
from satshare.methods.s1673.equations import LINKS, arrival, transmitters
from satshare.methods.s1673.parameters import Parameters, System
from satshare.methods.s1673.simulation import History
from satshare.methods.s1673.visibility import in_sight_percent
from satshare.methods.verdicts import exceeds, worst_first
from satshare.radio.link import db

TO_40_KHZ_DB = 10.0  # from 4 kHz
CAVEATS = {
    "no limit": "Article 22 has no limit at this frequency in this Region, as far as we hold it.",
    "assumed": "The orbit is our assumption and contradicts the declared values; give the system's own orbit.",
    "our orbit": "The result applies only to the orbit that we assumed.",
    "derived": "It is within at the orbit's angle, which must be the system's own, but not at the declared one.",
    "handover": "This holds only if each satellite switches off after its handover, before the end of the active arc.",
    "declared": "Its declared angles and numbers were not checked, as only the first system has an orbit here.",
    "long term": "It is within only if one satellite fewer is seen in the long term; give long_term_satellites.",
    "not heo": "The orbit is not an HEO orbit under Note 1, so the method does not apply.",
}


def satellites_percent(p: Parameters, system: System, with_orbit: bool) -> dict[int, float]:
    """Each number of satellites that matters, and the share of the time for which a station may see so many."""
    short, long = transmitters(system, "down")
    seen = dict(enumerate(in_sight_percent(Constellation.of(p)), 1)) if with_orbit else {}
    stated = {n: 100 if n <= long else system.short_term_percent if n <= short else 0 for n in {long, short, *seen}}
    return {n: max(stated[n], seen.get(n, 0)) for n in sorted(stated, reverse=True) if n >= long}


def short_term_percent(p: Parameters, history: History | None = None) -> float:
    """How long some station, anywhere, sees more satellites of the first system than are declared for the long term."""
    _, long = transmitters(p.systems[0], "down")
    return max(in_sight_percent(Constellation.of(p))[long:], default=0.0)


def by_dish(p: Parameters, system: System, with_orbit: bool) -> pd.DataFrame:
    """Equations (14) and (15) on each of the Article's dishes, for each number of satellites."""
    lasting, dishes = satellites_percent(p, system, with_orbit), limits.dishes(p.epfd_downlink_ghz, p.region)
    satellites, time_percent = np.array(list(lasting)), np.array(list(lasting.values()), dtype=float)
    discrimination_db = np.array([dish.worst_discrimination_db(system.downlink_separation_deg) for dish in dishes])
    epfd = system.pfd_dbw_m2_4khz + TO_40_KHZ_DB + discrimination_db[:, None] + db(satellites)
    limit = np.reshape([dish.limit_dbw_m2(time_percent) for dish in dishes], epfd.shape)
    return table(
        clause=np.array([dish.clause for dish in dishes])[:, None],
        dish_m=np.array([dish.diameter_m for dish in dishes], dtype=float)[:, None],
        discrimination_db=discrimination_db[:, None],
        transmitters=satellites,
        time_percent=time_percent,
        epfd_dbw_m2_40khz=epfd,
        limit_dbw_m2_40khz=limit,
        margin_db=limit - epfd,
    )


@once
def dish_margins(p: Parameters) -> pd.DataFrame:
    """The first system, with its orbit: for each dish, the number of satellites that leaves the least margin."""
    levels = by_dish(p, _bound(p), with_orbit=True)
    return worst_first(levels).drop_duplicates(["clause", "dish_m"]).sort_index().reset_index(drop=True)


@once
def epfd_margins(p: Parameters) -> pd.DataFrame:
    """Each system alone, as the limits are single-entry; in 40 kHz whatever the study's bandwidth."""
    found, heo = [], is_heo(note_1(Constellation.of(p)))
    for system in p.systems:
        first = system is p.systems[0]
        for link in LINKS:
            used, stated = _levels(p, _bound(p) if first else system, link, first), _levels(p, system, link, False)
            for term, row, as_declared in zip(("short", "long"), used, stated, strict=True):
                verdict, caveat = _judged(p, system, link, row, as_declared)
                if first and not heo and verdict == "within":
                    verdict, caveat = "cannot say", CAVEATS["not heo"]
                more = {"verdict": verdict, "declared_margin_db": as_declared["margin_db"], "caveat": caveat}
                found.append({"system": system.name, "link": link, "term": term} | row | more)
    return table_of(found)


def margins(p: Parameters, history: History | None = None) -> list[Row]:
    """As the notebooks of 1.0.0 call it. One station's history does not enter."""
    return as_rows(epfd_margins(p))


def _bound(p: Parameters) -> System:
    """The cautious angles. How long each number of satellites lasts is taken from the orbit itself."""
    long = transmitters(p.systems[0], "down")[1]
    angles = worst_case.cautious(p).systems[0]
    return angles.model_copy(update={"satellites": p.systems[0].satellites, "long_term_satellites": long})


def _levels(p: Parameters, system: System, link: str, with_orbit: bool) -> list[Row]:
    """The short and the long term. On the downlink these are the most satellites, and the tightest lesser number."""
    if link != "down":
        return as_rows(_uplink(p, system, link))
    levels = worst_first(by_dish(p, system, with_orbit))
    if levels.empty:
        return [dict.fromkeys(levels.columns)] * 2
    most = levels.transmitters == levels.transmitters.max()
    return as_rows(pd.concat([levels[most].head(1), levels[~most | most.all()].head(1)]))


def _uplink(p: Parameters, system: System, link: str) -> pd.DataFrame:
    """Equations (16) to (18) with no discrimination: the limit holds wherever the reference beam points."""
    nearest = p.model_copy(update={"uplink_range_km": min(p.uplink_range_km, Parameters().uplink_range_km)})
    short, long = transmitters(system, link)
    epfd = arrival(nearest, system, link, p.epfd_uplink_ghz)["pfd"] + TO_40_KHZ_DB + db(np.array([short, long]))
    limit = limits.uplink_limit_dbw_m2(p.epfd_uplink_ghz, p.region)
    return table(
        clause=None if np.isnan(limit) else "Table 22-2",
        dish_m=None,
        discrimination_db=0,
        transmitters=[short, long],
        time_percent=[system.short_term_percent if short > long else 100, 100],
        epfd_dbw_m2_40khz=epfd,
        limit_dbw_m2_40khz=limit,
        margin_db=limit - epfd,
    )


def _judged(p: Parameters, system: System, link: str, row: Row, as_declared: Row) -> tuple[str, str]:
    """The verdict on one level, and its caveat."""
    if row["margin_db"] is None:
        return "no limit held", CAVEATS["no limit"]
    if exceeds(row["margin_db"]):
        only_by_our_orbit = worst_case.orbit_is_assumed(p) and not exceeds(as_declared["margin_db"])
        return "above", CAVEATS["assumed"] if only_by_our_orbit else ""
    first, assumed = system is p.systems[0], worst_case.orbit_is_assumed(p)
    beyond_orbit = not first or system.satellites > len(in_sight_percent(Constellation.of(p)))
    if link == "down" and system.long_term_satellites is None and beyond_orbit:
        always = (_bound(p) if first else system).model_copy(update={"long_term_satellites": system.satellites})
        if exceeds(by_dish(p, always, with_orbit=False).margin_db.min()):
            return "cannot say", CAVEATS["long term"]
    if not first:
        return "within", CAVEATS["declared"]
    if exceeds(as_declared["margin_db"]):
        return "cannot say" if assumed else "within", CAVEATS["derived"]
    if link == "down" and _above(p.model_copy(update={"handover_s": np.inf})) and not _above(p):
        return "within", CAVEATS["handover"]
    return "within", CAVEATS["our orbit"] if assumed else ""


def _above(p: Parameters) -> bool:
    return bool(exceeds(dish_margins(p).margin_db.min()))
