"""What a BO.1373 study found, in numbers and in sentences."""

import pandas as pd

from satshare.methods.bo1373 import equations as eq
from satshare.methods.bo1373 import feeder, plan
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.fields import some
from satshare.methods.frames import Row
from satshare.methods.verdicts import exceeds, in_words, overall, worst_first
from satshare.methods.words import decibels, listed, num, rounded_down, rounded_up


def has_cases(p: Parameters) -> bool:
    return bool(p.carriers or p.feeder_carriers)


def headline(p: Parameters) -> Row:
    """The greatest power of one digital carrier, for the study's kind of filing."""
    found = {f"allowed_{use}_dbw": eq.governing_dbw(p, use, p.filing) for use in ("wideband", "narrowband")}
    judged = [(plan.margins(p).margin_db.min(), plan_verdict(p))] if p.carriers else []
    judged += [(feeder.least_margin(p).margin_db, feeder_verdict(p))] if p.feeder_carriers else []
    if not judged:
        return found
    margins_db = [margin_db for margin_db, _ in judged if pd.notna(margin_db)]  # none if no carrier is covered
    return found | {"least_margin_db": min(margins_db, default=None), "verdict": overall(v for _, v in judged)}


def plan_verdict(p: Parameters) -> str:
    too_strong = (plan.together(p).verdict == "fails").any()
    return overall([*plan.margins(p).verdict, "cannot say" if too_strong else "passes"])


def feeder_verdict(p: Parameters) -> str:
    if exceeds(feeder.least_margin(p).margin_db) or not feeder.each_alone(p).inside_assignment.all():
        return "fails"
    in_doubt = exceeds(feeder.least_margin(feeder.as_planned(p)).margin_db) or not p.feeder_in_plan
    return "cannot say" if in_doubt else "passes"


def answer(p: Parameters) -> list[str]:
    own = ([on_plan(p)] if p.carriers else []) + ([on_feeder_links(p)] if p.feeder_carriers else [])
    if own:
        return own
    wide, narrow = ([eq.governing_dbw(p, use, filing) for filing in ("analogue", "digital")] for use in eq.DIGITAL)
    return [
        f"If the BSS carrier of {num(p.bss_power_dbw)} dBW was filed as digital, one wideband FSS carrier may have"
        f" {rounded_down(wide[1], 1)} dBW. In its place, {num(p.narrowband_carriers)} narrowband carriers may have"
        f" {rounded_down(narrow[1], 1)} dBW each. If it was filed as analogue, the limits in Region {p.region} are"
        f" {rounded_down(wide[0], 1)} dBW and {rounded_down(narrow[0], 1)} dBW.",
        "The limits for an analogue filing depend on the difference between the co-channel and the adjacent-channel"
        f" protection ratios, for which we take {num(p.protection_difference_db)} dB. The Recommendation gives neither"
        " that nor the BSS power, so both are this study's own.",
    ]


def on_plan(p: Parameters) -> str:
    carriers = plan.margins(p)
    sentences = [
        {
            "passes": "The carrier plan meets Annex 1 of BO.1373, on the downlink.",
            "fails": "The carrier plan does not meet Annex 1 of BO.1373, on the downlink.",
            "cannot say": "We cannot say that the carrier plan meets Annex 1 of BO.1373, on the downlink.",
        }[plan_verdict(p)],
        in_words(carriers, "carrier", "the limit on power"),
    ]
    for carrier in carriers.query("verdict == 'not covered'").head(5).itertuples():
        sentences.append(f"{carrier.name}: {carrier.clause}.")
        if exceeds(carrier.as_digital_margin_db):
            sentences.append(f"As one digital carrier it would fail by {num(-carrier.as_digital_margin_db, 2)} dB.")
    if too_strong := list(plan.together(p).query("verdict == 'fails'").band):
        sentences.append(f"Together, the carriers are too strong in the {listed(too_strong)}.")
    ratios = f", with protection ratios {num(p.protection_difference_db)} dB apart" if p.filing == "analogue" else ""
    sentences.append(
        f"This rests on a BSS carrier of {num(p.bss_power_dbw)} dBW filed as {p.filing}{ratios}; confirm that"
        " against the assignment's filing."
    )
    return " ".join(sentences)


def on_feeder_links(p: Parameters) -> str:
    worst = feeder.least_margin(p)
    sentences = [
        {
            "passes": "The feeder-link carriers meet Annex 2.",
            "fails": "The feeder-link carriers do not meet Annex 2.",
            "cannot say": "We cannot say that the feeder-link carriers meet Annex 2"
            + ("." if p.feeder_in_plan else ", as they are outside the Region's Plan."),
        }[feeder_verdict(p)],
        f"The least margin is {decibels(worst.margin_db)}, for their summed e.i.r.p. density at"
        f" {num(worst.off_axis_deg, 2)}° off the axis, in the 1 MHz around {num(worst.worst_frequency_mhz, 2)} MHz.",
    ]
    if (planned := feeder.as_planned(p)) != p:
        sentences.append(
            f"That is for an assignment whose antenna has {num(p.feeder_gain_dbi)} dBi and the pattern"
            f" {p.feeder_pattern}; with the antenna of Appendix 30A, the least margin is"
            f" {decibels(feeder.least_margin(planned).margin_db)}."
        )
    if astray := list(feeder.each_alone(p).query("not inside_assignment")["name"]):
        sentences.append(f"The assignment gives no allowance outside its band, into which these reach: {some(astray)}.")
    old = ", in use before 27 October 1997" if p.feeder_pattern == "ap30a_old" else ""
    sentences.append(
        f"This rests on a Region {p.region} assignment of {num(p.feeder_eirp_dbw)} dBW in {num(p.bandwidth_mhz)}"
        f" MHz{old}; confirm that against the Plan or List."
    )
    return " ".join(sentences)


def conclusions(p: Parameters) -> list[str]:
    found = []
    if p.carriers:
        failing = worst_first(plan.margins(p).query("verdict == 'fails'"))
        cuts = [f"{row.name} by {rounded_up(-row.margin_db, 2)} dB" for row in failing.itertuples()]
        found.append(
            f"To come within the limits on power, lower {some(cuts)}."
            if cuts
            else "No carrier is above a limit on power that the Recommendation gives for it."
        )
    if p.feeder_carriers:
        margin_db = min(feeder.least_margin(study).margin_db for study in (p, feeder.as_planned(p)))
        if exceeds(margin_db):
            found.append(
                f"Lowering all the feeder-link carriers by {rounded_up(-margin_db, 2)} dB would bring their density"
                " within the assignment's."
            )
        if not (p.feeder_in_plan and feeder.each_alone(p).inside_assignment.all()):
            found.append(feeder.ASTRAY)
        elif not exceeds(margin_db):
            rise = rounded_down(margin_db, 2)
            found.append(f"The feeder-link carriers could rise by {rise} dB before their density is too high.")
    if not found:
        first = feeder.worked_case(p).iloc[0]
        loss_db = eq.governing_dbw(p, "wideband", "digital") - eq.governing_dbw(p, "wideband", "analogue")
        found.append(
            f"An analogue filing costs a wideband digital carrier {num(loss_db, 1)} dB of power. On the feeder link, an"
            f" assignment of {num(p.feeder_eirp_dbw)} dBW lets the {num(first.gain_dbi)} dBi antenna of our worked"
            f" case be fed {rounded_down(first.allowed_dbw_mhz, 1)} dB(W/MHz)."
        )
    return [" ".join(found)]
