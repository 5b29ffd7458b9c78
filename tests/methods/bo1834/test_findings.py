import math

import numpy as np
import pytest
from pytest import approx

from satshare.methods import bo1834
from satshare.methods.bo1834 import Parameters, annex2, findings
from support import figures, said

PAIR = {
    "interfering_service": "fss",
    "wanted_longitude_deg": -95,
    "station_latitude_deg": 45,
    "station_longitude_deg": -75,
    "diameter_cm": 60,
    "interfering_gain_dbi": 44,
    "interfering_bandwidth_mhz": 24,
}
PAIRS = {"quiet": (-107, 0), "near": (-102, 0), "loud": (-107, 25), "close": (-100, 25), "hidden": (-170, 0)}


def test_without_pairs_the_answer_is_tables_4_and_5():
    """The printed tables cut their values to one decimal, and the answer rounds up."""
    p = Parameters()
    answer, conclusions = said(bo1834, p)
    assert [math.floor(10 * deg) / 10 for deg in bo1834.headline(p).values()] == [22.8, 8.6]
    assert figures("enough in # of the # combinations", answer) == [35, 45]
    assert figures("#° is needed: that is for a dish of # cm with the pattern of RR Appendix 8", answer) == [22.9, 30]
    assert figures("Without dishes under 45 cm, 8° is enough in # of #", conclusions) == [38, 45]
    assert ("density of Z is above" in conclusions, bo1834.has_cases(p)) == (True, False)  # −4.1 dB(W/Hz) in Table 3


def test_one_column_of_table_5():
    p = Parameters(dish_diameters_cm=[45, 60, 90, 120, 140], eirp_densities_dbw_hz=[-10], discriminations_db=[10])
    answer, conclusions = said(bo1834, p)
    assert figures("enough in # of the # combinations", answer) == [4, 5]
    assert figures("#° is needed: that is for a dish of # cm", answer) == [12.3, 45]
    assert figures("noise within #%. The smallest dish studied is # cm", answer) == [6, 45]
    assert "Without dishes" not in conclusions


def test_when_no_separation_is_enough_and_when_any_is():
    hopeless, easy = (Parameters(discriminations_db=[db], eirp_densities_dbw_hz=[0]) for db in (0, 80))
    assert math.isnan(bo1834.headline(hopeless)["required_most_deg"])
    assert "enough in 0 of the 5" in said(bo1834, hopeless)[0]
    assert "no separation is enough" in said(bo1834, hopeless)[0]
    assert bo1834.headline(easy) == {"required_most_deg": 0, "required_least_deg": 0}
    assert said(bo1834, easy)[1].startswith("Of the FSS systems that the Recommendation quotes, none would")
    assert "typical density" not in said(bo1834, easy)[1]


@pytest.mark.parametrize(
    ("names", "verdict", "start", "conclusions"),
    [
        ("quiet", "passes", "The pair is within", ["No pair lies inside", "None outside it"]),
        ("near", "passes", "Coordination is called for in the pair", ["No. 9.7: near.", "None outside it"]),
        ("quiet hidden", "cannot say", "We cannot say whether one", ["No pair lies inside", "None outside it"]),
        (
            "quiet loud near close",
            "fails",
            "Coordination is called for in three of the 4",
            ["9.7: close, near.", "9.41: loud."],
        ),
    ],
)
def test_the_three_verdicts_and_the_two_provisions(names, verdict, start, conclusions):
    own = ["interfering_longitude_deg", "interfering_power_dbw"]
    p = Parameters(cases=[PAIR | {"name": name} | dict(zip(own, PAIRS[name])) for name in names.split()])
    headline, (answer, concluded) = bo1834.headline(p), said(bo1834, p)
    assert (headline["verdict"], answer[: len(start)], bo1834.has_cases(p)) == (verdict, start, True)
    assert figures("least margin is # dB", answer) == approx([headline["least_margin_db"]], abs=0.005)
    assert [words for words in conclusions if words not in concluded] == []


def test_the_range_for_two_broadcasting_networks_is_that_of_its_table():
    answer, needed = said(bo1834, Parameters())[0], bo1834.between_bss(Parameters())
    for name, words in ("conventional", "need #° to #° with a wide"), ("multimedia", "and #° to #° with spot"):
        own = sorted(needed.separation_deg[needed.configuration == name])
        assert figures(words, answer) == [round(own[0], 1), round(own[-1], 1)]


def test_the_sentences_use_the_highest_density_and_the_least_discrimination():
    conclusions = said(bo1834, Parameters())[1]
    assert (figures("at # dB of discrimination", conclusions), "density of Z is" in conclusions) == ([10], True)
    assert said(bo1834, Parameters(discriminations_db=[80]))[0].count("None of them needs any separation") == 1


def test_the_best_pattern_is_the_least_of_the_five():
    p = Parameters(dish_diameters_cm=[30], eirp_densities_dbw_hz=[-15], discriminations_db=[10])
    by_pattern = sorted(bo1834.all_dishes(p).separation_deg)
    assert list(bo1834.headline(p).values()) == approx([by_pattern[-1], by_pattern[0]])


def test_the_printed_tables_keep_their_layout():
    """Tables 1 to 3."""
    canadian, systems = bo1834.annex_1_as_printed(), bo1834.table_3_as_printed().set_index("system")
    assert canadian.index.tolist() == ["North America", "South America", "Multimedia"]
    assert canadian.iloc[0].tolist() == [9.08, 6.94, 6.13, 5.72]
    assert canadian.iloc[2].tolist() == [17.95, 16.11, 16.47, 15.74]
    assert systems.loc["Z"].tolist() == ["25 to 120", "70", "−4.1"]
    assert systems.loc["N"].tolist() == ["24", "54", "−22.0"]


def test_only_a_density_above_the_highest_studied_is_named():
    """Table 3's highest is Z's, −4.1 dB(W/Hz)."""
    texts = [said(bo1834, Parameters(eirp_densities_dbw_hz=[-30, highest]))[1] for highest in (-4, -4.2)]
    assert ["typical density" in text for text in texts] == [False, True]


def test_one_of_two_pairs_is_counted():
    pairs = [
        PAIR | {"name": "A", "interfering_longitude_deg": east, "interfering_power_dbw": 0} for east in (-107, -102)
    ]
    assert findings.on_pairs(Parameters(cases=pairs)).startswith("Coordination is called for in one of the 2 pairs")


def test_the_headline_spans_all_five_patterns(monkeypatch):
    monkeypatch.setattr(annex2, "separations_deg", lambda *_: np.array([[1, 3], [9, 2], [4, 4], [2, 1], [0, 7]]))
    assert bo1834.headline(Parameters()) == {"required_most_deg": 9, "required_least_deg": 2}
