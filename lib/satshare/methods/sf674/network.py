"""A real network: the user's receivers against the criterion, and against the agreed share (Annex 1)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.frames import Row, beside, column, in_rows, once, table
from satshare.methods.sf674 import inclined, sky
from satshare.methods.sf674.interference import CHUNK, Receivers, Satellites, coupling, fdp_percent
from satshare.methods.sf674.mitigation import turning
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario
from satshare.methods.verdicts import caveats, exceeds, verdicts, worst_first
from satshare.radio import Array
from satshare.radio.antennas import beamwidth_deg, size_from_gain
from satshare.radio.geometry import path_between
from satshare.radio.link import db, ratio_from_db

MOST_SHIFTS, LONGEST_LINK_KM = 64, 400
CAVEATS = {
    "unseen": "It sees none of the satellites under study, so its position may have been misread.",
    "long": f"Its link is over {LONGEST_LINK_KM} km long, so the position of one end may have been misread.",
    "inclined": "It may be above the criterion when the inclined satellites follow their daily tracks.",
    "elsewhere": (
        "It is above the criterion if the satellites that are not listed stand elsewhere on the arc, as §1 allows."
    ),
    "text": "It passes on this study's own terms, but not with the arc, threshold, propagation and criterion of §2.",
    "raised": "It is above the criterion if, from its height, it sees satellites below the horizontal.",
}


def receivers(p: Parameters) -> Receivers:
    table = p.receivers or []
    azimuth_deg, elevation_deg, _ = links(p)
    return Receivers(
        latitude_deg=column(table, "latitude_deg"),
        longitude_deg=column(table, "longitude_deg"),
        azimuth_deg=column(table, "azimuth_deg", azimuth_deg),
        gain_dbi=column(table, "gain_dbi", p.antenna_gain_dbi),
        noise_temperature_k=column(table, "noise_temperature_k", p.noise_temperature_k),
        feeder_loss_db=column(table, "feeder_loss_db", p.feeder_loss_db),
        elevation_deg=np.where(np.isnan(elevation_deg), column(table, "elevation_deg"), elevation_deg),
        height_km=column(table, "height_m") / 1000,
    )


def links(p: Parameters) -> tuple[Array, Array, Array]:
    """Azimuth, elevation and length of each link that has its far end. Without the far height, no elevation."""
    table = p.receivers or []
    height_m, far_height_m = column(table, "height_m"), column(table, "far_height_m")
    here = column(table, "latitude_deg"), column(table, "longitude_deg"), height_m / 1000
    far = (
        column(table, "far_latitude_deg"),
        column(table, "far_longitude_deg"),
        column(table, "far_height_m", height_m) / 1000,
    )
    azimuth_deg, elevation_deg, length_km = path_between(here, far)
    return azimuth_deg, np.where(np.isnan(far_height_m), np.nan, elevation_deg), length_km


def satellites(p: Parameters) -> tuple[list[str], Satellites]:
    """The user's satellites and their names; without a table, the uniform arc at the threshold."""
    found = sky.listed(p) if p.satellites else sky.in_arc(p)
    return found.names, found.satellites


def by_case_percent(p: Parameters, rx: Receivers, above: sky.Sky) -> Array:
    """FDP with one row a receiver, and one column for each placement and Nsats."""
    return fdp_percent(rx, above.satellites, Scenario.of(p).path, sky.factors(p, above))


