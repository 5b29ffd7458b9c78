"""Reference antenna patterns: gain in dBi at the off-axis angle φ. `r` is D/λ throughout.

docs/models.md says how well each formula is confirmed.
"""

import numpy as np
from numpy.typing import ArrayLike

from satshare.radio import Array, Values
from satshare.radio.link import db

BACK_LOBE_DEG = 48.0  # from here on, the gain is constant in every pattern but BO.1213's and Article 22's

# For a dish of 11 wavelengths or more, each step up in a pattern reaches its top at one of the angles named
# here. A search for the last angle at which a level is exceeded therefore misses nothing if it visits these.
SEARCH_ANGLES_DEG = np.union1d(np.arange(181.0), [7, 9.2, 20, 26.3, BACK_LOBE_DEG, 70])


def peak_gain_dbi(r: Values, efficiency: Values) -> Array:
    return db(efficiency * (np.pi * r) ** 2)


def gain_from_size_dbi(r: Values) -> Array:
    """20 log(D/λ) = Gmax − 7.7, as in RR Appendix 8 and F.1245."""
    return 20 * np.log10(np.asarray(r)) + 7.7


def size_from_gain(gmax_dbi: Values) -> Array:
    return 10 ** ((np.asarray(gmax_dbi) - 7.7) / 20)


def beamwidth_deg(r: Values) -> Array:
    """The full width at which the main lobe is 3 dB down."""
    return 2 * np.sqrt(3 / 0.0025) / np.asarray(r)


