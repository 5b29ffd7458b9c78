import numpy as np
import pymap3d
import pytest
from pytest import approx

import sf674_reference
from satshare.methods.frames import as_rows
from satshare.methods.sf674 import findings, levels, network, sky
from satshare.methods.sf674.interference import Propagation, Receivers, Satellites
from satshare.methods.sf674.parameters import Parameters, Receiver
from support import faults, log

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
P = Parameters(receivers=RECEIVERS, satellites=SATELLITES, background="none")


def reference(rx):
    """The FDP from each satellite alone."""
    sky = Satellites(np.array([-30, -153, -80]), np.array([-124, -118, -120]), np.array([-114, -108, -100]))
    return sf674_reference.fdp_percent(rx, sky, Propagation(11.95), np.where(np.eye(3), 0, -1000))


def test_each_receiver_against_the_reference(monkeypatch):
    monkeypatch.setattr(levels, "CHUNK", 2)
    aimed, away, far = as_rows(
        network.margins(P.model_copy(update={"confirmed": ["background"]}))
    )  # a copy is computed afresh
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
    assert (azimuth[0], azimuth[40], azimuth[-1]) == (0, 10, 360)
    assert fdp[40] == approx(as_rows(network.margins(P))[1]["fdp_percent"])


def test_without_satellites_the_arc_is_full_and_at_the_threshold():
    names, sky = network.satellites(Parameters(receivers=RECEIVERS, satellite_spacing_deg=90, exceeding_counts=[1]))
    assert (names, sky.pfd_low_dbw_m2.tolist()) == (["180° W", "90° W", "0° E", "90° E"], [-124] * 4)
    twins = Parameters(
        receivers=RECEIVERS[1:2],
        satellites=[{"name": n, "longitude_deg": -75.7 + d} for n, d in (("a", 9), ("b", -9))],
        background="none",
    )
    assert as_rows(network.margins(twins))[0]["strongest_satellite"] == "a"


def test_an_excess_raises_the_whole_mask():
    _, sky = network.satellites(P)
    assert (sky.pfd_low_dbw_m2.tolist(), sky.pfd_high_dbw_m2.tolist()) == ([-124, -118, -120], [-114, -108, -100])


def at(azimuth, **changes):
    return {"name": f"{azimuth}°", "latitude_deg": 40, "longitude_deg": -100, "azimuth_deg": azimuth} | changes


NEW = [{"name": "New", "longitude_deg": -100, "excess_db": 10}]


def test_listed_satellites_stand_in_the_full_arc():
    [row] = as_rows(network.margins(Parameters(receivers=[at(260)], satellites=NEW)))
    # From an independent calculation.
    assert (row["fdp_percent"], row["listed_fdp_percent"]) == (approx(19.6, abs=0.05), approx(0.40, abs=0.005))
    assert row["verdict"] == "fails"


def test_each_listed_satellite_takes_its_nearest_slot():
    longitudes = [-100.9, -99.2, 179.5, 11]
    slots = set(range(-180, 180, 2)) - {-100, -180, 10}
    assert sky.free_slots_deg(Parameters(), np.array(longitudes)).tolist() == sorted(slots)


def test_without_a_list_the_excess_applies_to_real_receivers():
    p = Parameters(receivers=[at(0)], excess_db=30, exceeding_counts=[30])
    assert [row["greatest_fdp_percent"] for row in as_rows(network.shares(p))] == approx(
        [300, 1200], rel=0.01
    )  # independent
    [row] = as_rows(network.margins(p))
    assert (row["verdict"], row["placement"], row["fdp_percent"]) == ("fails", "centre", approx(1200, rel=0.01))
    assert row["threshold_fdp_percent"] == approx(10 / 10**0.653, abs=0.01)  # the +6.53 dB of the arc alone


def test_the_greatest_fdp_is_that_of_the_worst_start_of_the_arc_and_the_strongest_satellites():
    p, rx = Parameters(receivers=[at(262)], exceeding_counts=[2]), Receivers(40, -100, 262, 44, 1100, 3)
    worst = 0
    for shift in np.linspace(0, 2, 200):
        arc = Satellites(np.arange(-180, -20, 2) + shift, np.full(80, -124), np.full(80, -114))
        each = np.sort(sf674_reference.fdp_percent(rx, arc, Propagation(11.95), np.where(np.eye(80), 0, -1000))[0])
        worst = max(worst, each[:-2].sum() + 10 * each[-2:].sum())
    assert 10 * log(network.margins(p).anywhere_fdp_percent[0] / worst) == approx(0, abs=0.1)


