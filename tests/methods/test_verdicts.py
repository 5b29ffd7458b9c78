from itertools import product

import numpy as np
import pytest

from satshare.methods.frames import table
from satshare.methods.verdicts import caveats, caveats_of, in_words, overall, verdicts, worst_first

MARGINS_DB = {"fails": -2, "cannot say": 0.5, "not covered": None, "passes": 3}


def cases(*found):
    return table(name=list("ABCDEFG")[: len(found)], verdict=found, margin_db=[MARGINS_DB[v] for v in found])


def test_a_doubt_takes_away_only_a_pass():
    assert verdicts(np.array([0, -1e-8, np.nan]), True).tolist() == ["cannot say", "fails", "not covered"]
    assert verdicts(np.array([0, 0]), [False, True]).tolist() == ["passes", "cannot say"]


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        *((found, "passes") for found in (["passes"], ["within"], ["passes", "within"])),
        *((["passes", "within", doubt], "cannot say") for doubt in ("cannot say", "not covered", "no limit held")),
        *((["passes", "cannot say", failure], "fails") for failure in ("fails", "above")),
    ],
)
def test_the_worst_verdict_decides(found, expected):
    assert overall(found) == expected


def test_equal_margins_keep_their_order_and_none_comes_last():
    found = table(name=list("abcde"), margin_db=[None, 1 + 1e-12, 1, -3, 1 - 1e-6])
    assert "".join(worst_first(found)["name"]) == "debca"
    assert worst_first(table()).empty


def test_each_caveat_is_given_once_with_its_names():
    texts = caveats(([True, False, True, False], "One."), ([False, False, False, True], "Two."), (False, "Never."))
    assert texts == ["One.", "", "One.", "Two."]
    assert caveats(([True], "One."), (True, "Two.")) == ["One. Two."]
    found = table(name=list("abcd"), verdict="passes", margin_db=[4, 3, 2, 1], caveat=texts)
    assert caveats_of(found) == ["a, c: One.", "d: Two."]
    assert in_words(found, "case", "the limit").endswith("+1.00 dB, for d. d: Two. c, a: One.")


@pytest.mark.parametrize(
    ("found", "text"),
    [
        (["passes"], "The case is within the limit. The least margin is +3.00 dB, for A."),
        (["not covered"], "The case is not covered by the Recommendation: A."),
        (["fails"] * 3, "All 3 cases are above the limit: A, B, C. The least margin is −2.00 dB, for A."),
        (
            ["passes", "not covered"],
            "One of the 2 cases is not covered by the Recommendation: B. One is within the limit."
            " The least margin is +3.00 dB, for A.",
        ),
        (
            ["passes", "cannot say", "not covered", "fails", "passes"],
            "One of the 5 cases is above the limit: D. We cannot say whether one is within it: B. One is not covered by"
            " the Recommendation: C. Two are within it. The least margin is −2.00 dB, for D.",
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


def test_of_many_rows_a_sentence_gives_only_the_number():
    def said(rows):
        frame = table(name=[f"R{i}" for i in range(rows)], margin_db=-1.0, verdict="fails")
        return in_words(frame.assign(caveat="It is odd."), "row", "the limit")

    assert said(10).count("R0, R1, R2, R3, R4 and 5 more") == 2
    assert said(11).startswith("All 11 rows are above the limit. The least")
    assert said(11).endswith("For 11 of them: It is odd.")
    assert said(1).endswith("for R0. It is odd.")
