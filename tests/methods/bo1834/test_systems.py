import math

from pytest import approx

from satshare.methods.bo1834 import checks, systems
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.frames import as_rows
from satshare.methods.rows import where
from support import by_status, log


def test_the_status_of_every_row():
    found = by_status(as_rows(checks.check_table()))
    assert [len(rows) for rows in found.values()] == [83 + 3, 7, 12]
    cells = {"s465": [(15, -15), (20, -10)], "s580": [(10, -15), (15, -10), (15, -15), (20, -5), (20, -10)]}
    assert [row["item"] for row in found["differs"]] == [
        f"Table 5, {p}, {d} dB, {e} dB(W/Hz)" for p in cells for d, e in cells[p]
    ]
    for row in found["differs"]:
        assert (row["published"], row["computed"]) == (3.4, approx(100 * 0.299792458 / 17.3 / 0.45 / 1.1))
        assert "45 cm dish's plateau, 100 λ/D, at 3.5008°" in row["note"]
    assert [row["published"] for row in found["indicative"]][::11] == [9.08, 15.74]


def test_table_3_takes_the_ends_that_give_the_higher_density():
    found = {row.pop("system"): list(row.values()) for row in as_rows(systems.table_3())}
    assert len(found) == 16
    assert found["Z"] == [25, 70, -4.1, approx(70 - 10 * log(25e6))]
    assert (found["U"][1], found["U"][3]) == (55, approx(55 - 10 * log(36e6)))
    assert found["Y"] == [None, None, -38, None]


def test_a_table_3_system_at_a_density_of_table_4():
    """System K's −20.8 dB(W/Hz) less 4.2 dB is Table 4's −10 less 15."""
    found = where(as_rows(systems.needed_by_fss(Parameters(discriminations_db=[4.2, 9]))), system="K")
    assert [math.floor(10 * row["separation_deg"]) / 10 for row in found] == [9.1, 5.2, 5.2, 4.4, 4.4]
    assert [(row["beyond_arc"], row["discrimination_db"]) for row in found] == [(True, 4.2), *[(False, 4.2)] * 4]
    hopeless = where(as_rows(systems.needed_by_fss(Parameters(discriminations_db=[0]))), system="Z", pattern="bo1213")
    assert [(row["separation_deg"], row["beyond_arc"]) for row in hopeless] == [(None, True)]


def test_can_bss_95_against_itself_in_closed_form():
    """Beyond 9.2° both antennas follow 32 − 25 log φ, so ΔT/T is a constant over φ^2.5."""
    found = as_rows(systems.between_bss(Parameters()))
    assert [row["range_km"] for row in found[::2]] == [40_500, 38_650, 36_500]
    for row in found:
        down, gain, up = (22.2, 35, 22.2) if row["configuration"] == "conventional" else (21, 44.5, 18)
        ld, lu = ((4 * math.pi * row["range_km"] * 1e3 * f / 0.299792458) ** 2 for f in (17.3, 24.75))
        dish = 0.6 * (math.pi * 0.45 * 17.3 / 0.299792458) ** 2
        gamma = 10 ** ((down - up - 61.1) / 10) * dish * lu / ld
        at_one_degree = (
            10 ** ((gain + 32) / 10) / 25e6 / 1.380649e-23 * (10 ** (down / 10) / ld + gamma * 10 ** (up / 10) / lu)
        )
        assert row["separation_deg"] == approx((at_one_degree / (0.06 * (170 + 730 * gamma))) ** 0.4 / 1.1)
