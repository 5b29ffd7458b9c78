import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.bo1697 import checks
from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.parameters import Parameters
from satshare.methods.frames import as_rows
from support import by_status, log, valid

P = Parameters()


def test_all_95_printed_values_are_reproduced():
    found = as_rows(checks.check_table())
    assert len(found) == len(by_status(found)["reproduced"]) == 95
    assert (found[0]["item"], found[0]["published"]) == ("Table 1, 45 cm, θ = 0°", -134.2)
    assert sum("cap" in row["note"] for row in found) == 12  # the cells with the footnote


def test_a_wrong_cap_or_value_fails_the_check(monkeypatch):
    monkeypatch.setattr(eq, "cap_dbw_m2", lambda bandwidth: -90)
    assert (checks.check_table.__wrapped__().status == "differs").sum() == 12  # past the cache


def test_annex_2s_rounded_constants_miss_some_cells():
    shift_db, missed = checks.with_rounded_constants()
    assert shift_db == approx(-154.3 - 10 * log(1.38e-23 * 27e6))
    cells = [(row["published"], row["computed"] + shift_db) for row in as_rows(checks.check_table())]
    assert missed == sum(abs(printed - ours) > 0.05 for printed, ours in cells) > 0


def test_another_size_by_annex_2s_three_steps():
    assert eq.noise_temperature_k(P, np.array([45, 60, 70, 100, 120, 240])).tolist() == [174, 174, 186, 218, 238, 238]
    p = Parameters(frequency_ghz=12.5, efficiency=0.7, delta_t_over_t_percent=4, region=2)
    gmax = 10 * log(0.7 * (math.pi * 0.9 / 0.024) ** 2)
    expected = 10 * log(0.04 * 1.38e-23 * 208 * 24e6 * 4 * math.pi / 0.024**2) - gmax
    assert eq.pfd_dbw_m2(p, 90, 0) == approx(expected, abs=1e-9)
    assert eq.pfd_dbw_m2(p, 90, 10) == approx(expected + gmax - 29 + 25 * log(11), abs=1e-9)
    assert eq.noise_temperature_k(Parameters(noise_temperature_k=150), np.array([45, 240])).tolist() == [150, 150]
    assert eq.topocentric_deg(P, 170) == 180


def test_the_cap_scales_with_the_bandwidth():
    low, high = as_rows(eq.pfd_table(Parameters(dish_diameters_cm=[60], reference_bandwidth_mhz=24), [10, 11]))
    assert (low["capped"], low["applicable_pfd_dbw_m2"]) == (False, low["pfd_dbw_m2"])
    assert (high["capped"], high["applicable_pfd_dbw_m2"]) == (True, approx(-103.6 + 10 * log(24 / 27)))
    assert high["pfd_dbw_m2"] == approx(-103.2 + 10 * log(24 / 27), abs=0.05)


def test_appendix_30_masks():
    theta = np.array([0, 0.229, 0.23, 1.79, 1.8, 1.99, 2, 3.589, 3.59, 4.99, 5, 12])
    first, second, last = (
        (lambda t: -135.7 + 17.74 * log(t)),
        (lambda t: -136.7 + 1.66 * t * t),
        (lambda t: -129.2 + 25 * log(t)),
    )
    expected = [-147, -147, *map(first, theta[2:6]), *map(second, theta[6:8]), *map(last, theta[8:11]), -103.6]
    assert eq.appendix30_mask_dbw_m2(theta, 27) == approx(expected, abs=1e-9)
    expected[4:10] = -134 + 0.89 * theta[4:10] ** 2
    assert eq.appendix30_mask_dbw_m2(theta, 2.7, region_2=True) == approx(np.array(expected) - 10, abs=1e-9)


def test_the_envelope_covers_the_sizes_in_between():
    theta = np.array([0, 0.7, 1.3, 4, 12])
    every_size = [min(float(eq.pfd_dbw_m2(P, d, t)) for d in range(45, 241)) for t in theta]
    assert eq.envelope_dbw_m2(P, theta) == approx(np.minimum(every_size, -103.6), abs=0.001)


@given(
    st.fixed_dictionaries(
        {
            name: valid(Parameters, name)
            for name in (
                "frequency_ghz",
                "delta_t_over_t_percent",
                "efficiency",
                "reference_bandwidth_mhz",
                "topocentric_factor",
                "noise_temperature_k",
            )
        }
    ),
    valid(Parameters, "dish_diameters_cm"),
    valid(Parameters, "separations_deg"),
)
def test_any_valid_study_is_finite_and_capped(values, diameter, separation):
    [row] = as_rows(eq.pfd_table(Parameters(dish_diameters_cm=[diameter], **values), [separation]))
    assert row["applicable_pfd_dbw_m2"] <= min(row["pfd_dbw_m2"], eq.cap_dbw_m2(values["reference_bandwidth_mhz"]))


def test_the_steps_on_the_axis_lead_to_table_1():
    assert eq.on_axis(P).pfd_dbw_m2.tolist() == approx([-134.2, -136.7, -138.7, -141.4, -147.4], abs=0.05)
    assert np.shape(checks.as_printed("Table 1")) == (1, 5)
