"""Each doubt and remark, against sums over the arc that share no code with the method."""

import numpy as np
import pymap3d
import pytest
from pytest import approx

from methods.sf674 import by_the_clock
from satshare.methods.sf674 import Parameters, findings, inclined, jumps, levels, network, rules, sky, slots
from satshare.methods.sf674.interference import Propagation
from satshare.methods.sf674.parameters import Satellite
from satshare.radio.geometry import gso_position_km, wrap_deg
from support import figures

NEW = [{"name": "New", "longitude_deg": -100, "excess_db": 10}]
NONE = {"exceeding_counts": [0]}
LOWER = {"pfd_low_dbw_m2": -134, "pfd_high_dbw_m2": -124}


def at(azimuth, **changes):
    return {"name": f"{azimuth}°", "latitude_deg": 40, "longitude_deg": -100, "azimuth_deg": azimuth} | changes


def row_of(receiver, **changes):
    return network.margins(Parameters(receivers=[receiver], **changes)).iloc[0]


def each_percent(receiver, longitudes_deg, refraction=False):
    return by_the_clock.fdp_percent(receiver, gso_position_km(np.array(longitudes_deg, float)), refraction)


def by_start(receiver, refraction=False):
    """One row a slot, and one column for each of 500 starts of the arc."""
    return each_percent(receiver, np.arange(-47_500, -2500) / 250, refraction).reshape(-1, 500)


@pytest.mark.parametrize(
    ("azimuth", "changes", "names"),
    [
        (260, {"satellites": NEW, "background": "none"}, "background"),
        (260, {"satellites": NEW, "fdp_criterion_percent": 30}, "fdp_criterion_percent"),
        (260, NONE | {"pfd_low_dbw_m2": -134}, "pfd_low_dbw_m2"),
        (180, NONE | {"pfd_high_dbw_m2": -124, "noise_temperature_k": 200}, "pfd_high_dbw_m2"),
        (255, {"exceeding_counts": [1]}, "exceeding_satellites, background"),
        (255, {"satellites": NEW, "exceeding_counts": [1]}, "exceeding_satellites, background"),
        (255, {"satellites": NEW, "excess_db": 11}, "exceeding_satellites, background"),
        (255, {"exceeding_satellites": ["100W"], "exceeding_counts": [2]}, "exceeding_satellites"),
        (260, NONE | {"satellite_spacing_deg": 20}, "satellite_spacing_deg"),
    ],
)
def test_a_pass_that_the_text_would_take_away_stands_once_confirmed(azimuth, changes, names):
    row = row_of(at(azimuth), **changes)
    assert (row.margin_db > 0, row.strict_margin_db < 0, row.verdict, row.settled_by) == (
        True,
        True,
        "cannot say",
        names,
    )
    settled = row_of(at(azimuth), **changes, confirmed=names.split(", "))
    assert (settled.verdict, settled.margin_db) == ("passes", row.margin_db)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {}),
        ({"fdp_criterion_percent": 10.01}, {"fdp_criterion_percent": 10}),
        ({"satellite_spacing_deg": 2.01}, {"satellite_spacing_deg": 2}),
        ({"fdp_criterion_percent": 9.99, "satellite_spacing_deg": 1.99}, {}),
        ({"pfd_low_dbw_m2": -123.9, "pfd_high_dbw_m2": -113.9}, {}),
        (LOWER | {"frequency_ghz": 11.7}, {"pfd_low_dbw_m2": -124, "pfd_high_dbw_m2": -114}),
        (LOWER | {"frequency_ghz": 12.2}, {"pfd_low_dbw_m2": -124, "pfd_high_dbw_m2": -114}),
        (LOWER | {"frequency_ghz": 11.69}, {}),
        (LOWER | {"frequency_ghz": 12.21}, {}),
        ({"refraction": True}, {"refraction": False}),
        ({"beam_spreading": True}, {"beam_spreading": False}),
    ],
)
def test_each_departure_at_its_edge(changes, expected):
    p = Parameters(receivers=[at(260)], **NONE | changes, confirmed=["background"])
    judged = network.judged(p)
    assert {doubt.names[0]: doubt.readings for doubt in judged.doubts} == {n: [{n: v}] for n, v in expected.items()}
    assert judged.every_db.ravel()[-1] == approx(network.judged(p.model_copy(update=expected)).margin_db[0])


@pytest.mark.parametrize(
    ("changes", "count"),
    [
        ({}, 30),
        ({"satellites": NEW}, 0),
        ({"satellites": NEW, "excess_db": 3}, 30),
        ({"satellites": NEW, "confirmed": ["excess_db"]}, 0),
        ({"satellites": [NEW[0] | {"excess_db": None}], "confirmed": ["excess_db"]}, 30),
        ({"satellites": NEW, "confirmed": ["exceeding_counts"]}, 30),
        ({"satellites": NEW, "exceeding_counts": [2, 1]}, 2),
        ({"exceeding_satellites": ["9W"], "excess_db": 3}, 0),
        ({"exceeding_satellites": ["9W"], "exceeding_counts": [3]}, 2),
        ({"exceeding_satellites": ["9W", "5W"], "exceeding_counts": [1]}, 0),
    ],
)
def test_how_many_may_exceed_anywhere(changes, count):
    assert levels.may_exceed(Parameters(receivers=[at(0)], **changes)) == count


@pytest.mark.parametrize(("gain_dbi", "count"), [(30, 8), (44, 16), (60, 64)])
def test_the_arc_is_shifted_in_eighths_of_a_beamwidth_within_limits(gain_dbi, count):
    """The beams are 5.3°, 1.06° and 0.17° wide, and the satellites 2° apart."""
    p = Parameters(receivers=[at(0, gain_dbi=20), at(0, gain_dbi=gain_dbi)])
    assert slots.shifts(p) * count == approx(np.arange(1, count + 1))