@pytest.mark.parametrize(
    ("share", "answer"), [(24, "The network is above"), (25, "We cannot say"), (50, "The network is within")]
)
def test_the_receivers_against_the_agreed_share(share, answer):
    p = Parameters(receivers=[at(0), at(180), at(255), at(263)], exceeding_counts=[1], agreed_share_percent=share)
    assessed = as_rows(network.margins(p))
    assert [row["verdict"] for row in assessed] == ["passes", "passes", "cannot say", "fails"]
    assert findings.on_share(p).startswith(answer)


def test_a_link_given_by_its_two_ends():
    ends = [(40.2, -99.7, 900), (39.9, -100.4, None), (40.2, 99.7, None)]
    far = [dict(zip(["far_latitude_deg", "far_longitude_deg", "far_height_m"], end)) for end in ends]
    p = Parameters(receivers=[at(None, height_m=300) | end for end in far], exceeding_counts=[0])
    first, level, mistyped = as_rows(network.margins(p))
    azimuth, elevation, length_m = pymap3d.geodetic2aer(*ends[0], 40, -100, 300)
    assert [first[name] for name in ("azimuth_deg", "elevation_deg", "link_km")] == approx(
        [azimuth, elevation, length_m / 1000]
    )
    assert (level["azimuth_deg"], level["elevation_deg"]) == approx(
        (pymap3d.geodetic2aer(39.9, -100.4, 300, 40, -100, 300)[0], 0)
    )
    assert ["tilt of this row is unknown" in row["caveat"] for row in (first, level)] == [False, True]
    assert (mistyped["verdict"], "over 400 km long" in mistyped["caveat"]) == ("cannot say", True)


@pytest.mark.parametrize(
    ("values", "refused"),
    [
        (at(None), "azimuth_deg"),
        (at(5, far_latitude_deg=41, far_longitude_deg=-100), "azimuth_deg"),
        (at(None, far_latitude_deg=41), "far_longitude_deg"),
        (at(None, far_latitude_deg=40, far_longitude_deg=-100), "far_latitude_deg"),
        (at(5, far_height_m=9), "far_latitude_deg"),
        (at(None, far_latitude_deg=41, far_longitude_deg=-100, far_height_m=9, elevation_deg=1), "elevation_deg"),
    ],
)
def test_a_receiver_has_one_way_of_pointing(values, refused):
    assert list(faults(Receiver, **values)) == [refused]


def test_each_column_is_for_the_receivers_worst_case():
    p = Parameters(receivers=[at(255), at(263), at(0)], exceeding_counts=[0, 3])
    found, shares = network.margins(p), network.shares(p)
    none_exceeding = network.margins(p.model_copy(update={"exceeding_counts": [0]})).fdp_percent.tolist()
    assert found.threshold_fdp_percent.tolist() == approx(none_exceeding)
    assert found.i_over_n_db.tolist() == approx(10 * np.log10(found.fdp_percent / 100))
    assert shares.greatest_fdp_percent.max() == found.fdp_percent.max() == network.against_share(p).greatest_fdp_percent
    curve = network.azimuth_curve(p).iloc[:, 0]
    assert (curve.asof(263.01), curve.hasnans) == (approx(found.fdp_percent[1]), False)
    beside_the_new = network.margins(Parameters(receivers=[at(180, elevation_deg=43)], exceeding_counts=[1])).iloc[0]
    assert (beside_the_new.strongest_satellite, beside_the_new.strongest_share_percent > 90) == ("100° W", True)


def test_a_satellite_out_of_sight_leaves_no_curve_and_comes_last():
    p = Parameters(receivers=[at(0, longitude_deg=100)], satellites=NEW, background="none")
    assert network.azimuth_curve(p).isna().all(axis=None)
    assert network.strongest_first(P)["name"][:2].tolist() == network.margins(P).strongest_satellite[:2].tolist()


def test_only_listed_satellites_alone_get_the_notice_of_an_empty_arc():
    notices = [
        len(list(Parameters(receivers=[at(0)], **more).notices()))
        for more in ({"satellites": NEW, "background": "none"}, {"satellites": NEW}, {"background": "none"})
    ]
    assert notices == [1, 0, 0]
    assert "under the three listed satellites and no others." in findings.on_share(P)


def test_a_faint_satellite_still_has_its_share_and_its_curve():
    p = Parameters(receivers=[at(0)], satellites=NEW, background="none")
    [row] = as_rows(network.margins(p))
    assert (row["fdp_percent"], row["strongest_share_percent"]) == (approx(0.40, abs=0.005), approx(100))
    assert network.azimuth_curve(p).iloc[0, 0] == approx(row["fdp_percent"])
