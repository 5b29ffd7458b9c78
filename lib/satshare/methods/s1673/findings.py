"""What an S.1673 study found, in numbers and in sentences."""

import pandas as pd

from satshare.methods.fields import some
from satshare.methods.frames import Row
from satshare.methods.s1673 import article21, article22, checks, simulation, worst_case, worst_station
from satshare.methods.s1673.constellation import Constellation, is_heo, note_1
from satshare.methods.s1673.equations import annex_for
from satshare.methods.s1673.parameters import AGGREGATE, Parameters
from satshare.methods.verdicts import caveats_of, exceeds, overall, worst_first
from satshare.methods.words import count, decibels, listed, num, percent, place, rounded_up
from satshare.radio.elements import Elements
from satshare.radio.orbits import SIDEREAL_DAY_S

CHANGES = [
    ("the least angle on the downlink is", "°"),
    ("the least angle on the uplink is", "°"),
    ("the most satellites in sight at once is", ""),
    ("the number in sight in the long term is", ""),
]


def has_cases(p: Parameters) -> bool:
    """Whether the study is about other systems, or another orbit, than the published example."""
    return p.systems != Parameters().systems or not worst_case.orbit_is_assumed(p)


def _all_systems(p: Parameters) -> pd.DataFrame:
    return worst_case.worst_interference(p).query(f"system == '{AGGREGATE}'").set_index("link")


def headline(p: Parameters) -> Row:
    """The short-term worst case of all the systems together, and the verdict of Article 22."""
    levels = _all_systems(p)
    return {
        "downlink_percent": levels.delta_t_over_t_percent["down"],
        "uplink_percent": levels.delta_t_over_t_percent["up_clear"],
        "downlink_epfd_dbw_m2": levels.epfd_dbw_m2["down"],
        "uplink_epfd_dbw_m2": levels.epfd_dbw_m2["up_clear"],
        "least_margin_db": article22.epfd_margins(p).margin_db.min(),
        "verdict": epfd_verdict(p),
    }


def _without_epfd_ghz(p: Parameters) -> list[float]:
    """Frequencies at which Annex 2 applies, but for which only ΔT/T is computed."""
    others = {p.noise_downlink_ghz, p.noise_uplink_ghz} - {p.epfd_downlink_ghz, p.epfd_uplink_ghz}
    return sorted(f for f in others if annex_for(f) == "Annex 2 (epfd)")


def epfd_verdict(p: Parameters) -> str:
    return overall([*article22.epfd_margins(p).verdict, "cannot say" if _without_epfd_ghz(p) else "passes"])


def answer(p: Parameters) -> list[str]:
    levels = _all_systems(p).delta_t_over_t_percent
    subject = p.systems[0].name if len(p.systems) == 1 else f"the {len(p.systems)} systems together"
    subject += "" if has_cases(p) else ", the Recommendation's example,"
    noise = (
        f"At worst, {subject} would raise the noise of a geostationary network by {percent(levels['down'])}% on the"
        f" downlink at {num(p.noise_downlink_ghz)} GHz. On the uplink at {num(p.noise_uplink_ghz)} GHz it is"
        f" {percent(levels['up_clear'])}% in clear sky, and {percent(levels['up_rain'])}% with the power used in rain."
    )
    verdicts = [on_article_22(p), on_article_21(p)]
    return [*verdicts, noise] if has_cases(p) else [noise, *verdicts]


def on_article_22(p: Parameters) -> str:
    """The answer, then the tightest level of each direction, then every caveat."""
    margins = worst_first(article22.epfd_margins(p))
    limits = "the limits of Article 22 of the Radio Regulations" + (f" in Region {p.region}" if p.region else "")
    above = some(list(margins.system[margins.verdict == "above"].unique()))
    alone = ", for each system alone" if len(p.systems) > 1 else ""
    sentences = [
        {
            "fails": f"The worst case of {above} is above {limits}.",
            "passes": f"The worst case is within {limits} at every GSO station{alone}.",
            "cannot say": f"We cannot say that the worst case is within {limits}.",
        }[epfd_verdict(p)]
    ]
    held = margins.dropna(subset="margin_db")
    down, up = held[held.link == "down"], held[held.link != "down"]
    if not down.empty:
        row = down.iloc[0]
        whose = f" of {row.system}" if alone else ""
        sentences.append(
            f"The least margin is {decibels(row.margin_db)} on the downlink{whose} at {num(p.epfd_downlink_ghz)} GHz,"
            f" for a dish of {num(round(row.dish_m, 2))} m."
        )
    if not up.empty:
        row = up.iloc[0]
        whose = f" of {row.system}" if alone else ""
        sentences.append(
            f"On the uplink{whose} at {num(p.epfd_uplink_ghz)} GHz the margin is {decibels(row.margin_db)}, if no more"
            " earth stations than declared lie in one beam."
        )
    if unheld := [f"{num(f)} GHz" for f in _without_epfd_ghz(p)]:
        sentences.append(f"The limits apply at {listed(unheld)} too, where no epfd was computed.")
    return " ".join([*sentences, *caveats_of(margins, "system")])


