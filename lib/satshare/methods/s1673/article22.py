"""The worst case against the epfd limits of RR Article 22. Indicative: not the Bureau's examination."""

from math import isclose

import numpy as np

from satshare.methods.comparison import data_beside
from satshare.methods.rows import Row, rows
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.equations import LINKS, epfd_steps, transmitters
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.simulation import History
from satshare.radio.link import db

LIMITS = data_beside(__file__, "article22.toml")


def downlink_limit_dbw_m2(frequency_ghz: float, dish_m: float, exceeded_percent: float) -> float:
    """The level that may be exceeded for this percentage of the time; NaN if we hold no limit.

    Points are joined by straight lines against its logarithm. At a step, the lower level holds.
    """
    for entry in LIMITS["downlink"]:
        if entry["band_ghz"][0] <= frequency_ghz <= entry["band_ghz"][1] and isclose(entry["dish_m"], dish_m):
            limit, not_exceeded_percent = np.array(entry["points"][::-1]).T
            log_percent = np.log10(np.maximum(100 - not_exceeded_percent, 1e-9))
            return float(np.interp(np.log10(max(exceeded_percent, 1e-9)) + 1e-9, log_percent, limit))
    return np.nan


def uplink_limit_dbw_m2(frequency_ghz: float) -> float:
    held = (e["limit"] for e in LIMITS["uplink"] if e["band_ghz"][0] <= frequency_ghz <= e["band_ghz"][1])
    return next(held, np.nan)


def short_term_percent(p: Parameters, history: History) -> float:
    """How long the first system has more than its long-term satellites: on one arc, or over the simulated station.

    A station that sees two active arcs can have them for far longer than the handovers last.
    """
    _, long = transmitters(p.systems[0], "down")
    return float(
        max(Constellation.of(p).time_shares_percent()[2], history.share_percent[history.satellites > long].sum())
    )


def margins(p: Parameters, history: History) -> list[Row]:
    """Each system alone, as the limits are single-entry; in 40 kHz whatever the study's bandwidth."""
    found = []
    for system in p.systems:
        short_percent = system.short_term_percent
        if system is p.systems[0]:
            short_percent = max(short_percent, short_term_percent(p, history))
        for link in LINKS:
            steps, (short, long) = epfd_steps(p, system, link), transmitters(system, link)
            epfd = np.array([steps["epfd"], steps["long_epfd"]]) + db(40 / p.reference_bandwidth_khz)
            time_percent = [short_percent if short > long else 100, 100]
            if link == "down":
                limit = np.array(
                    [downlink_limit_dbw_m2(p.epfd_downlink_ghz, p.dish_diameter_m, t) for t in time_percent]
                )
            else:
                limit = np.full(2, uplink_limit_dbw_m2(p.epfd_uplink_ghz))
            found += rows(
                system=system.name,
                link=link,
                term=["short", "long"],
                time_percent=time_percent,
                epfd_dbw_m2_40khz=epfd,
                limit_dbw_m2_40khz=limit,
                margin_db=limit - epfd,
                verdict=np.select([np.isnan(limit), epfd <= limit], ["no limit held", "within"], "above"),
            )
    return found