def anywhere_percent(p: Parameters, dip: bool = False) -> Array:
    """The greatest FDP that §1 allows each receiver: wherever the arc starts, with its strongest Nsats exceeding."""
    rx, path = receivers(p), replace(Scenario.of(p).path, dip=dip)
    count = 0 if p.satellites else max(p.exceeding_counts)
    beam_deg = beamwidth_deg(size_from_gain(np.max(rx.gain_dbi)))
    shifts = int(np.clip(np.ceil(8 * p.satellite_spacing_deg / beam_deg), 8, MOST_SHIFTS))
    greatest = np.zeros(len(rx))
    for shift_deg in np.arange(shifts) * p.satellite_spacing_deg / shifts:
        above = sky.in_arc(p, shift_deg).satellites
        for part in _chunks(rx):
            each = coupling(rx[part], above, path)
            strongest = np.sort(each)[:, ::-1][:, :count].sum(axis=1) if count else 0
            total = each.sum(axis=1) + (ratio_from_db(p.excess_db) - 1) * strongest
            greatest[part] = np.maximum(greatest[part], 100 * total)
    return greatest


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each receiver's FDP in its worst case, and its strongest satellite; if above the criterion, its best turn."""
    if not p.receivers:
        return pd.DataFrame()
    rx, above, cases = receivers(p), sky.of_study(p), sky.cases(p)
    by_case = by_case_percent(p, rx, above)
    fdp, worst = by_case.max(axis=1), by_case.round(9).argmax(axis=1)
    margin_db = db(p.fdp_criterion_percent) - db(fdp)
    details = _details(p, above, worst, failing=exceeds(margin_db))
    most, strongest = details.pop("most"), details.pop("strongest")
    listed = by_case_percent(p, rx, sky.listed(p))[:, 0] if p.satellites else np.full(len(rx), np.nan)

    # A pass must hold wherever the other satellites are, and on the Recommendation's own terms.
    anywhere, on_tracks, text = anywhere_percent(p), inclined.added_percent(p, rx), _as_in_the_text(p)
    by_text = anywhere if text == p else anywhere_percent(text)
    raised = anywhere_percent(text, dip=True) if np.any(rx.height_km > 0) else by_text
    criterion, in_place = text.fdp_criterion_percent, by_case_percent(text, rx, sky.in_arc(text)).max(axis=1)
    reasons = [  # the first that applies is given
        (exceeds(margin_db), ""),
        (in_place > criterion, "text"),
        (anywhere > p.fdp_criterion_percent, "elsewhere"),
        (by_text > criterion, "text"),
        (raised > criterion, "raised"),
        (np.maximum(anywhere, raised) + on_tracks > criterion, "inclined"),
    ]
    reason = np.select([applies for applies, _ in reasons], [name for _, name in reasons], "")
    doubts = [
        (links(p)[2] > LONGEST_LINK_KM, CAVEATS["long"]),
        ((fdp == 0) | (listed == 0), CAVEATS["unseen"]),
        *((reason == name, CAVEATS[name]) for name in ("text", "elsewhere", "raised", "inclined")),
    ]
    results = table(
        azimuth_deg=rx.azimuth_deg,
        elevation_deg=rx.elevation_deg,
        gain_dbi=rx.gain_dbi,
        noise_temperature_k=rx.noise_temperature_k,
        feeder_loss_db=rx.feeder_loss_db,
        fdp_percent=fdp,
        i_over_n_db=db(fdp / 100),
        margin_db=margin_db,
        verdict=verdicts(margin_db, in_doubt=np.any([doubt for doubt, _ in doubts], axis=0)),
        strongest_satellite=np.where(fdp > 0, np.array(above.names, object)[strongest.astype(int)], "none in sight"),
        strongest_share_percent=100 * most / np.where(fdp > 0, fdp / 100, np.nan),
        **details,
        placement=[cases[i][0] for i in worst],
        listed_fdp_percent=listed,
        threshold_fdp_percent=at_threshold_percent(p),
        anywhere_fdp_percent=anywhere + on_tracks,
        link_km=links(p)[2],
        caveat=caveats(*doubts),
    )
    return beside(p.receivers, results)


def _as_in_the_text(p: Parameters) -> Parameters:
    """The study without what makes a pass easier than §2 does. Its threshold holds in its own band only."""
    text = Parameters()
    changes: Row = {"refraction": False, "beam_spreading": False}
    for name in "fdp_criterion_percent", "satellite_spacing_deg":
        changes[name] = min(getattr(p, name), getattr(text, name))
    if 11.7 <= p.frequency_ghz <= 12.2:
        changes |= {name: max(getattr(p, name), getattr(text, name)) for name in ("pfd_low_dbw_m2", "pfd_high_dbw_m2")}
    return p.model_copy(update=changes)