@pytest.mark.parametrize(
    ("latitude_deg", "gain_dbi", "height_m", "refraction", "end"),
    [(40, 44, 0, False, 0), (20, 50, 900, True, -1), (-60, 41, 2000, False, -1), (40, 60, 0, False, 0)],
)
def test_the_best_and_worst_start_for_beams_beside_the_end_of_the_arc(
    latitude_deg, gain_dbi, height_m, refraction, end
):
    place = at(0, latitude_deg=latitude_deg, longitude_deg=-100.37, gain_dbi=gain_dbi, height_m=height_m)
    azimuth, elevation = by_the_clock.seen(place, gso_position_km(np.arange(-190, -10, 0.01)), refraction)
    azimuths = azimuth[elevation >= 0][end] + np.linspace(-2, 2, 9) * 168 * 10 ** (-gain_dbi / 20)
    receivers = [place | {"azimuth_deg": deg} for deg in azimuths]
    p = Parameters(receivers=receivers, **NONE, refraction=refraction, confirmed=["refraction"])
    expected_db = 10 * np.log10([10 / by_start(rx, refraction).sum(axis=0) for rx in receivers])
    assert network.judged(p).strict_margin_db == approx(expected_db.min(axis=1), abs=0.16)
    assert network.judged(p).every_db.max(axis=0) == approx(expected_db.max(axis=1), abs=0.16)


@pytest.mark.parametrize(("risen", "side"), [(True, 1), (True, -1), (False, 1), (False, -1)])
def test_a_slot_is_put_just_on_its_side_of_the_horizon(risen, side):
    place, slots_deg = at(0, height_m=2000), np.arange(-180.0, 180, 2)
    [east_deg] = jumps.to_horizon_deg(network.receivers(Parameters(receivers=[place])), slots_deg, side, risen, True)
    _, elevation = by_the_clock.seen(place, gso_position_km(slots_deg + east_deg), True)
    assert 0 < side * east_deg * (1 if risen else -1) < 2
    assert 0 < elevation[np.abs(elevation).argmin()] * (1 if risen else -1) < 1e-5


def test_a_verdict_must_hold_wherever_the_arc_starts():
    fdp = by_start(at(262)).sum(axis=0)
    for criterion, verdict in (
        (0.97 * fdp.min(), "fails"),
        (1.03 * fdp.min(), "cannot say"),
        (0.97 * fdp.max(), "cannot say"),
        (1.03 * fdp.max(), "passes"),
    ):
        row = row_of(at(262), **NONE, fdp_criterion_percent=criterion, confirmed=["fdp_criterion_percent"])
        assert (row.verdict, row.settled_by) == (verdict, "background" if verdict == "cannot say" else "")


def test_anywhere_is_the_worst_start_with_the_strongest_exceeding():
    """On the 64 shifts, as these beams are far from the horizon."""
    receivers = [at(250, gain_dbi=58, elevation_deg=9), at(180, gain_dbi=30, elevation_deg=40)]
    found = network.margins(Parameters(receivers=receivers, exceeding_counts=[0, 2]))
    each = np.sort([[each_percent(rx, np.arange(-180, 180, 2) + k / 32) for k in range(64)] for rx in receivers])
    worst = (each.sum(axis=2) + 9 * each[..., -2:].sum(axis=2)).max(axis=1)
    assert found.anywhere_fdp_percent.tolist() == approx(worst, rel=1e-5)
    assert found.strict_margin_db.tolist() == approx(10 * np.log10(10 / worst), abs=1e-4)


def test_a_listed_satellite_may_be_among_the_strongest_but_exceeds_only_once():
    table = [
        {"name": "A", "longitude_deg": -170},
        {"name": "B", "longitude_deg": -160, "excess_db": 10},  # so that it adds more than a new one could
        {"name": "C", "longitude_deg": -9},
    ]
    study = {"satellites": table, "exceeding_satellites": ["A"], "exceeding_counts": [2]}
    row = row_of(at(255), **study, background="none", confirmed=["background"])
    assert row.strict_margin_db == approx(10 * np.log10(1 / (each_percent(at(255), [-170, -160]) @ [1, 10])))


def test_a_link_is_implausible_beyond_400_km():
    ends = [pymap3d.aer2geodetic(0, -1.8, length_m, 40, -100, 0) for length_m in (399_500, 400_500)]
    receivers = [at(None) | dict(zip(["far_latitude_deg", "far_longitude_deg", "far_height_m"], end)) for end in ends]
    p = Parameters(receivers=receivers, **NONE, confirmed=["background", "height_m"])
    assert network.margins(p).settled_by.tolist() == ["", "far_latitude_deg, far_longitude_deg"]
    assert (network.against_share(p).verdict, rules.doubts(p)[-1].bounded) == ("cannot say", False)
    confirmed = Parameters(receivers=receivers, **NONE, confirmed=["far_latitude_deg", "far_longitude_deg", "height_m"])
    assert network.margins(confirmed).verdict.tolist() == ["passes", "passes"]


def test_what_is_below_the_horizontal_is_a_remark():
    hill = at(96.3, longitude_deg=-105, height_m=3000, elevation_deg=-2, gain_dbi=48)
    p = Parameters(receivers=[hill, at(0), at(180, latitude_deg=85)], exceeding_satellites=["24.7W"], excess_db=0)
    found = network.margins(p)
    assert found.verdict.tolist() == ["passes"] * 3
    assert "down to the sea's horizon counted, the margin of this row would be −" in found.caveat[0]
    assert found.caveat[1:].tolist() == ["", "No satellite is in sight of this row."]


@pytest.mark.parametrize(("azimuth", "verdict"), [(0, "passes"), (262, "fails")])
def test_the_thresholds_of_the_text_decide_nothing_outside_its_band(azimuth, verdict):
    study, names = {"frequency_ghz": 11.2, "noise_temperature_k": 500} | NONE, list(LOWER)
    assert row_of(at(azimuth), **study).settled_by.endswith(", ".join(names))
    assert row_of(at(azimuth), **study, confirmed=names).verdict == verdict
    assert row_of(at(azimuth), **study, pfd_high_dbw_m2=-115, confirmed=["pfd_low_dbw_m2"]).verdict == verdict
    assert row_of(at(azimuth), **study, pfd_high_dbw_m2=-115).settled_by.endswith("pfd_low_dbw_m2")
    assert row_of(at(azimuth), **study, pfd_high_dbw_m2=-115, pfd_low_dbw_m2=-125).verdict == verdict


