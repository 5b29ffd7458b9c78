"""What an S.1673 study found, in numbers and in sentences."""

import pandas as pd

from satshare.methods.fields import specs
from satshare.methods.frames import Row
from satshare.methods.s1673 import article21, article22, checks, rules, simulation, worked, worst_case, worst_station
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import AGGREGATE, Parameters
from satshare.methods.verdicts import as_confirmed, deciding_db, exceeds, overall, whom, worst_first
from satshare.methods.words import decibels, listed, num, percent, place, so_many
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


def _held(margins: pd.DataFrame) -> pd.DataFrame:
    """The rows that have a limit, worst first."""
    return margins if margins.empty else worst_first(margins.dropna(subset="margin_db"))


def topics(p: Parameters) -> set[str]:
    holding = {
        "orbit": worst_case.has_orbit(p),
        "noise": not worked.noise_rises(p).empty,
        "epfd": not _held(article22.epfd_margins(p)).empty,
        "pfd": not _held(article21.pfd_margins(p)).empty,
    }
    return {topic for topic, holds in holding.items() if holds}


def rests_on(p: Parameters) -> list[str]:
    """The parameters of the answer."""
    names = ["systems", "noise_downlink_ghz", "noise_uplink_ghz", "epfd_downlink_ghz", "epfd_uplink_ghz", "region"]
    links = set(worked.noise_rises(p).get("link", []))
    names += ["earth_station_noise_k"] if "down" in links else []
    names += ["satellite_noise_k", "satellite_gain_dbi"] if "up_clear" in links else []
    names += ["dish_diameter_m"] if "down" in links or p.bands_ghz("up") else []
    names += ["uplink_range_km"] if p.bands_ghz("up") else []
    if not rules.uses_orbit(p):
        return names
    idle = ["active_latitude_deg"] if p.active_arc_h else []
    idle += (
        ["handover_s"]
        if (p.active_arc_h and not p.changes("handover_s")) or (not p.active_arc_h and p.gives("active_latitude_deg"))
        else []
    )
    idle += [] if p.use_derived_separation else ["use_derived_separation"]
    return names + [name for name in rules.ORBIT if name not in idle]


def epfd_verdict(p: Parameters) -> Row:
    """On the limits that there are."""
    held = _held(article22.epfd_margins(p))
    return {"verdict": "no limit held", "settled_by": ""} if held.empty else overall(held)


def headline(p: Parameters) -> Row:
    """The short-term worst case of all the systems together, and the verdict of Article 22."""
    levels = worst_case.worst_interference(p).query(f"system == '{AGGREGATE}'").set_index("link")
    held = _held(article22.epfd_margins(p))
    return {
        "downlink_percent": levels.delta_t_over_t_percent.get("down"),
        "uplink_percent": levels.delta_t_over_t_percent.get("up_clear"),
        "downlink_epfd_dbw_m2": levels.epfd_dbw_m2.get("down"),
        "uplink_epfd_dbw_m2": levels.epfd_dbw_m2.get("up_clear"),
        "least_margin_db": None if held.empty else held.margin_db.min(),
    } | epfd_verdict(p)


def verdicts(p: Parameters) -> pd.DataFrame:
    """For page 1: each system's tightest level under each limit."""
    epfd, pfd = _held(article22.epfd_margins(p)), _held(article21.pfd_margins(p))
    parts = [] if epfd.empty else [epfd.assign(limit=["Article 22, epfd" + "↑↓"[link == "down"] for link in epfd.link])]
    parts += [] if pfd.empty else [pfd.assign(limit="Article 21, pfd")]
    if not parts:
        return pd.DataFrame()
    groups = pd.concat(parts, ignore_index=True).groupby(["system", "limit"], sort=False)
    rows = groups.head(1).assign(settled_by=[overall(rows)["settled_by"] for _, rows in groups])
    return rows[["system", "limit", "frequency_ghz", "margin_db", "strict_margin_db", "verdict", "settled_by"]]


def answer(p: Parameters) -> list[str]:
    limits = [on_article_22(p), on_article_21(p)]
    first = has_cases(p) and "epfd" in topics(p)
    return list(filter(None, [*limits, on_noise(p)] if first else [on_noise(p), *limits]))


