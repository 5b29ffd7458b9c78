import pytest
from pytest import approx

from satshare.methods import sf674
from satshare.methods.sf674 import Parameters, population
from satshare.methods.sf674.scenario import READINGS, Scenario
from support import figures, said

SMALL = {"longitude_span_deg": 2, "satellite_spacing_deg": 8, "exceeding_counts": [0, 2]}


def shares(count, **changes):
    """In every placement and reading."""
    cases = tuple((name, count) for name in (*READINGS, "centre"))
    return population.converged(Scenario.of(Parameters(**SMALL | changes)), cases).percent


def at(azimuth):
    return {"name": f"{azimuth}°", "latitude_deg": 40, "longitude_deg": -100, "azimuth_deg": azimuth}


def test_the_headline_of_the_recommendations_own_study():
    found = sf674.headline(Parameters())
    assert list(found) == ["no_excess_percent", "horizon_percent", "centre_percent"]
    assert list(found.values())[1:] == approx([27.7, 100], abs=0.03)  # from an independent Monte Carlo calculation
    assert found["no_excess_percent"] == sf674.headline(Parameters(exceeding_counts=[0]))["centre_percent"]


def test_the_range_covers_every_reading_and_the_allowances_hold_in_each():
    p = Parameters(**SMALL, agreed_share_percent=7)
    answer, conclusions = said(sf674, p)
    assert figures("every satellite at the threshold, #% of", answer) == approx([shares(0)[0]], abs=0.06)
    span = figures("With 2 satellites 10 dB above it, the share is between #% and #%", answer)
    assert span == approx([shares(2).min(), shares(2).max()], abs=0.06)
    [count] = map(int, figures("7% of the receivers to be above the criterion, # satellite", answer))
    assert shares(count).max() <= 7 < shares(count + 1).max()
    [excess] = figures("may be # dB for 2 satellites", conclusions)
    assert shares(2, excess_db=excess).max() <= 7.06  # the boundary is found on a coarser grid
    assert shares(2, excess_db=excess + 0.1).max() >= 6.94
    assert ["assumes a wider satellite spacing" in text for text in (answer, conclusions)] == [True, True]
    assert ("could not reproduce" in conclusions, sf674.has_cases(p), sf674.warnings(p)) == (True, False, [])


def test_nothing_is_allowed_if_the_threshold_alone_is_too_much():
    answer, conclusions = said(sf674, Parameters(**SMALL, fdp_criterion_percent=1, agreed_share_percent=0.1))
    assert "exceeded even if no satellite exceeds" in answer
    assert ("may exceed" in answer, "the excess over the threshold may be" in conclusions) == (False, False)


def test_with_no_satellite_in_sight_there_is_no_range():
    answer, _ = said(sf674, Parameters(**SMALL | {"exceeding_counts": [2]}, latitude_deg=85))
    assert answer.startswith("With 2 satellites 10 dB above the threshold, 0.0% of the receivers")
    assert ("range depends" in answer, "at least" in answer) == (False, True)


@pytest.mark.parametrize(
    ("azimuths", "verdict", "over", "starts"),
    [
        ([0, 180], "passes", 0, ["The network is within", "All 2 receivers are within"]),
        ([0, 255], "cannot say", 0, ["We cannot say that the network", "We cannot say whether one of the 2"]),
        ([0, 263], "fails", 50, ["The network is above", "One of the 2 receivers is above"]),
    ],
)
def test_the_three_verdicts(azimuths, verdict, over, starts):
    p = Parameters(receivers=[at(azimuth) for azimuth in azimuths], exceeding_counts=[1], longitude_span_deg=2)
    headline, (answer, conclusions) = sf674.headline(p), said(sf674, p)
    assert (headline["verdict"], headline["receivers_over_percent"], sf674.has_cases(p)) == (verdict, over, True)
    assert [text[: len(start)] for text, start in zip(sf674.answer(p), starts, strict=True)] == starts
    assert figures("too high for #% of them", answer) == [over]
    assert "the parties must confirm" in answer
    assert (headline["least_margin_db"] < 0, "Turning" in conclusions) == (verdict == "fails",) * 2


def test_the_listed_satellites_are_told_apart_from_the_arc():
    new = {"name": "New", "longitude_deg": -100, "excess_db": 10}
    answer, conclusions = said(sf674, Parameters(receivers=[at(260)], satellites=[new], longitude_span_deg=2))
    assert "100.00% of them, under the 1 listed satellite and a full arc" in answer
    # From an independent calculation: 19.6% in all, of which the listed satellite gives 0.40.
    assert figures("the full arc would put # receiver above", conclusions) == [1]
    assert figures("alone put # above it, with an FDP of up to #%", conclusions) == approx([0, 0.40], abs=0.005)
