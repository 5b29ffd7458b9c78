"""A real network: the user's receivers against the criterion, and against the agreed share (Annex 1)."""

from bisect import bisect
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.doubts import Judged, Remark, judge
from satshare.methods.frames import beside, column, in_rows, once, table
from satshare.methods.sf674 import rules, sky
from satshare.methods.sf674.interference import Receivers, Satellites
from satshare.methods.sf674.levels import Details, Levels
from satshare.methods.sf674.mitigation import best_turns
from satshare.methods.sf674.parameters import MOST_HEIGHT_M, Parameters
from satshare.methods.sf674.receivers import antennas, links, receivers
from satshare.methods.sf674.scenario import Scenario
from satshare.methods.verdicts import exceeds, worst_first
from satshare.radio import Array
from satshare.radio.atmosphere import gas_loss_db
from satshare.radio.link import db

levels = once(Levels)
EXCESSES_DB = np.arange(601) / 10


@once
def judged(p: Parameters) -> Judged:
    """Each receiver, in its worst case."""
    return judge(p, lambda **reading: rules.margins_db(p, levels(p), **reading).min(axis=1), rules.doubts(p))


def judged_at(p: Parameters, excess_db: float) -> Judged:
    """The margin is in percentage points. Where satellites may exceed anywhere, it is a lower bound."""
    numbers = antennas(receivers(p))

    def margin(**reading: Any) -> float:
        each_db = rules.margins_db(p, levels(p), **reading, beta_db=excess_db)
        return p.agreed_share_percent - rules.shares_percent(each_db, numbers).max()

    return judge(p, margin, rules.doubts(p))


@once
def judged_share(p: Parameters) -> Judged:
    return replace(judged_at(p, p.excess_db), parts=judged(p))


@once
def allowed_excess_db(p: Parameters) -> float:
    """The greatest β that keeps to the agreed share on the strictest reading; NaN if none does."""
    allowed = bisect(EXCESSES_DB, False, key=lambda beta_db: bool(exceeds(judged_at(p, beta_db).strict_margin_db[0])))
    return float(EXCESSES_DB[allowed - 1]) if allowed else np.nan


def _by_case_percent(p: Parameters) -> Array:
    return levels(p).fdp_percent(p, p.excess_db)


def worst_case(p: Parameters) -> Any:
    """For each receiver, the number of that case."""
    return _by_case_percent(p).round(9).argmax(axis=1)


@once
def details(p: Parameters) -> Details:
    return levels(p).details(p, worst_case(p))


def _on_high_ground_db(p: Parameters) -> Array:
    """For a receiver without a height, the least that its margin could be: the gases matter most at the horizon."""
    rx = receivers(p)
    low_db, high_db = (gas_loss_db(0, rx.latitude_deg, m / 1000, p.frequency_ghz) for m in (0, MOST_HEIGHT_M))
    return judged(p).strict_margin_db - (low_db - high_db) * ((rx.height_km == 0) & (not p.confirms("height_m")))


@once
def remarks(p: Parameters) -> list[Remark]:
    rows, passes = p.receivers or [], judged(p).verdict == "passes"
    raised_db = db(p.fdp_criterion_percent) - db(100 * details(p).raised)
    high_db = _on_high_ground_db(p)
    level = (
        ~np.isnan(column(rows, "far_latitude_deg"))
        & np.isnan(links(p).elevation_deg)
        & (column(rows, "elevation_deg") == 0)
    )
    return [
        Remark(level, "The tilt of {rows} is unknown, as the far end has no height; we take it as level, as §1 does."),
        Remark(
            passes & exceeds(raised_db),
            "The method leaves out satellites below the horizontal. If those down to the sea's horizon counted, the"
            " margin of {rows} would be {margin}.",
            raised_db,
        ),
        Remark(
            passes & exceeds(high_db),
            "Without a height, we take {rows} to be at sea level. Higher up the gases absorb less, and our lower"
            " bound on the margin at 3 km is {margin}.",
            high_db,
        ),
        Remark(details(p).most == 0, "No satellite is in sight of {rows}."),
    ]


def _best_turns(p: Parameters) -> dict[str, Array]:
    """Of each receiver that is above the criterion."""
    case = worst_case(p)

    def i_over_n(turned: Receivers, rows: Any) -> Array:
        return levels(p).pointed_percent(p, turned)[np.arange(len(rows)), case[rows]] / 100

    return best_turns(receivers(p), exceeds(judged(p).margin_db), i_over_n)


