from hypothesis import given
from pytest import approx

from satshare.methods.bo1373 import checks, equations
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.frames import as_rows
from satshare.methods.rows import where
from support import by_status, faults, log, valid


def test_both_worked_examples_are_reproduced():
    assert [row["published"] for row in by_status(as_rows(checks.check_table()))["reproduced"]] == [
        7.82,
        5.4,
        9.42,
        4.06,
    ]
    assert equations.overlap_mhz(Parameters(region=3)) == approx(7.82)


def test_the_twelve_cells_of_table_1():
    p = Parameters(
        region=2,
        bss_power_dbw=23,
        protection_difference_db=14,
        correction_db=3,
        narrowband_carriers=100,
        overlapping_carriers=10,
    )
    found = [(row["max_power_dbw"], row["governs"]) for row in as_rows(equations.limit_table(p))]
    assert found == [
        *[(23, True)] * 4,
        *[(23, False), (23, True), (approx(23 - 14 + 4.06 + 3, abs=0.005), True), (23, True)],
        *[(3, False), (3, True), (23 - 14 + 3 - 10, True), (13, False)],
    ]
    [row] = where(as_rows(equations.limit_table(p)), use="narrowband", channel="adjacent", filing="analogue")
    assert row["inequality"] == "P_fss ≤ P_bss − Δ + K − 10 log n"


def test_a_channel_of_ones_own():
    p = Parameters(bss_bandwidth_mhz=33, channel_spacing_mhz=20)
    assert equations.overlap_allowance_db(equations.overlap_mhz(p), p.bandwidth_mhz) == approx(10 * log(33 / 13))
    assert ["S differs" in notice for notice in p.notices()] == [True]
    assert not list(Parameters().notices())


def test_what_is_refused():
    assert not faults(Parameters, narrowband_carriers=3)
    assert list(faults(Parameters, narrowband_carriers=2)) == ["overlapping_carriers"]
    assert list(faults(Parameters, channel_spacing_mhz=27)) == ["channel_spacing_mhz"]
    assert list(faults(Parameters, bss_bandwidth_mhz=19)) == ["bss_bandwidth_mhz"]
    assert list(faults(Parameters, assignment_centre_mhz=12_000, feeder_centre_mhz=17_500)) == [
        "carriers",
        "feeder_carriers",
    ]


@given(
    valid(Parameters, "bss_power_dbw"),
    valid(Parameters, "protection_difference_db"),
    valid(Parameters, "correction_db"),
)
def test_no_governing_limit_is_above_the_bss_power(power, difference, correction):
    limits = as_rows(
        equations.limit_table(
            Parameters(bss_power_dbw=power, protection_difference_db=difference, correction_db=correction)
        )
    )
    assert max(row["max_power_dbw"] for row in where(limits, governs=True)) == power


def test_the_two_worked_examples_have_their_regions_channels():
    found = equations.worked_examples(Parameters())
    assert found[["bandwidth_mhz", "overlap_mhz"]].to_numpy().ravel() == approx([27, 7.82, 24, 9.42])  # as printed
