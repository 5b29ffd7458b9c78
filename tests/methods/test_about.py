from types import SimpleNamespace

import pytest

from satshare.methods.about import About, Column, about


def test_a_columns_name_gives_what_is_not_declared():
    assert [Column.of(name) for name in ("least_margin_db", "station_latitude_deg", "link_km", "name")] == [
        Column("Least margin", "dB", 2),
        Column("Station", "degrees N", 2),
        Column("Link", "km", 0),
        Column("Name"),
    ]
    assert Column.of("pfd_dbw_m2_mhz").unit == "dB(W/(m² · MHz))"  # not the MHz that it also ends in
    assert Column.of("gain_db", "G", unit="dBi", decimals="as given") == Column("G", "dBi", None)


def test_a_pfds_unit_names_the_studys_bandwidth():
    columns = {"_dbw_m2": "in {width} MHz", "own_dbw_m2": {"unit": "own"}, "some_dbw_m2": "Heading"}
    found, p = About.model_construct(columns=columns), SimpleNamespace(width=24.0)
    assert [found.column(name, p) for name in ("some_dbw_m2", "own_dbw_m2", "other_km")] == [
        Column("Heading", "in 24 MHz", 2),
        Column("Own", "own", 2),
        Column("Other", "km", 0),
    ]


@pytest.mark.parametrize(
    ("endings", "decimals"),
    [
        ("dbw_m2_4khz dbw_m2_40khz dbw_m2_mhz dbw_4khz dbw_m2 dbw_mhz dbw db latitude_deg longitude_deg", 2),
        ("deg percent h", 2),
        ("dbw_hz dbi", 1),
        ("km k", 0),
    ],
)
def test_the_decimals_of_each_unit(endings, decimals):
    assert {Column.of(f"x_{ending}").decimals for ending in endings.split()} == {decimals}


def test_each_method_describes_itself_in_its_own_folder():
    assert (about("bo1697").short, about("s1673").short) == ("BO.1697", "S.1673")


def test_a_unit_has_the_symbol_of_a_value_that_is_empty_or_differs_by_row():
    found = About.model_construct(columns={"_dbw_m2": "in {width} MHz"}, symbols={"width": "b"})
    cases = (None, {}), (24, {"width": [24, 27]}), (24, {"width": [27, 27]})
    units = [found.column("pfd_dbw_m2", SimpleNamespace(width=width), rows).unit for width, rows in cases]
    assert units == ["in b MHz", "in b MHz", "in 27 MHz"]
