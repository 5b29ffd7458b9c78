"""The user's feeder-link carriers against Annex 2."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.bo1373 import angles, density, rules
from satshare.methods.bo1373.density import assignment_density_dbw_mhz
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.doubts import Doubt, Judged, Remark
from satshare.methods.frames import Row, beside, column, in_rows, once, table
from satshare.methods.verdicts import exceeds, overall, worst_first
from satshare.radio import Array
from satshare.radio.link import db


def _judged(p: Parameters, doubts: list[Doubt]) -> Judged:
    """One row for each angle that is tested. The assignment gives no allowance outside its band."""
    at_deg = angles.every_deg(p)

    @cache
    def carriers_dbw_mhz(region: int | None, **reading: Any) -> Array:
        return density.summed(p.model_copy(update={"region": region}), at_deg, **reading).density_dbw_mhz

    def margin_db(study: Parameters, **reading: Any) -> Array:
        room_db = assignment_density_dbw_mhz(study, at_deg) - carriers_dbw_mhz(study.region, **reading)
        return np.where(density.outside_assignment(study).any(), -np.inf, room_db)

    return rules.judged(p, margin_db, doubts)


@once
def judged(p: Parameters) -> Judged:
    return _judged(p, rules.in_any_region(p, rules.feeder_doubts))


def _verdicts(p: Parameters) -> Row:
    """Annex 2 judges the link as a whole. Once that fails, each angle goes by the assignment as the study gives it."""
    shown, strict_db = judged(p), judged(p).strict_margin_db
    if (shown.verdict == "fails").any():
        shown = _judged(p, [doubt for doubt in judged(p).doubts if doubt.kind != "departure"])
    remarks = [
        Remark(density.outside_assignment(p).any(), "A carrier reaches outside the assignment's band."),
        Remark(
            (shown.verdict == "passes") & exceeds(strict_db),
            "The link fails at other angles, and on the strictest reading it would not pass here either.",
        ),
    ]
    return shown.columns(remarks) | {"strict_margin_db": strict_db}


@once
def by_angle(p: Parameters) -> pd.DataFrame:
    """The margin at each angle. Those that only another reading needs are listed if they change the verdict."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    at_deg = angles.every_deg(p)
    worst, limit_dbw_mhz = density.summed(p, at_deg), assignment_density_dbw_mhz(p, at_deg)
    as_planned = p.model_copy(update=rules.planned_antenna(p))
    every = table(
        off_axis_deg=at_deg,
        worst_frequency_mhz=worst.offset_mhz + (p.feeder_centre_mhz or 0),
        eirp_density_dbw_mhz=worst.density_dbw_mhz,
        assignment_density_dbw_mhz=limit_dbw_mhz,
        **_verdicts(p) | {"margin_db": limit_dbw_mhz - worst.density_dbw_mhz},
        appendix_30a_margin_db=assignment_density_dbw_mhz(as_planned, at_deg) - worst.density_dbw_mhz,
    )
    own = every[np.isin(at_deg, angles.own_deg(p))].reset_index(drop=True)
    return own if overall(own) == overall(every) else every


def least_margin(p: Parameters) -> "pd.Series[Any]":
    """The angle with the least margin; of equal ones, that nearest the axis."""
    rows = by_angle(p)
    return rows.iloc[rows.margin_db.round(9).argmin()]


def as_a_whole(p: Parameters) -> pd.DataFrame:
    """One row for all the angles."""
    verdict = overall(by_angle(p))
    return table(
        name=["Feeder link, all carriers"],
        margin_db=[least_margin(p).margin_db],
        strict_margin_db=[judged(p).strict_margin_db.min()],
        verdict=[verdict["verdict"]],
        settled_by=[verdict["settled_by"]],
    )


def main_angles(p: Parameters) -> pd.DataFrame:
    """That with the least margin, that with the worst verdict, and a few round ones."""
    rows = by_angle(p)
    if rows.empty:
        return rows
    round_ones = rows.index[rows.off_axis_deg.isin([0, 1, 2, 5, 10, 20, 50])]
    return rows.loc[list(dict.fromkeys([least_margin(p).name, worst_first(rows).index[0], *round_ones]))]


def feeder_curves(p: Parameters) -> pd.DataFrame:
    """The two densities against the angle off the axis."""
    names = {"assignment_density_dbw_mhz": "Assignment", "eirp_density_dbw_mhz": "Carriers, worst 1 MHz"}
    return (
        by_angle(p).reindex(columns=["off_axis_deg", *names]).set_index("off_axis_deg").iloc[1:].rename(columns=names)
    )


@once
def each_alone(p: Parameters) -> pd.DataFrame:
    """Each carrier alone, on the axis, and whether it stays within the assignment's band."""
    if not p.feeder_carriers:
        return pd.DataFrame()
    carriers = p.feeder_carriers
    eirp_dbw = column(carriers, "power_dbw") + column(carriers, "gain_dbi")
    density_dbw_mhz = eirp_dbw - db(np.maximum(column(carriers, "bandwidth_mhz"), 1))
    results = table(
        eirp_density_dbw_mhz=density_dbw_mhz,
        margin_db=assignment_density_dbw_mhz(p, 0) - density_dbw_mhz,
        inside_assignment=~density.outside_assignment(p),
    )
    return beside(carriers, results).assign(pattern=density.patterns(p).tolist())


# As the notebooks of 1.0.0 call them.
densities, carrier_densities = in_rows(by_angle), in_rows(each_alone)