def test_a_sky_with_masks_of_its_own_needs_no_threshold():
    own, study = NEW[0] | LOWER | {"excess_db": None}, {"frequency_ghz": 11.2, "confirmed": ["background"]}
    skies = [([own], "none"), ([own], "arc"), ([own, *NEW], "none"), (None, "none")]
    found = [row_of(at(0), **study, satellites=rows, background=background).verdict for rows, background in skies]
    assert found == ["passes", *["cannot say"] * 3]


@pytest.mark.parametrize(("far_height_m", "verdict"), [(1, "passes"), (1650, "fails")])
def test_no_verdict_rests_on_a_tilt_from_our_height(far_height_m, verdict):
    """Tilted by 32° to the south-east, the antenna is near the arc."""
    link = at(None, far_latitude_deg=39.98, far_longitude_deg=-99.984, far_height_m=far_height_m)
    assert "height_m" in row_of(link, **NONE).settled_by
    assert row_of(link, **NONE, confirmed=["height_m"]).verdict == verdict
    assert row_of(link | {"height_m": 0.1}, **NONE).verdict == verdict
    assert row_of(link | {"far_height_m": 0}, **NONE).verdict == "passes"


def test_a_beta_is_unused_once_no_satellite_is_confirmed_to_exceed():
    study = {"receivers": [at(0)], "satellites": NEW, "excess_db": 20, "exceeding_counts": [1]}
    names = {"excess_db", "exceeding_counts"}
    assert names <= set(findings.rests_on(Parameters(**study)))
    assert not names & set(findings.rests_on(Parameters(**study, confirmed=["exceeding_satellites"])))


def test_a_doubt_on_one_receiver_leaves_the_others_decided_and_bounds_no_advice():
    link = at(None, far_latitude_deg=41, far_longitude_deg=-100, far_height_m=5)
    found = network.margins(Parameters(receivers=[link, at(0)], **NONE))
    assert (found.verdict.tolist(), found.strict_margin_db[0] > 0) == (["cannot say", "passes"], True)
    assert row_of(at(0), frequency_ghz=11.2, **NONE).strict_margin_db > 0


def test_only_leaving_out_the_arc_beside_a_list_is_a_departure():
    skies = {}, {"background": "none"}, {"satellites": NEW}, {"satellites": NEW, "background": "none"}
    kinds = [rules.doubts(Parameters(receivers=[at(0)], **sky))[1].kind for sky in skies]
    assert kinds == ["modelled", "modelled", "modelled", "departure"]


def test_each_of_two_distant_receivers_has_its_whole_arc():
    """Refraction shows more of the arc, and one receiver is half a degree off a whole longitude."""
    receivers = [at(90, latitude_deg=0, longitude_deg=east) for east in (-100, 60.49)]
    p = Parameters(receivers=receivers, **NONE, refraction=True, satellite_spacing_deg=0.5)
    expected = [each_percent(rx, np.arange(-180, 180, 0.5), refraction=True).sum() for rx in receivers]
    assert network.margins(p).fdp_percent.tolist() == approx(expected, rel=1e-3)


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("risen", [True, False])
@pytest.mark.parametrize("east_deg", [-100, 81.1, -81.1, 81.9, -81.9])
def test_the_move_to_the_horizon_is_the_least_that_there_is(side, risen, east_deg):
    """From the equator, the horizon is 81.3° away. The slots are 2° apart, from 0.7° E, on either side of 0°."""
    p, slots_deg = Parameters(receivers=[at(0, latitude_deg=0, longitude_deg=east_deg)]), np.arange(-179.3, 180, 2)
    outwards_deg = (side * (east_deg - slots_deg[0]) + np.degrees(np.arccos(6378.137 / 42_164.17))) % 2
    found_deg = jumps.to_horizon_deg(network.receivers(p), slots_deg, side, risen, refraction=False)
    assert found_deg == approx(side * (outwards_deg if risen else outwards_deg - 2), abs=1e-5)


def test_the_arc_is_shifted_to_the_east():
    assert sky.free_slots_deg(Parameters(), np.array([]), 0.25) % 2 == approx(0.5)


def test_as_it_stands_a_slot_just_below_the_horizon_adds_nothing():
    """The slot at 180° is 0.05° of longitude out of sight, and in the beam. Another start of the arc would show it."""
    rx = at(270, latitude_deg=0, longitude_deg=-180 + 81.35)
    row = row_of(rx, **NONE)
    expected = each_percent(rx, np.arange(-180, 180, 2)).sum()
    assert (row.fdp_percent, row.margin_db) == approx((expected, 10 * np.log10(10 / expected)), rel=1e-3)
    assert row.anywhere_fdp_percent == approx(10 * 10 ** (-row.strict_margin_db / 10))


def test_without_an_arc_no_slot_is_left():
    rx = at(180, longitude_deg=180)
    assert row_of(rx, satellites=NEW, background="none").fdp_percent == approx(10 * each_percent(rx, [-100]).item())


def test_as_it_stands_a_slot_just_above_the_horizon_stays_there():
    """A narrow beam that points down would get more from it at the horizon, as it does in the worst start."""
    rx = at(270, latitude_deg=0, longitude_deg=-180 + 81.27, gain_dbi=60, elevation_deg=-0.1)
    row, expected = row_of(rx, **NONE), each_percent(rx, np.arange(-180, 180, 2)).sum()
    assert row.margin_db == approx(10 * np.log10(10 / expected), abs=0.005)
    assert row.anywhere_fdp_percent == approx(each_percent(rx, np.arange(-180, 180, 2) - 0.0295).sum(), rel=0.02)


def test_a_slot_is_moved_to_the_horizon_only_within_one_step_of_the_arc():
    """A step is 0.125° here. From the equator, the slot at 180° sets 81.2995° away."""
    inside_deg = [-0.13, -0.12, 0.12, 0.13]
    p = Parameters(receivers=[at(0, latitude_deg=0, longitude_deg=-180 + 81.2995 - deg) for deg in inside_deg], **NONE)
    edges = network.levels(p).slots._edges(p, np.array([-180.0]), -0.125, 0.125)
    assert [(edge.risen, edge.rows.tolist()) for edge in edges] == [(True, [2]), (False, [1])]


