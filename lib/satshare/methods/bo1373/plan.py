"""The user's carrier plan against Table 1."""

import numpy as np
import pandas as pd

from satshare.methods.bo1373 import channel, rules
from satshare.methods.bo1373 import equations as eq
from satshare.methods.bo1373.channel import Carriers
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.budget import Line, budget
from satshare.methods.doubts import Judged, Remark
from satshare.methods.frames import beside, in_rows, once, table
from satshare.methods.verdicts import exceeds, told_apart, worst_first
from satshare.radio import Array, Mask
from satshare.radio.link import db

TERMS = {
    "− Δ": "Difference of the protection ratios, Δ",
    "+ S": "Allowance for the overlap, S",
    "+ K": "Correction from digital to analogue, K",
    "− 10 log N": "Carriers in the channel, 10 log N",
    "− 10 log n": "Carriers in its overlap, 10 log n",
}


def counts(p: Parameters) -> list[int]:
    """N, then n for the lower and the upper overlap."""
    return channel.narrow_in(p, Carriers.of(p)).sum(axis=1).tolist()


def _judged(p: Parameters, covered: Mask) -> Judged:
    c = Carriers.of(p)
    return rules.judged(p, lambda study, **more: rules.margin_db(study, c, covered, **more), rules.downlink_doubts(p))


def off_centre(p: Parameters) -> Mask:
    return np.char.startswith(rules.uncovered(p, Carriers.of(p)), "off the")


@once
def judged(p: Parameters) -> Judged:
    """No offset makes room for a wide carrier that would fail on the centre. Short of that, it is not covered."""
    covered, astray = rules.uncovered(p, Carriers.of(p)) == "", off_centre(p)
    if astray.any():
        covered |= astray & (_judged(p, covered | astray).verdict == "fails")
    return _judged(p, covered)


def _as_digital_db(p: Parameters, c: Carriers) -> Array:
    """As one wideband digital carrier, with the allowance for its own part in an overlap."""
    own_s_db = -db(channel.parts_mhz(p, c)[1:].max(axis=0) / c.bandwidth_mhz)
    s_db = np.minimum(own_s_db, eq.overlap_allowance_db(eq.overlap_mhz(p), p.bandwidth_mhz))
    limit_dbw = eq.max_power_dbw(p, eq.TABLE_1["wideband", "adjacent"][p.filing], 1, 1, s_db)
    return np.minimum(limit_dbw, p.bss_power_dbw) - c.power_dbw


