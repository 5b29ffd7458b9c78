import pytest

from satshare.methods import words
from satshare.methods.words import in_letters, rounded_down, rounded_up


def test_what_is_needed_rounds_up_and_what_is_allowed_down():
    values = 1.231, 1.239, -1.231, 0.1 + 0.2, 4.35, -1e-13
    assert [rounded_up(value, 2) for value in values] == ["1.24", "1.24", "−1.23", "0.30", "4.35", "0.00"]
    assert [rounded_down(value, 2) for value in values] == ["1.23", "1.23", "−1.24", "0.30", "4.35", "0.00"]


def test_small_numbers_are_spelt():
    assert [in_letters(n) for n in (0, 7, 12, 13, 1200)] == ["no", "seven", "twelve", "13", "1\xa0200"]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (None, "–"),
        (0, "0.00"),
        (1, "1.00"),
        (1.5, "1.50"),
        (0.7691, "0.769"),
        (0.012345, "0.0123"),
        (1.26e-5, "0.000013"),
    ],
)
def test_a_percentage_under_one_has_three_digits_within_six_decimals(value, text):
    assert words.percent(value) == text


def test_places_and_signs():
    assert [words.place(*at) for at in ((0, 0), (-0.5, -0.5), (0.5, 0.5), (None, 3))] == [
        *("0° N, 0° E", "0.5° S, 0.5° W", "0.5° N, 0.5° E", "3° E")
    ]
    assert [words.num(value) for value in (float("nan"), float("inf"), 0)] == ["–", "–", "0"]
    assert str(words.steady(-0.0)) == "0.0"


def test_a_unit_follows_a_space_unless_it_is_a_sign():
    found = [words.with_unit("6", unit) for unit in ("", "%", "degrees", "degrees N", "dB(W/m²)", "K")]
    assert found == ["6", "6%", "6°", "6° N", "6 dB(W/m²)", "6 K"]


def test_a_dish_under_eleven_wavelengths_is_too_small_for_bo1213():
    found = [bool(list(words.too_small_for_bo1213([cm], 0.025))) for cm in (27.4, 27.6)]
    assert found == [True, False]


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        ([{}], "", "table of 1 row"),
        ([{}, {}], "", "table of 2 rows"),
        ([1, 2.5], "dB", "1, 2.5 dB"),
        (["New"], "", "New"),
        (None, "dB", "empty"),
        ("", "", "empty"),
        ("arc", "", "arc"),
    ],
)
def test_any_parameter_is_shown(value, unit, text):
    assert words.shown(value, unit) == text


@pytest.mark.parametrize(
    ("name", "decimals", "unit", "text"),
    [
        ("share", 2, "%", "0.0123"),
        ("share", 3, "%", "0.012"),
        ("share", 2, "dB", "0.01"),
        ("required_deg", 2, "degrees", "0.02"),
        ("margin_db", 2, "dB", "+0.01"),
    ],
)
def test_a_value_in_a_table(name, decimals, unit, text):
    assert words.as_in_a_table(name, 0.01234, decimals, unit) == text
