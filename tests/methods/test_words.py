from satshare.methods.words import in_letters, rounded_down, rounded_up


def test_what_is_needed_rounds_up_and_what_is_allowed_down():
    values = 1.231, 1.239, -1.231, 0.1 + 0.2, 4.35, -1e-13
    assert [rounded_up(value, 2) for value in values] == ["1.24", "1.24", "−1.23", "0.30", "4.35", "0.00"]
    assert [rounded_down(value, 2) for value in values] == ["1.23", "1.23", "−1.24", "0.30", "4.35", "0.00"]


def test_small_numbers_are_spelt():
    assert [in_letters(n) for n in (0, 7, 12, 13, 1200)] == ["no", "seven", "twelve", "13", "1\xa0200"]
