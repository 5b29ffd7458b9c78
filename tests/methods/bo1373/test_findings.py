"""With P_bss = 20 dBW, Δ = 15 dB and K = 3 dB, Table 1 allows a wideband carrier 8 dBW + S."""

import pytest
from pytest import approx

from satshare.methods import bo1373
from satshare.methods.bo1373 import Parameters
from support import figures, log, said

LIMIT_DBW = 8 + 10 * log(27 / 7.82)
HUB_LIMIT_DBW = 84 - 57 - 3  # S.580 is 3 dB above Appendix 30A just inside 1°
WIDE = {"name": "W", "centre_frequency_mhz": 12_000, "bandwidth_mhz": 27, "kind": "wideband"}
HUB = {"name": "Hub", "centre_frequency_mhz": 17_500, "bandwidth_mhz": 27, "gain_dbi": 57, "pattern": "s580"}


def plan(power_dbw, centre_mhz=12_000):
    return {"assignment_centre_mhz": centre_mhz, "carriers": [WIDE | {"power_dbw": power_dbw}], "correction_db": 3}


def hub(power_dbw, centre_mhz=17_500):
    return {"feeder_centre_mhz": centre_mhz, "feeder_carriers": [HUB | {"power_dbw": power_dbw}]}


def test_without_carriers_the_answer_is_table_1():
    values = {"region": 2, "bss_power_dbw": 23, "protection_difference_db": 14, "correction_db": 3}
    p = Parameters(**values, narrowband_carriers=100, overlapping_carriers=10)
    answer, conclusions = said(bo1373, p)
    assert bo1373.headline(p) == approx({"allowed_wideband_dbw": 12 + 4.06, "allowed_narrowband_dbw": 2}, abs=0.005)
    digital = bo1373.headline(p.model_copy(update={"filing": "digital"}))
    assert digital == {"allowed_wideband_dbw": 23, "allowed_narrowband_dbw": 3}
    assert figures("may have # dBW. In its place, # narrowband carriers may have # dBW", answer) == [23, 100, 3]
    assert figures("Region # are # dBW and # dBW", answer) == [2, 16.0, 2]  # rounded down
    assert figures("we take # dB", answer) + figures("carrier # dB of power", conclusions) == [14, 6.9]
    assert figures("the # dBi antenna of our worked case be fed #", said(bo1373, Parameters())[1]) == [57, 9.6]
    assert not bo1373.has_cases(p)  # 9.6 is 84 − 10 log 27 − 57 − 3, rounded down


@pytest.mark.parametrize(
    ("values", "verdict", "margin", "starts"),
    [
        (plan(10), "passes", LIMIT_DBW - 10, ["The carrier plan meets"]),
        (plan(15), "fails", LIMIT_DBW - 15, ["The carrier plan does not meet"]),
        (plan(10, 12_100), "cannot say", None, ["We cannot say"]),
        (hub(20), "passes", 4, ["The feeder-link carriers meet"]),
        (hub(20, 17_550), "fails", 4, ["The feeder-link carriers do not meet"]),
        (hub(26) | {"feeder_pattern": "s580"}, "cannot say", 1, ["We cannot say"]),
        (plan(10) | hub(25), "fails", -1, ["The carrier plan meets", "The feeder-link carriers do not"]),
        (plan(10, 12_100) | hub(20), "cannot say", 4, ["We cannot say", "The feeder-link carriers meet"]),
    ],
)
def test_the_headline_and_the_answer_agree(values, verdict, margin, starts):
    p = Parameters(**values)
    headline = bo1373.headline(p)
    assert (headline["verdict"], headline["least_margin_db"], bo1373.has_cases(p)) == (verdict, approx(margin), True)
    assert [text[: len(start)] for text, start in zip(bo1373.answer(p), starts, strict=True)] == starts


def test_the_stated_cut_is_just_enough():
    [cut] = figures("lower W by # dB", said(bo1373, Parameters(**plan(15)))[1])
    assert 0 <= cut - (15 - LIMIT_DBW) < 0.01
    assert said(bo1373, Parameters(**plan(15 - cut)))[1].startswith("No carrier is above")


@pytest.mark.parametrize("pattern", ["ap30a", "s580"])
def test_the_feeder_links_room_is_that_of_appendix_30a(pattern):
    low, high = (said(bo1373, Parameters(**hub(power), feeder_pattern=pattern))[1] for power in (20.004, 25.004))
    assert figures("could rise by # dB", low) == approx([HUB_LIMIT_DBW - 20.01])
    assert (figures("carriers by # dB", high), "could rise" in high) == (approx([25.01 - HUB_LIMIT_DBW]), False)


def test_no_room_is_offered_outside_the_assignment_or_the_plan():
    unplanned = {
        "feeder_centre_mhz": 19_000,
        "feeder_carriers": [HUB | {"centre_frequency_mhz": 19_000, "power_dbw": 0}],
    }
    for values in hub(20, 17_550), hub(30, 17_550), unplanned:
        conclusions = said(bo1373, Parameters(**values))[1]
        assert ("could rise" in conclusions, "no allowance" in conclusions) == (False, True)


def test_the_limits_are_stated_to_a_tenth_and_a_cut_to_a_hundredth():
    p = Parameters(bss_power_dbw=20.27, narrowband_carriers=3, correction_db=3)
    assert figures("may have # dBW. In its place, 3 narrowband carriers may have # dBW", said(bo1373, p)[0]) == [
        20.2,
        15.4,
    ]
    assert figures("are # dBW and # dBW", said(bo1373, p)[0]) == [13.6, 3.4]
    assert figures("lower W by # dB", said(bo1373, Parameters(**plan(15)))[1]) == [1.62]  # 15 − 13.3817
