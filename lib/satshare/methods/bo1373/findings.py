"""The verdicts of a BO.1373 study, in sentences."""

from satshare.methods.bo1373 import feeder, plan
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.cases import verdict
from satshare.methods.fields import some
from satshare.methods.rows import Row, exceeds, where
from satshare.methods.words import decibels, listed, num


def on_plan(p: Parameters, assessed: list[Row]) -> str:
    too_high = [row["band"] for row in where(plan.totals(p), verdict="fails")]
    if where(assessed, verdict="fails"):
        answer = "The carrier plan does not meet Annex 1."
    elif where(assessed, verdict="passes") == assessed and not too_high:
        answer = "The carrier plan meets Annex 1."
    else:
        answer = "We cannot say that the carrier plan meets Annex 1."
    sentences = [answer, verdict(assessed, "carrier", "the limit of Table 1")]
    for row in where(assessed, verdict="not covered")[:5]:
        sentences.append(f"{row['name']}: {row['clause']}.")
        if exceeds(row["as_digital_margin_db"]):
            sentences.append(f"As one digital carrier it would fail by {num(-row['as_digital_margin_db'], 2)} dB.")
    if too_high:
        sentences.append(f"Together, the carriers are too strong in the {listed(too_high)}.")
    delta = f" and Δ = {num(p.protection_difference_db)} dB" if p.filing == "analogue" else ""
    sentences.append(
        f"This rests on an assignment filed as {p.filing}, with P_bss = {num(p.bss_power_dbw)} dBW{delta}; the"
        " Recommendation gives no such values, so they must be the assignment's own."
    )
    return " ".join(sentences)


def on_feeder_links(p: Parameters) -> str:
    worst, planned = feeder.least_margin(p), feeder.least_margin(feeder.as_planned(p))
    astray = [row["name"] for row in where(feeder.carrier_densities(p), inside_assignment=False)]
    if astray or exceeds(worst["margin_db"]):
        answer = "The feeder-link carriers do not meet Annex 2."
    elif not p.feeder_in_plan:
        answer = "We cannot say that the feeder-link carriers meet Annex 2, as they are outside the Region's Plan."
    elif exceeds(planned["margin_db"]):
        answer = "We cannot say that the feeder-link carriers meet Annex 2."
    else:
        answer = "The feeder-link carriers meet Annex 2."
    sentences = [
        answer,
        f"The least margin is {decibels(worst['margin_db'])}, {num(worst['off_axis_deg'], 2)}° off the axis, in the"
        f" 1 MHz around {num(worst['worst_frequency_mhz'], 2)} MHz.",
    ]
    if feeder.as_planned(p) != p:
        sentences.append(
            f"That is for an assignment whose antenna has {num(p.feeder_gain_dbi)} dBi and the pattern"
            f" {p.feeder_pattern}; with the antenna of Appendix 30A, the least margin is"
            f" {decibels(planned['margin_db'])}."
        )
    if astray:
        sentences.append(f"The assignment gives no allowance outside its band, into which these reach: {some(astray)}.")
    old = ", in use before 27 October 1997" if p.feeder_pattern == "ap30a_old" else ""
    sentences.append(
        f"This rests on a Region {p.region} assignment of {num(p.feeder_eirp_dbw)} dBW in {num(p.bandwidth_mhz)}"
        f" MHz{old}, which must be the values of the Plan or List."
    )
    return " ".join(sentences)
