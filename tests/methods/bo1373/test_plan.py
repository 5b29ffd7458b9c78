"""Region 1: the channel is ±13.5 MHz, and the overlaps start 5.68 MHz from its centre."""

import pytest
from pytest import approx

from satshare.methods.bo1373 import findings, plan
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.frames import as_rows, table
from support import faults, log


def study(*carriers, **changes):
    rows = [
        {
            "name": str(i),
            "centre_frequency_mhz": 12_000 + offset,
            "bandwidth_mhz": width,
            "power_dbw": power,
            "kind": kind,
        }
        for i, (offset, width, power, kind) in enumerate(carriers)
    ]
    values = {"bss_power_dbw": 20, "protection_difference_db": 15, "correction_db": 3} | changes
    return Parameters(assignment_centre_mhz=12_000, carriers=rows, **values)


NARROW = [(offset, 2, 5, "narrowband") for offset in (-12.5, -4.68, 0, 4.7, 9, 12)]


def test_n_is_counted_for_each_overlap():
    assert plan.counts(study(*NARROW, (0, 27, 0, "wideband"))) == [6, 1, 3]
    found = as_rows(plan.margins(study(*NARROW)))
    assert [row["overlapping_carriers"] for row in found] == [1, 0, 0, 3, 3, 3]
    assert [row["co_margin_db"] for row in found] == approx([15 - 10 * log(6)] * 6)
    assert [row["adjacent_margin_db"] for row in found] == approx([3, None, None, *[3 - 10 * log(3)] * 3])
    assert [(row["verdict"], row["clause"]) for row in found[1::2]] == [
        ("passes", "Table 1, co-channel"),
        *[("fails", "Table 1, adjacent channel")] * 2,
    ]
    assert (found[0]["offset_mhz"], found[0]["max_power_dbw"], found[0]["margin_db"]) == approx((-12.5, 8, 3))


def test_a_digital_filing_drops_delta_and_k():
    assert as_rows(plan.margins(study(*NARROW, filing="digital")))[4]["adjacent_margin_db"] == approx(15 - 10 * log(3))


def one(offset, width, power, kind="wideband", **changes):
    return as_rows(plan.margins(study((offset, width, power, kind), **changes)))[0]


def test_a_centred_wide_carrier_has_table_1s_s():
    assert one(0, 27, 0)["max_power_dbw"] == one(0.01, 20, 0)["max_power_dbw"] == approx(8 + 10 * log(27 / 7.82))
    assert (one(0, 13.5, 20, "analogue")["verdict"], one(0, 27, 0, "analogue")["clause"]) == (
        "passes",
        "Table 1, co-channel",
    )


def test_a_wide_carrier_off_the_centre_is_not_covered():
    assert [one(offset, 14, 0)["verdict"] for offset in (0.02, -6.5)] == ["not covered"] * 2
    assert one(-6.5, 14, 0)["as_digital_margin_db"] == approx(8 + 10 * log(14 / 7.82))
    assert one(-6.5, 14, 14)["verdict"] == "fails"  # as it would on the centre
    region_2 = {"region": 2, "bss_power_dbw": 23, "protection_difference_db": 14.4}
    p = study((6, 12, 23, "analogue"), **region_2)
    [row] = as_rows(plan.margins(p))
    assert (row["verdict"], row["margin_db"]) == ("not covered", None)
    assert row["as_digital_margin_db"] == approx(-14.4 + 3 + 10 * log(12 / 9.42))
    assert findings.on_plan(p).startswith("We cannot say")
    assert "would fail by 10.35 dB" in findings.on_plan(p)


@pytest.mark.parametrize(
    ("carrier", "changes", "words"),
    [
        ((0, 27, 13.5), {"correction_db": 3.5}, "K above 3 dB"),
        ((0, 27, 14), {"channel_spacing_mhz": 22}, "not in that of the Region's Plan"),
        ((0, 30, 0), {"bss_bandwidth_mhz": 33}, "not in that of the Region's Plan"),
        ((0, 27, 14.3), {"channel_spacing_mhz": 21, "correction_db": 4}, "with K = 3 dB"),
        ((0, 24, 0), {"region": 2}, "outside the band"),
        ((0, 10, 20), {}, "every wideband carrier"),
    ],
)
def test_a_pass_that_another_reading_would_take_away(carrier, changes, words):
    row = one(*carrier, **changes)
    assert (row["margin_db"] >= 0, row["verdict"], words in row["caveat"]) == (True, "cannot say", True)


def test_the_answer_for_the_whole_plan():
    answers = [findings.on_plan(p) for p in (study((0, 27, 13.3, "wideband")), study(*NARROW))]
    assert [answer.partition(" of BO")[0] for answer in answers] == [
        "The carrier plan meets Annex 1",
        "The carrier plan does not meet Annex 1",
    ]
    mixed = [study((0, 20, 12, "wideband"), (12, 2, 5.5, "narrowband"), correction_db=k) for k in (3, 3.5)]
    assert [findings.on_plan(p)[:13] for p in mixed] == ["We cannot say"] * 2
    twins = study((0, 27, 19, "wideband"), (0, 27, 19, "wideband"), filing="digital")
    assert [row["verdict"] for row in as_rows(plan.margins(twins))] == ["cannot say"] * 2


def test_what_table_1_does_not_cover_gets_no_margin():
    found = as_rows(plan.margins(study((-12.6, 2, 0, "narrowband"), (0, 13.4, 0, "analogue"))))
    assert [(row["margin_db"], row["verdict"]) for row in found] == [(None, "not covered")] * 2
    assert "outside" in found[0]["clause"]
    assert "Note 1" in found[1]["clause"]