def on_noise(p: Parameters) -> str:
    if (rises := worked.noise_rises(p)).empty:
        return ""
    subject = p.systems[0].name if len(p.systems) == 1 else f"the {so_many(len(p.systems), 'system')} together"
    subject += "" if has_cases(p) else ", the Recommendation's example,"
    in_rain = rises[rises.link == "up_rain"].set_index("frequency_ghz").delta_t_over_t_percent
    parts = []
    for row in rises[rises.link != "up_rain"].itertuples():
        link = f"the {row.link.removesuffix('_clear')}link at {num(row.frequency_ghz)} GHz"
        rain = "" if row.link == "down" else f" ({percent(in_rain[row.frequency_ghz])}% with the power used in rain)"
        parts.append(f"by {percent(row.delta_t_over_t_percent)}% on {link}{rain}")
    proviso = "" if "epfd" in topics(p) else as_confirmed(p)
    text = f"At worst, {subject} would raise the noise of a geostationary network {listed(parts)}{proviso}."
    if free_ghz := sorted(set(rises.frequency_ghz[~rises.has_epfd_limit])):
        where = "there" if not rises.has_epfd_limit.any() else f"at {listed(free_ghz)} GHz"
        text += f" No epfd limit applies {where}, so the affected administration judges that rise (noting b)."
    return text


def on_article_22(p: Parameters) -> str:
    """The answer, the tightest level of each direction, and what is in doubt."""
    if (held := _held(article22.epfd_margins(p))).empty:
        return ""
    verdict = overall(held)["verdict"]
    names = held.system[held.verdict == held.verdict.iloc[0]].unique()
    clauses = sorted(set(held.clause) | set(article22.dish_margins(p).clause))
    limits = (
        f"the epfd limits of RR Article 22 that we hold for {'Region ' + str(p.region) if p.region else 'any Region'}"
    )
    limits += f" ({listed(clauses)})"
    whose = f"of {whom(names, 'system')}" if verdict != "passes" or len(names) == 1 else "of each system alone"
    sentences = [
        {
            "fails": f"The worst case {whose} is above {limits}",
            "passes": f"The worst case {whose} is within {limits}",
            "cannot say": f"We cannot say that the worst case {whose} is within {limits}",
            "not covered": f"The method does not show that the worst case {whose} is within {limits}",
        }[verdict]
        + f"{as_confirmed(p)}."
    ]
    for row in held.assign(by_db=deciding_db(held), down=held.link == "down").drop_duplicates("down").itertuples():
        link = f"the {'down' if row.down else 'up'}link{f' of {row.system}' if len(p.systems) > 1 else ''}"
        basis = "if no more earth stations than declared lie in one beam"
        basis = f"for a dish of {num(round(row.dish_m, 2))} m" if row.down else basis
        sentences.append(f"On {link} at {num(row.frequency_ghz)} GHz, the margin is {decibels(row.by_db)}, {basis}.")
    if verdict == "passes":
        sentences.append("The Article's other limits, such as that between satellites, were not examined.")
    rows = article22.epfd_margins(p)
    settled = (rows.verdict == "above").groupby([rows.system, rows.link == "down"]).transform("any")  # by another row
    return " ".join([*sentences, *article22.judged(p).in_words(~settled.to_numpy()), on_orbit(p)])


def on_article_21(p: Parameters) -> str:
    if (held := _held(article21.pfd_margins(p))).empty:
        return "We hold no pfd limit of Article 21 for this downlink." if p.bands_ghz("down") else ""
    row, limit = held.iloc[0], "the limit of RR Article 21, which protects terrestrial services"
    whose = f"of {row.system} at {num(row.frequency_ghz)} GHz"
    if row.verdict == "above":
        least_db = article21.judged(p).over(lambda doubt: True)[:, row.name].max()
        more = " or more" if least_db > row.margin_db + 1e-9 else ""
        return f"The pfd {whose} is above {limit}, by {num(-least_db, 2)} dB{more}."
    if row.verdict == "cannot say":
        return " ".join([f"We cannot say that the pfd {whose} is within {limit}.", *article21.judged(p).in_words()])
    unheld = ", where we hold one" if len(held) < len(article21.pfd_margins(p)) else ""
    return f"The pfd is within {limit}{unheld}. The least margin is {decibels(row.margin_db)}."


def on_orbit(p: Parameters) -> str:
    """What the least angles and the numbers rest on."""
    if not worst_case.has_orbit(p):
        return "This rests on the declared angles and numbers; no orbit was given to check them against."
    c, orbit = Constellation.of(p), "its orbit" if has_cases(p) else "the orbit that we assumed"
    apogees = f" at apogee {listed(sorted(p.active_apogees))} only" if p.active_apogees else ""
    labels = [specs(Parameters)[name].label.lower() for name in rules.still_assumed(p)] if has_cases(p) else []
    ours = f" We assumed the {listed(labels)} of that orbit." if labels else ""
    return (
        f"The declared values of {p.owner.name} were checked against {orbit}, with {so_many(c.satellites, 'satellite')}"
        f" evenly spaced on one track, each active for {num(c.active_h, 2)} h of a revolution{apogees}.{ours}"
    )