@once
def margins(p: Parameters) -> pd.DataFrame:
    """Each receiver's FDP in its worst case, and its strongest satellite; if above the criterion, its best turn."""
    if not p.receivers:
        return pd.DataFrame()
    rx, own, found, sky_levels = receivers(p), sky.listed(p), details(p), levels(p)
    fdp, placements = _by_case_percent(p).max(axis=1), np.array([placement for placement, _ in sky.cases(p)])
    names = np.array([*own.names, *sky.slot_names(sky_levels.slot_weights(p)[0]), "none in sight"], object)
    uniform_deg = sky.arc_deg(p, sky_levels.slots.centre_deg[1])
    results = table(
        azimuth_deg=rx.azimuth_deg,
        elevation_deg=rx.elevation_deg,
        gain_dbi=rx.gain_dbi,
        noise_temperature_k=rx.noise_temperature_k,
        feeder_loss_db=rx.feeder_loss_db,
        fdp_percent=fdp,
        peak_fdp_percent=fdp + 100 * found.swing,
        i_over_n_db=db(fdp / 100),
        **judged(p).columns(remarks(p)),
        strongest_satellite=names[np.where(fdp > 0, found.which, -1)],
        strongest_share_percent=100 * found.most / np.where(fdp > 0, fdp / 100, np.nan),
        **_best_turns(p),
        placement=placements[worst_case(p)],
        listed_fdp_percent=sky_levels.listed(p).sums.fdp_percent(p.excess_db)[:, 0] if own.rows else np.nan,
        without_fdp_percent=sky_levels.without_percent(p) if own.exceeding.any() else np.nan,
        threshold_fdp_percent=100 * sky_levels.slots.from_slots(p, uniform_deg, rx).total[:, 0],
        anywhere_fdp_percent=sky_levels.anywhere_percent(p.model_copy(update={"background": "arc"}), p.excess_db).max(
            axis=1
        ),
        link_km=links(p).length_km,
    )
    return beside(p.receivers, results)


@once
def shares(p: Parameters) -> pd.DataFrame:
    """The share of the receivers above the criterion in each case: by rows, and by distinct antennas."""
    if not p.receivers:
        return pd.DataFrame()
    cases, margin_db, numbers = sky.cases(p), rules.margins_db(p, levels(p)), antennas(receivers(p))
    of_rows, of_antennas = rules.shares_percent(margin_db, numbers)
    return table(
        placement=[placement for placement, _ in cases],
        exceeding_count=None if sky.listed(p).rows else [count for _, count in cases],
        receivers_over=exceeds(margin_db).sum(axis=0),
        stations_over_percent=of_rows,
        distinct_receivers=numbers.max() + 1,
        distinct_over_percent=of_antennas,
        greatest_fdp_percent=_by_case_percent(p).max(axis=0),
    )


def against_share(p: Parameters) -> "pd.Series[Any]":
    """The worst case, with the verdict on the network."""
    found = shares(p).assign(greater=shares(p)[["stations_over_percent", "distinct_over_percent"]].max(axis=1))
    worst = found.sort_values(["greater", "greatest_fdp_percent"], ascending=False, kind="stable").head(1)
    verdict = judged_share(p).columns()
    at_most = p.agreed_share_percent - judged_share(p).over(lambda doubt: True).min(axis=0)
    return worst.assign(at_most_percent=at_most, verdict=verdict["verdict"], settled_by=verdict["settled_by"]).iloc[0]


def added(p: Parameters) -> pd.DataFrame:
    """What the satellites that are named as exceeding do to the network."""
    if not p.exceeding_satellites:
        return pd.DataFrame()
    return table(
        without_percent=100 * exceeds(_without_db(p)).mean(),
        with_percent=shares(p).stations_over_percent.item(),
        receivers_taken_over=len(taken_over(p)),
        allowed_excess_db=allowed_excess_db(p),
    )


def taken_over(p: Parameters) -> pd.DataFrame:
    """The receivers that are above the criterion only with those satellites."""
    found = margins(p)
    if not p.exceeding_satellites:
        return found.head(0)
    return found[exceeds(found.margin_db) & ~exceeds(_without_db(p))]


def _without_db(p: Parameters) -> Array:
    """The margins without those satellites."""
    return db(p.fdp_criterion_percent) - db(margins(p).without_fdp_percent.to_numpy())


def masks(p: Parameters) -> pd.DataFrame:
    """The listed satellites, as they are used."""
    own = sky.listed(p)
    used, excess_db = own.satellites(p), p.excess_db * own.exceeding
    return table(
        name=own.names,
        longitude_deg=used.longitude_deg,
        pfd_low_dbw_m2=used.pfd_low_dbw_m2 + excess_db,
        pfd_high_dbw_m2=used.pfd_high_dbw_m2 + excess_db,
        inclination_deg=column(own.rows, "inclination_deg", 0),
    )


def strongest_first(p: Parameters) -> pd.DataFrame:
    """The same, starting with those that are the strongest for the worst receivers."""
    if not sky.listed(p).rows:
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
    """The FDP, in percent, that one receiver would have at every azimuth, among them its own."""
    one = receivers(p)[index]
    azimuth_deg = np.union1d(np.linspace(0, 360, 1441), one.azimuth_deg % 360)
    turned = Receivers(*np.broadcast_arrays(*vars(replace(one, azimuth_deg=azimuth_deg)).values()))
    return azimuth_deg, levels(p).pointed_percent(p, turned).max(axis=1)


# As the notebooks of 1.0.0 call them.
assess = in_rows(margins)


def satellites(p: Parameters) -> tuple[list[str], Satellites]:
    """The user's satellites and their names; without a table, the uniform arc at the threshold."""
    own, s = sky.listed(p), Scenario.of(p)
    return (own.names, own.satellites(p)) if own.rows else (sky.slot_names(s.arc_deg), s.satellites(s.arc_deg))