def at_threshold_percent(p: Parameters) -> Array:
    """The FDP from the uniform arc when no satellite exceeds."""
    s = Scenario.of(p)
    return fdp_percent(receivers(p), s.satellites(s.arc_deg), s.path, np.ones((len(s.arc_deg), 1)))[:, 0]


@once
def shares(p: Parameters) -> pd.DataFrame:
    """The share of the receivers above the criterion in each case: the same satellites exceed for them all."""
    if not p.receivers:
        return pd.DataFrame()
    cases, fdp = sky.cases(p), by_case_percent(p, receivers(p), sky.of_study(p))
    over = exceeds(db(p.fdp_criterion_percent) - db(fdp))
    return table(
        placement=[placement for placement, _ in cases],
        exceeding_count=None if p.satellites else [count for _, count in cases],
        receivers_over=over.sum(axis=0),
        stations_over_percent=100 * over.mean(axis=0),
        greatest_fdp_percent=fdp.max(axis=0),
    )


def against_share(p: Parameters) -> "pd.Series[Any]":
    """The worst case against the agreed share. The share is met only if it holds with every doubtful receiver too."""
    worst = (
        shares(p).sort_values(["stations_over_percent", "greatest_fdp_percent"], ascending=False, kind="stable").head(1)
    )
    at_most = 100 * (margins(p).verdict != "passes").mean()
    verdict = verdicts(p.agreed_share_percent - worst.stations_over_percent, at_most > p.agreed_share_percent)
    return worst.assign(at_most_percent=at_most, verdict=verdict).iloc[0]


def masks(p: Parameters) -> pd.DataFrame:
    """The listed satellites, as they are used."""
    own = sky.listed(p)
    return table(
        name=own.names, **vars(own.satellites), inclination_deg=column(p.satellites or [], "inclination_deg", 0)
    )


def strongest_first(p: Parameters) -> pd.DataFrame:
    """The same, starting with those that are the strongest for the worst receivers."""
    if not p.satellites:
        return pd.DataFrame()
    order = {name: rank for rank, name in enumerate(worst_first(margins(p)).strongest_satellite.unique())}
    return masks(p).sort_values("name", key=lambda names: names.map(order), kind="stable")


def azimuth_curve(p: Parameters) -> pd.DataFrame:
    """The FDP of the worst receiver, as if it were turned through every azimuth."""
    if not p.receivers:
        return pd.DataFrame()
    azimuth_deg, fdp = azimuth_sweep(p, worst_first(margins(p)).index[0])
    return pd.DataFrame({"Worst receiver, turned": np.where(fdp > 0, fdp, np.nan)}, azimuth_deg)


def azimuth_sweep(p: Parameters, index: int) -> tuple[Array, Array]:
    """The FDP, in percent, that one receiver would have at every azimuth."""
    azimuth_deg = np.linspace(0, 360, 7201)
    turned = replace(receivers(p)[index], azimuth_deg=azimuth_deg)
    return azimuth_deg, by_case_percent(p, turned, sky.of_study(p)).max(axis=1)


def _details(p: Parameters, above: sky.Sky, case: np.ndarray, failing: np.ndarray) -> dict[str, Array]:
    """In each receiver's case: its largest I/N, which satellite that is (the first, in a tie), and its best turn."""
    rx, path, factors = receivers(p), Scenario.of(p).path, sky.factors(p, above)
    names = "most", "strongest", "turn_deg", "interference_fall_db", "wanted_loss_db", "net_gain_db"
    found = {name: np.full(len(rx), np.nan) for name in names}
    for part in _chunks(rx):
        each = coupling(rx[part], above.satellites, path) * factors.T[case[part]]
        found["most"][part] = each.max(axis=1)
        found["strongest"][part] = (each >= found["most"][part, None] * (1 - 1e-9)).argmax(axis=1)
    for i in np.unique(case[failing]):
        chosen = failing & (case == i)
        for name, values in turning(rx[chosen], above.satellites, path, factors[:, [i]]).best().items():
            found[name][chosen] = values
    return found


def _chunks(rx: Receivers) -> Iterator[slice]:
    return (slice(start, start + CHUNK) for start in range(0, len(rx), CHUNK))


# As the notebooks of 1.0.0 call them.
assess = in_rows(margins)