def test_confirming_a_number_of_satellites_does_not_confirm_their_places():
    row = row_of(at(255), exceeding_counts=[1], confirmed=["exceeding_counts"])
    assert row.settled_by == "exceeding_satellites, background"


@pytest.mark.parametrize(
    ("study", "accepted"),
    [
        ({"confirmed": ["background"]}, "that the arc of unlisted satellites starts at 0°"),
        ({"confirmed": ["background"], "background": "none"}, "that the arc of unlisted satellites starts at 0°"),
        ({"confirmed": ["background"], "background": "none", "satellites": NEW}, ""),
        ({"confirmed": ["exceeding_satellites"]}, "that those which exceed stand where §2 puts them"),
        (
            {"confirmed": ["exceeding_satellites"], "satellites": NEW, "excess_db": 3},
            "that no satellite exceeds by more",
        ),
        ({"confirmed": ["exceeding_satellites"], "exceeding_satellites": ["9W"], "exceeding_counts": [2]}, ""),
        ({"confirmed": ["exceeding_satellites"]} | NONE, ""),
        (
            {"confirmed": ["pfd_low_dbw_m2"], "satellites": [NEW[0] | {"excess_db": None} | LOWER]},
            "a threshold of −124",
        ),
        ({"confirmed": ["pfd_low_dbw_m2"]}, ""),
        ({}, ""),
    ],
)
def test_the_verdict_says_what_it_means_to_confirm_an_input_without_a_value(study, accepted):
    text = findings.on_share(Parameters(receivers=[at(0)], **study))
    assert (f"thereby accepts {accepted}" in text) == bool(accepted)


def test_a_pass_that_a_height_could_take_away_says_so():
    """At the horizon, SF.1395 has 3.23 dB at sea level, and that over 1 + 0.4154 h at a height of h km."""
    study, most_db = NONE | {"confirmed": ["background"]}, 3.23 - 3.23 / (1 + 3 * 0.4154)
    room_db = row_of(at(180), **study).margin_db

    def caveat(spare_db, height_m=0, **more):
        loss = {"feeder_loss_db": 0, "noise_temperature_k": 1100 * 10 ** ((3 + spare_db - room_db) / 10)}
        return row_of(at(180, height_m=height_m, **loss), **study | more).caveat

    assert figures("at 3 km is # dB", caveat(1)) == approx([1 - most_db], abs=0.011)
    assert "sea level" in caveat(most_db - 0.001)
    silent = caveat(most_db + 0.001), caveat(-0.01), caveat(1, 1), caveat(1, confirmed=["background", "height_m"])
    assert silent == ("",) * 4


def test_the_allowed_excess_names_a_doubt_that_the_studys_own_excess_hides():
    p = Parameters(receivers=[at(125)], exceeding_satellites=["56W"], excess_db=40, frequency_ghz=12.5)
    assert "That leaves pfd_low_dbw_m2 and pfd_high_dbw_m2 to be settled" in findings.conclusions(p)[0]


def test_a_confirmed_column_is_not_the_parameter_of_its_name():
    study = {"receivers": [at(0)], "satellites": NEW, "confirmed": ["excess_db"]}
    assert "with the column excess_db confirmed" in findings.on_share(Parameters(**study))
    assert "dB) and the column excess_db" in findings.on_share(Parameters(**study, excess_db=3))


@pytest.mark.parametrize("apart_deg", [0.5, 1.97, 2, 2.03, 3, 3.97, 4, 4.03])
@pytest.mark.parametrize("west_deg", [-101.07, 178.6, 179.95])
def test_the_search_meets_every_number_of_free_slots_between_two_satellites(west_deg, apart_deg):
    """As a search in steps of 0.001° does."""
    taken_deg = wrap_deg(np.array([west_deg + apart_deg, west_deg, 0.5, 21.5]))
    listed = [{"name": str(deg), "longitude_deg": deg} for deg in taken_deg]
    p = Parameters(receivers=[at(0, longitude_deg=-140)], satellites=listed)

    def between(arcs_deg):
        return {((free_deg - west_deg) % 360 < apart_deg).sum() for free_deg in arcs_deg}

    in_slots = network.levels(p).slots
    tried = [in_slots.free_slots_deg(p, taken_deg, shift) for shift in slots.shifts(p)]
    changes = [start for shift in slots.shifts(p) for start in in_slots._changes(p, shift)]
    tried += [in_slots.free_slots_deg(p, taken_deg, start + side) for start in changes for side in slots.BESIDE]
    assert between(tried) == between(sky.free_slots_deg(p, taken_deg, (i + 0.5) / 2000) for i in range(2000))


@pytest.mark.parametrize("spacing_deg", [1.7, 1.9, 7])
@pytest.mark.parametrize(("longitude_deg", "azimuth"), [(-102, 264.8), (175, 110), (-175, 250)])
def test_a_spacing_that_does_not_divide_the_circle_leaves_no_seam_in_sight(spacing_deg, longitude_deg, azimuth):
    receiver = at(azimuth, longitude_deg=longitude_deg)
    study = NONE | {"satellite_spacing_deg": spacing_deg, "confirmed": ["satellite_spacing_deg"]}
    slots = round(longitude_deg / spacing_deg) + np.arange(-round(90 / spacing_deg), round(90 / spacing_deg))
    row = row_of(receiver, **study)
    expected = each_percent(receiver, slots * spacing_deg).sum()
    assert [row.fdp_percent, row.threshold_fdp_percent] == approx([expected, expected], rel=1e-3)
    moved = row_of(at(azimuth, longitude_deg=longitude_deg - spacing_deg * round(longitude_deg / spacing_deg)), **study)
    assert row.strict_margin_db == approx(moved.strict_margin_db, abs=1e-6)


def test_an_excess_that_no_listed_satellite_takes_is_said_to_have_no_part():
    def said(**changes):
        return "β of 10 dB has no part" in findings.on_share(Parameters(receivers=[at(0)], **changes))

    listed = {"satellites": [{"name": "New", "longitude_deg": -100}]}
    others = [NONE, listed | {"exceeding_satellites": ["New"]}, listed | {"exceeding_counts": [1]}]
    assert [said(**listed), *(said(**other) for other in others)] == [True, False, False, False]


