from itertools import product

import pytest

from satshare.methods import bo1373, bo1697
from satshare.methods.frames import table
from satshare.methods.verdicts import RANKS, as_confirmed, in_words, overall, told_apart, whom, worst_first

MARGINS_DB = {"fails": -2, "cannot say": 0.5, "not covered": None, "passes": 3}


def cases(*found):
    names = [f"r{i}" for i in range(len(found))]
    return table(name=names, verdict=found, margin_db=[MARGINS_DB.get(v) for v in found], settled_by="")


def test_the_worst_verdict_decides():
    order = ["fails", "cannot say", "not covered", "passes"]
    for i, worst in enumerate(order):
        assert overall(cases("passes"), cases(*order[:i:-1], worst))["verdict"] == worst
    theirs = ["within"], ["within", "no limit held"], ["cannot say", "no limit held"], ["cannot say", "above"]
    assert [overall(cases(*v))["verdict"] for v in theirs] == ["passes", "no limit held", "cannot say", "fails"]
    assert [RANKS[v] for v in ("above", "no limit held", "within")] == [
        RANKS[v] for v in ("fails", "not covered", "passes")
    ]


def test_only_a_doubt_on_the_whole_names_inputs():
    rows = cases("cannot say", "cannot say", "passes").assign(settled_by=["b, a", "a", ""])
    assert (overall(rows)["settled_by"], overall(rows, cases("fails"))["settled_by"]) == ("a, b", "")


def test_equal_margins_keep_their_order_and_none_comes_last():
    found = table(name=list("abcde"), margin_db=[None, 1 + 1e-12, 1, -3, 1 - 1e-6])
    assert "".join(worst_first(found)["name"]) == "debca"
    assert worst_first(table()).empty


def test_a_doubt_ranks_above_a_pass_and_a_pass_by_its_strictest_margin():
    verdicts = ["passes", "passes", "cannot say", "cannot say"]
    found = table(name=list("abcd"), verdict=verdicts, margin_db=[1, 2, 9, 8], strict_margin_db=[1, 0, -5, -1])
    assert "".join(worst_first(found)["name"]) == "dcba"
    assert in_words(found.head(2), "case", "it").endswith(
        "The least margin is +0.00 dB on the strictest reading (+2.00 dB on the inputs as they stand), for b."
    )


@pytest.mark.parametrize(
    ("found", "text"),
    [
        (["passes"], "The case is within the limit. Its margin is +3.00 dB."),
        (["not covered"], "The case is not covered by the Recommendation."),
        (["not covered"] * 2, "Neither case is covered by the Recommendation."),
        (["passes"] * 2, "Both cases are within the limit. The least margin is +3.00 dB, for r0."),
        (["fails"] * 3, "All three cases are above the limit. The least margin is −2.00 dB, for r0."),
        (
            ["cannot say"],
            "We cannot say whether the case is within the limit. Its margin is +0.50 dB on the inputs as they stand.",
        ),
        (
            ["passes", "not covered"],
            "One of the two cases is not covered by the Recommendation. That is r1. The other one is within the limit.",
        ),
        (
            ["passes", "cannot say", "not covered", "fails", "passes"],
            "One of the five cases is above the limit. That is r3, with a margin of −2.00 dB. We cannot say whether r1"
            " is within that limit. r2 is not covered by the Recommendation. The other two are within that limit.",
        ),
        (
            ["fails"] * 2 + ["not covered"] * 5,
            "Two of the seven cases are above the limit. They are r0 and r1. The least margin is −2.00 dB, for r0. r2,"
            " r3, r4, r5 and r6 are not covered by the Recommendation.",
        ),
        (
            ["fails"] * 6 + ["not covered"] * 6,
            "Six of the twelve cases are above the limit. The least margin is −2.00 dB, for r0. Another six are not"
            " covered by the Recommendation.",
        ),
    ],
)
def test_the_verdicts_in_words(found, text):
    assert in_words(cases(*found), "case", "the limit") == text


def test_the_first_sentence_claims_a_pass_only_if_all_pass():
    for found in product(MARGINS_DB, repeat=3):
        first = in_words(cases(*found), "case", "the limit").partition(".")[0]
        assert ("within" in first and "cannot say" not in first) == (set(found) == {"passes"})
        assert ("above" in first) == ("fails" in found)


def test_names_that_repeat_are_told_apart_and_many_are_counted():
    assert told_apart(table(name=list("aba"))).tolist() == ["a (entry 1)", "b", "a (entry 3)"]
    assert [whom(names, "row") for names in ("abcde", "abcdef")] == ["a, b, c, d and e", "six rows"]


def test_the_verdicts_sentence_lists_what_is_confirmed():
    proviso = as_confirmed(bo1373.Parameters(confirmed=["feeder_eirp_dbw", "pattern"]))
    assert in_words(cases("passes"), "case", "the limit", proviso).startswith(
        "The case is within the limit, with feeder_eirp_dbw (84 dBW) and the column pattern confirmed by the author"
    )
    assert as_confirmed(bo1373.Parameters()) == ""


def test_confirmed_columns_are_told_from_empty_parameters():
    proviso = as_confirmed(bo1373.Parameters(confirmed=["region", "pattern", "kind"]))
    assert proviso.startswith(", with region (empty) and the columns pattern and kind confirmed")


def test_five_rows_are_still_named():
    assert "They are r0, r1, r2, r3 and r4." in in_words(cases(*["fails"] * 5, "passes"), "case", "the limit")


def test_a_name_is_called_a_column_only_if_the_table_has_it():
    case = {"name": "A", "wanted_longitude_deg": 0, "interfering_longitude_deg": 5, "pfd_dbw_m2": -130}
    case["diameter_cm"] = 60
    studies = (bo1697.Parameters(cases=[case | more], confirmed=["region"]) for more in ({}, {"region": 1}))
    assert ["the column region" in as_confirmed(p) for p in studies] == [False, True]


def test_a_pass_without_a_margin_of_its_own_has_only_the_strictest():
    found = table(name=["a", "b"], verdict="passes", margin_db=[float("nan"), 9.5], strict_margin_db=[1.0, 9.5])
    assert in_words(found, "case", "it").endswith("+1.00 dB on the strictest reading, for a.")
