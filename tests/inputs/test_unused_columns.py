"""Only the cells that a study uses may drop a row or change a value."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satshare.inputs import Refusal
from satshare.methods.bo1697.parameters import Parameters as Cases
from table_files import WORKBOOKS, Formula, Shown, Struck, as_csv, as_ods, as_xlsx, changed, longitudes, reader

HEAD = ["name", "longitude_deg"]
CASES = ["name", "wanted_longitude_deg", "interfering_longitude_deg", "pfd_dbw_m2"]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return reader(tmp_path_factory.mktemp("table"))


FORMULAS = ["SUM(A2:A3)", "AVERAGE(C2:C9)", "SUBTOTAL(103,$B$2:B3)", "COUNTA(B2:B4)", "SUM(F2:F3)"]
WORDS = ["Total", "Subtotal", "Average", "Note: see above", "*", "(1) Filed", "#", "Sum", "deg", "a;b|c", "1,5", "2.5"]
ANYTHING = st.one_of(
    st.none(),
    st.integers(-400, 400),
    st.sampled_from(WORDS),
    st.sampled_from([Struck("old"), Struck("1", "2"), Shown(5, '0" dB"', "5 dB"), Shown(45_000, "d-mmm", "15-Mar")]),
    st.sampled_from(FORMULAS).map(lambda formula: Formula(3, formula)),
    st.text("abc xyz019,.;-()\"'\n", max_size=12),
)
HEADINGS = ["No.", "Remarks", "Mean", "Band", "Longueur (m)", "Latency (s)", "Assigned longitude"]


@st.composite
def with_more_columns(draw, lines, cells, headings=(*HEADINGS, "S/N")):
    """Further columns in any place, which may run on below the table."""
    lines = [list(line) for line in lines] + [[None] * len(lines[0]) for _ in range(draw(st.integers(0, 2)))]
    for heading in draw(st.lists(st.sampled_from(headings), min_size=1, max_size=3, unique=True)):
        at = draw(st.integers(0, len(lines[0])))
        for i, line in enumerate(lines):
            line.insert(at, draw(cells) if i else heading)
    return lines


def links(named, units):
    lines = [["name", "latitude_deg", "longitude_deg", "azimuth_deg"], [None, "deg", "deg", "deg"]][: 1 + units]
    lines += [["A", 45, 7, 10], ["B", 12, 33, 200], ["C", 3, 20, 95]]
    return [line if named else line[1:] for line in lines]


def pointing(rows):
    return [(row.latitude_deg, row.longitude_deg, row.azimuth_deg) for row in rows]


@settings(max_examples=200)
@given(st.data(), st.booleans(), st.booleans(), st.sampled_from([as_csv, *WORKBOOKS]))
def test_anything_in_columns_that_are_not_used_changes_nothing(read, data, named, units, write):
    rows, _ = read(write(data.draw(with_more_columns(links(named, units), ANYTHING))), "receivers")
    assert pointing(rows) == [(45, 7, 10), (12, 33, 200), (3, 20, 95)]
    assert not named or [row.name for row in rows] == ["A", "B", "C"]


@settings(max_examples=60)
@given(st.data())
def test_nor_does_it_hide_a_row_that_lacks_its_value(read, data):
    lines = data.draw(with_more_columns([HEAD, ["A", 1], ["B", None]], ANYTHING))
    with pytest.raises(Refusal, match="row 3: longitude_deg has no value"):
        read(as_xlsx(lines))


@pytest.mark.parametrize("write", [as_xlsx, as_ods])
@pytest.mark.parametrize(
    ("last", "is_case"),
    [
        (["All", None, None, Formula(-120, "AVERAGE(D2:D3)")], False),
        (["All", Formula(2, "MAX(B2:B3)"), Formula(5, "MIN(C2:C3)"), Formula(-120, "SUBTOTAL(101,D$2:D$3)")], False),
        (["All", Formula(2, "COUNTA(A2:A3)")], False),
        (["Typical", 3, 9, Formula(-120, "AVERAGE(D2:D3)")], True),
        (["Measured", Formula(3, "SUM(F2:F3)"), Formula(9, "SUM(G2:G3)"), Formula(-120, "AVERAGE(H2:H3)")], True),
    ],
)
def test_a_row_is_a_total_if_its_values_only_sum_up_others(read, write, last, is_case):
    rows, _ = read(write([CASES, ["A", 1, 5, -110], ["B", 2, 6, -130], last]), "cases", Cases)
    assert [row.name for row in rows] == (["A", "B", last[0]] if is_case else ["A", "B"])


def test_a_sum_that_was_filled_to_the_right(read):
    sums = [Formula(value, f"AVERAGE({column}2:{column}2)") for value, column in zip([1, 5, -110], "BCD")]

    def filled(data):
        data = data.replace(b"<f>AVERAGE(B", b'<f t="shared" ref="B3:D3" si="0">AVERAGE(B')
        for column in b"C", b"D":
            data = data.replace(b"<f>AVERAGE(%b2:%b2)</f>" % (column, column), b'<f t="shared" si="0"/>')
        return data

    book = changed(as_xlsx([CASES, ["A", 1, 5, -110], ["All", *sums]]), filled)
    assert [row.name for row in read(book, "cases", Cases)[0]] == ["A"]


def test_the_total_row_of_a_table_alongside(read):
    book = as_xlsx([HEAD, ["A", 1], ["B", 2]], more=lambda _, sheet: sheet.add_table("D1:E3", {"total_row": True}))
    assert longitudes(read(book)) == [1, 2]


def test_a_case_that_is_merged_over_its_remarks_counts_once(read):
    def more(_, sheet):
        sheet.merge_range("A2:A3", "A")
        sheet.merge_range("B2:B3", "20")

    assert longitudes(read(as_xlsx([[*HEAD, "Remarks"], [None, None, "x"], [None, None, "y"]], more=more))) == [20]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("No.,name,longitude_deg\n1,A,5\nTotal,,5", "skipped: 3 (a total)"),
        ("No.,name,longitude_deg\n1,A,5\n\nNote:,Filed,", "skipped: 4 (a note)"),
        ("name,longitude_deg,owner\nA,5,x\n,,y", "skipped: 3 (empty in the columns used)"),
        ("Kind,longitude_deg\nTotal,5", "may be sums: 2"),
        ("name,longitude_deg,,\nA,5,,7", "column 4 (no heading)"),
    ],
)
def test_the_report_names_what_stands_beside_the_cases(read, text, said):
    found = read(text)
    assert (longitudes(found), said in found[1]) == ([5], True)


@settings(max_examples=100)
@given(st.data())
def test_what_may_qualify_a_position_is_refused_and_never_applied(read, data):
    cells = st.sampled_from(["N", "S", "E", "W", "South", "+", "-", 5, 30])
    lines = data.draw(with_more_columns(links(named=True, units=False), cells, HEADINGS))
    try:
        rows, _ = read(as_csv(lines), "receivers")
    except Refusal as refusal:
        assert all("may hold the hemisphere" in fault for fault in refusal.faults)
    else:
        assert pointing(rows) == [(45, 7, 10), (12, 33, 200), (3, 20, 95)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("longitude_deg,Longitude min,Longitude max\n20,19,21", 20),
        ("longitude_deg,Min,Max\n20,3,9", 20),
        ("longitude_deg,Longitude tolerance\n20,0.1", 20),
        ("longitude_deg,Sector\n20,E", 20),
        ("longitude_deg,Direction\n20,W", -20),
        ("longitude_deg,owner,Sector\n-20,x,E\n5,y,W", -20),
        ("longitude_deg,LonMin,LON_SC,LONDIR\n20,30,36,W", -20.51),
        ("longitude_deg,lon2_min,lon2\n20.5,30,4", 20.5),
    ],
)
def test_a_column_is_part_of_a_position_only_if_its_heading_says_so(read, text, expected):
    assert longitudes(read(text))[0] == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("longitude_deg,Sector\n20,W", "Sector may hold the hemisphere"),
        ("longitude_deg,Sector\n20,W\n-5,W", "Sector may hold the hemisphere"),
        ("longitude_deg,owner,Direction\n20,x,W", "Direction may hold the hemisphere"),
        ("longitude_deg,longitude_primi\n20,30", "longitude_primi may hold the minutes"),
    ],
)
def test_otherwise_the_user_is_asked(read, text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)
    assert longitudes(read(text, columns={"longitude_deg": ["longitude_deg"]}))[0] == 20
