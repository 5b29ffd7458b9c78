from pytest import approx

from satshare.methods.frames import as_rows
from satshare.methods.s1673 import checks
from satshare.methods.s1673.parameters import Parameters
from support import log


def test_the_status_and_cause_of_every_row():
    causes = {
        "rounded": "o",
        "37 500": "k",
        "repeats": "h",
        "500 K, but Table 1 uses 300 K": "t",
        "perigee": "p",
        "e = 0.21": "i",
    }
    found = as_rows(checks.check_table())
    letters = "".join(next((letter for words, letter in causes.items() if words in row["note"]), ".") for row in found)
    table_1, table_2, table_3, table_4 = ".......oo", "....kk..kkkkkk..kkkkhh", "......", "....kkkkkkkk"
    assert letters == table_1 + table_2 + table_3 + table_4 + "t...pi"
    assert [row["status"] for row in found] == [
        {".": "reproduced", "i": "indicative"}.get(letter, "differs") for letter in letters
    ]
    statements = [10 * log(1.380649e-23 * 500), 3000 / 86_164.09, 4000 / 86_164.09, 10 * log(2), 1.21 / 0.79]
    assert [row["computed"] for row in found[-6:-1]] == approx(statements)
    assert (found[-6]["published"], found[7]["item"]) == (-203.8, "Table 1, downlink: I₀/N₀, short term")


def test_the_uplink_rows_fit_a_longer_range():
    found = as_rows(checks.uplink_range())
    assert (found[5]["quantity"], found[5]["unit"]) == ("ΔT/T, short term, uplink, rain", "%")
    assert [round(row["at_fitting_range"], 2 if row["published"] == 0.22 else 1) for row in found] == [
        row["published"] for row in found
    ]
    assert [row["by_equation_4"] - row["at_fitting_range"] for row in found[:4]] == approx(
        [20 * log(37_500 / 35_786)] * 4
    )


def test_a_table_in_its_printed_layout():
    computed, printed = checks.in_printed_layout(Parameters(), "Table 3")
    assert (computed.shape, computed.index[-1][1]) == (printed.shape, "dB(W/(m² · 40 kHz))")
    assert computed.index[-1][0].startswith("epfd")
    assert computed.iloc[-1, 0] == approx(float(printed.iloc[-1, 0]), abs=0.05)
    assert checks.in_printed_layout(Parameters(), "Table 2")[1].isna().any(axis=None)  # inputs are not compared


def test_rounding_is_named_only_if_rows_of_one_decimal_give_the_printed_value():
    steps = {"i0_all": -225.04, "n0": -203.76}  # −21.28 apart, but −21.2 as they are printed
    assert [bool(checks._rounding_cause(steps, "i0_over_n0", printed)) for printed in ("-21.20", "-21.28")] == [
        True,
        False,
    ]
