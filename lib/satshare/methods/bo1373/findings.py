"""What a BO.1373 study found, in numbers and in sentences."""

import pandas as pd

from satshare.methods.bo1373 import equations as eq
from satshare.methods.bo1373 import example, feeder, plan
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.doubts import cures, remarks_in_words
from satshare.methods.frames import Row
from satshare.methods.verdicts import as_confirmed, deciding_db, in_words, overall, told_apart, whom, worst_first
from satshare.methods.words import decibels, listed, num, rounded_down

UNCOVERED = {
    "reaches": "Table 1 has no limit outside the assignment's channel, which concerns {}.",
    "narrowband": "Note 1 leaves narrow analogue carriers for further study, which concerns {}.",
    "off": "Table 1 covers a wide carrier only on the channel's centre, which concerns {}. Digital carriers that share"
    " a channel are covered as narrowband ones.",
}


def has_cases(p: Parameters) -> bool:
    return bool(p.carriers or p.feeder_carriers)


def topics(p: Parameters) -> set[str]:
    return {topic for topic, rows in {"downlink": p.carriers, "feeder": p.feeder_carriers}.items() if rows}


def rests_on(p: Parameters) -> list[str]:
    """The parameters of the verdict."""
    names = ["region", "bss_bandwidth_mhz"]
    if p.carriers:
        names += ["carriers", "assignment_centre_mhz", "bss_power_dbw", "filing", "channel_spacing_mhz"]
        names += [name for name in ("narrowband_carriers", "overlapping_carriers") if p.changes(name)]
    if p.filing == "analogue" and any(carrier.kind != "analogue" for carrier in p.carriers or []):
        names += ["protection_difference_db", "correction_db"]
    if p.feeder_carriers:
        names += ["feeder_carriers", "feeder_centre_mhz", "feeder_eirp_dbw", "feeder_gain_dbi", "feeder_pattern"]
    return names


def _of_plan(p: Parameters) -> list[pd.DataFrame]:
    """The sums add nothing to the carriers' own verdicts, unless they show uncovered carriers to be too strong."""
    return [plan.margins(p), plan.together(p).query("verdict == 'fails'")]


def headline(p: Parameters) -> Row:
    """The greatest power of one digital carrier, for the study's kind of filing."""
    found = {f"allowed_{use}_dbw": eq.governing_dbw(p, use, p.filing) for use in ("wideband", "narrowband")}
    if not has_cases(p):
        return found
    rows = [*(_of_plan(p) if p.carriers else []), *([feeder.by_angle(p)] if p.feeder_carriers else [])]
    margins_db = pd.concat([part.margin_db for part in rows if "band" not in part])
    return found | {"least_margin_db": margins_db.min()} | overall(*rows)


def verdicts(p: Parameters) -> pd.DataFrame:
    """For page 1: each downlink carrier, and the feeder link as a whole."""
    links = feeder.main_angles(p).head(1).assign(name="Feeder link, all carriers") if p.feeder_carriers else None
    rows = pd.concat([plan.margins(p) if p.carriers else None, links], ignore_index=True)
    return rows[["name", "margin_db", "strict_margin_db", "verdict", "settled_by"]]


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
    carriers, too_strong = plan.margins(p), list(_of_plan(p)[1].band)
    sentences = [in_words(carriers, "carrier", "the downlink limit of BO.1373 Annex 1", as_confirmed(p))]
    if too_strong and not (carriers.verdict == "fails").any():
        sentences.insert(
            0, f"The carrier plan fails: together, its carriers are too strong in the {listed(too_strong)}."
        )
    sentences += plan.judged(p).in_words()
    for clause, rows in carriers.query("verdict == 'not covered'").groupby("clause"):
        sentences.append(UNCOVERED[str(clause).split()[0]].format(whom(told_apart(carriers)[rows.index], "carrier")))
    sentences += remarks_in_words(carriers, "carrier", plan.remarks(p))
    apart = f", with protection ratios {num(p.protection_difference_db)} dB apart"
    sentences.append(
        f"The margins are for a Region {p.region} BSS carrier of {num(p.bss_power_dbw)} dBW, filed as"
        f" {p.filing}{apart if 'protection_difference_db' in rests_on(p) else ''}."
    )
    return " ".join(sentences)


def on_feeder_links(p: Parameters) -> str:
    worst = worst_first(feeder.by_angle(p)).head(1)
    verdict = {
        "passes": "The feeder-link carriers meet Annex 2 of BO.1373",
        "fails": "The feeder-link carriers do not meet Annex 2 of BO.1373",
        "cannot say": "We cannot say that the feeder-link carriers meet Annex 2 of BO.1373",
    }[worst.verdict.item()]
    sentences = [f"{verdict}{as_confirmed(p)}."]
    if astray := _astray(p):
        sentences.append(f"The assignment gives no allowance outside its band, and so none to {astray}.")
    where = f"at {num(worst.off_axis_deg.item(), 2)}° off the axis" if worst.off_axis_deg.item() else "on the axis"
    old = ", in use before 27 October 1997" if p.feeder_pattern == "ap30a_old" else ""
    sentences.append(
        f"The least margin of their summed e.i.r.p. density is {decibels(deciding_db(worst).item())}, {where}, against"
        f" a Region {p.region} assignment of {num(p.feeder_eirp_dbw)} dBW in {num(p.bandwidth_mhz)} MHz{old}."
    )
    return " ".join([*sentences, *(feeder.judged(p).in_words() if worst.verdict.item() == "cannot say" else [])])


def _astray(p: Parameters) -> str:
    names = told_apart(feeder.each_alone(p))[~feeder.each_alone(p).inside_assignment]
    return whom(names, "carrier") if len(names) else ""


def _for_the_plan(p: Parameters) -> str:
    carriers, verdict = plan.margins(p), overall(*_of_plan(p))["verdict"]
    if advice := cures(carriers, plan.judged(p), "the power of {}"):
        return " ".join(advice)
    if verdict == "passes":
        rise = rounded_down(carriers.strict_margin_db.min(), 2)
        return f"On the downlink, the power of every carrier could rise by {rise} dB and still be within its limit."
    return "No downlink carrier is shown to be above a limit of Table 1, but the plan is not shown to meet Annex 1."


def _for_the_feeder_links(p: Parameters) -> str:
    angles, verdict = feeder.by_angle(p), overall(feeder.by_angle(p))["verdict"]
    if astray := _astray(p):
        return f"On the feeder link, {astray} would first have to move inside the assignment's band."
    if verdict == "fails":
        return feeder.judged(p).advice(angles.index, "the power of all the feeder-link carriers")
    if verdict == "passes":
        rise = rounded_down(angles.strict_margin_db.min(), 2)
        return f"The feeder-link carriers could rise by {rise} dB before their density is too high."
    return "The feeder link is not shown to be too strong, but a pass depends on the inputs that the summary names."


def conclusions(p: Parameters) -> list[str]:
    found = ([_for_the_plan(p)] if p.carriers else []) + ([_for_the_feeder_links(p)] if p.feeder_carriers else [])
    if not found:
        first = example.worked_case(p).iloc[0]
        loss_db = eq.governing_dbw(p, "wideband", "digital") - eq.governing_dbw(p, "wideband", "analogue")
        found.append(
            f"An analogue filing costs a wideband digital carrier {num(loss_db, 1)} dB of power. On the feeder link, an"
            f" assignment of {num(p.feeder_eirp_dbw)} dBW lets the {num(first.gain_dbi)} dBi antenna of our worked"
            f" case be fed {rounded_down(first.allowed_dbw_mhz, 1)} dB(W/MHz)."
        )
    return found