def ap8_dbi(phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """RR Appendix 8, Annex III."""
    phi, log_phi = _off_axis(phi_deg)
    g1 = 2 + 15 * np.log10(r)
    large = np.asarray(r) >= 100
    return _first_segment(
        phi,
        _main_lobe(phi, gmax_dbi, g1, r),
        (np.where(large, 15.85 * r**-0.6, 100 / r), g1),
        (BACK_LOBE_DEG, np.where(large, 32, 52 - db(r)) - 25 * log_phi),
        (np.inf, np.where(large, -10, 10 - db(r))),
    )


def s465_dbi(phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """S.465-5. It defines no main lobe, so Appendix 8 applies nearer the axis (BO.1834 §2.3.1.2)."""
    phi, log_phi = _off_axis(phi_deg)
    return _first_segment(
        phi, (np.maximum(1, 100 / r), ap8_dbi(phi, gmax_dbi, r)), (BACK_LOBE_DEG, 32 - 25 * log_phi), (np.inf, -10)
    )


def s580_dbi(phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """S.580-6, completed with Appendix 8 near the axis and with S.465 far from it."""
    phi, log_phi = _off_axis(phi_deg)
    s465 = s465_dbi(phi, gmax_dbi, r)
    return _first_segment(phi, (np.maximum(1, 100 / r), s465), (20, 29 - 25 * log_phi), (26.3, -3.5), (np.inf, s465))


def bo1213_dbi(phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """BO.1213-1, co-polar. It is stated for D/λ ≥ 11."""
    phi, log_phi = _off_axis(phi_deg)
    g1 = 29 - 25 * np.log10(95 / r)
    return _first_segment(
        phi, _main_lobe(phi, gmax_dbi, g1, r), (95 / r, g1), (10 ** (34 / 25), 29 - 25 * log_phi), (70, -5), (np.inf, 0)
    )


def bo1834_dbi(phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """BO.1834, Appendix 2 to Annex 2."""
    phi, log_phi = _off_axis(phi_deg)
    g1 = 29 - 25 * np.log10(95 / r)
    return _first_segment(
        phi,
        _main_lobe(phi, gmax_dbi, g1, r),
        (95 / r, g1),
        (7, 29 - 25 * log_phi),
        (9.2, 7.9),
        (BACK_LOBE_DEG, 32 - 25 * log_phi),
        (np.inf, -10),
    )


def f1245_dbi(phi_deg: Values, gmax_dbi: Values) -> Array:
    """F.1245, the average pattern of a fixed-service antenna."""
    phi, log_phi = _off_axis(phi_deg)
    r = size_from_gain(gmax_dbi)
    log_r = np.log10(r)
    g1 = 2 + 15 * log_r
    large = r > 100
    return _first_segment(
        phi,
        _main_lobe(phi, gmax_dbi, g1, r),
        (np.where(large, 12.02 * r**-0.6, 0), g1),
        (BACK_LOBE_DEG, np.where(large, 29, 39 - 5 * log_r) - 25 * log_phi),
        (np.inf, f1245_back_lobe_dbi(gmax_dbi)),
    )


def f1245_main_lobe_deg(gmax_dbi: Values) -> Values:
    """φm, at which the main lobe ends."""
    r = size_from_gain(gmax_dbi)
    return _main_lobe(np.zeros(1), gmax_dbi, 2 + 15 * np.log10(r), r)[0]


def f1245_back_lobe_dbi(gmax_dbi: Values) -> Array:
    r = size_from_gain(gmax_dbi)
    return np.where(r > 100, -13, -3 - 5 * np.log10(r))


def ap4_dbi(phi_deg: Values, gmax_dbi: Values, coefficients: tuple[float, ...]) -> Array:
    """The pattern that an RR Appendix 4 filing gives by its coefficients A, B, C, D and φ1."""
    a, b, c, d, phi1_deg = coefficients
    phi, log_phi = _off_axis(phi_deg)
    gain = _first_segment(
        phi,
        (1, gmax_dbi),
        (phi1_deg, a - b * log_phi),
        (np.inf, np.minimum(a - b * np.log10(phi1_deg), c - d * log_phi)),
    )
    return np.clip(gain, -10, gmax_dbi)


def s1428_dbi(phi_deg: Values, r: Values) -> Array:
    """S.1428-1, the FSS dish of RR Article 22, for D/λ ≥ 20. Of the two peak gains in use, it has the lower."""
    return _article_22_dbi(phi_deg, gain_from_size_dbi(r), r)


def bo1443_dbi(phi_deg: Values, r: Values) -> Array:
    """BO.1443-3, the BSS dish of RR Article 22, for D/λ ≥ 11, in the worst direction around the axis."""
    phi, log_phi = _off_axis(phi_deg)
    gmax_dbi, g1 = 20 * np.log10(r) + 8.1, 29 - 25 * np.log10(95 / r)
    # Beyond 50° the gain rises to −8 + 8 sin θ: at 90° where θ is within 33.75° of 90°, and at 120° elsewhere.
    at_90 = np.interp(log_phi, np.log10([50, 90, 180]), [-10, 0, -17])
    at_120 = np.interp(log_phi, np.log10([50, 120, 180]), [-10, -8 + 8 * np.sin(np.radians(56.25)), -17])
    small = _first_segment(
        phi,
        _main_lobe(phi, gmax_dbi, g1, r),
        (95 / r, g1),
        (36.3, 29 - 25 * log_phi),
        (np.inf, np.maximum(at_90, at_120)),
    )
    return np.where(r <= 25.5, small, _article_22_dbi(phi, gmax_dbi, r))


def _article_22_dbi(phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """The three sizes of S.1428. BO.1443 shares the larger two."""
    phi, log_phi = _off_axis(phi_deg)
    small, large = np.asarray(r) <= 25, np.asarray(r) > 100
    phi_r = np.where(large, 15.85 * r**-0.6, 95 / r)
    g1 = 29 - 25 * np.log10(phi_r)
    return _first_segment(
        phi,
        _main_lobe(phi, gmax_dbi, g1, r),
        (phi_r, g1),
        (np.where(large, 10, 33.1), 29 - 25 * log_phi),
        (np.where(large, 34.1, 0), 34 - 30 * log_phi),
        (80, np.where(large, -12, -9)),
        (120, np.select([small, large], [-5, -7], -4)),
        (np.inf, np.select([small, large], [-5, -12], -9)),
    )


def ap30a_dbi(phi_deg: Values, gmax_dbi: Values, before_1997: bool = False) -> Array:
    """The feeder-link antenna of RR Appendix 30A in Regions 1 and 3. Each segment includes its upper end."""
    phi, log_phi = _off_axis(phi_deg)
    parabola_deg, side_lobe_db, back_lobe_deg = (0.44, -25, 48) if before_1997 else (0.54, -28, 36.31)
    return gmax_dbi + _first_segment(
        np.nextafter(phi, 0),
        (0.1, 0),
        (0.32, -21 - 20 * log_phi),
        (parabola_deg, -5.7 - 53.2 * phi**2),
        (back_lobe_deg, side_lobe_db - 25 * log_phi),
        (np.inf, -67),
    )


def ap30a_region_2_dbi(phi_deg: Values, gmax_dbi: Values) -> Array:
    """The feeder-link antenna of RR Appendix 30A in Region 2."""
    phi, log_phi = _off_axis(phi_deg)
    gain = _first_segment(
        phi,
        (0.1, gmax_dbi),
        (0.32, 36 - 20 * log_phi),
        (0.54, 51.3 - 53.2 * phi**2),
        (np.inf, np.maximum(29 - 25 * log_phi, -10)),
    )
    return np.minimum(gain, gmax_dbi)


DISH_PATTERNS = {"ap8": ap8_dbi, "s465": s465_dbi, "s580": s580_dbi, "bo1213": bo1213_dbi, "bo1834": bo1834_dbi}


def named_dbi(names: ArrayLike, phi_deg: Values, gmax_dbi: Values, r: Values) -> Array:
    """The gain of antennas that each name one of DISH_PATTERNS. An unknown name gives NaN."""
    gain = np.array(np.nan)
    for name, pattern in DISH_PATTERNS.items():
        if np.any(chosen := np.asarray(names) == name):
            gain = np.where(chosen, pattern(phi_deg, gmax_dbi, r), gain)
    return gain


def _off_axis(phi_deg: Values) -> tuple[Array, Array]:
    """φ folded into 0-180°, and its logarithm, kept finite on the axis where no segment uses it."""
    phi = np.abs(np.asarray(phi_deg, dtype=float))
    if np.any(phi > 180):
        phi = np.where(phi > 180, np.abs((phi + 180) % 360 - 180), phi)
    return phi, np.log10(np.clip(phi, np.finfo(float).tiny, 180))


def _main_lobe(phi: Array, gmax_dbi: Values, g1_dbi: Values, r: Values) -> tuple[Values, Values]:
    """The parabolic main lobe, as a segment that ends at φm, where it has fallen to G1."""
    return 20 / r * np.sqrt(gmax_dbi - g1_dbi), gmax_dbi - 0.0025 * (r * phi) ** 2


def _first_segment(phi: Array, *segments: tuple[Values, Values]) -> Array:
    """The gain of the first (end angle, gain) segment that ends beyond φ. NaN stays NaN."""
    found = np.full(np.broadcast(phi, *(value for segment in segments for value in segment)).shape, np.nan)
    for end, gain in reversed(segments):
        np.copyto(found, gain, where=phi < end)
    return found
