import numpy as np
from pytest import approx

import sf674_reference
from satshare.methods.sf674 import network
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites
from satshare.methods.sf674.parameters import Parameters
from support import log

OWN = {"height_m": 800, "elevation_deg": 0.4, "gain_dbi": 41, "noise_temperature_k": 700, "feeder_loss_db": 0}
RECEIVERS = [
    {"name": "aimed", "latitude_deg": 45.42, "longitude_deg": -75.7, "azimuth_deg": 260.2} | OWN,
    {"name": "away", "latitude_deg": 45.42, "longitude_deg": -75.7, "azimuth_deg": 10},
    {"name": "far", "latitude_deg": -30, "longitude_deg": 100, "azimuth_deg": 10},
]
SATELLITES = [
    {"name": "plain", "longitude_deg": -30},
    {"name": "low", "longitude_deg": -153, "excess_db": 6},
    {"name": "own", "longitude_deg": -80, "pfd_low_dbw_m2": -120, "pfd_high_dbw_m2": -100},
]
P = Parameters(receivers=RECEIVERS, satellites=SATELLITES)


def reference(rx):
    """The FDP from each satellite alone."""
    sky = Satellites(np.array([-30, -153, -80]), np.array([-124, -118, -120]), np.array([-114, -108, -100]))
    return sf674_reference.fdp_percent(rx, sky, Propagation(11.95), np.where(np.eye(3), 0, -1000))


def test_each_receiver_against_the_reference(monkeypatch):
    monkeypatch.setattr(network, "CHUNK", 2)
    aimed, away, far = network.assess(P)
    for row, rx, name, verdict in [
        (aimed, Receivers(45.42, -75.7, 260.2, 41, 700, 0, 0.4, 0.8), "low", "fails"),
        (away, Receivers(45.42, -75.7, 10, 44, 1100, 3), "own", "passes"),
    ]:
        [each] = reference(rx)
        keys = "fdp_percent", "i_over_n_db", "margin_db", "strongest_share_percent"
        assert [row[key] for key in keys] == approx(
            [each.sum(), 10 * log(each.sum() / 100), 10 * log(10 / each.sum()), 100 * each.max() / each.sum()]
        )
        assert (row["strongest_satellite"], row["verdict"], row["gain_dbi"]) == (name, verdict, rx.gain_dbi)
    assert [
        far[key] for key in ("fdp_percent", "i_over_n_db", "verdict", "strongest_satellite", "strongest_share_percent")
    ] == [0, None, "passes", "none in sight", None]
    turned = reference(Receivers(45.42, -75.7, 260.2 - aimed["turn_deg"], 41, 700, 0, 0.4, 0.8)).sum()
    assert aimed["interference_fall_db"] == approx(10 * log(aimed["fdp_percent"] / turned))
    assert (aimed["net_gain_db"] > 1, away["turn_deg"]) == (True, None)


def test_the_sweep_passes_through_the_receivers_own_azimuth():
    azimuth, fdp = network.azimuth_sweep(P, 1)
    assert (azimuth[0], azimuth[200], azimuth[-1]) == (0, 10, 360)
    assert fdp[200] == approx(network.assess(P)[1]["fdp_percent"])


def test_without_satellites_the_arc_is_full_and_at_the_threshold():
    names, sky = network.satellites(Parameters(receivers=RECEIVERS, satellite_spacing_deg=90, exceeding_counts=[1]))
    assert (names, sky.pfd_low_dbw_m2.tolist()) == (["180° W", "90° W", "0° E", "90° E"], [-124] * 4)
    twins = Parameters(
        receivers=RECEIVERS[1:2], satellites=[{"name": n, "longitude_deg": -75.7 + d} for n, d in (("a", 9), ("b", -9))]
    )
    assert network.assess(twins)[0]["strongest_satellite"] == "a"


def test_an_excess_raises_the_whole_mask():
    _, sky = network.satellites(P)
    assert (sky.pfd_low_dbw_m2.tolist(), sky.pfd_high_dbw_m2.tolist()) == ([-124, -118, -120], [-114, -108, -100])
