"""Each pattern against its segments, written out again here one angle at a time."""

from functools import partial

import numpy as np
import pytest
from pytest import approx

from satshare.radio import antennas
from support import log

EPSILON = 1e-7


def main_lobe(gmax, g1, r):
    return 20 / r * (gmax - g1) ** 0.5, lambda phi: gmax - 2.5e-3 * (r * phi) ** 2


def flat(gain):
    return lambda phi: gain


def law(at_one_degree):
    return lambda phi: at_one_degree - 25 * log(phi)


def ap8(gmax, r):
    g1 = 2 + 15 * log(r)
    if r >= 100:
        return [main_lobe(gmax, g1, r), (15.85 * r**-0.6, flat(g1)), (48, law(32)), (181, flat(-10))]
    return [main_lobe(gmax, g1, r), (100 / r, flat(g1)), (48, law(52 - 10 * log(r))), (181, flat(10 - 10 * log(r)))]


def near_axis(gmax, r):
    return [(min(end, max(1, 100 / r)), gain) for end, gain in ap8(gmax, r)[:3]]


def s465(gmax, r):
    return [*near_axis(gmax, r), (48, law(32)), (181, flat(-10))]


def s580(gmax, r):
    return [*near_axis(gmax, r), (20, law(29)), (26.3, flat(-3.5)), (48, law(32)), (181, flat(-10))]


def bo1213(gmax, r):
    g1 = 29 - 25 * log(95 / r)
    return [main_lobe(gmax, g1, r), (95 / r, flat(g1)), (22.90867653, law(29)), (70, flat(-5)), (181, flat(0))]


def bo1834(gmax, r):
    return [*bo1213(gmax, r)[:2], (7, law(29)), (9.2, flat(7.9)), (48, law(32)), (181, flat(-10))]


def f1245(gmax):
    r = 10 ** ((gmax - 7.7) / 20)
    g1 = 2 + 15 * log(r)
    if r > 100:
        return [main_lobe(gmax, g1, r), (12.02 * r**-0.6, flat(g1)), (48, law(29)), (181, flat(-13))]
    return [main_lobe(gmax, g1, r), (48, law(39 - 5 * log(r))), (181, flat(-3 - 5 * log(r)))]


PATTERNS = {
    f"{segments.__name__}-{r}": (
        partial(antennas.DISH_PATTERNS[segments.__name__], gmax_dbi=20 * log(r) + 8, r=r),
        segments(20 * log(r) + 8, r),
    )
    for segments in (ap8, s465, s580, bo1213, bo1834)
    for r in (12, 26, 99.5, 100, 100.5, 300)
}
PATTERNS |= {f"f1245-{g}": (partial(antennas.f1245_dbi, gmax_dbi=g), f1245(g)) for g in (15, 44, 47.69, 47.71, 60)}
PATTERNS["ap4"] = (
    partial(antennas.ap4_dbi, gmax_dbi=57, coefficients=(29, 25, 32, 25, 7)),
    [(1, flat(57)), (7, law(29)), (7 * 10**0.12, flat(29 - 25 * log(7))), (10**1.68, law(32)), (181, flat(-10))],
)
every_pattern = pytest.mark.parametrize(("pattern", "segments"), PATTERNS.values(), ids=PATTERNS)


@every_pattern
def test_both_sides_of_every_break_point_and_between(pattern, segments):
    angles = [0, 180, *np.geomspace(0.01, 179, 80)]
    angles += [end + side for end, _ in segments[:-1] for side in (-EPSILON, EPSILON)]
    angles += [end for end, _ in segments if end in (1, 7, 9.2, 48, 70)]  # these belong to the next segment
    expected = [next(gain(phi) for end, gain in segments if phi < end) for phi in angles]
    assert pattern(np.array(angles)) == approx(expected, abs=1e-7)


@every_pattern
def test_shapes_signs_and_nan(pattern, segments):
    angles = np.array([[0, 0.3, 5], [30, 90, 180]])
    gains = pattern(angles)
    assert gains.shape == (2, 3)
    assert pattern(angles.ravel()).tolist() == gains.ravel().tolist()
    assert np.shape(pattern(5)) == ()
    assert [float(pattern(float(phi))) for phi in angles.flat] == approx(gains.ravel())
    for same in -angles, 360 - angles, 720 + angles:
        assert pattern(same) == approx(gains)
    assert np.isnan(pattern(np.nan))
    assert np.isnan(pattern(np.array([1, np.nan]))).tolist() == [False, True]


