import numpy as np
import pytest
from pytest import approx

from made_up_orbits import lines
from satshare.methods.s1673.constellation import Constellation, allowed_arc_s, coverage, ground_track, is_heo, note_1
from satshare.methods.s1673.parameters import Parameters
from support import faults

DAY_S = 86_164.0905
MOLNIYA = {"orbit_period_h": DAY_S / 7200, "eccentricity": 0.72, "inclination_deg": 63.4}


def fleet(**values):
    return Constellation.of(Parameters(**values))


def test_the_assumed_orbit_is_above_30_degrees_for_eight_hours():
    assert np.array(allowed_arc_s(Parameters())) / 3600 == approx([-4.02, 4.02], abs=0.005)  # independently, 8.04 h


@pytest.mark.parametrize("satellites", [3, 4])
def test_handovers_count_exactly(satellites):
    c, two = fleet(orbit_satellites=satellites), 100 * 10 * satellites / DAY_S
    assert c.time_shares_percent() == approx([0, 100 - two, two])
    assert c.arc_s == approx((-DAY_S / satellites / 2 - 5, DAY_S / satellites / 2 + 5))


def test_a_gap_in_coverage_shows():
    c, one = fleet(**MOLNIYA, orbit_satellites=2, active_arc_h=8), 100 * 16 * 3600 / DAY_S
    assert (c.time_shares_percent(), c.active_s) == (approx([100 - one, one, 0]), (-14_400, 14_400))
    assert fleet(handover_s=0).time_shares_percent().tolist() == [0, 100, 0]


def test_who_is_active_and_when_they_switch():
    c = fleet(**MOLNIYA, orbit_satellites=3, active_arc_h=2)
    sixths = np.arange(6) * DAY_S / 6  # some satellite is at an apogee at each
    assert np.sort(c.switching_times_s()) == approx(np.sort(np.concatenate([sixths - 3600, sixths + 3600]) % DAY_S))
    own_s, active = c.states(np.array([0, 3599, 3601, DAY_S / 3, DAY_S / 2, DAY_S - 3599]))
    assert active.tolist() == [[1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 0, 0], [0] * 6]
    assert own_s[:, 3] == approx([DAY_S / 3, 0, 2 * DAY_S / 3])


@pytest.mark.parametrize(
    ("values", "met", "heo"),
    [
        ({}, "1111011", True),
        (MOLNIYA, "1111010", True),
        ({"eccentricity": 0.05, "inclination_deg": 35}, "1111011", True),
        ({"eccentricity": 0.0499, "inclination_deg": 145}, "0111011", False),
        ({"eccentricity": 0.005}, "0111111", True),
        ({"eccentricity": 0.00501}, "0111011", False),
        ({"inclination_deg": 34.9}, "1011001", False),
        ({"inclination_deg": 145.1}, "1011001", False),
        ({"orbit_period_h": DAY_S / 3600 * 1.00499}, "1111011", True),
        ({"orbit_period_h": DAY_S / 3600 * 0.99499}, "1110010", False),
        ({"orbit_period_h": DAY_S / 3600 * 11 / 12}, "1111010", True),
        ({"orbit_period_h": DAY_S / 3600 * 12 / 13}, "1110010", False),
    ],
)
def test_note_1(values, met, heo):
    conditions = note_1(fleet(**values))
    assert ("".join(str(int(row["met"])) for row in conditions), is_heo(conditions)) == (met, heo)


def test_note_1s_least_apogee():
    found = [
        note_1(fleet(semi_major_axis_km=(6378.137 + height) / 1.25, eccentricity=0.25))[2]
        for height in (17_999.5, 18_000.5)
    ]
    assert [(row["value"], row["met"]) for row in found] == [(approx(17_999.5), False), (approx(18_000.5), True)]


def test_a_24_hour_orbit_drifts_west():
    assert fleet(orbit_period_h=24).drift_deg == approx(-0.9856, abs=1e-4)  # the Earth's daily motion around the Sun
    assert fleet(**MOLNIYA).drift_deg == approx(0, abs=1e-9)


EIGHT_HOURS = {"orbit_period_h": 11.96723, "eccentricity": 0.72, "inclination_deg": 63.4, "active_arc_h": 8}


def test_the_times_of_one_arc():
    """Six satellites share two revolutions, and each works for all of its arc."""
    row = coverage(Parameters(**EIGHT_HOURS, orbit_satellites=6, handover_s=36)).iloc[0]
    assert list(row[:3]) == approx([8, 11.96723 / 3, 8])


def test_the_ground_track_is_active_around_each_apogee():
    track = ground_track(Parameters(**EIGHT_HOURS))
    assert track.active.mean() == approx(8 / 11.96723, abs=0.001)
    assert track.latitude_deg[track.active].min() == approx(track.latitude_deg[0], abs=0.01)
    assert track.latitude_deg[~track.active].max() < track.latitude_deg[0] < track.latitude_deg[1]
    assert track.latitude_deg.max() == approx(63.4, abs=0.001)
    assert track.iloc[-1, :2].tolist() == approx(track.iloc[0, :2].tolist(), abs=0.01)


def test_what_goes_with_two_line_elements():
    def with_elements(inclination_deg, **more):
        return faults(
            Parameters,
            orbit_elements=" ".join(lines(90001, inclination_deg, 7_000_000, 270, 0, 2)),
            active_arc_h=4,
            **more,
        )

    assert (list(with_elements(4.99)), with_elements(5)) == (["orbit_elements"], {})
    assert (list(with_elements(63, eccentricity=0.70105)), with_elements(63, eccentricity=0.7005)) == (
        ["eccentricity"],
        {},
    )


def test_the_steps_fill_the_span_and_last_a_millisecond_on_either_side_of_a_switch():
    c = fleet(orbit_satellites=1, active_arc_h=2)
    middle_s, length_s = c.intervals_s(DAY_S, np.array([10_000.0]))
    assert length_s == approx([3599.999, 0.001, 0.001, 6399.999, DAY_S - 13_600.001, 0.001, 0.001, 3599.999], abs=1e-7)
    assert middle_s == approx(np.cumsum(length_s) - length_s / 2, abs=1e-7)


def test_every_arc_of_the_track_is_cut_into_equal_steps():
    c = fleet(**MOLNIYA, orbit_satellites=1, active_arc_h=2)
    share_percent, _, _ = c.one_interval(8)
    length_s = share_percent / 100 * DAY_S
    assert length_s[length_s > 1] == approx([900] * 16, abs=0.002)


def test_the_ground_track_starts_where_the_active_arc_does():
    assert ground_track(Parameters(confirmed=["active_latitude_deg"])).latitude_deg[0] == approx(30, abs=1e-6)


@pytest.mark.parametrize(("perigee_deg", "end"), [(240, 0), (300, 1)])
def test_an_arc_between_handovers_keeps_to_the_latitude(perigee_deg, end):
    """With apogee 30° from the top of the track, an arc that is centred on it would start or end too low."""
    p = Parameters(argument_of_perigee_deg=perigee_deg, orbit_satellites=4)
    arc_s, allowed_s = Constellation.of(p).arc_s, p.orbit.times_beyond_s(30)
    assert (arc_s[end], arc_s[1] - arc_s[0]) == approx((allowed_s[end], p.orbit.period_s / 4 + 10))
