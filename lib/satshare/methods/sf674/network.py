"""A real network: the user's receivers under the user's satellites."""

from dataclasses import replace

import numpy as np

from satshare.methods.rows import Row, beside, column, rows, verdicts
from satshare.methods.sf674.interference import CHUNK, Receivers, Satellites, coupling
from satshare.methods.sf674.mitigation import turning
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import Scenario
from satshare.radio import Array
from satshare.radio.link import db


def receivers(p: Parameters) -> Receivers:
    table = p.receivers or []
    return Receivers(
        latitude_deg=column(table, "latitude_deg"),
        longitude_deg=column(table, "longitude_deg"),
        azimuth_deg=column(table, "azimuth_deg"),
        gain_dbi=column(table, "gain_dbi", p.antenna_gain_dbi),
        noise_temperature_k=column(table, "noise_temperature_k", p.noise_temperature_k),
        feeder_loss_db=column(table, "feeder_loss_db", p.feeder_loss_db),
        elevation_deg=column(table, "elevation_deg"),
        height_km=column(table, "height_m") / 1000,
    )


def satellites(p: Parameters) -> tuple[list[str], Satellites]:
    """The user's satellites and their names; without a table, the uniform arc at the threshold."""
    if p.satellites is None:
        s = Scenario.of(p)
        return [f"{abs(lon):g}° {'W' if lon < 0 else 'E'}" for lon in s.arc_deg], s.satellites(s.arc_deg)
    excess_db = column(p.satellites, "excess_db", 0)
    return [satellite.name for satellite in p.satellites], Satellites(
        column(p.satellites, "longitude_deg"),
        column(p.satellites, "pfd_low_dbw_m2", p.pfd_low_dbw_m2 + excess_db),
        column(p.satellites, "pfd_high_dbw_m2", p.pfd_high_dbw_m2 + excess_db),
    )


def assess(p: Parameters) -> list[Row]:
    """Each receiver's FDP and strongest satellite; for one above the criterion, its best turn as well."""
    rx, (names, sky), path = receivers(p), satellites(p), Scenario.of(p).path
    total, most, strongest = _totals(p, rx)
    margin_db = db(p.fdp_criterion_percent / 100) - db(total)
    failing = verdicts(margin_db) == "fails"
    turned = {
        name: np.full(len(rx), np.nan) for name in ("turn_deg", "interference_fall_db", "wanted_loss_db", "net_gain_db")
    }
    for name, values in turning(rx[failing], sky, path, np.ones((len(names), 1))).best().items():
        turned[name][failing] = values
    results = rows(
        gain_dbi=rx.gain_dbi,
        noise_temperature_k=rx.noise_temperature_k,
        feeder_loss_db=rx.feeder_loss_db,
        fdp_percent=100 * total,
        i_over_n_db=db(total),
        margin_db=margin_db,
        verdict=verdicts(margin_db),
        strongest_satellite=np.where(total > 0, np.array(names, dtype=object)[strongest.astype(int)], "none in sight"),
        strongest_share_percent=100 * most / np.where(total > 0, total, np.nan),
        **turned,
    )
    return beside(p.receivers or [], results)


def azimuth_sweep(p: Parameters, index: int) -> tuple[Array, Array]:
    """The FDP, in percent, that one receiver would have at every azimuth."""
    azimuth_deg = np.linspace(0, 360, 7201)
    return azimuth_deg, 100 * _totals(p, replace(receivers(p)[index], azimuth_deg=azimuth_deg))[0]


def _totals(p: Parameters, rx: Receivers) -> Array:
    """Three rows: Σ I/N, the largest single I/N, and which satellite that is (the first, in a tie)."""
    (_, sky), path = satellites(p), Scenario.of(p).path
    parts = []
    for start in range(0, len(rx), CHUNK):
        each = coupling(rx[start : start + CHUNK], sky, path)
        most = each.max(axis=1)
        parts.append([each.sum(axis=1), most, (each >= most[:, None] * (1 - 1e-9)).argmax(axis=1)])
    return np.hstack(parts)
