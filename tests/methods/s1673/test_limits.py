import numpy as np
import pytest
from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.s1673 import article21, findings, limits
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from support import log


@pytest.mark.parametrize(
    ("frequency", "dish", "exceeded", "limit"),
    [
        (17.8, 1, 100, -175.4),
        (18.6, 1, 1, -172.5),
        (18, 1, 10**0.5, -173.95),  # halfway from 10% to 1%
        (18, 1, 0, -164),
        (18, 5, 0.2, -185.4),  # at a step
        (18, 5, 0.19999, -180),
        (20, 2.5, 0.00057, -154),
        (20, 2.5, 0.02, -162),
        (11, 0.6, 10, -174),
        (12, 0.45, 34, -172.441),
        (12, 1.2, 0.002, -160.4),
    ],
)
def test_downlink_limits(frequency, dish, exceeded, limit):
    found = next(d for d in limits.dishes(frequency, 1) if d.diameter_m == dish)
    assert found.limit_dbw_m2(exceeded) == approx(limit, abs=1e-6)


@pytest.mark.parametrize(
    ("frequency", "tables"),
    [
        (11, "A A A"),
        (12, "D A D"),
        (12.3, "D D A"),
        (12.6, "A D AD"),
        (12.72, "A - AD"),
        (17.5, "- B -"),
        (19, "- - -"),
    ],
)
def test_the_tables_of_each_region(frequency, tables):
    def letters(region):
        return "".join(sorted({dish.clause[-1] for dish in limits.dishes(frequency, region) if dish.points})) or "-"

    assert " ".join(map(letters, (1, 2, 3))) == tables
    assert set(letters(None)) - {"-"} == set(tables) - {" ", "-"}


def test_every_curve_rises_from_0_to_100_percent():
    for dish in [dish for table in limits.LIMITS["downlink"].values() for dish in table["dishes"]]:
        assert (dish["points"][0][1], dish["points"][-1][1]) == (0, 100)
        assert np.diff(dish["points"], axis=0).min() >= 0


def test_the_limit_by_latitude():
    assert limits.latitude_limit_dbw_m2(np.array([0, 57.5, -61.5, 63.76])) == approx([-160, -160, -163.4, -165.3])
    by_latitude = [(dish.clause, dish.diameter_m) for dish in limits.dishes(12, None) if not dish.points]
    assert by_latitude == [("No. 22.5C.4", 0.6), ("No. 22.5C.4", approx(25 * 0.299792458 / 12)), ("No. 22.5C.8", 1.8)]


def test_uplink_limits():
    found = [limits.uplink_limit_dbw_m2(*where) for where in [(12.5, 1), (28.6, 2), (29, 1), (17.5, 2), (17.5, None)]]
    assert found == approx([-160, -162, np.nan, np.nan, -160], nan_ok=True)


@pytest.mark.parametrize("frequency", [10.7, 12.6, 17.8, 20.2])
def test_the_worst_gain_beyond_an_angle_against_a_dense_search(frequency):
    angles = np.arange(0, 18_001) / 100
    for dish in limits.dishes(frequency, None):
        dense = np.maximum.accumulate(dish.discrimination_db(angles)[::-1])[::-1]
        assert [dish.worst_discrimination_db(a) for a in angles[::250]] == approx(dense[::250], abs=1e-9)


@pytest.mark.parametrize(
    ("pfd", "frequency", "verdict", "margin", "angle", "words"),
    [
        (-144, 18, "within", 24, 0, "is within"),
        (
            -140,
            18,
            "cannot say",
            20,
            3 + 9 / 8 * (10 * log(250) - 20),
            "Giving low_angle_pfd_dbw_m2_4khz would settle that",
        ),
        (-128, 19.7, "above", 8, None, "by 0.98 dB or more"),
        (-140, 11, "cannot say", 11, 5 + 20 / 15 * (10 * log(250) - 11), "We cannot say"),
        (-140, 20, "no limit held", None, None, "We hold no"),
    ],
)
def test_article_21(pfd, frequency, verdict, margin, angle, words):
    p = Parameters(
        systems=[EXAMPLE | {"pfd_dbw_m2_4khz": pfd}], epfd_downlink_ghz=frequency, noise_downlink_ghz=frequency
    )
    [row] = as_rows(article21.pfd_margins(p))
    assert (row["verdict"], row["required_arrival_deg"]) == (verdict, approx(angle))
    assert row["margin_db"] == (margin and approx(margin - 10 * log(250)))
    assert words in findings.on_article_21(p)


def test_the_edges_of_article_21s_bands_and_its_slope():
    def first(ghz, **changes):
        return article21.pfd_margins(Parameters(epfd_downlink_ghz=ghz, noise_downlink_ghz=ghz, **changes)).iloc[0]

    assert [first(ghz).verdict == "no limit held" for ghz in (10.69, 10.7, 12.75, 12.76)] == [True, False, False, True]
    pfd = -108.5 - 10 * np.log10(250)  # half-way from −112 at 12° to −105 at 25°
    assert first(18, systems=[EXAMPLE | {"pfd_dbw_m2_4khz": pfd}]).required_arrival_deg == approx(18.5)


@pytest.mark.parametrize(("low", "high"), [(-140, -100), (-124, -104), (-119, -108), (-125, -114), (-110, -110)])
@pytest.mark.parametrize(
    ("ghz", "angles", "mask"), [(12, [5, 25], [-129, -114]), (18, [3, 12, 25], [-120, -112, -105])]
)
def test_article_21_against_every_angle_of_arrival(low, high, ghz, angles, mask):
    """The levels are in 1 MHz."""
    own = {"low_angle_pfd_dbw_m2_4khz": low - 10 * log(250), "pfd_dbw_m2_4khz": high - 10 * log(250)}
    p = Parameters(systems=[EXAMPLE | own], epfd_downlink_ghz=ghz, noise_downlink_ghz=ghz)
    [row], every_deg = as_rows(article21.pfd_margins(p)), np.linspace(0, 90, 901)
    margins = np.interp(every_deg, angles, mask) - np.interp(every_deg, [5, 25], [low, high])
    assert (row["margin_db"], row["high_angle_margin_db"], row["caveat"]) == (
        approx(margins.min()),
        approx(margins[-1]),
        "",
    )


def test_only_the_orbits_system_loses_article_21s_limit_with_its_orbit():
    rows = article21.pfd_margins(Parameters(systems=[EXAMPLE, EXAMPLE | {"name": "B"}], eccentricity=0.01))
    assert set(rows.system[rows.verdict == "no limit held"]) == {"System 1"}


def test_the_limit_by_latitude_for_bss_dishes_comes_with_their_table_only():
    found = [{dish.clause for dish in limits.dishes(ghz, 1)} for ghz in (12, 18)]
    assert found == [{"Table 22-1D", "No. 22.5C.8"}, {"Table 22-1B"}]
