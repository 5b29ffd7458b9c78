"""What an SF.674 study found, in numbers and in sentences."""

import pandas as pd

from satshare.methods.fields import some
from satshare.methods.frames import Row
from satshare.methods.sf674 import allowance, inclined, network, population, results
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import PLACEMENTS, Scenario
from satshare.methods.verdicts import in_words, worst_first
from satshare.methods.words import count, listed, num, percent, rounded_down


def has_cases(p: Parameters) -> bool:
    return bool(p.receivers)


def headline(p: Parameters) -> Row:
    """The share of the modelled stations above the criterion: with no excess, and with the greatest Nsats."""
    cases = (("centre", 0), *((placement, max(p.exceeding_counts)) for placement in PLACEMENTS))
    names = "no_excess_percent", "horizon_percent", "centre_percent"
    found: Row = dict(zip(names, population.converged(Scenario.of(p), cases).percent))
    if p.receivers:
        share = network.against_share(p)
        found |= {"receivers_over_percent": share.stations_over_percent}
        found |= {"least_margin_db": network.margins(p).margin_db.min(), "verdict": share.verdict}
    return found


def answer(p: Parameters) -> list[str]:
    return [on_share(p), on_receivers(p)] if p.receivers else [on_stations(p), on_allowance(p)]


def on_stations(p: Parameters) -> str:
    """The share for each Nsats, as a range over both placements and every reading."""
    shares = results.stations_over(p)
    every = pd.concat([shares, results.by_reading(p)]).query(f"exceeding_count in {p.exceeding_counts}")
    spans = every.groupby("exceeding_count").stations_over_percent.agg(["min", "max"])
    sentences: list[str] = []
    for satellites, (low, high) in spans.iterrows():
        span = listed(dict.fromkeys(f"{num(share, 0 if share >= 99.95 else 1)}%" for share in (low, high)))
        span = f"between {span}" if " and " in span else span
        if sentences:
            excess = "" if len(sentences) > 1 or spans.index[0] else f" {num(p.excess_db)} dB above it"
            sentences.append(f"With {count(satellites, 'satellite')}{excess}, the share is {span}.")
        else:
            sky = f"{count(satellites, 'satellite')} {num(p.excess_db)} dB above"
            sentences.append(
                f"With {sky if satellites else 'every satellite at'} the threshold, {span} of the receivers suffer more"
                f" than {num(p.fdp_criterion_percent)}% degradation of performance, which is the criterion."
            )
    if (spans["max"] - spans["min"]).max() >= 0.1:
        sentences.append("The range depends on where those satellites are.")
    sentences.append(
        f"The receivers are modelled at latitude {num(p.latitude_deg)}°, under satellites"
        f" {num(p.satellite_spacing_deg)}° apart."
    )
    if p.method == "monte_carlo":
        widest = (shares.interval_high_percent - shares.interval_low_percent).max()
        sentences.append(f"The random sample leaves a share uncertain by up to {num(widest / 2, 2)} points (95%).")
    return " ".join(sentences)


def on_allowance(p: Parameters) -> str:
    """The lesser of the two placements decides; the horizon's is already that of its most cautious reading."""
    allowed, agreed = allowance.greatest_count(p), f"{num(p.agreed_share_percent)}%"
    if allowed.allowed_count.isna().any():
        return f"A share of {agreed} of the modelled receivers is exceeded even if no satellite exceeds the threshold."
    least = allowed.loc[allowed.allowed_count.idxmin()]
    at_least = "at least " if least.with_one_more_percent <= p.agreed_share_percent else ""
    text = (
        f"If the parties allow {agreed} of the receivers to be above the criterion, {at_least}"
        f"{count(least.allowed_count, 'satellite')} may exceed the threshold by {num(p.excess_db)} dB."
    )
    if (most := allowed.allowed_at_most.max()) > least.allowed_count:
        text += " That is for the least favourable of the placements studied; the most favourable allows"
        text += f" {count(most, 'satellite')}."
    return text + _own_terms(p)


