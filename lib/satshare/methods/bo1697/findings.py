"""What a BO.1697 study found, in numbers and in sentences."""

import math

import numpy as np

from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.cases import margins
from satshare.methods.bo1697.parameters import DEFAULT_DISH_CM, Case, Parameters
from satshare.methods.fields import some
from satshare.methods.frames import Row
from satshare.methods.verdicts import in_words, overall, worst_first
from satshare.methods.words import num, rounded_down, rounded_up, steady
from satshare.radio.antennas import SEARCH_ANGLES_DEG
from satshare.radio.geometry import wrap_deg
from satshare.radio.search import last_exceeding

MARGINS = ["margin_db", "recommendation_margin_db", "topocentric_margin_db"]  # a pass needs them all


def has_cases(p: Parameters) -> bool:
    return bool(p.cases)


def headline(p: Parameters) -> Row:
    """The strictest and the most lenient level of the study's dishes, with no separation."""
    levels = np.minimum(eq.pfd_dbw_m2(p, np.array(p.dish_diameters_cm), 0), eq.cap_dbw_m2(p.bandwidth_mhz))
    found = {"lowest_pfd_dbw_m2": levels.min(), "highest_pfd_dbw_m2": levels.max()}
    if p.cases:
        cases = margins(p)
        found |= {"least_margin_db": cases.margin_db.min(), "verdict": overall(cases.verdict)}
    return found


def answer(p: Parameters) -> list[str]:
    if not p.cases:
        return [_levels(p)]
    return [
        in_words(margins(p), "case", "the applicable pfd"),
        f"That level follows from each case's own dish and separation, at {num(p.frequency_ghz)} GHz. It allows the"
        f" link's noise to rise by {num(p.delta_t_over_t_percent)}%.",
    ]


def _levels(p: Parameters) -> str:
    unit, cap = f"dB(W/(m² · {num(p.bandwidth_mhz)} MHz))", eq.cap_dbw_m2(p.bandwidth_mhz)
    dishes = eq.on_axis(p).sort_values("diameter_cm")
    small, large = dishes.iloc[0], dishes.iloc[-1]
    text = (
        f"From a satellite in the same position as the wanted one, a dish of {num(small.diameter_cm)} cm can bear"
        f" {num(small.applicable_pfd_dbw_m2, 1)} {unit}."
    )
    if len(dishes) > 1:
        text += f" A dish of {num(large.diameter_cm)} cm can bear {num(large.applicable_pfd_dbw_m2, 1)} {unit}."
    under_cap = last_exceeding(
        lambda theta: eq.pfd_dbw_m2(p, dishes.diameter_cm.to_numpy(), theta) < cap, SEARCH_ANGLES_DEG
    ).max()
    if np.isnan(under_cap):
        text += f" The level rises with the separation, but for some dishes never reaches the cap of {num(cap, 1)}."
    elif under_cap > 0:
        text += (
            f" The level rises as the satellites move apart, and from {rounded_up(under_cap, 1)}° on it is"
            f" capped at {num(cap, 1)} {unit} for every dish."
        )
    return f"{text} These levels allow the link's noise to rise by {num(p.delta_t_over_t_percent)}%."


def _passes_at(p: Parameters, case: Case, spacing_deg: float) -> bool:
    """The required spacing is for the study's own values and the assumed angle; a pass needs more than that."""
    side = -1 if wrap_deg(case.interfering_longitude_deg - case.wanted_longitude_deg) < 0 else 1
    longitude_deg = float(wrap_deg(case.wanted_longitude_deg + side * spacing_deg))
    moved = case.model_copy(update={"interfering_longitude_deg": longitude_deg})
    return bool(margins(p.model_copy(update={"cases": [moved]})).verdict[0] == "passes")


def conclusions(p: Parameters) -> list[str]:
    found = []
    if p.cases:
        failing = worst_first(margins(p).query("verdict == 'fails'"))
        least_db = margins(p)[MARGINS].min(axis=1)
        for case in failing.head(5).itertuples():
            cure = f"{case.name} would be within its limit with {rounded_up(-least_db[case.Index], 2)} dB less pfd"
            if least_db[case.Index] < case.margin_db - 0.005:
                cure += " (by its least favourable margin)"
            if np.isnan(case.required_spacing_deg):
                found.append(f"{cure}; no separation is enough.")
            elif _passes_at(p, p.cases[case.Index], math.ceil(steady(100 * case.required_spacing_deg)) / 100):
                found.append(f"{cure}, or with the satellites {rounded_up(case.required_spacing_deg, 2)}° apart.")
            else:
                found.append(f"{cure}.")
        if len(failing) > 5:
            found.append(f"The data files give the same for {some(list(failing['name'][5:]))}.")
        if overall(margins(p).verdict) == "passes":
            found.append(f"Every pfd could rise by {rounded_down(least_db.min(), 2)} dB and still be within its limit.")
        elif failing.empty:
            found.append("No case is above the level that this study computes, but not all are shown to be within it.")
        return [" ".join(found)]
    dishes = "60 cm in Regions 1 and 3, and 100 cm in Region 2"
    dishes = f"{num(DEFAULT_DISH_CM[p.region])} cm in Region {p.region}" if p.region else dishes
    found.append(f"Unless another dish was notified, the level that applies is that for {dishes} (Note 1).")
    if min(p.dish_diameters_cm) < 60 and p.region != 2:
        found.append(
            "The level for a dish under 60 cm applies only in Region 2, and in Region 3 to a network that was in use"
            " before 9 June 2003 (Note 8)."
        )
    gap_db, (least_cm, most_cm) = eq.against_mask(p).difference_db.abs().max(), eq.MASK_DISHES_CM[p.region or 1]
    found.append(
        f"At the separations studied, the Appendix 30 mask is within {rounded_up(gap_db, 2)} dB of the lowest level of"
        f" all the dishes that it protects, from {least_cm} to {most_cm} cm."
    )
    return [" ".join(found)]