def test_no_verdict_rests_on_the_perigee_that_we_give_an_eccentric_orbit():
    eccentric = {"name": "S", "longitude_deg": -37, "excess_db": 7, "inclination_deg": 8, "eccentricity": 0.005}

    def row(loss_db=3, confirmed=("background",), **more):
        receiver = at(110, longitude_deg=-105, feeder_loss_db=loss_db)
        return row_of(receiver, satellites=[eccentric | more], confirmed=list(confirmed))

    margins_db = [row(argument_of_perigee_deg=degrees).margin_db for degrees in range(0, 360, 10)]
    assert (row().margin_db, row().strict_margin_db) == approx((margins_db[0], min(margins_db)), abs=0.02)
    between_db = 3 - (margins_db[0] + min(margins_db)) / 2
    assert row(between_db).settled_by == "argument_of_perigee_deg"
    assert row(between_db, ["background", "argument_of_perigee_deg"]).verdict == "passes"


@pytest.mark.parametrize(
    ("orbit", "count"),
    [
        ({"eccentricity": 0.0001, "inclination_deg": 5}, 8),
        ({"eccentricity": 0.002, "inclination_deg": 5}, 28),  # 2π · 0.229° / 0.05°
        ({"eccentricity": 0.075, "inclination_deg": 5}, 360),
        ({"eccentricity": 0.075}, 0),  # on the equator, every perigee has the same track
        ({"eccentricity": 0.075, "inclination_deg": 5, "argument_of_perigee_deg": 0}, 0),
        ({"inclination_deg": 14}, 0),
        ({"inclination_deg": 8, "mean_anomaly_deg": 45}, 70),  # 2 tan²(i/2) is 0.56°
    ],
)
def test_the_perigees_that_are_tried(orbit, count):
    satellite = Satellite(name="S", longitude_deg=-100, **orbit)
    tried = [row.argument_of_perigee_deg for row in inclined.with_every_perigee(satellite)]
    assert tried == approx(np.linspace(0, 360, count, endpoint=False).tolist())
    doubt = rules._perigee(Parameters(receivers=[at(0)], satellites=[satellite]))
    assert (bool(doubt.readings), doubt.ranging) == (count > 0, True)


def test_each_satellite_has_its_own_best_and_worst_perigee_for_each_receiver():
    """One sets each day and one crosses the beams; the receivers take two chunks."""
    receivers = [at(azimuth / 4) for azimuth in range(200, 500)]
    orbits = {"A": {"longitude_deg": -22, "eccentricity": 0.002}, "B": {"longitude_deg": -32, "eccentricity": 0.004}}

    def fdp(names, **more):
        satellites = [{"name": name, "inclination_deg": 8} | orbits[name] | more for name in names]
        p = Parameters(receivers=receivers, satellites=satellites, background="none", confirmed=["background"])
        return 10 * 10 ** (-network.judged(p).over(lambda doubt: True) / 10)

    each = np.array([[fdp(name, argument_of_perigee_deg=w)[0] for w in range(0, 360, 8)] for name in orbits])
    _, best, worst = fdp("AB")
    assert best == approx(each.min(axis=1).sum(axis=0), rel=0.02)
    assert worst == approx(each.max(axis=1).sum(axis=0), rel=0.02)


def test_beside_thresholds_that_are_ours_the_network_names_what_moves_its_receivers():
    p = Parameters(receivers=[at(0)], satellites=NEW, background="none", frequency_ghz=12.5)
    assert network.judged_share(p).names([0]) == ["background", *rules.THRESHOLDS]


@pytest.mark.parametrize("perigee_deg", [0, 45, 270])
def test_without_an_anomaly_the_listed_longitude_is_the_middle_of_the_track(perigee_deg):
    orbit = {"inclination_deg": 14, "eccentricity": 0.01, "argument_of_perigee_deg": perigee_deg}
    [track_km] = inclined.positions_km([Satellite(name="S", longitude_deg=-100, **orbit)], np.arange(500) * 172.328181)
    assert np.degrees(np.arctan2(track_km[:, 1], track_km[:, 0])).mean() == approx(-100, abs=1e-6)


def test_a_position_that_is_given_twice_adds_two_satellites():
    once, twice = (row_of(at(180), exceeding_satellites=["100W"] * n).listed_fdp_percent for n in (1, 2))
    assert twice == approx(2 * once)
    names = sky.listed(Parameters(receivers=[at(0)], exceeding_satellites=["100W", "-100"])).names
    assert names == ["the satellite at 100° W", "another satellite at 100° W"]


def test_a_position_on_a_listed_satellite_is_said_to_add_one():
    def said(entry):
        listed = [{"name": "New", "longitude_deg": -33.3}]
        return findings.on_exceeding(Parameters(receivers=[at(0)], satellites=listed, exceeding_satellites=[entry]))

    assert ["here beside New" in said(entry) for entry in ("33.3W", "33.4W", "New")] == [True, False, False]


def test_a_share_that_falls_with_a_new_satellite_says_why():
    """The satellite at 25.9° W is just below this horizon, and the slot at 26° W just above it."""

    def said(position):
        receiver = at(96.5, longitude_deg=-104.6)
        return findings.on_exceeding(Parameters(receivers=[receiver], exceeding_satellites=[position]))

    assert ["takes the place" in said(position) for position in ("25.9W", "100W")] == [True, False]


def test_a_shift_bounds_the_whole_step_to_the_next():
    """So receivers that are above the criterion together only between two shifts are counted together."""
    receivers = [at(azimuth) for azimuth in (98, 99.5, 261)]
    p = Parameters(receivers=receivers, **NONE)
    in_slots, step = network.levels(p).slots, slots.shifts(p)[0]
    for shift in slots.shifts(p):
        low, high = (in_slots.arc(p, shift, risen).total[:, 0] for risen in (False, True))
        for part in 0, 0.5, 1:
            slots_deg = np.arange(-180, -20, 2) + 2 * (shift + part * step)
            between = np.array([each_percent(one, slots_deg).sum() for one in receivers]) / 100
            assert (low < 1.012 * between).all() and (between < 1.012 * high).all()