@pytest.mark.parametrize("name", [name for name in PATTERNS if not name.startswith("f1245") and name != "bo1834-12"])
def test_no_pattern_rises_between_the_search_angles(name):
    pattern, ends = PATTERNS[name][0], antennas.SEARCH_ANGLES_DEG
    assert (ends[0], ends[-1]) == (0, 180)
    between = np.linspace(ends[:-1], ends[1:] - EPSILON, 50)
    assert np.diff(pattern(between), axis=0).max() < 1e-9
    steps_up = [end for end, _ in PATTERNS[name][1][:-1] if pattern(end + EPSILON) > pattern(end - EPSILON) + 1e-4]
    assert set(steps_up) <= set(ends)


def test_the_smallest_dishes_step_up_to_a_flat_that_holds_a_search_angle():
    pattern, _ = PATTERNS["bo1834-12"]
    assert pattern(7.99) < pattern(8.1) == pattern(9)


def test_values_from_other_implementations():
    """From the tests of ralatsdc/system-communication-toolbox and, for BO.1213, of Amantay777/asi."""
    large = antennas.ap8_dbi(np.array([0.2, 0.5, 4.5, 150]), 53.7, antennas.size_from_gain(53.7))
    assert large == approx([49.718928, 36.5, 15.669687, -10], abs=1e-6)
    small = antennas.ap8_dbi(np.array([0.2, 4.5, 150]), 33.7, antennas.size_from_gain(33.7))
    assert small == approx([33.660189, 21.5, -3], abs=1e-6)
    filed = antennas.ap4_dbi(np.array([0.2, 4, 12, 40]), 35, (29, 25, 27, 28, 10))
    assert filed == approx([35, 13.9485, -3.217075, -10], abs=1e-6)
    r = 0.6 * 12.1 / 0.299792458
    dish = antennas.bo1213_dbi(np.array([0, 1, 2, 4, 50, 100]), antennas.peak_gain_dbi(r, 0.65), r)
    assert dish == approx([35.75, 34.29, 29.89, 13.95, -5, 0], abs=0.006)


def test_filed_pattern_is_held_under_its_peak_and_switches_at_phi1():
    assert antennas.ap4_dbi(1.1, 20, (29, 25, 32, 25, 7)) == 20
    assert antennas.ap4_dbi(10, 35, (29, 25, 27, 28, 10)) == approx(-1)


def test_size_gain_and_beamwidth():
    assert antennas.gain_from_size_dbi(100) == approx(47.7)
    assert antennas.size_from_gain(27.7) == approx(10)
    assert antennas.ap8_dbi(antennas.beamwidth_deg(60) / 2, 43, 60) == approx(40)


