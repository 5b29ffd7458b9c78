"""The user's own pairs of satellites against the applicable pfd."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods import drift
from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697 import rules
from satshare.methods.bo1697.parameters import DEFAULT_DISH_CM, PLAN_TOP_GHZ, Parameters
from satshare.methods.bo1697.rules import NOTE_8_CM
from satshare.methods.bo1697.terms import Terms, by_region
from satshare.methods.doubts import Judged, Remark, judge
from satshare.methods.frames import Row, as_rows, beside, column, in_rows, once, table
from satshare.methods.verdicts import exceeds, told_apart, worst_first
from satshare.radio import Array, Mask, Values
from satshare.radio.antennas import SEARCH_ANGLES_DEG
from satshare.radio.geometry import wrap_deg
from satshare.radio.search import last_exceeding


@once
def judged(p: Parameters) -> Judged:
    return rules.judged(Terms.of(p, p.cases or []))


def _at_angle_db(t: Terms, dishes_cm: list[Array], phi_deg: Values) -> Array:
    return np.min([rules.limit_dbw_m2(t, diameter_cm, phi_deg) for diameter_cm in dishes_cm], axis=0) - t.pfd_dbw_m2


def _deciding_cm(t: Terms) -> Array:
    """Of two dishes between which the inputs do not decide, that with the lower level."""
    dishes_cm = rules.dishes_cm(t)
    one, other = dishes_cm[0], dishes_cm[-1]
    return np.where(rules.applicable_dbw_m2(t, one) <= rules.applicable_dbw_m2(t, other), one, other)


def _default_dishes_cm(t: Terms) -> list[Array]:
    return [by_region(DEFAULT_DISH_CM, t.region, DEFAULT_DISH_CM[either]) for either in (1, 2)]


def _as_in_the_text(t: Terms) -> Terms:
    """With the Recommendation's value in place of each departure from it."""
    changes: Row = {}
    for doubt in rules.doubts(t):
        if doubt.kind == "departure" and doubt.readings:
            changes |= doubt.readings[0]
    return t.read(**changes | {"in_plan_band": t.p.changes("frequency_ghz")})  # Table 2 has 11.7 GHz in any Region


def _at_top_of_band(t: Terms, verdict: Any) -> tuple[Array, Mask]:
    """The margins there, at their best for a fail and their worst for a pass; and whether that undoes the verdict."""
    if t.p.gives("frequency_ghz"):
        return np.full(len(verdict), np.nan), np.zeros(len(verdict), bool)

    def margin_db(**reading: Any) -> Array:
        read = t.read(**reading)
        return rules.margin_db(read.read(frequency_ghz=by_region(PLAN_TOP_GHZ, read.region, PLAN_TOP_GHZ[1])))

    there = judge(t.p, margin_db, rules.doubts(t))
    best_db = there.over(lambda doubt: doubt.kind != "departure").max(axis=0)
    undone = np.isin(verdict, ["passes", "fails"]) & (there.verdict != verdict)
    return np.where(verdict == "fails", best_db, there.strict_margin_db), undone


@once
def astray(p: Parameters) -> Mask:
    """The cases whose earth station cannot be in their Region."""
    return np.asarray(rules.stations_region(Terms.of(p, p.cases or [])).rows)