def warnings(p: Parameters) -> list[str]:
    """Where the orbit contradicts the inputs."""
    not_heo = (
        "The orbit is not an HEO orbit under Note 1, so the method does not apply." if article22.not_heo(p) else ""
    )
    return list(filter(None, [not_heo, on_declared_values(p) if worst_case.has_orbit(p) else ""]))


def on_elements(p: Parameters) -> str:
    """The epoch, and what was idealised; or nothing."""
    if not p.orbit_elements:
        return ""
    one = Elements.from_text(p.orbit_elements)
    return f"The orbit is that of {one.name} at {one.epoch}, held fixed as an ellipse that does not precess."


def on_declared_values(p: Parameters) -> str:
    """Which declared values the orbit contradicts, or nothing."""
    changes = [
        f"{words} {num(round(row.used, 2))}{unit}, not {num(row.declared)}{unit}"
        for (words, unit), row in zip(CHANGES, worst_case.declared_and_orbit(p).itertuples())
        if row.contradicted
    ]
    lasting, first = article22.short_term_percent(p), p.owner
    if worst_case.counted_percent(p) and first.short_term_percent < lasting <= worst_case.LONG_TERM_PERCENT:
        changes.append(f"its peak lasts {percent(lasting)}% of the time, not {num(first.short_term_percent)}%")
    orbit = "The orbit" if has_cases(p) else "The orbit that we assumed"
    text = f"{orbit} contradicts what {first.name} declares: {'; '.join(changes)}."
    return f"{text} The results use what the orbit gives." if changes else ""


def on_worst_station(p: Parameters) -> str:
    found = worst_station.stations(p)
    if found.empty or pd.isna((worst := found.iloc[0]).margin_db):
        return ""
    return (
        f"In a simulation of {p.owner.name}, the worst station that we found is at"
        f" {place(round(worst.latitude_deg, 1), round(worst.longitude_deg, 1))} and points at"
        f" {place(None, round(worst.gso_longitude_deg, 1))}. It is"
        f" {'above' if exceeds(worst.margin_db) else 'within'} its limit, with a margin of {decibels(worst.margin_db)}."
    )


def _advice(p: Parameters) -> list[str]:
    found, margins = [], article22.epfd_margins(p)
    for (system, down), rows in (
        _held(margins).groupby(["system", margins.link == "down"], sort=False) if "epfd" in topics(p) else ()
    ):
        if (rows.verdict == "above").any():
            what = f"the pfd of {system}" if down else f"the input density of the earth stations of {system}"
            found.append(article22.judged(p).advice(rows.index, what, goal="come within Article 22"))
        if down and rows.caveat.str.contains("confirming satellites").any():
            counted_db = rules.margins_db(p, confirmed=[*(p.confirmed or []), "satellites"])[rows.index].min()
            found.append(
                "That counts every satellite in sight, whereas recommends 1 counts those that serve one area. If the"
                f" author confirms satellites, the declared number stands, and the margin is {decibels(counted_db)}."
            )
    for system, rows in _held(article21.pfd_margins(p)).groupby("system", sort=False) if "pfd" in topics(p) else ():
        if (rows.verdict == "above").any():
            what = f"the pfd of {system} at every angle"
            found.append(article21.judged(p).advice(rows.index, what, goal="come within Article 21"))
    return found


def _from_the_orbit(p: Parameters) -> list[str]:
    c, first = Constellation.of(p), [on_elements(p)]
    orbit = "its orbit" if has_cases(p) else "the assumed orbit"
    if (angle_deg := worst_case.from_orbit(p)["downlink_separation_deg"]) is not None:
        first.append(
            f"On {orbit}, {p.owner.name} comes no nearer to the GSO than {num(angle_deg, 2)}°, from any place."
        )
    if not has_cases(p) and pd.notna(below_db := simulation.at_own_station(p).below_declared_db[2]):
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
    return first


def conclusions(p: Parameters) -> list[str]:
    found = [" ".join(_advice(p))]
    if worst_case.has_orbit(p):
        found.append(" ".join(filter(None, _from_the_orbit(p))))
    else:
        found.append(
            "The results hold for any orbit that keeps to the declared least angles and numbers. The data files' tables"
            " about an orbit are for that of our example, and say nothing of these systems."
        )
    if not has_cases(p):
        printed = checks.uplink_range(p).iloc[0]
        found.append(
            f"The Recommendation's own uplink examples are {num(printed.by_equation_4 - printed.published, 1)} dB lower"
            " than its equations give, so they understate its worst case. This report follows the equations."
        )
    return list(filter(None, found))