def test_a_track_without_an_anomaly_is_centred_beside_one_with_it():
    orbit = {"name": "S", "longitude_deg": -100, "inclination_deg": 14, "argument_of_perigee_deg": 45}
    rows, time_s = [Satellite(**orbit), Satellite(**orbit, mean_anomaly_deg=0)], np.zeros(1)
    assert inclined.positions_km(rows, time_s)[0] == approx(inclined.positions_km(rows[:1], time_s)[0])


def test_every_use_of_the_listed_satellites_starts_from_a_perigee_of_0():
    orbit = {"name": "S", "longitude_deg": -37, "inclination_deg": 8, "eccentricity": 0.05}
    studies = [Parameters(receivers=[at(106)], satellites=[orbit | {"argument_of_perigee_deg": w}]) for w in (None, 0)]
    for result in network.azimuth_curve, lambda p: network.margins(p)[["listed_fdp_percent", "peak_fdp_percent"]]:
        np.testing.assert_allclose(*map(result, studies), rtol=1e-9)


def test_the_last_shift_is_followed_by_the_first():
    p = Parameters(receivers=[at(azimuth) for azimuth in range(97, 110)], **NONE)
    in_slots = network.levels(p).slots
    first, last = (
        in_slots.from_slots(p, sky.arc_deg(p, -100, shift), in_slots.rx) for shift in slots.shifts(p)[[0, -1]]
    )
    assert (in_slots.arc(p, 1, True).total >= np.maximum(first.total, last.total) - 1e-15).all()
    assert sky.arc_deg(p, 0).tolist() == list(range(-180, 180, 2))


@pytest.mark.parametrize("taken_deg", [[-21, -20.8], [-21.3], [-22.05]])
def test_the_search_bounds_every_start_where_a_listed_satellite_changes_its_slot(taken_deg):
    """The horizon is at 21.4° W. Each listed satellite displaces its nearest slot, and radiates next to nothing."""
    receivers = [at(azimuth / 2) for azimuth in range(190, 200)]
    listed = [{"name": str(deg), "longitude_deg": deg, "excess_db": -60} for deg in taken_deg]
    every_db = network.judged(Parameters(receivers=receivers, satellites=listed)).over(lambda doubt: True)
    slots_deg = np.arange(-47_500, -2500).reshape(-1, 500) / 250
    free = np.ones(slots_deg.shape, bool)
    for deg in taken_deg:
        free[np.abs(slots_deg - deg).argmin(axis=0), np.arange(500)] = False
    expected_db = 10 * np.log10([10 / (by_start(receiver) * free).sum(axis=0) for receiver in receivers])
    wider_db = [expected_db.min(axis=1) - every_db.min(axis=0), every_db.max(axis=0) - expected_db.max(axis=1)]
    assert -0.05 < np.min(wider_db) <= np.max(wider_db) < 0.2  # the 500 starts miss a jump by up to 0.004°


def test_the_greatest_share_allows_for_a_height_that_is_not_given():
    link = {"azimuth_deg": None, "far_latitude_deg": 40.2, "far_longitude_deg": -100, "far_height_m": 900}
    assert "at most 50.0%" in findings.on_share(Parameters(receivers=[at(0), at(1) | link], **NONE))
    assert "at most" not in findings.on_share(Parameters(receivers=[at(1) | link], **NONE))


def test_a_receiver_that_sees_nothing_has_only_a_strictest_margin():
    p = Parameters(receivers=[at(0)], satellites=[{"name": "S", "longitude_deg": 80}], background="none")
    assert "on the strictest reading." in findings.on_receivers(p)


@pytest.mark.parametrize(
    ("azimuth", "sky_of_study"),
    [
        (95, {"satellites": [{"name": str(deg), "longitude_deg": deg, "excess_db": -10} for deg in (-22, -24, -26)]}),
        (92, {"satellites": [{"name": "hidden", "longitude_deg": -21.3}]}),
        (98, {"satellites": NEW, "background": "none", "confirmed": ["background"]}),
    ],
)
def test_a_satellite_of_nsats_that_is_not_named_may_be_a_new_one_anywhere(azimuth, sky_of_study):
    strict_db = row_of(at(azimuth), exceeding_counts=[1], **sky_of_study).strict_margin_db
    new_percent = 10 * each_percent(at(azimuth), np.arange(-3000, -2100) / 100).max()
    assert -3.1 < strict_db - 10 * np.log10(10 / new_percent) < 0.05  # the rest of the sky adds less than it does


def test_receivers_that_fail_in_different_cases_are_said_to():
    def said(*receivers):
        return findings.on_receivers(Parameters(receivers=list(receivers), exceeding_counts=[17]))

    east, south = at(90), at(125)
    assert ["its own worst case" in text for text in (said(east), said(east, south))] == [False, True]


def test_a_slot_that_meets_the_horizon_while_a_satellite_changes_its_slot():
    receiver = at(96, longitude_deg=-100.79, gain_dbi=42)
    slots_deg = np.arange(-47_500, -2500).reshape(-1, 500) / 250
    each = by_start(receiver)
    each[np.abs(slots_deg + 23.23).argmin(axis=0), np.arange(500)] = 0
    row = row_of(receiver, satellites=[{"name": "S", "longitude_deg": -23.23, "excess_db": -60}])
    assert row.strict_margin_db == approx(10 * np.log10(10 / each.sum(axis=0).max()), abs=0.1)


def test_outside_the_band_no_pass_rests_on_an_arc_at_the_texts_threshold():
    own = [{"name": "S", "longitude_deg": -100, "pfd_low_dbw_m2": -130, "pfd_high_dbw_m2": -120}]
    study = {"satellites": own, "background": "none", "frequency_ghz": 10.95}
    settled = {}, {"confirmed": ["background"]}, {"confirmed": rules.THRESHOLDS}, LOWER
    assert [row_of(at(0, feeder_loss_db=9), **study | more).settled_by for more in settled] == [
        "background",
        "",
        "",
        "",
    ]


