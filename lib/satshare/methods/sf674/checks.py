"""The statements of the text against the computation, on the Recommendation's own inputs."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import pandas as pd

from satshare.methods.comparison import agrees, data_beside, indicative, statement, value_of
from satshare.methods.frames import Row, in_rows, table_of
from satshare.methods.sf674 import mitigation, results
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import PLACEMENTS
from satshare.radio.atmosphere import beam_spreading_db
from satshare.radio.link import db

# The text puts no number on "negligible" or "slight". These are our readings.
NEGLIGIBLE_POINTS, SLIGHT_DB = 1, 3


@cache
def check_table() -> pd.DataFrame:
    p, published = Parameters(), data_beside(__file__)
    return table_of([*_figures_1_and_2(p, published), *_figure_3(p), *_annex_1(p, published)])


def _figures_1_and_2(p: Parameters, published: dict[str, Any]) -> Iterator[Row]:
    cases = results.stations_over(p).set_index(["placement", "exceeding_count"])
    share, tail = cases.stations_over_percent, cases.tail_fdp_percent
    under, everyone = published["ten_satellites_under"], published["thirty_satellites"]
    readings = results.by_reading(p).pivot(index="reading", columns="exceeding_count", values="stations_over_percent")
    fitting = sum(ten < under and agrees(everyone, thirty) for ten, thirty in zip(readings[10], readings[30]))
    cause = (
        "No cause was found. The text does not define “nearest the horizon”; of the five readings tried, "
        f"{fitting or 'none'} gave the statements for both 10 and 30 satellites."
    )
    for placement in PLACEMENTS:
        item, ten, thirty = f"§2, {placement}", share[placement, 10], share[placement, 30]
        rise = share[placement, 1] - share[placement, 0]
        yield statement(
            f"{item}: rise in the share with 1 satellite (points)",
            "negligible",
            rise,
            rise < NEGLIGIBLE_POINTS,
            f"We take negligible as under {NEGLIGIBLE_POINTS} point.",
        )
        yield statement(f"{item}: share with 10 satellites (%)", f"under {under}", ten, ten < under, cause=cause)
        yield statement(
            f"{item}: share with 30 satellites (%)", value_of(everyone), thirty, agrees(everyone, thirty), cause=cause
        )
    heavier_db = min(db(tail["horizon", count] / tail["centre", count]) for count in (10, 30))
    yield statement(
        "§2, tail, horizon over centre (dB)",
        "higher",
        heavier_db,
        heavier_db > 0,
        "The FDP that 0.1% of stations exceed; the lesser of 10 and 30 satellites.",
    )


def _figure_3(p: Parameters) -> Iterator[Row]:
    baseline, equator, sixty, larger = results.alternatives(p).table
    for row in equator, sixty:
        change_db = db(row["median_fdp_percent"] / baseline["median_fdp_percent"])
        yield statement(
            f"§2, {row['variant'].lower()}: change in median FDP (dB)",
            "slight",
            change_db,
            abs(change_db) < SLIGHT_DB,
            f"We take slight as within {SLIGHT_DB} dB.",
        )
    at_baseline, at_equator, at_sixty = (db(row["tail_fdp_percent"]) for row in (baseline, equator, sixty))
    yield statement(
        "§2, latitude 60°: rise in the tail (dB)",
        "only at 60°",
        at_sixty - at_baseline,
        at_sixty > at_baseline >= at_equator,
        "The FDP that 0.1% of stations exceed. It must not rise at 0°.",
    )
    change_db = db(larger["median_fdp_percent"] / baseline["median_fdp_percent"])
    lower = change_db < 0 and larger["stations_over_percent"] < baseline["stations_over_percent"]
    yield statement("§2, 50 dBi: change in median FDP (dB)", "lower", change_db, lower, "The share must fall too.")


def _annex_1(p: Parameters, published: dict[str, Any]) -> Iterator[Row]:
    for elevation_deg, loss_db in published["beam_spreading"]:
        yield indicative(
            f"Annex 1, beam spreading at {elevation_deg:g}° (dB)",
            loss_db,
            beam_spreading_db(elevation_deg, 0),
            "The text reads a curve of P.834 that we do not hold. Ours is the formula of P.619, at sea level.",
        )
    yield indicative(
        "Annex 1, gain from turning the antenna (dB)",
        "a few",
        mitigation.turning_gains(p).set_index("group").net_gain_db[mitigation.STRONG_OUTSIDE],
        f"Median gain in C/(N + I) at the best turn; {mitigation.STRONG_OUTSIDE}; 30 satellites at the horizon.",
    )


# As the notebooks of 1.0.0 call them.
checks = in_rows(check_table)
