import numpy as np
import pymap3d
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.s1673 import equations, simulation
from satshare.methods.s1673.parameters import Parameters
from support import SPHERE, apart_deg, faults, log, look

DAY_S = 86_164.0905
WHOLE_ARC = {"confirmed": ["active_latitude_deg"]}  # on which the least angle is 30.17°


def test_every_ten_second_handover_is_counted():
    history = simulation.simulate(Parameters())
    assert history.share_percent.sum() == approx(100)
    assert history.share_percent[history.satellites == 2].sum() == approx(100 * 30 / DAY_S)
    assert set(history.satellites) == {1, 2}
    during_s = history.time_h[(history.satellites == 2) & (history.time_h < 8)] * 3600
    assert during_s[[0, -1]] == approx([DAY_S / 6 - 5, DAY_S / 6 + 5], abs=0.001)  # both ends are sampled
    assert np.diff(history.time_h).max() * 3600 < 22


def test_the_level_during_a_handover_by_pymap3d():
    p = Parameters(station_latitude_deg=25, station_longitude_deg=120, gso_longitude_deg=128)
    history, table_1 = simulation.simulate(p), as_rows(equations.each_and_all(p))[0]
    i = np.flatnonzero(history.satellites == 2)[0]
    ratio = 0
    for own_s in history.time_h[i] * 3600 - np.array([0, DAY_S / 3]):
        az, el, _ = pymap3d.ecef2aer(*p.orbit.position_km(own_s) * 1000, 25, 120, 0, ell=SPHERE)
        ratio += (30 / apart_deg(az, el, *look(25, 120, 128)[:2])) ** 2.5 / 2  # against two satellites at 30°
    assert history.time_h[i] * 3600 == approx(DAY_S / 6 - 5, abs=0.002)
    assert history.delta_t_over_t_percent[i] == approx(table_1["delta_t_over_t_percent"] * ratio)
    assert history.epfd_dbw_m2[i] == approx(table_1["epfd_dbw_m2"] + 10 * log(ratio))


def test_levels_and_their_distance_from_the_bounds():
    p = Parameters(**WHOLE_ARC)
    history = simulation.simulate(p)
    declared, derived, peak, *others = as_rows(simulation.beside_bound(p, history))
    assert declared["epfd_dbw_m2"] == approx(-175.2, abs=0.05)  # Table 3
    assert derived["below_declared_db"] == approx(25 * log(30.2 / 30), abs=0.02)
    assert (peak["epfd_dbw_m2"], peak["delta_t_over_t_percent"]) == (
        history.epfd_dbw_m2.max(),
        history.delta_t_over_t_percent.max(),
    )
    assert peak["below_derived_db"] == approx(derived["epfd_dbw_m2"] - peak["epfd_dbw_m2"])
    for row, percent in zip(others, (1, 10, 50), strict=True):
        assert history.share_percent[history.epfd_dbw_m2 > row["epfd_dbw_m2"]].sum() == approx(percent, abs=0.08)
    history = simulation.simulate(Parameters())
    percent, values = simulation.curve(history, history.satellites)
    assert values.tolist() == np.where(percent < 100 * 30 / DAY_S, 2, 1).tolist()
    assert percent[[0, -1]] == approx([0.001, 100], rel=1e-4)


def test_a_station_that_sees_nothing():
    p = Parameters(station_latitude_deg=-70, **WHOLE_ARC)
    _, derived, peak, *_ = as_rows(simulation.beside_bound(p, simulation.simulate(p)))
    assert (peak["delta_t_over_t_percent"], peak["epfd_dbw_m2"], peak["below_declared_db"]) == (0, None, None)
    assert derived["below_declared_db"] == approx(25 * log(30.2 / 30), abs=0.02)  # the bound is worldwide


@settings(max_examples=5)
@given(
    st.fixed_dictionaries(
        {
            "orbit_period_h": st.sampled_from([7.978, 11.967, 17, 23.934]),
            "eccentricity": st.floats(0, 0.65),
            "inclination_deg": st.floats(35, 145),
            "argument_of_perigee_deg": st.floats(0, 360),
            "orbit_satellites": st.integers(1, 6),
            "active_latitude_deg": st.floats(0, 34),
            "least_elevation_deg": st.floats(0, 40),
            "station_latitude_deg": st.floats(-75, 75),
            "station_longitude_deg": st.floats(60, 200),
            "gso_longitude_deg": st.floats(110, 160),
        }
    )
)
def test_the_simulation_never_exceeds_the_bound_from_the_derived_angle(values):
    assume(not faults(Parameters, **values))
    p = Parameters(**values)
    history = simulation.simulate(p)
    bound = as_rows(simulation.beside_bound(p, history))[1]
    assert history.delta_t_over_t_percent.max() <= bound["delta_t_over_t_percent"] * (1 + 1e-4)
    assert history.epfd_dbw_m2.max() <= bound["epfd_dbw_m2"] + 1e-3


def test_the_history_spans_one_repeat_period_from_an_apogee():
    time_h = simulation.simulate(Parameters()).time_h
    assert (time_h[0], time_h[-1]) == approx((0, 23.93447), abs=0.01)


def test_a_satellite_counts_down_to_the_horizon():
    p = Parameters(orbit_satellites=1, active_arc_h=12, station_latitude_deg=-50)
    time_s = np.linspace(-6, 6, 20_000) * 3600
    _, el, _ = pymap3d.ecef2aer(*1000 * p.orbit.position_km(time_s).T, -50, 135, 0, ell=SPHERE)
    history = simulation.simulate(p)
    assert 0 < (el >= 0).mean() < 1
    assert history.share_percent[history.satellites == 1].sum() == approx((el >= 0).mean() * 4.32e6 / DAY_S, abs=0.06)


def test_the_bound_from_an_orbit_with_one_satellite_is_for_one():
    declared, derived, *_ = as_rows(simulation.at_own_station(Parameters(orbit_satellites=1)))
    assert declared["epfd_dbw_m2"] - derived["epfd_dbw_m2"] == approx(10 * log(2) + 25 * log(30.17 / 30), abs=0.01)


def test_the_examples_peak_is_its_handover_by_pymap3d():
    """Two satellites, a sixth of a day either side of apogee, against two at 30°."""
    p = Parameters()
    az, el, _ = pymap3d.ecef2aer(*1000 * p.orbit.position_km(np.array([-1, 1]) * DAY_S / 6).T, 40, 135, 0, ell=SPHERE)
    below_db = -10 * log(sum((30 / apart_deg(*one, *look(40, 135, 135)[:2])) ** 2.5 / 2 for one in zip(az, el)))
    assert [below_db, simulation.at_own_station(p).below_declared_db[2]] == approx([2.10, 2.10], abs=0.005)