def test_outside_the_band_satellites_that_are_not_named_wait_for_the_threshold_but_excuse_no_fail():
    own = [{"name": "S", "longitude_deg": -100, "pfd_low_dbw_m2": -115, "pfd_high_dbw_m2": -105}]
    study = {"satellites": own, "background": "none", "frequency_ghz": 18.7, "exceeding_counts": [3]}
    away, facing = (row_of(rx, **study, confirmed=["background"]) for rx in (at(0), at(180, elevation_deg=43.7)))
    assert row_of(at(0), **study, confirmed=["background", "exceeding_satellites"]).verdict == "passes"
    assert (set(rules.THRESHOLDS) <= set(away.settled_by.split(", ")), facing.verdict) == (True, "fails")


def test_a_new_satellite_stands_in_the_same_arc_as_the_others():
    """At each start, the worst is the strongest slot raised by β, or a new satellite in the slot that is taken."""
    receiver, slots_deg = at(100, gain_dbi=50), np.arange(-47_500, -2500).reshape(-1, 500) / 250
    each, taken = by_start(receiver), np.zeros(slots_deg.shape, bool)
    taken[np.abs(slots_deg + 22).argmin(axis=0), np.arange(500)] = True
    worst_db = 10 * np.log10(10 / ((each * ~taken).sum(axis=0) + (each * (2 - 1 * ~taken)).max(axis=0)))
    listed = [{"name": "S", "longitude_deg": -22, "excess_db": -60}]
    study = {"satellites": listed, "exceeding_counts": [1], "excess_db": 10 * np.log10(2)}
    assert row_of(receiver, **study).strict_margin_db < worst_db.min() + 0.05
    assert row_of(receiver, **study, confirmed=["background"]).strict_margin_db < worst_db.min() + 0.05


@pytest.mark.parametrize("confirmed", [[], ["background"]])
def test_no_position_that_could_be_named_is_worse_than_the_strictest_reading(confirmed):
    receiver = at(98, latitude_deg=32.3, longitude_deg=-105)
    study = {"satellites": [{"name": "S", "longitude_deg": -31.6, "excess_db": -10}], "excess_db": 3}
    strict_db = row_of(receiver, **study, exceeding_counts=[1], confirmed=confirmed).strict_margin_db
    named = [Parameters(receivers=[receiver], **study, exceeding_satellites=[f"{deg / 4}W"]) for deg in range(100, 124)]
    assert strict_db < min(network.judged(p).margin_db[0] for p in named) + 0.05


def test_a_satellite_changes_its_slot_half_a_spacing_from_it():
    taken_deg = np.array([-1, 1.1, 3.25, 5.26, 6, 179.2])
    assert sky.changes_deg(np.arange(-180.0, 180, 2), taken_deg, 2, 0.25) == approx([0, 0.1, 0.25, 0.2])


@pytest.mark.parametrize("taken_deg", [-24.5, -24.63, -25.47])
def test_the_greatest_fdp_beside_a_listed_satellite_is_that_at_its_change_of_slot(taken_deg):
    receiver, slots_deg = at(100), np.arange(-47_500, -2500).reshape(-1, 500) / 250
    each = by_start(receiver)
    each[np.abs(slots_deg - taken_deg).argmin(axis=0), np.arange(500)] = 0
    row = row_of(receiver, satellites=[{"name": "S", "longitude_deg": taken_deg, "excess_db": -60}])
    assert row.anywhere_fdp_percent == approx(each.sum(axis=0).max(), rel=0.012)


def test_each_start_is_followed_by_the_next_and_the_last_by_the_first():
    p = Parameters(receivers=[at(0)])
    following = [network.levels(p).slots._following(shift) for shift in slots.shifts(p)]
    assert following == approx(np.roll(slots.shifts(p), -1))


def test_a_new_satellite_needs_a_list_and_stands_in_the_slot_that_is_taken():
    def new_percent(**study):
        p = Parameters(receivers=[at(180)], exceeding_counts=[1], **study)
        return 100 * network.levels(p).slots.newcomers(p, 0)[0]

    assert (new_percent().size, new_percent(satellites=NEW)) == (0, approx(each_percent(at(180), [-100]), rel=1e-3))


def test_without_a_list_the_doubt_about_those_that_exceed_spans_a_range():
    assert rules._exceeding(Parameters(receivers=[at(0)])).ranging


def test_confirming_the_start_of_the_arc_brings_no_new_doubt_and_holds_back_no_fail():
    receiver, study = at(98, latitude_deg=50), {"exceeding_counts": [1], "excess_db": 3}
    first, second = (row_of(receiver, **study, confirmed=names) for names in ([], ["background"]))
    assert (first.settled_by, second.settled_by) == ("exceeding_satellites, background", "exceeding_satellites")
    assert first.strict_margin_db == second.strict_margin_db
    wide = {"satellite_spacing_deg": 7, "confirmed": ["background", "satellite_spacing_deg"]}
    assert row_of(at(104, latitude_deg=60), **study, **wide).verdict == "fails"


def test_a_threshold_that_is_not_given_is_left_out_of_the_strictest_margin():
    own = [{"name": "S", "longitude_deg": -100, "pfd_low_dbw_m2": -130, "pfd_high_dbw_m2": -120}]
    assert np.isfinite(row_of(at(0), satellites=own, background="none", frequency_ghz=10.95).strict_margin_db)


def test_an_arc_at_its_own_start_has_only_the_new_satellites_of_that_start():
    p = Parameters(receivers=[at(107)], satellites=[{"name": "S", "longitude_deg": -24.9}], exceeding_counts=[1])
    assert 100 * network.levels(p).slots.newcomers(p, 0)[0] == approx(each_percent(at(107), [-24]), rel=1e-3)


@pytest.mark.parametrize("taken_deg", [[-24.95, -20.98], [-21.24, -19.17], [-26.62, -23.59, -19.54]])
def test_satellites_that_change_their_slots_in_one_step_are_tried_one_by_one(taken_deg):
    test_the_search_bounds_every_start_where_a_listed_satellite_changes_its_slot(taken_deg)


@pytest.mark.parametrize("seed", range(4))
def test_any_number_of_satellites_may_change_their_slots_in_one_step(seed):
    """As a fleet on odd degrees does, each a little off its place."""
    nominal_deg = np.array([-21, -23, -25, -29, *range(-101, -61, 4)])
    taken_deg = nominal_deg + 0.06 + np.random.default_rng(seed).uniform(-0.05, 0.05, len(nominal_deg))
    test_the_search_bounds_every_start_where_a_listed_satellite_changes_its_slot(taken_deg)