def on_article_21(p: Parameters) -> str:
    margins = worst_first(article21.pfd_margins(p))
    tightest, limit = margins.iloc[0], "the limit of Article 21, which protects terrestrial services"
    if pd.isna(tightest.margin_db):
        return "We hold no pfd limit of Article 21 for these downlink frequencies and this orbit."
    if not (above := margins[margins.verdict == "above"]).empty:
        row = above.iloc[0]
        return (
            f"The power flux-density of {row.system} at {num(row.frequency_ghz)} GHz is above {limit}, by"
            f" {num(-row.high_angle_margin_db, 2)} dB or more."
        )
    if exceeds(tightest.margin_db):
        return (
            f"We cannot say that {tightest.system} meets {limit}. Its greatest power flux-density would be too high"
            f" below an elevation of {rounded_up(tightest.required_arrival_deg, 1)}°. To settle that, its level at"
            " those low angles is needed."
        )
    unheld = ", where we hold one" if (margins.verdict == "no limit held").any() else ""
    return f"The power flux-density is within {limit}{unheld}. The least margin is {decibels(tightest.margin_db)}."


def warnings(p: Parameters) -> list[str]:
    """For the top of the report: what the orbit is, and where it contradicts the inputs."""
    c = Constellation.of(p)
    not_heo = "" if is_heo(note_1(c)) else "The orbit is not an HEO orbit under Note 1, so the method does not apply."
    return [text for text in (not_heo, on_elements(p), on_declared_values(p)) if text]


def on_elements(p: Parameters) -> str:
    """The epoch, and what was idealised; or nothing."""
    if not p.orbit_elements:
        return ""
    one, c = Elements.from_text(p.orbit_elements), Constellation.of(p)
    return (
        f"The orbit is that of {one.name} at {one.epoch}, held fixed as an ellipse that does not precess. The elements"
        f" do not say how the system works, so the results rest on the inputs: {count(c.satellites, 'satellite')}"
        f" evenly spaced on this track, each active for {num((c.active_s[1] - c.active_s[0]) / 3600, 1)} h of a"
        " revolution, with the declared pfd."
    )


def on_declared_values(p: Parameters) -> str:
    """Which of the first system's declared values its orbit contradicts, or nothing."""
    changes = [
        f"{words} {num(round(row.used, 2))}{unit}, not {num(row.declared)}{unit}"
        for (words, unit), row in zip(CHANGES, worst_case.declared_and_orbit(p).itertuples())
        if row.contradicted
    ]
    lasting, first = article22.short_term_percent(p), p.systems[0]
    if first.short_term_percent < lasting <= worst_case.LONG_TERM_PERCENT:
        changes.append(f"its peak lasts {percent(lasting)}% of the time, not {num(first.short_term_percent)}%")
    orbit = "The orbit that we assumed" if worst_case.orbit_is_assumed(p) else "The orbit"
    text = f"{orbit} contradicts what {first.name} declares: {'; '.join(changes)}."
    return f"{text} The results use what the orbit gives." if changes else ""


def on_worst_station(p: Parameters) -> str:
    found = worst_station.stations(p)
    if found.empty or pd.isna((worst := found.iloc[0]).margin_db):
        return ""
    return (
        f"In a simulation of {p.systems[0].name}, the worst station that we found is at"
        f" {place(round(worst.latitude_deg, 1), round(worst.longitude_deg, 1))} and points at"
        f" {place(None, round(worst.gso_longitude_deg, 1))}. It is"
        f" {'above' if exceeds(worst.margin_db) else 'within'} its limit, with a margin of {decibels(worst.margin_db)}."
    )


def conclusions(p: Parameters) -> list[str]:
    c, margins, first = Constellation.of(p), article22.epfd_margins(p), []
    too_high = margins.query("verdict == 'above'").groupby(["system", margins.link == "down"], sort=False).margin_db
    for (system, down), margin_db in too_high.min().items():
        what = "pfd" if down else "earth stations' input density"
        first.append(
            f"To come within Article 22, {system} would have to lower its {what} by {rounded_up(-margin_db, 2)} dB."
        )
    orbit = "the assumed orbit" if worst_case.orbit_is_assumed(p) else "its orbit"
    if (angle_deg := worst_case.from_orbit(p)["downlink_separation_deg"]) is not None:
        first.append(
            f"On {orbit}, {p.systems[0].name} comes no nearer to the GSO than {num(angle_deg, 2)}°, from any place."
        )
    if pd.notna(below_db := simulation.at_own_station(p).below_declared_db[2]):
        side = "below" if below_db >= 0 else "above"
        first.append(
            f"At the station of the inputs, the peak epfd↓ is {num(abs(below_db), 1)} dB {side} the declared worst"
            " case."
        )
    first.append(on_worst_station(p))
    if (gap := c.time_shares_percent()[0]) > 0:
        first.append(f"On each active arc, no satellite is active for {percent(gap)}% of the time.")
    if abs(c.drift_deg) > 0.1:
        first.append(
            f"The ground track drifts {num(abs(c.drift_deg), 1)}° {'east' if c.drift_deg > 0 else 'west'} in each"
            f" repeat period, so the map and the stations' places hold for one pass only. It repeats for a period of"
            f" {num(c.days * SIDEREAL_DAY_S / 3600, 4)} h."
        )
    printed = checks.uplink_range(p).iloc[0]
    return [
        " ".join(filter(None, first)),
        f"The Recommendation's own uplink examples are {num(printed.by_equation_4 - printed.published, 1)} dB lower"
        " than its equations give, so they understate its worst case. This report follows the equations.",
    ]
