"""Region 1: the channel is ±13.5 MHz, and the overlaps start 5.68 MHz from its centre."""

from pytest import approx

from satshare.methods.bo1373 import plan
from satshare.methods.bo1373.parameters import Parameters
from support import faults, log


def study(*carriers, **changes):
    table = [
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
    return Parameters(assignment_centre_mhz=12_000, carriers=table, **values)


NARROW = [(offset, 2, 5, "narrowband") for offset in (-12.5, -4.68, 0, 4.7, 9, 12)]


def test_n_is_counted_for_each_overlap():
    assert plan.counts(study(*NARROW, (0, 27, 0, "wideband"))) == [6, 1, 3]
    found = plan.assess(study(*NARROW))
    assert [row["overlapping_carriers"] for row in found] == [1, 0, 0, 3, 3, 3]
    assert [row["co_margin_db"] for row in found] == approx([15 - 10 * log(6)] * 6)
    assert [row["adjacent_margin_db"] for row in found] == approx([3, None, None, *[3 - 10 * log(3)] * 3])
    assert [(row["verdict"], row["clause"]) for row in found[1::2]] == [
        ("passes", "Table 1, co-channel"),
        *[("fails", "Table 1, adjacent channel")] * 2,
    ]
    assert (found[0]["offset_mhz"], found[0]["max_power_dbw"], found[0]["margin_db"]) == approx((-12.5, 8, 3))


def test_a_digital_filing_drops_delta_and_k():
    assert plan.assess(study(*NARROW, filing="digital"))[4]["adjacent_margin_db"] == approx(15 - 10 * log(3))


def test_a_wide_carrier_never_gets_more_than_table_1s_s():
    def limit(offset, width, kind="wideband"):
        return plan.assess(study((offset, width, 0, kind)))[0]["max_power_dbw"]

    assert limit(0, 27) == limit(0, 20) == approx(8 + 10 * log(27 / 7.82))
    assert limit(-6.5, 14) == approx(8 + 10 * log(14 / 7.82))
    assert (limit(10, 5), limit(5, 2), limit(0, 10), limit(0, 13.5, "analogue")) == approx((8, limit(0, 27), 20, 20))
    assert plan.assess(study((0, 27, 0, "analogue")))[0]["clause"] == "Table 1, co-channel"


def test_what_table_1_does_not_cover_gets_no_margin():
    found = plan.assess(study((-12.6, 2, 0, "narrowband"), (0, 13.4, 0, "analogue")))
    assert [(row["margin_db"], row["verdict"]) for row in found] == [(None, "not covered")] * 2
    assert "outside" in found[0]["clause"]
    assert "Note 1" in found[1]["clause"]


def test_two_wide_carriers_that_pass_alone_fail_together():
    p = study((-6.75, 13.5, 19, "wideband"), (6.75, 13.5, 18, "analogue"), filing="digital")
    assert [row["verdict"] for row in plan.assess(p)] == ["passes"] * 2
    whole, lower, upper = plan.totals(p)
    assert (whole["margin_db"], whole["verdict"]) == (approx(20 - 10 * log(10**1.9 + 10**1.8)), "fails")
    assert (lower["margin_db"], upper["margin_db"]) == (approx(1 + 10 * log(13.5 / 7.82)), None)
    assert ["summed powers" in notice for notice in p.notices()] == [True]


def test_the_sums_agree_with_table_1_for_the_plans_that_it_treats():
    p = study((0, 27, 11, "wideband"))
    assert plan.totals(p)[2]["margin_db"] == approx(plan.assess(p)[0]["adjacent_margin_db"])
    assert not [*p.notices(), *study(*NARROW).notices()]


def test_only_what_lies_in_the_channel_is_counted():
    p = study((0, 2, 18, "narrowband"), (100, 2, 18, "narrowband"), (-13.5, 2, 0, "narrowband"))
    assert plan.counts(p) == [2, 1, 0]
    assert [row["power_dbw"] for row in plan.totals(p)] == approx([10 * log(10**1.8 + 0.5), 10 * log(0.5), None])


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
