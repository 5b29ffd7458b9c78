"""The verdicts of an S.1673 study, in sentences."""

from satshare.methods.cases import caveats_of, worst_first
from satshare.methods.rows import Row, exceeds, where
from satshare.methods.s1673 import worst_case
from satshare.methods.s1673.budgets import LINK_NAMES
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.equations import annex_for
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.words import count, decibels, listed, num, percent, place
from satshare.radio.elements import Elements

CHANGES = [
    "the least angle on the downlink is",
    "the least angle on the uplink is",
    "the most satellites in sight at once is",
    "the number in sight in the long term is",
]


def on_article_22(p: Parameters, margins: list[Row]) -> str:
    """The answer, then the tightest level of each direction, then every caveat."""
    above = list(dict.fromkeys(row["system"] for row in where(margins, verdict="above")))
    limits = "the epfd limits of Article 22" + (f" in Region {p.region}" if p.region else "")
    unheld = [f"{num(f)} GHz" for f in (p.noise_downlink_ghz, p.noise_uplink_ghz) if annex_for(f) == "Annex 2 (epfd)"]
    unheld = [
        text for text in unheld if text not in (f"{num(f)} GHz" for f in (p.epfd_downlink_ghz, p.epfd_uplink_ghz))
    ]
    if above:
        sentences = [f"The worst case of {listed(above)} is above {limits}."]
    elif where(margins, verdict="within") == margins and not unheld:
        sentences = [f"The worst case is within {limits}, for a GSO station anywhere."]
        if len(p.systems) > 1:
            sentences.append("That is for each system alone, as the limits are; their sum is not held against them.")
    else:
        sentences = [f"We cannot say that the worst case is within {limits}."]
    down = worst_first(where(margins, link="down"))[0]
    if down["margin_db"] is not None:
        sentences.append(
            f"On the downlink at {num(p.epfd_downlink_ghz)} GHz, the least margin is {decibels(down['margin_db'])}"
            f" ({down['system']}, a dish of {num(round(down['dish_m'], 2))} m, {down['clause']},"
            f" {percent(down['time_percent'])}% of the time)."
        )
    up = worst_first([row for row in margins if row["link"] != "down"])[0]
    if up["margin_db"] is not None:
        sentences.append(
            f"On the uplink at {num(p.epfd_uplink_ghz)} GHz it is {decibels(up['margin_db'])} ({up['system']},"
            f" {LINK_NAMES[up['link']].removeprefix('uplink, ')}), provided that the Article's reference beam can"
            " hold no more earth stations than are declared."
        )
    if unheld:
        sentences.append(
            f"The limits apply at {listed(unheld)} too (Note 2), where only ΔT/T was computed; give that as a"
            " frequency for epfd."
        )
    return " ".join(filter(None, [*sentences, caveats_of(margins, "system"), "This is not the Bureau's examination."]))


def on_article_21(margins: list[Row]) -> str:
    tightest = worst_first(margins)[0]
    if tightest["margin_db"] is None:
        return "We hold no pfd limit of Article 21 for these downlink frequencies and this orbit."
    which = f"{tightest['system']} at {num(tightest['frequency_ghz'])} GHz"
    if above := worst_first(where(margins, verdict="above")):
        return (
            f"The pfd of {above[0]['system']} at {num(above[0]['frequency_ghz'])} GHz is above the limit of Article 21"
            f" at every angle of arrival, by {num(-above[0]['high_angle_margin_db'], 2)} dB or more."
        )
    if exceeds(tightest["margin_db"]):
        return (
            f"We cannot say that the pfd limit of Article 21 is met. For {which}, the greatest pfd is too high below"
            f" an angle of arrival of {num(tightest['required_arrival_deg'], 1)}°, by up to"
            f" {num(-tightest['margin_db'], 2)} dB; the system's pfd at those angles would settle it."
        )
    unheld = " where we hold one" if where(margins, verdict="no limit held") else ""
    margin = decibels(tightest["margin_db"])
    return f"The pfd is within the limit of Article 21{unheld}; the least margin is {margin} ({which})."


def on_declared_values(p: Parameters) -> str:
    """Which of the first system's declared values its orbit contradicts, or nothing."""
    changes = [
        f"{words} {num(round(row['used'], 2))}{unit}, not {num(row['declared'])}{unit}"
        for words, unit, row in zip(CHANGES, ("°", "°", "", ""), worst_case.declared_and_orbit(p))
        if row["contradicted"]
    ]
    orbit = "The orbit that we assumed" if worst_case.orbit_is_assumed(p) else "The orbit"
    if not changes:
        return ""
    return f"{orbit} contradicts what {p.systems[0].name} declares, and is used instead: {'; '.join(changes)}."


def on_worst_station(p: Parameters, worst: Row) -> str:
    if worst["margin_db"] is None:
        return "No GSO earth station sees an active satellite."
    return (
        f"The worst GSO earth station found for {p.systems[0].name} is at"
        f" {place(round(worst['latitude_deg'], 1), round(worst['longitude_deg'], 1))} and points at"
        f" {place(None, round(worst['gso_longitude_deg'], 1))}. In the simulation it is"
        f" {'above' if exceeds(worst['margin_db']) else 'within'} its limit, with a margin of"
        f" {decibels(worst['margin_db'])}."
    )


def on_elements(p: Parameters, c: Constellation) -> str:
    """The epoch, and what was idealised; or nothing."""
    if not p.orbit_elements:
        return ""
    one = Elements.from_text(p.orbit_elements)
    return (
        f"The orbit is that of {one.name} at {one.epoch}. Its mean elements are held fixed, as an ellipse that does not"
        f" precess. The elements do not say how the system works, so the results rest on the inputs for that:"
        f" {count(c.satellites, 'satellite')} evenly spaced on this track, each active for"
        f" {num((c.active_s[1] - c.active_s[0]) / 3600, 1)} h of a revolution, with the declared pfd."
    )