def on_share(p: Parameters) -> str:
    """The receivers against the agreed share, and the satellites that this is for."""
    worst, agreed = network.against_share(p), f"the allowed share of {num(p.agreed_share_percent)}% of its receivers"
    if p.agreed_share_percent == Parameters().agreed_share_percent:
        agreed += " (our assumption, which the parties must confirm)"
    text = {
        "passes": f"The network is within {agreed}.",
        "fails": f"The network is above {agreed}.",
        "cannot say": f"We cannot say that the network is within {agreed}.",
    }[worst.verdict]
    text += f" The degradation is too high for {percent(worst.stations_over_percent)}% of them"
    if not p.satellites:
        text += f", if {count(worst.exceeding_count, 'satellite')} nearest the {worst.placement} should exceed"
        text += f" the threshold by {num(p.excess_db)} dB."
    elif p.background == "arc":
        text += f", under the {count(len(p.satellites), 'listed satellite')} and a full arc of others at the threshold."
    else:
        text += ", with the listed satellites alone and not the Recommendation's full arc."
    if worst.at_most_percent > worst.stations_over_percent:
        text += f" With every receiver that does not clearly pass, the share is {percent(worst.at_most_percent)}%."
    far = [receiver for receiver in p.receivers or [] if receiver.far_latitude_deg is not None]
    if level := sum(receiver.far_height_m is None and not receiver.elevation_deg for receiver in far):
        text += f" The far end has no height for {count(level, 'link')}, so each is taken as level."
    return text + _own_terms(p)


def on_receivers(p: Parameters) -> str:
    return in_words(network.margins(p), "receiver", f"the criterion of {num(p.fdp_criterion_percent)}% degradation")


def _own_terms(p: Parameters) -> str:
    """The study's departures from the text that make a limit easier to meet."""
    text = Parameters()
    easier = {
        "a lower threshold": p.pfd_low_dbw_m2 < text.pfd_low_dbw_m2 or p.pfd_high_dbw_m2 < text.pfd_high_dbw_m2,
        "a wider satellite spacing": p.satellite_spacing_deg > text.satellite_spacing_deg,
        "a higher criterion": p.fdp_criterion_percent > text.fdp_criterion_percent,
        "beam spreading": p.beam_spreading,
        "refraction": p.refraction,
    }
    used = [name for name, applies in easier.items() if applies]
    return f" Unlike the Recommendation, this assumes {listed(used)}." if used else ""


def warnings(p: Parameters) -> list[str]:
    """For the top of the report: positions that look misread, and satellites that do not keep theirs."""
    if not p.receivers:
        return []
    found, receivers = [], worst_first(network.margins(p))
    for caveat, fault in ("unseen", "see no satellite of the study"), ("long", "have links of implausible length"):
        if names := list(receivers["name"][receivers.caveat.str.contains(network.CAVEATS[caveat], regex=False)]):
            found.append(f"These receivers {fault}: {some(names)}. Check their latitudes and longitudes.")
    if strays := [satellite for satellite, moves in zip(p.satellites or [], inclined.moving(p)) if moves]:
        most = max(strays, key=lambda satellite: satellite.inclination_deg or 0)
        found.append(
            f"Of the listed satellites, {num(len(strays))} stray by more than {inclined.STILL_DEG}° in a day; the most"
            f" inclined is {most.name}, by {num(most.inclination_deg or 0, 1)}°. Each is computed on the equator, and a"
            " receiver passes only if it would with each at the worst point of its track."
        )
    return found


def conclusions(p: Parameters) -> list[str]:
    found = []
    if p.receivers:
        receivers, criterion = network.margins(p), p.fdp_criterion_percent
        anyway = count((receivers.threshold_fdp_percent > criterion).sum(), "receiver")
        text = f"With no satellite exceeding, the full arc would put {anyway} above the criterion."
        if p.satellites:
            alone = receivers.listed_fdp_percent
            text += f" The listed satellites alone put {num((alone > criterion).sum())} above it, with an FDP of up to"
            text += f" {percent(alone.max())}%."
        if receivers.net_gain_db.notna().any():
            text += f" Turning an affected antenna would gain at most {num(receivers.net_gain_db.max(), 1)} dB."
        found.append(text)
    else:
        most = allowance.greatest_excess(p).groupby("exceeding_count").allowed_excess_db.min(skipna=False).dropna()
        excesses = [f"{rounded_down(excess_db, 1)} dB for {count(n, 'satellite')}" for n, excess_db in most.items()]
        if excesses:
            found.append(
                f"Within a share of {num(p.agreed_share_percent)}%, the excess over the threshold may be"
                f" {listed(excesses)}, in the least favourable of the placements studied.{_own_terms(p)}"
            )
    shares = population.converged(Scenario.of(p), results.cases_of(p))
    if shares.last_change >= population.SETTLED_POINTS:
        found.append(
            f"The grid did not settle: its last refinement moved a share by {num(shares.last_change, 3)} points."
        )
    thirty = results.by_reading(Parameters()).query("exceeding_count == 30").stations_over_percent
    found.append(
        "We could not reproduce the Recommendation's results for satellites nearest the horizon. With 30 of them, it"
        f" has every receiver above the criterion; on its own inputs we find {num(thirty.min(), 0)}% to"
        f" {num(thirty.max(), 0)}%, depending on whose horizon is meant."
    )
    return found
