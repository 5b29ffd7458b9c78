"""Annex 1: the power that an FSS carrier may have in a BSS assignment."""

from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.rows import Row
from satshare.radio.link import db

# Table 1: what is added to P_bss, by use and channel, for an analogue and for a digital filing.
TABLE_1: dict[tuple[str, str], dict[str, list[str]]] = {
    ("analogue", "co"): {"analogue": [], "digital": []},
    ("analogue", "adjacent"): {"analogue": [], "digital": []},
    ("wideband", "co"): {"analogue": [], "digital": []},
    ("wideband", "adjacent"): {"analogue": ["− Δ", "+ S", "+ K"], "digital": []},
    ("narrowband", "co"): {"analogue": ["− 10 log N"], "digital": ["− 10 log N"]},
    ("narrowband", "adjacent"): {"analogue": ["− Δ", "+ K", "− 10 log n"], "digital": ["− 10 log n"]},
}


def overlap_mhz(p: Parameters) -> float:
    """b, the band that a channel shares with each neighbour."""
    return p.bandwidth_mhz - p.spacing_mhz


def overlap_allowance_db(overlap_mhz: float, bandwidth_mhz: float) -> float:
    """S = −10 log(b/B)."""
    return float(-db(overlap_mhz / bandwidth_mhz))


def max_power_dbw(p: Parameters, terms: list[str], carriers: int, overlapping: int, s_db: float) -> float:
    """The right-hand side of one inequality of Table 1, for N carriers of which n overlap."""
    values_db = {
        "− Δ": -p.protection_difference_db,
        "+ S": s_db,
        "+ K": p.correction_db,
        "− 10 log N": -float(db(carriers)),
        "− 10 log n": -float(db(overlapping)),
    }
    return p.bss_power_dbw + sum(values_db[term] for term in terms)


def power_limits(p: Parameters) -> list[Row]:
    """Table 1 in numbers. A carrier must meet both of its limits, so the lower one governs."""
    s_db = overlap_allowance_db(overlap_mhz(p), p.bandwidth_mhz)

    def limit_dbw(use: str, channel: str, filing: str) -> float:
        return max_power_dbw(p, TABLE_1[use, channel][filing], p.narrowband_carriers, p.overlapping_carriers, s_db)

    return [
        {
            "use": use,
            "channel": channel,
            "filing": filing,
            "inequality": " ".join(["P_fss ≤ P_bss", *terms]),
            "max_power_dbw": limit_dbw(use, channel, filing),
            "governs": limit_dbw(use, channel, filing) == min(limit_dbw(use, c, filing) for c in ("co", "adjacent")),
        }
        for (use, channel), filings in TABLE_1.items()
        for filing, terms in filings.items()
    ]
