from dataclasses import replace

import numpy as np
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.rows import where
from satshare.methods.sf674 import population, results
from satshare.methods.sf674.interference import Propagation
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.scenario import READINGS, Scenario

SMALL = {"longitude_span_deg": 2, "satellite_spacing_deg": 8, "exceeding_counts": [4, 0, 2]}
P = Parameters(**SMALL)
S = Scenario.of(P)


def share(s, placement, count):
    return approx(population.converged(s, ((placement, count),)).percent[0], abs=0.01)


def test_median_tail_and_curve_are_percentiles_of_the_stations():
    result = results.exceedance(P)
    assert [(row["placement"], row["exceeding_count"]) for row in result.table] == [
        (p, n) for p in ("horizon", "centre") for n in (4, 0, 2)
    ]
    _, _, [fdp] = population.sample(S, (("centre", 2),), 1)
    row = result.table[5]
    assert (row["median_fdp_percent"], row["tail_fdp_percent"]) == approx(
        np.percentile(fdp, [50, 99.9], method="nearest"), rel=1e-5
    )
    assert result.curves[5] == approx(np.percentile(fdp, 100 - results.EXCEEDED_PERCENT, method="nearest"), rel=1e-3)
    assert results.EXCEEDED_PERCENT[[0, -1]].tolist() == [0.01, 100]
    assert (row["stations_over_percent"], row["interval_low_percent"]) == (share(S, "centre", 2), None)


def test_monte_carlo_counts_every_batch(monkeypatch):
    batches = [np.tile([1.0, 2, 50], (6, 1)), np.tile([10.0, 11], (6, 1))]
    monkeypatch.setattr(population, "monte_carlo", lambda *_: iter(batches))
    row = results.exceedance(Parameters(**SMALL, method="monte_carlo", monte_carlo_stations=1000)).table[0]
    assert (row["stations_over_percent"], row["median_fdp_percent"]) == (0.2, 2)
    assert row["interval_low_percent"] < 0.2 < row["interval_high_percent"]


def test_alternatives_change_one_thing_each():
    found = results.alternatives(P)
    others = [S, replace(S, latitude_deg=0), replace(S, latitude_deg=60), replace(S, antenna_gain_dbi=50)]
    assert [row["stations_over_percent"] for row in found.table] == [share(s, "horizon", 4) for s in others]
    assert found.curves[1] == approx(results.on_grid(others[1], (("horizon", 4),)).curves[0])
    assert found.curves[3] == approx(results.on_grid(others[3], (("horizon", 4),)).curves[0])


def test_convergence_ends_on_the_reported_share():
    rows = where(as_rows(results.by_grid(P)), placement="horizon", exceeding_count=2)
    assert rows[0]["stations"] < rows[-1]["stations"]
    assert rows[-1]["stations_over_percent"] == results.exceedance(P).table[2]["stations_over_percent"]


def test_readings_side_by_side():
    assert [list(row.values()) for row in as_rows(results.by_reading(P))] == [
        [text, n, share(S, name, n)] for name, text in READINGS.items() for n in (4, 2)
    ]
    assert {
        row["exceeding_count"] for row in as_rows(results.by_reading(Parameters(**SMALL | {"exceeding_counts": [0]})))
    } == {0}


def test_effects_are_switched_one_by_one_whatever_the_study_includes():
    found = where(
        as_rows(results.by_effect(Parameters(**SMALL, refraction=True, beam_spreading=True))), exceeding_count=2
    )
    switches = [
        (True, False, False),
        (False, False, False),
        (True, True, False),
        (True, False, True),
        (True, True, True),
    ]
    paths = [Propagation(11.95, *three) for three in switches]
    assert [row["stations_over_percent"] for row in found] == [
        approx(population.share_percent(replace(S, path=path), (("horizon", 2),), 1)[1][0]) for path in paths
    ]


def test_one_satellite_step_by_step():
    """On the horizon it is on the axis, and the gases take 3.23 dB. At 11.95 GHz, 1 m² is 43.0 dB above isotropic."""
    found = results.one_satellite(Parameters())
    assert (found.elevation_deg.tolist(), found.pfd_dbw_m2.tolist()) == ([0, 5, 25], [-124, -124, -114])
    i_dbw, n_dbw = -124 - 3.23 + 44 - 43.0 - 3, -228.6 + 30.41 + 60
    assert found.loc[0, ["i_dbw", "n_dbw", "i_over_n_db"]].tolist() == approx([i_dbw, n_dbw, i_dbw - n_dbw], abs=0.01)


def test_the_curves_leave_out_what_a_logarithmic_axis_cannot_show():
    seen, unseen = (
        results.distributions(Parameters(longitude_span_deg=2, exceeding_counts=[0], latitude_deg=north))
        for north in (80, 85)
    )
    assert (seen.notna().all(axis=None), seen.min(axis=None) < 1, unseen.isna().all(axis=None)) == (True,) * 3