@once
def remarks(p: Parameters) -> list[Remark]:
    c, verdict, margin_db = Carriers.of(p), judged(p).verdict, judged(p).margin_db
    covered, in_overlap = verdict != "not covered", channel.parts_mhz(p, c)[1:].max(axis=0) > 0
    digital_db = rules.margin_db(p.model_copy(update={"filing": "digital"}), c, covered)
    both_db = rules.alone_db(p, c, (0, channel.narrow_in(p, c)[1:].any(axis=0).sum()))[1]
    co_db, adjacent_db = rules.alone_db(p, c)
    generally = ", as the Plan of Regions 1 and 3 generally is (recognizing c)" if p.region != 2 else ""
    return [
        Remark(
            exceeds(margin_db) & ~exceeds(digital_db),
            f"If the assignment were filed as digital{generally}, {{rows}} would pass, with a margin of {{margin}}.",
            digital_db,
        ),
        Remark(
            (verdict == "passes") & exceeds(both_db),
            "Each neighbour sees one overlap only; if n counted both, the margin of {rows} would be {margin}.",
            both_db,
        ),
        Remark(
            exceeds(adjacent_db) & covered & ~in_overlap,
            "Table 1 holds every wideband carrier to the adjacent-channel limit. Lying in neither overlap, {rows} would"
            " have no such limit as narrowband.",
        ),
        Remark(
            exceeds(margin_db) & (margin_db < np.minimum(co_db, adjacent_db) - 1e-9),
            "For {rows}, the limit is that on the sum of the carriers, which may not exceed the BSS's interference.",
        ),
        Remark(
            (verdict == "fails") & off_centre(p),
            "Table 1 would cover {rows} only on the channel's centre, so a pass needs that too.",
        ),
        Remark(
            ~covered & exceeds(_as_digital_db(p, c)),
            "As one digital carrier, {rows} would have a margin of {margin}.",
            _as_digital_db(p, c),
        ),
    ]


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each carrier's margins. A narrowband one outside both overlaps has no adjacent-channel limit."""
    if not p.carriers:
        return pd.DataFrame()
    c, verdicts = Carriers.of(p), judged(p).columns(remarks(p))
    covered, margin_db = verdicts["verdict"] != "not covered", verdicts["margin_db"]
    co_db, adjacent_db = np.where(covered, rules.alone_db(p, c), np.nan)
    clauses = {
        "Table 1, co-channel": co_db < margin_db + 1e-9,
        "Table 1, adjacent channel": adjacent_db < margin_db + 1e-9,
    }
    results = table(
        offset_mhz=c.offset_mhz,
        overlapping_carriers=channel.overlapping(p, c),
        max_power_dbw=c.power_dbw + margin_db,
        co_margin_db=co_db,
        adjacent_margin_db=adjacent_db,
        **verdicts,
        clause=np.select([~covered, *clauses.values()], [rules.uncovered(p, c), *clauses], "the carriers together"),
        as_digital_margin_db=np.where(covered, np.nan, _as_digital_db(p, c)),
    )
    return beside(p.carriers, results)


@once
def judged_together(p: Parameters) -> Judged:
    """All the carriers, with those that Table 1 does not cover."""
    c = Carriers.of(p)

    def margin_db(study: Parameters, **_: object) -> Array:
        power_dbw, limit_dbw, _adding = channel.summed_dbw(study, c)
        return limit_dbw - power_dbw

    return rules.judged(p, margin_db, rules.downlink_doubts(p))


@once
def together(p: Parameters) -> pd.DataFrame:
    if not p.carriers:
        return pd.DataFrame()
    power_dbw, limit_dbw, _ = channel.summed_dbw(p, Carriers.of(p))
    return table(band=channel.BANDS, power_dbw=power_dbw, max_power_dbw=limit_dbw, **judged_together(p).columns())


def link_budget(p: Parameters) -> pd.DataFrame:
    """The worst carrier, by the inequality of Table 1 that gives it the less room."""
    if not p.carriers or (ranked := worst_first(margins(p)).dropna(subset="margin_db")).empty:
        return pd.DataFrame()
    carrier, (total, *_) = ranked.iloc[0], counts(p)
    which = "adjacent" if carrier.adjacent_margin_db < carrier.co_margin_db else "co"
    s_db = eq.overlap_allowance_db(eq.overlap_mhz(p), p.bandwidth_mhz)
    values_db = eq.terms_db(p, total, carrier.overlapping_carriers, s_db)
    alone_db = np.fmin(carrier.co_margin_db, carrier.adjacent_margin_db)
    lines = [
        Line("", "Power of the BSS carrier, P_bss", p.bss_power_dbw, "dBW"),
        *(
            Line(term[0], TERMS[term], values_db[term] if term[0] == "+" else -values_db[term])
            for term in eq.TABLE_1[carrier.kind, which][p.filing]
        ),
        Line("−", "Room that the other carriers take up", alone_db - carrier.margin_db),
        Line(
            "=", f"Limit, {'adjacent channel' if which == 'adjacent' else 'co-channel'}", carrier.max_power_dbw, "dBW"
        ),
        Line("−", "Power of the carrier, P_fss", carrier.power_dbw, "dBW"),
        Line("=", "Margin", carrier.margin_db),
    ]
    return budget(told_apart(margins(p))[carrier.name], lines)


# As the notebooks of 1.0.0 call them.
assess, totals = in_rows(margins), in_rows(together)
