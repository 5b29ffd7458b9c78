"""Declared fields, rows, and the statuses of the check."""

from typing import Literal

import numpy as np
import pytest
from pydantic import ValidationError

from satshare import catalogue
from satshare.methods import comparison
from satshare.methods.fields import Record, Study, field, latitude, longitude, some, specs
from satshare.methods.frames import as_rows, beside, column, table_of
from satshare.methods.rows import rows, where
from support import faults


class Line(Record):
    name: str = field(..., "Name")
    lat: float | None = latitude(None, "Place")
    lon: float | None = longitude(None, "Place")

    def conflicts(self):
        yield from self.incomplete("lat", "lon")


class Example(Study):
    frequency: float | None = field(12, "Frequency", "GHz", (1, 100), "§1", scope=(10, 30))
    share: float = field(6, "Share", "%", (0, 100), scope=(6, 6))
    counts: list[int] = field([1], "Counts", "", (0, 9), most=3)
    kind: Literal["a", "b"] = field("a", "Kind")
    switch: bool = field(False, "Switch")
    lines: list[Line] | None = field(None, "Lines")


def test_what_each_field_expects():
    assert [spec.expected for name, spec in specs(Example).items() if name == "title" or name not in specs(Study)] == [
        "text",
        "a number from 1 to 100 GHz",
        "a number from 0 to 100 %",
        "a whole number from 0 to 9",
        "one of a, b",
        "true or false",
        "a list of rows, or the path of a CSV or Excel table",
    ]
    assert [(s.required, s.nullable, s.many) for s in (specs(Line)["name"], specs(Example)["lines"])] == [
        (1, 0, 0),
        (0, 1, 1),
    ]
    assert specs(Example)["lines"].most == 50_000


def test_ranges_include_their_ends():
    assert not faults(Example, frequency=1, share=100, counts=[0, 5, 9])
    assert faults(Example, frequency=0.5, counts=[10, 3, -1]) == {
        "frequency": "0.5 is out of range; expected a number from 1 to 100 GHz",
        "counts": "10, -1 is out of range; expected a whole number from 0 to 9",
    }


def test_lists_are_bounded_and_hold_no_repeats():
    assert faults(Example, counts=[]) == {"counts": "has 0 entries; expected from 1 to 3"}
    assert faults(Example, counts=[1, 2, 3, 4]) == {"counts": "has 4 entries; expected from 1 to 3"}
    assert faults(Example, counts=[3, 2, 2]) == {"counts": "lists 2 more than once"}


def test_unknown_names_nan_and_later_changes_are_refused():
    assert set(faults(Example, frequncy=3, share=np.nan)) == {"frequncy", "share"}
    assert "finite" in faults(Example, share=np.inf)["share"]
    assert type(Example().share) is float  # defaults are checked and converted too
    with pytest.raises(ValidationError):
        Example().share = 200


def test_places():
    assert [Line(name="x", lat=0, lon=lon).lon for lon in (-180, 180, 180.5, 300.6, 360)] == [
        -180,
        180,
        -179.5,
        -59.4,
        0,
    ]
    assert not faults(Line, name="x", lat=90, lon=0)
    assert not faults(Line, name="x", lat=-90, lon=0)
    for lat, lon in (90.01, 360.01), (-90.01, -180.01):
        assert set(faults(Line, name="x", lat=lat, lon=lon)) == {"lat", "lon"}


def test_a_conflict_keeps_its_path():
    assert faults(Example, lines=[{"name": "x"}, {"name": "y", "lon": 3}]) == {
        "lines.1.lat": "is needed, because lon is given"
    }


def test_notices_outside_the_scope():
    assert [list(Example(frequency=f).notices()) for f in (None, 10, 30)] == [[], [], []]
    assert list(Example(frequency=31, share=5).notices()) == [
        "Frequency: this study has 31 GHz, and the Recommendation 10 to 30 GHz.",
        "Share: this study has 5%, and the Recommendation 6%.",
    ]


def test_some_names():
    assert [some(list(names)) for names in ("abcde", "abcdef")] == ["a, b, c, d, e", "a, b, c, d, e and 1 more"]


def test_rows_and_columns():
    table = rows(a=[["x"], ["y"]], b=np.array([1.5, np.inf]), c=np.array(True))
    assert table == [{"a": a, "b": b, "c": True} for a in "xy" for b in (1.5, None)]
    assert type(table[0]["c"]) is bool
    assert column(table, "b", 7).tolist() == [1.5, 7, 1.5, 7]
    assert where(table, a="y", b=None) == table[3:]
    assert as_rows(beside([Line(name="n")], table_of([{"lat": 4}]))) == [{"name": "n", "lat": 4, "lon": None}]


@pytest.mark.parametrize(
    ("printed", "computed", "truncated", "status"),
    [
        ("-134.2", -134.249, False, "reproduced"),
        ("-134.2", -134.251, False, "differs"),
        ("-52.0", -52.3, False, "differs"),
        ("-52", -52.3, False, "reproduced"),
        ("-52", -52.6, False, "differs"),
        ("4.06", 4.07, False, "differs"),
        ("4.06", 4.064, False, "reproduced"),
        ("5.2", 5.29, True, "reproduced"),
        ("5.2", 5.19, True, "differs"),
        ("5.2", np.inf, True, "differs"),
        ("5.2", np.nan, False, "differs"),
    ],
)
def test_status_follows_the_printed_precision(printed, computed, truncated, status):
    row = comparison.number("x", printed, computed, "Because.", truncated)
    assert (repr(row["published"]), row["status"], row["note"]) == (printed, status, "Because." * (status == "differs"))


def test_a_difference_without_a_cause_says_so():
    assert comparison.statement("x", "low", 3, False, "Ours.")["note"] == "Ours. No cause was found."
    assert comparison.number("x", "5.2", 5.26)["status"] == "differs"
    assert comparison.agrees("5.3", 5.26)


def test_a_correction_applies_to_earlier_versions_only():
    correction = catalogue.corrections("bo1697")[0]
    assert [correction.follows(version) for version in ("1.0.0", "1.0.12", "1.1.0", "1.10.0")] == [1, 1, 0, 0]