def test_two_wide_carriers_fail_together():
    p = study((-6.75, 13.5, 19, "wideband"), (6.75, 13.5, 18, "analogue"), filing="digital")
    whole, lower, upper = as_rows(plan.together(p))
    assert (whole["margin_db"], whole["verdict"]) == (approx(20 - 10 * log(10**1.9 + 10**1.8)), "fails")
    assert (lower["margin_db"], upper["margin_db"]) == (approx(1 + 10 * log(13.5 / 7.82)), None)
    assert ["summed powers" in notice for notice in p.notices()] == [True]


def test_the_sums_agree_with_table_1_for_the_plans_that_it_treats():
    p = study((0, 27, 11, "wideband"))
    assert as_rows(plan.together(p))[2]["margin_db"] == approx(as_rows(plan.margins(p))[0]["adjacent_margin_db"])
    assert not [*p.notices(), *study(*NARROW).notices()]


def test_only_what_lies_in_the_channel_is_counted():
    p = study((0, 2, 18, "narrowband"), (100, 2, 18, "narrowband"), (-13.5, 2, 0, "narrowband"))
    assert plan.counts(p) == [2, 1, 0]
    assert [row["power_dbw"] for row in as_rows(plan.together(p))] == approx(
        [10 * log(10**1.8 + 0.5), 10 * log(0.5), None]
    )


def test_a_narrowband_carrier_wider_than_the_channel_is_refused():
    wide = study((0, 27, 0, "narrowband"), (0, 200, 0, "wideband")).model_dump()
    assert list(faults(Parameters, **wide | {"bss_bandwidth_mhz": 26.9})) == ["carriers.0.bandwidth_mhz"]


def test_an_assignment_outside_its_regions_plan_gets_a_notice():
    for region, low, high in (1, 11_700, 12_500), (2, 12_200, 12_700), (3, 11_700, 12_200):
        values = study(*NARROW, region=region).model_dump()
        found = [
            list(Parameters(**values | {"assignment_centre_mhz": f}).notices())
            for f in (low - 0.5, low, high, high + 0.5)
        ]
        outside = [f"The assignment is outside {low / 1000}-{high / 1000} GHz, the band of the Region {region} Plan."]
        assert found == [outside, [], [], outside]


def test_the_headline_has_the_least_margin_and_the_worst_band():
    assert findings.headline(study((0, 1, 10, "narrowband"), (2, 1, 4, "narrowband")))["least_margin_db"] == approx(
        20 - 10 * log(2) - 10
    )
    mixed = study((0, 27, 13, "wideband"), (12, 1, 7.9, "narrowband"))
    assert sorted(set(plan.together(mixed).verdict)) == ["fails", "passes"]
    assert (findings.plan_verdict(mixed), set(plan.margins(mixed).verdict)) == ("cannot say", {"cannot say"})
    assert set(plan.margins(study((0, 27, 0, "wideband"), (12, 1, 0, "narrowband"))).verdict) == {"passes"}


@pytest.mark.parametrize(
    ("offset", "verdict"), [(0, "passes"), (-12, "cannot say"), (12, "cannot say"), (5.3, "cannot say")]
)
def test_a_k_above_3_db_matters_only_in_an_overlap(offset, verdict):
    """The limit there is 8 dBW with K = 3 dB, and 9 dBW with 4 dB. At 5.3 MHz the carrier reaches 0.12 MHz into it."""
    assert plan.margins(study((offset, 1, 8.5, "narrowband"), correction_db=4)).verdict[0] == verdict


def test_only_a_wideband_carrier_that_avoids_both_overlaps_is_in_doubt_for_that():
    carriers = (0, 10, 15, "wideband"), (0, 10, 10, "wideband"), (0, 10, 15, "narrowband"), (0, 27, 10, "wideband")
    assert [plan.margins(study(one)).verdict[0] for one in carriers] == ["cannot say", "passes", "passes", "passes"]
    assert one(*carriers[0])["caveat"] == plan.CAVEATS["narrow"]


@pytest.mark.parametrize(("centre", "verdict"), [(11_699, "cannot say"), (11_700, "passes"), (12_500, "passes")])
def test_the_edges_of_the_plans_band(centre, verdict):
    carrier = {"name": "c", "centre_frequency_mhz": centre, "bandwidth_mhz": 1, "power_dbw": 0, "kind": "narrowband"}
    assert plan.margins(Parameters(assignment_centre_mhz=centre, carriers=[carrier])).verdict[0] == verdict


def test_a_wide_carrier_is_on_the_centre_within_10_khz():
    found = [plan.margins(study((offset, 20, 0, "wideband"))).verdict[0] for offset in (0.01, 0.0105)]
    assert found == ["passes", "not covered"]


def test_what_the_sentences_say_of_the_plan():
    strays = [(20 + i, 1, 0, "narrowband") for i in range(7)]
    analogue, digital = (findings.on_plan(study(*strays, filing=filing)) for filing in ("analogue", "digital"))
    assert (analogue.count("reaches outside"), "15 dB apart" in analogue, "apart" in digital) == (5, True, False)


def test_one_centred_carrier_that_needs_the_higher_k_has_no_other_doubt():
    """With K = 3 dB it may have 13.38 dBW. It is no mixture, and it does not avoid the overlaps."""
    assert one(0, 27, 13.5, correction_db=3.5)["caveat"] == plan.CAVEATS["K"]


def test_one_band_that_is_too_strong_leaves_the_plan_in_doubt(monkeypatch):
    p = study((0, 27, 0, "wideband"))
    assert (plan.margins(p).verdict.tolist(), findings.plan_verdict(p)) == (["passes"], "passes")
    monkeypatch.setattr(plan, "together", lambda p: table(verdict=["passes", "fails", "passes"]))
    assert findings.plan_verdict(p) == "cannot say"