def test_each_antenna_takes_the_pattern_that_it_names():
    gains = antennas.named_dbi(["s465", "s580", "none"], 10, 50, 130)
    assert gains == approx([7, 4, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("gain", "values"),
    [
        (lambda phi: antennas.ap30a_dbi(phi, 57), {0.1: 57, 0.2: 49.979, 0.5: 38, 1: 29, 10: 4, 40: -10}),
        (lambda phi: antennas.ap30a_dbi(phi, 57, before_1997=True), {0.5: 39.526, 1: 32, 10: 7, 60: -10}),
        (lambda phi: antennas.ap30a_region_2_dbi(phi, 57.4), {0: 57.4, 0.2: 49.979, 0.4: 42.788, 2: 21.474, 40: -10}),
        (lambda phi: antennas.ap30a_region_2_dbi(phi, 45), {0.2: 45, 2: 21.474}),
    ],
)
def test_appendix_30a_against_the_bureaus_values(gain, values):
    assert gain(np.array(list(values))) == approx(list(values.values()), abs=0.001)


@pytest.mark.parametrize(
    ("dish", "gmax", "plateau_deg", "g1", "far"),
    [
        (0.6, 34.554, 4.26, 13.124, [-9, -5, -5]),
        (1, 38.991, 2.5, 18.671, [-9, -4, -9]),
        (3, 48.53, 0.9, 29.624, [-12, -7, -12]),
    ],
)
def test_s1428_against_the_bureaus_manual_at_11_ghz(dish, gmax, plateau_deg, g1, far):
    found = antennas.s1428_dbi(np.array([0, plateau_deg, 8, 20, 79, 100, 180]), dish * 11 / 0.299792458)
    at_20 = (34 - 30 * np.log10(20)) if dish == 3 else (29 - 25 * np.log10(20))
    assert found == approx([gmax, g1, 29 - 25 * np.log10(8), at_20, *far], abs=0.005)


def test_bo1443_in_its_worst_direction():
    phi = np.array([0, 10, 40, 50, 70, 90, 95, 110, 120, 150, 180])
    behind = [
        np.interp(np.log10(phi[3:]), np.log10([50, 90 if 56.25 <= theta < 123.75 else 120, 180]), [-10, top, -17])
        for theta in np.arange(0, 180, 0.25)
        for top in [-8 + 8 * np.sin(np.radians(theta))]
    ]
    assert antennas.bo1443_dbi(phi, 20) == approx([20 * np.log10(20) + 8.1, 4, -10, *np.max(behind, axis=0)], abs=1e-6)
    assert antennas.bo1443_dbi(np.array([0, 100]), 100) == approx([48.1, -4])
    assert antennas.bo1443_dbi(np.array([0.5, 100]), 200) == approx([-1 + 15 * np.log10(200), -7], abs=0.001)


def article_22(gmax, r, small):
    """S.1428's three sizes."""
    phi_r = 15.85 * r**-0.6 if r > 100 else 95 / r
    g1 = 29 - 25 * log(phi_r)
    if r > 100:
        far = (10, law(29)), (34.1, lambda phi: 34 - 30 * log(phi)), (80, flat(-12)), (120, flat(-7)), (181, flat(-12))
    else:
        far = (33.1, law(29)), (80, flat(-9)), (120, flat(-5 if small else -4)), (181, flat(-5 if small else -9))
    return [main_lobe(gmax, g1, r), (phi_r, flat(g1)), *far]


def small_bss_dish(r):
    g1 = 29 - 25 * log(95 / r)
    return [main_lobe(20 * log(r) + 8.1, g1, r), (95 / r, flat(g1)), (36.3, law(29)), (50, flat(-10))]


def feeder(gmax, parabola_deg, side_lobe, back_lobe_deg):
    near = (0.1, flat(gmax)), (0.32, lambda phi: gmax - 21 - 20 * log(phi))
    parabola = parabola_deg, lambda phi: gmax - 5.7 - 53.2 * phi**2
    return [*near, parabola, (back_lobe_deg, law(gmax + side_lobe)), (181, flat(gmax - 67))]


@pytest.mark.parametrize(
    ("gain", "segments"),
    [
        *(
            (partial(antennas.s1428_dbi, r=r), article_22(20 * log(r) + 7.7, r, r <= 25))
            for r in (25, 25.1, 100, 100.1)
        ),
        *((partial(antennas.bo1443_dbi, r=r), article_22(20 * log(r) + 8.1, r, False)) for r in (25.6, 200)),
        *((partial(antennas.bo1443_dbi, r=r), small_bss_dish(r)) for r in (20, 25.5)),
        (partial(antennas.ap30a_dbi, gmax_dbi=57), feeder(57, 0.54, -28, 36.31)),
        (partial(antennas.ap30a_dbi, gmax_dbi=57, before_1997=True), feeder(57, 0.44, -25, 48)),
        (
            partial(antennas.ap30a_region_2_dbi, gmax_dbi=57.4),
            [(0.1, flat(57.4)), *feeder(57, 0.54, -28, 10**1.56)[1:]],
        ),
    ],
)
def test_both_ends_of_each_segment_of_the_regulations_patterns(gain, segments):
    for start, (end, expected) in zip([0, *(end for end, _ in segments)], segments):
        for phi in start + EPSILON, min(end, 180) - EPSILON:
            assert gain(phi) == approx(expected(phi), abs=1e-9), phi


def test_the_small_bss_dish_is_used_up_to_its_limit():
    assert [antennas.bo1443_dbi(90, r) for r in (25.5, 25.51)] == approx([0, -4])


def test_the_main_lobe_of_f1245_ends_where_it_has_fallen_to_g1():
    """At 47.7 dBi, D/λ is 100 and G1 32 dBi; at 27.7 dBi, they are 10 and 17 dBi."""
    expected_deg = [0.2 * np.sqrt(15.7), 2 * np.sqrt(10.7)]
    assert antennas.f1245_main_lobe_deg(np.array([47.7, 27.7])) == approx(expected_deg)
