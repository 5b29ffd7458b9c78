"""The verdicts of an SF.674 study, in sentences."""

from satshare.methods.cases import verdict, worst_first
from satshare.methods.fields import some
from satshare.methods.rows import Row, column
from satshare.methods.sf674 import inclined, network
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.words import count, listed, num, percent


def on_share(p: Parameters, assessed: list[Row]) -> str:
    """The receivers against the agreed share, and the satellites that this is for."""
    worst, agreed = network.against_share(p, assessed), f"the agreed share of {num(p.agreed_share_percent)}%"
    if p.agreed_share_percent == Parameters().agreed_share_percent:
        agreed += " (our assumption, which the parties must confirm)"
    answer = {
        "passes": f"The network is within {agreed}",
        "fails": f"The network is above {agreed}",
        "cannot say": f"We cannot say that the network is within {agreed}",
    }[worst["verdict"]]
    text = (
        f"{answer}: FDP is above {num(p.fdp_criterion_percent)}% for {num(worst['receivers_over'])} of"
        f" {count(len(assessed), 'receiver')} ({percent(worst['stations_over_percent'])}%)"
    )
    if not p.satellites:
        text += f", if {count(worst['exceeding_count'], 'satellite')} nearest the {worst['placement']} should exceed"
        text += f" the threshold by {num(p.excess_db)} dB."
    elif p.background == "arc":
        text += ", with the listed satellites in a full arc at the threshold."
    else:
        text += ", with the listed satellites alone and not the Recommendation's full arc."
    if worst["at_most_percent"] > worst["stations_over_percent"]:
        text += (
            f" The share is {percent(worst['at_most_percent'])}% if every receiver is counted that is above the"
            " criterion in some case, or of which we cannot say."
        )
    if level := sum(
        r.far_latitude_deg is not None and r.far_height_m is None and not r.elevation_deg for r in p.receivers or []
    ):
        text += f" The far end has no height for {count(level, 'link')}, so each is taken as level, as in §1."
    return text + _own_terms(p)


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


def on_receivers(p: Parameters, assessed: list[Row]) -> str:
    return verdict(assessed, "receiver", f"the criterion of {num(p.fdp_criterion_percent)}% FDP")


def beside_the_verdict(p: Parameters, assessed: list[Row]) -> str:
    """What the arc does with no excess, and what the listed satellites do alone."""

    def above(name: str) -> str:
        return count(int((column(assessed, name) > p.fdp_criterion_percent).sum()), "receiver")

    text = f"With no satellite exceeding, the full arc puts {above('threshold_fdp_percent')} above the criterion."
    if p.satellites:
        greatest = percent(column(assessed, "listed_fdp_percent").max())
        text += f" The listed satellites alone put {above('listed_fdp_percent')} above it, with up to {greatest}% FDP."
    return text


def on_positions(p: Parameters, assessed: list[Row]) -> list[str]:
    """Notices for the top of the report: positions that look misread, and satellites that do not keep theirs."""
    notices = []
    for caveat, fault in ("unseen", "see no satellite of the study"), ("long", "have links of implausible length"):
        if names := [row["name"] for row in worst_first(assessed) if network.CAVEATS[caveat] in row["caveat"]]:
            notices.append(f"These receivers {fault}: {some(names)}. Check their latitudes and longitudes.")
    if strays := [satellite for satellite, moves in zip(p.satellites or [], inclined.moving(p)) if moves]:
        most = max(strays, key=lambda satellite: satellite.inclination_deg or 0)
        notices.append(
            f"Of the listed satellites, {num(len(strays))} stray by more than {inclined.STILL_DEG}° in a day; the most"
            f" inclined is {most.name}, by {num(most.inclination_deg or 0, 1)}°. FDP is computed with each on the"
            " equator, and a receiver passes only if it would with each at the worst point of its track."
        )
    return notices


def on_allowance(p: Parameters, allowed: list[Row]) -> str:
    """The lesser of the two placements decides; the horizon's is already that of its most cautious reading."""
    horizon, centre = allowed
    agreed = f"{num(p.agreed_share_percent)}%"
    if horizon["allowed_count"] is None or centre["allowed_count"] is None:
        return f"A share of {agreed} is exceeded even if no satellite exceeds the threshold."
    least = min(allowed, key=lambda row: row["allowed_count"])
    at_least = "at least " if least["with_one_more_percent"] <= p.agreed_share_percent else ""
    span = f"{horizon['allowed_count']} nearest the horizon"
    if horizon["allowed_at_most"] != horizon["allowed_count"]:
        span += f" (up to {horizon['allowed_at_most']} on more lenient readings of that)"
    return (
        f"For the modelled stations to stay within a share of {agreed}, {at_least}"
        f"{count(least['allowed_count'], 'satellite')} may exceed the threshold by {num(p.excess_db)} dB. That is the"
        f" most cautious figure of the placements studied: {span},"
        f" and {centre['allowed_count']} nearest the centre.{_own_terms(p)}"
    )