@pytest.mark.parametrize(
    ("taken_deg", "changes_deg"),
    [([-90.85, -86.84], [0.15, 0.16]), ([89.15], []), ([-92.1, -90.85, -90.1], [])],
    ids=["each", "out of reach", "between two slots that stay taken"],
)
def test_a_change_is_tried_if_it_alters_the_arc_in_reach(taken_deg, changes_deg):
    p = Parameters(receivers=[at(0)], satellites=[{"name": str(deg), "longitude_deg": deg} for deg in taken_deg])
    assert [2 * start for start in network.levels(p).slots._changes(p, 1 / 16)] == approx(changes_deg)


def test_a_change_of_slot_is_counted_from_the_nearest_slot_of_an_uneven_arc():
    assert sky.changes_deg(np.array([-100.7, 0, 2, 100.3]), np.array([1.1]), 2, 0.25) == approx([0.1])


def test_an_arc_from_0_degrees_gives_up_only_the_nearest_slots():
    p = Parameters(receivers=[at(0)])
    taken_deg = np.array([-100.9, -98.95])
    free_deg = network.levels(p).slots.free_slots_deg(p, taken_deg)
    assert np.setdiff1d(np.arange(-180, 180, 2), free_deg).tolist() == [-100, -98]


@pytest.mark.parametrize("refraction", [False, True])
@pytest.mark.parametrize("gain_dbi", [30, 34, 36])
def test_the_search_bounds_every_start_where_a_slot_enters_the_main_lobe(gain_dbi, refraction):
    """F.1245 steps down by 2 to 3 dB at φm."""
    receivers = [at(azimuth / 4, gain_dbi=gain_dbi, elevation_deg=1) for azimuth in range(388, 420)]
    p = Parameters(receivers=receivers, refraction=refraction, confirmed=["refraction"], **NONE)
    every_db = network.judged(p).over(lambda doubt: True)
    expected_db = 10 * np.log10([10 / by_start(receiver, refraction).sum(axis=0) for receiver in receivers])
    assert every_db.min(axis=0) == approx(expected_db.min(axis=1), abs=0.05)
    assert (every_db.max(axis=0) > expected_db.max(axis=1) - 0.05).all()


@pytest.mark.parametrize(("azimuth", "tilt_deg"), [(100, 1), (260, 0), (180, 43.7), (180, 47), (180, 47.2), (0, 0)])
def test_the_ends_of_the_arc_in_the_main_lobe(azimuth, tilt_deg):
    """Against pymap3d's look angles. At 34 dBi, D/λ is 20.7, G1 21.7 dBi and φm 3.39°."""
    rx = network.receivers(Parameters(receivers=[at(azimuth, gain_dbi=34, elevation_deg=tilt_deg)]))
    [ends_deg] = jumps.main_lobe_deg(rx, Propagation(12))
    longitudes_deg, earth = np.arange(-190_000, -10_000) / 1000, pymap3d.Ellipsoid(6_378_137, 6_378_137)
    az, el, _ = np.radians(pymap3d.geodetic2aer(0, longitudes_deg, 35_786_033, 40, -100, 0, earth))
    beam_az, beam_el, size = *np.radians([azimuth, tilt_deg]), 10 ** ((34 - 7.7) / 20)
    phi = np.arccos(np.sin(el) * np.sin(beam_el) + np.cos(el) * np.cos(beam_el) * np.cos(az - beam_az))
    within_deg = longitudes_deg[np.degrees(phi) < 20 / size * np.sqrt(34 - 2 - 15 * np.log10(size))]
    assert ends_deg == approx(within_deg[[0, -1]] if len(within_deg) else [np.nan] * 2, abs=0.002, nan_ok=True)


def test_with_no_excess_no_satellite_is_in_doubt():
    for sky_of in {}, {"satellites": [{"name": "S", "longitude_deg": -24}]}:
        study = sky_of | {"confirmed": ["background"]}
        none, of_0_db = (row_of(at(96.9), **study, **how) for how in (NONE, {"excess_db": 0}))
        assert of_0_db.strict_margin_db == approx(none.strict_margin_db)
        assert row_of(at(96.9), **study, excess_db=0.1).strict_margin_db < none.strict_margin_db - 0.1


def test_the_verdict_rests_on_an_nsats_that_leaves_none_to_exceed():
    study = {"receivers": [at(0)], "satellites": NEW, "excess_db": 25, **NONE}
    assert "exceeding_counts" in findings.rests_on(Parameters(**study))
    assert "exceeding_counts" not in findings.rests_on(Parameters(**study, confirmed=["exceeding_satellites"]))
    assert "exceeding_counts" not in findings.rests_on(Parameters(receivers=[at(0)], satellites=NEW))


@pytest.mark.parametrize("side", [-1, 1])
@pytest.mark.parametrize("within", [True, False])
def test_a_slot_is_put_just_on_its_side_of_an_end_of_the_main_lobe(side, within):
    [east_deg] = jumps.to_main_lobe_deg(np.array([[-30.3, -23.5]]), np.array([-32.0, -30, -24, -22]), side, within)
    end_deg, slot_deg = (-30.3, -30) if side < 0 else (-23.5, -24)
    assert (east_deg, -30.3 < slot_deg + east_deg < -23.5) == (approx(end_deg - slot_deg, abs=1e-5), within)


@pytest.mark.parametrize("side", [1, -1])
def test_a_new_satellite_may_stand_just_above_the_horizon_within_a_step_either_way(side):
    """The horizon is 78.611° from the receiver's longitude, and a step is 0.125°."""
    receiver, listed = at(180 - 82.7 * side), [{"name": "S", "longitude_deg": -100 + 78.5 * side}]
    p = Parameters(receivers=[receiver], satellites=listed, exceeding_counts=[1])
    found = 100 * network.levels(p).slots._in_other_slots(p, side / 4 % 1)[0]
    assert found == approx(each_percent(receiver, [-100 + 78.6108 * side]), rel=0.01)