@once
def remarks(p: Parameters) -> list[Remark]:
    t, passes = Terms.of(p, p.cases or []), judged(p).verdict == "passes"
    default_db = rules.judged(replace(t, notified_cm=np.nan * t.notified_cm)).strict_margin_db
    at_assumed_db = _at_angle_db(t, rules.dishes_cm(t), t.assumed_angle_deg)
    fails = judged(p).verdict == "fails"
    at_top_db, undone = _at_top_of_band(t, judged(p).verdict)
    in_studys_db = rules.margin_db(t.read(bandwidth_mhz=np.full(len(fails), p.bandwidth_mhz)))
    in_band_db = rules.margin_db(t.read(in_plan_band=True))
    below_band = exceeds(judged(p).margin_db) & ~exceeds(in_band_db) & (not p.gives("frequency_ghz"))
    each_db = [rules.margin_db(t.read(**reading)) for reading in [{}, *rules.stations_region(t).readings]]
    return [
        Remark(
            astray(p),
            "The earth station of {rows} cannot be in the Region that is given. A pass, a fail and any advice hold"
            " in its own as well, and the lesser margin is {margin}. Any other remark is for the given Region.",
            np.min(each_db, axis=0),
        ),
        Remark(
            below_band,
            "The tables are for 11.7 GHz, but the Plan of Region 2 starts at 12.2 GHz. There, the margin of {rows}"
            " would be {margin}, and Note 2 lets the study give that frequency.",
            in_band_db,
        ),
        Remark(
            undone & ~below_band,
            "For {rows}, the verdict is that at the Recommendation's 11.7 GHz. Note 2 allows the signals' own"
            " frequency, and at the top of the Plan's band the margin could be {margin}.",
            at_top_db,
        ),
        Remark(
            exceeds(in_studys_db) != exceeds(judged(p).margin_db),
            f"If the pfd of {{rows}} is in {p.bandwidth_mhz:g} MHz, and not in the bandwidth of its Region, giving and"
            " confirming reference_bandwidth_mhz makes the margin {margin}.",
            in_studys_db,
        ),
        Remark(
            t.notified_cm < rules.dishes_cm(t)[0],
            "For {rows}, Note 8 rules out the level of a dish under 60 cm, so that of 60 cm applies.",
        ),
        Remark(
            passes & exceeds(default_db),
            "For {rows}, the pass needs the dish to be the one notified to the Bureau (Note 1); with the Region's"
            " default dish, the margin would be {margin}.",
            default_db,
        ),
        Remark(
            fails & ~exceeds(at_assumed_db),
            "For {rows}, the true angle from the earth station decides; at the assumed one, the margin would be"
            " {margin}.",
            at_assumed_db,
        ),
        Remark(passes & exceeds(at_assumed_db), "For {rows}, the pass rests on the rounding of Table 1 or 2."),
    ]


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each case's least separation (Note 3), applicable pfd and verdict, and its margin on other terms."""
    if not p.cases:
        return pd.DataFrame()
    t, verdicts = Terms.of(p, p.cases), judged(p).columns(remarks(p))
    dishes_cm, diameter_cm, limit = rules.dishes_cm(t), _deciding_cm(t), t.pfd_dbw_m2 + verdicts["margin_db"]
    clearing_deg = last_exceeding(lambda phi: _at_angle_db(t, dishes_cm, phi) < 0, SEARCH_ANGLES_DEG)
    clearing_deg /= p.topocentric_factor
    regions, drift_deg = [region or None for region in t.region.tolist()], drift.taken_deg(t.station_keeping_deg)
    results = table(
        station_keeping_deg=drift_deg,
        region=regions,
        diameter_cm=diameter_cm,
        noise_temperature_k=rules.noise_k(t, diameter_cm),
        reference_bandwidth_mhz=t.bandwidth_mhz,
        separation_deg=t.separation_deg,
        applicable_pfd_dbw_m2=limit,
        **verdicts,
        clause=np.where(limit < eq.cap_dbw_m2(t.bandwidth_mhz) - 1e-9, "recommends 1", "recommends 2 (cap)"),
        required_separation_deg=clearing_deg,
        required_spacing_deg=np.where(clearing_deg == 0, 0, clearing_deg + 2 * drift_deg),
        assumed_angle_deg=t.assumed_angle_deg,
        topocentric_angle_deg=t.true_angle_deg,
        topocentric_margin_db=_at_angle_db(t, dishes_cm, t.true_angle_deg),
        note_8=list(map(note_8, column(p.cases, "diameter_cm", diameter_cm), regions)),
        notified_diameter_cm=t.notified_cm,
        notified_margin_db=_at_angle_db(t, [t.notified_cm], t.assumed_angle_deg),
        default_dish_margin_db=_at_angle_db(t, _default_dishes_cm(t), t.assumed_angle_deg),
        recommendation_margin_db=rules.margin_db(_as_in_the_text(t)),
    )
    return beside(p.cases, results)


def passing_spacing_deg(p: Parameters, index: int) -> float:
    """From which one case passes on the strictest reading; NaN if it does not at the widest."""
    one = (p.cases or [])[index : index + 1]

    def no_pass(spacing_deg: Array) -> Mask:
        return exceeds(rules.judged(Terms.of(p, one, spacing_deg)).strict_margin_db)

    own_deg = abs(wrap_deg(one[0].interfering_longitude_deg - one[0].wanted_longitude_deg))
    return float(last_exceeding(no_pass, np.union1d(SEARCH_ANGLES_DEG, [own_deg]), precision_deg=2**-16)[0])


def limit_curve(p: Parameters, case: Row, separation_deg: Array) -> Array:
    """The applicable pfd for the dish, noise and bandwidth of one assessed case."""
    own = p.model_copy(update={name: case[name] for name in ("noise_temperature_k", "reference_bandwidth_mhz")})
    return np.minimum(eq.pfd_dbw_m2(own, case["diameter_cm"], separation_deg), eq.cap_dbw_m2(own.bandwidth_mhz))


def limit_curves(p: Parameters) -> pd.DataFrame:
    """The limit against separation for each of the five worst kinds of receiver; one column each."""
    if not p.cases:
        return pd.DataFrame()
    kinds = worst_first(margins(p)).drop_duplicates(["diameter_cm", "noise_temperature_k", "reference_bandwidth_mhz"])
    theta, curves = np.linspace(0, max(1, 1.15 * margins(p).separation_deg.max()), 400), {}
    for case in as_rows(kinds.head(5)):
        label = f"{case['diameter_cm']:g} cm"
        if label in curves:
            label += f", {case['noise_temperature_k']:.0f} K, {case['reference_bandwidth_mhz']:g} MHz"
        curves[label] = limit_curve(p, case, theta)
    return pd.DataFrame(curves, theta)


def with_dishes(cases: pd.DataFrame) -> pd.DataFrame:
    """Each name followed by its dish, for a figure."""
    return cases if cases.empty else cases.assign(name=told_apart(cases) + cases.diameter_cm.map(" ({:g} cm)".format))


def note_8(diameter_cm: float, region: int | None) -> str:
    """The restriction on a dish under 60 cm, or nothing."""
    if diameter_cm >= NOTE_8_CM or region == 2:
        return ""
    if region == 1:
        return "not applicable in Region 1"
    old = "in use before 9 June 2003"
    return f"applicable only if {old}" if region == 3 else f"applicable only in Region 2, or in Region 3 if {old}"


# As the notebooks of 1.0.0 call them.
assess = in_rows(margins)
