"""Files whose columns go by their numbers."""

import pytest

from satshare.inputs import Refusal
from satshare.inputs.choice import Choice
from table_files import WORKBOOKS, as_csv, as_xlsx, longitudes, reader

LINES = [["on", "A", "x;y", 13.5], ["off", "B", None, 2], ["on", "C", "2", -7]]
MAPPED = {"header": False, "columns": {"name": 2, "longitude_deg": 4}}


@pytest.fixture
def read(tmp_path):
    return reader(tmp_path)


@pytest.mark.parametrize("write", [as_csv, lambda lines: as_csv(lines, "\t"), *WORKBOOKS])
def test_every_row_is_read(read, write):
    for choice in {}, {"columns": MAPPED["columns"]}:
        with pytest.raises(Refusal, match=r"seems to be no header.*header: false") as refusal:
            read(write(LINES), **choice)
        assert "13.5" not in str(refusal.value)
    assert longitudes(read(write(LINES), **MAPPED)) == [13.5, 2, -7]
    rows, notices = read(write(LINES), **MAPPED, only={1: "on"})
    assert [row.name for row in rows] == ["A", "C"]
    assert "only those where column 1 is on" in notices


@pytest.mark.parametrize("text", ["on;A;x;13,5\non;B;y;2,5", "sep=|\non|A|x|13.5\non|B|y|2.5"])
def test_other_separators(read, text):
    assert longitudes(read(text, **MAPPED)) == [13.5, 2.5]


def test_a_position_in_parts(read):
    assert longitudes(read("A,20,30,W", header=False, columns={"longitude_deg": [2, 3, 4]})) == [-20.5]
    with pytest.raises(Refusal, match=r"(?s)hemisphere of 2.*minutes of 2. If it does, write longitude_deg: \[2, 3\]"):
        read("A,20,30,W", header=False, columns={"longitude_deg": 2})


def two_sheets(book, _):
    book.add_worksheet().write_row(0, 0, LINES[0])


@pytest.mark.parametrize(
    ("data", "choice", "cause"),
    [
        (as_csv(LINES), {"header": False}, "longitude_deg is missing.*\nThe file has 4 columns"),
        (as_csv(LINES), MAPPED | {"columns": {"longitude_deg": 9}}, "the column 9 is not in the file"),
        (as_csv(LINES), MAPPED | {"only": {"State": "on"}}, "by its number from 1, and 'State' is none"),
        (as_csv(LINES), MAPPED | {"header": 2}, "expected true or false for header"),
        (as_csv(LINES) + b"on,D,x,1,5", MAPPED, "line 4: has more cells than the other lines"),
        ("A;13,5", MAPPED | {"columns": {"longitude_deg": 2}}, "its separator could be"),
        (as_xlsx(LINES, more=two_sheets), MAPPED, "cannot tell which sheet"),
        ("", MAPPED, "no row of values"),
    ],
    ids=range(8),
)
def test_what_is_refused(read, data, choice, cause):
    with pytest.raises(Refusal, match=cause):
        read(data, **choice)


def test_only_what_was_chosen_is_written_back():
    assert (Choice().stated(), Choice(header=False).stated()) == ({}, {"header": False})
