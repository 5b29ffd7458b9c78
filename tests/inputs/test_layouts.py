"""Tables as regulators and engineers lay them out: each reads back equal, or is refused."""

import pytest
import xlwt
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from satshare.inputs import Refusal
from satshare.inputs.parameters import load
from satshare.inputs.sheets import Unreadable
from satshare.inputs.sheets.formats import formatted
from satshare.methods.bo1697.parameters import Parameters as Cases
from table_files import WORKBOOKS, Shown, as_csv, as_xls, as_xlsx, changed, longitudes, reader

HEAD = ["name", "longitude_deg"]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return reader(tmp_path_factory.mktemp("table"))


def layouts_of(seconds, title, words):
    """The headings and cells of one position, given in seconds of arc."""
    d, m, s, word = abs(seconds) // 3600, abs(seconds) // 60 % 60, abs(seconds) % 60, words[seconds < 0]
    value, own, code = seconds / 3600, f"{title.lower()}_deg", f'0.0"°{words[0]}";0.0"°{words[1]}"'
    return {
        "signed": ([own], [value]),
        "word": ([own], [f"{abs(value):.9f}° {word}"]),
        "format": ([own], [Shown(value, code, f"{abs(value):.9f}°{word}")]),
        "one cell": ([own], [f"{d}°{m:02}'{s:02}\"{word}"]),
        "hemisphere after": ([own, "Side"], [abs(value), word]),
        "minutes": ([own, "Min", "Sec", f"{title} ref"], [d, m, s, word]),
        "four columns": (
            [f"{title} {part}" for part in ("Degrees", "Minutes", "Seconds", "Direction")],
            [d, m, s, word],
        ),
        "blank headings": ([own, None, None, None], [d, m, s, word]),
    }


LAYOUTS = st.sampled_from(list(layouts_of(0, "", "NS")))
WORDS = [("NS", "EW"), (("Nord", "Süd"), ("Ost", "West")), (("с.ш.", "ю.ш."), ("в.д.", "з.д.")), ("北南", "东西")]


@settings(max_examples=300)
@given(
    st.lists(st.tuples(st.integers(-323_999, 323_999), st.integers(-647_999, 647_999)), min_size=1, max_size=4),
    st.tuples(LAYOUTS, LAYOUTS),
    st.sampled_from(WORDS),
    st.sampled_from([as_csv, lambda lines: as_csv(lines, delimiter=";"), *WORKBOOKS]),
    st.sets(st.sampled_from(["title", "units", "total", "footnote", "no names", "azimuth first"])),
)
def test_a_table_in_any_layout_reads_back_equal_or_is_refused(read, places, layouts, words, write, extras):
    def line(part, name, azimuth, place):
        cells = []
        for layout, *one in zip(layouts, place, ("Latitude", "Longitude"), words):
            cells += layouts_of(*one)[layout][part]
        cells = [azimuth, *cells] if "azimuth first" in extras else [*cells, azimuth]
        return cells if "no names" in extras else [name, *cells]

    head = line(0, "Name", "Azimuth (deg)", (0, 0))
    lines = [["Licences, as of March"], []] * ("title" in extras) + [head]
    lines += [["degrees" if heading == "Azimuth (deg)" else None for heading in head]] * ("units" in extras)
    lines += [line(1, f"Site {i}", 10 * i, place) for i, place in enumerate(places)]
    lines += [["Total", len(places)]] * ("total" in extras) + [[], ["* Nominal positions"]] * ("footnote" in extras)
    try:
        rows, _ = read(write(lines), "receivers")
    except Refusal:
        assert "blank headings" in layouts  # the one layout that does not say what its columns are
        return
    found = [value for row in rows for value in (row.latitude_deg, row.longitude_deg, row.azimuth_deg)]
    assert found == approx(
        [v for i, (lat, lon) in enumerate(places) for v in (lat / 3600, lon / 3600, 10 * i)], abs=1e-8
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,E/W,longitude_deg\nA,W,20\nB,E,30", [-20, 30]),
        ("name,longitude_deg,owner,东西\nA,20,x,西\nB,30,y,东", [-20, 30]),
        ("name,longitude_deg,E/W\nA,-20,W\nB,30W,W\nC,-5,", [-20, -30, -5]),
        ("name,longitude_deg,sign\nA,20,-\nB,30,+", [-20, 30]),
        ("name,Longitude,,\n,deg,min,dir\nA,20,30,W", [-20.5]),
        ("name,longitude_deg,Transponders,Status\nA,20,24,N", [20]),
        ("name,longitude_deg,other lon,other lon dir\nA,-20,5,W", [-20]),
        ("name,longitude_deg\nA,1\nname,longitude_deg\nB,2\n\nNotes:\nAll filed\n(1) As filed, in March", [1, 2]),
        ("name,longitude_deg\nTotal,1\nMax,2\n#3,3", [1, 2, 3]),
    ],
)
def test_other_layouts(read, text, expected):
    assert longitudes(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,longitude_deg,E/W\nA,20,W\nB,30,", "line 3: .*empty cell for its hemisphere"),
        ("name,longitude_deg,E/W\nA,-20,E", "both a minus sign"),
        ("name,longitude_deg,E/W\nA,20E,W", "its hemisphere is given as W"),
        ("name,longitude_deg,E/W\nA,20,O", "Ost"),
        ("name,longitude_deg,Hemisphere\nA,20,1", "line 2"),
        ("name,longitude_deg,min\nA,20,", "empty cell among"),
        ("name,longitude_deg,min\nA,20.5,30", "cannot be read"),
        ("name,longitude_deg,sec\nA,20,30", "without minutes"),
        ("name,longitude_deg,owner,Minutes\nA,20,x,30", "Minutes may hold the minutes of longitude_deg"),
        ("name,longitude_deg,,owner\nA,20,30,x", "column 3 may hold the minutes"),
        ("name,longitude_deg\n,deg W\nA,20", "is in deg W, but longitude_deg must be in degrees E"),
        ("name,longitude_deg,excess_db\n,deg,dBW\nA,20,3", "is in dBW"),
        (",rad\nname,longitude_deg\nA,2", "is in rad"),
        ("name,longitude_deg\nA,20\nSat B,", "line 3: longitude_deg has no value"),
        ("name,longitude_deg\nA,tbd\nB,20", "line 2: longitude_deg"),
        ("name,longitude_deg,\nA,20,5", "more cells than the header"),
    ],
)
def test_what_could_be_misread_is_refused(read, text, cause):
    with pytest.raises(Refusal, match=cause):
        read(text)


def test_one_hemisphere_for_two_longitudes_is_refused(read):
    head = "wanted_longitude_deg,interfering_longitude_deg,{},pfd_dbw_m2\n10,12,W,-120"
    with pytest.raises(Refusal, match="may hold the hemisphere of wanted_longitude_deg"):
        read(head.format("E/W"), "cases", Cases)
    [case], _ = read(head.format("Wanted E/W"), "cases", Cases)
    assert (case.name, case.wanted_longitude_deg, case.interfering_longitude_deg) == ("Line 2", -10, 12)


def test_the_report_says_what_was_skipped(read):
    _, notices = read("name,longitude_deg\n,deg E\nA,1\nB,2\nMean,1.5\nTotal,2\n* Nominal", skip_rows=[4])
    assert "skipped: 2 (units), 6 (a total), 7 (a note)." in notices
    assert "skipped: 4 (on request)." in notices
    assert "may be sums: 5." in notices


@pytest.mark.parametrize("write", WORKBOOKS)
def test_hidden_rows_are_read_with_a_notice(read, write):
    found = read(write([HEAD, ["A", 1], ["B", 2], ["C", 3]], hidden=[3, 4]))
    assert (longitudes(found), "2 hidden or filtered-out rows" in found[1]) == ([1, 2, 3], True)


@pytest.mark.parametrize(
    ("value", "code", "seen"),
    [
        (19.2, '[<0]0.0"°W";0.0"°E"', "19.2 °E"),
        (-19.2, '[<0]0.0"°W";0.0"°E"', "19.2 °W"),
        (-19.2, '[>=0]0.0"E";0.0"W"', "19.2 W"),
        (-19.2, '0.0"E"', "-19.2 E"),
        (19.2, '"W "0.0', "19.2 W"),
        (19.2, r"0.0\°\W", "19.2 °W"),
        (19.2, "0.0[$ W-409]", "19.2 W"),
        (0, '0"E";0"W";"-"', 0),
        (-3, '0" dB";[Red]0" dB"', "-3 dB"),
        (-3, "#,##0.0_);(#,##0.0)", -3),
        (1200, "0.0E+00", 1200),
        (0.06, "0.0%", "6%"),
        (12_200, '0.0," GHz"', "12.2 GHz"),
        ("19.2", '@"W"', "19.2W"),
        (118, "-0", Unreadable),
        (130, '0"°"00', Unreadable),
        (12_200, "0.0,", Unreadable),
    ],
)
def test_what_a_format_shows(value, code, seen):
    found = formatted(value, code)
    assert (type(found) if seen is Unreadable else found) == seen


def test_raised_digits(read):
    def in_xlsx(mark):
        def more(book, sheet):
            sheet.write_rich_string("B2", "13", book.add_format({"font_script": 1}), mark, "E")

        return as_xlsx([HEAD, ["A"]], more=more)

    def in_xls(mark):
        runs = ["13", (mark, xlwt.easyfont("escapement superscript")), ("E", xlwt.Font())]
        return as_xls([HEAD, ["A"]], more=lambda sheet: sheet.write_rich_text(1, 1, runs))

    for write in in_xlsx, in_xls:
        assert longitudes(read(write("0"))) == longitudes(read(write("o"))) == [13]
        with pytest.raises(Refusal, match="13¹E"):
            read(write("1"))


def test_formulas_count_only_once_calculated(read):
    def more(_, sheet):
        sheet.write("B3", "=B2+2", None, 7)
        sheet.write("B4", "=SUM(B2:B3)", None, 12)

    book = as_xlsx([HEAD, ["A", 5], ["B"], ["All"]], more=more)
    assert longitudes(read(changed(book, lambda data: data.replace(b'fullCalcOnLoad="1"', b"")))) == [5, 7]
    for unsaved in book, as_xls([HEAD, ["A"]], more=lambda sheet: sheet.write(1, 1, xlwt.Formula("1+1"))):
        with pytest.raises(Refusal, match="not been calculated"):
            read(unsaved)


def test_what_else_a_workbook_holds(read):
    def more(book, sheet):
        sheet.merge_range("A1:A2", "name")
        sheet.merge_range("B1:D1", "Longitude")
        sheet.write_blank("B200000", None, book.add_format({"border": 1}))
        book.add_worksheet("Log").write_column(0, 0, range(101_000))

    book = as_xlsx([[], [None, "deg", "min", "E/W"], ["A", 20, 30, "W"]], more=more)
    empty_fill = changed(book, lambda data: data.replace(b'<fill><patternFill patternType="none"/></fill>', b"<fill/>"))
    assert longitudes(read(empty_fill)) == [-20.5]
    table = {"total_row": True, "columns": [{"header": "name", "total_string": "Both"}, {"header": "longitude_deg"}]}
    assert longitudes(read(as_xlsx([[], ["A", 1], ["B", 2]], more=lambda _, s: s.add_table("A1:B4", table)))) == [1, 2]

    def rule(book, sheet):
        west = book.add_format({"num_format": '0"°W"'})
        sheet.conditional_format("B1:B99", {"type": "cell", "criteria": ">", "value": 0, "format": west})

    with pytest.raises(Refusal, match="row 2: longitude_deg has a conditional format"):
        read(as_xlsx([HEAD, ["A", 1]], more=rule))


EXPORT = """Call sign,State,rx_lat,rx_lon,Bearing,Mast (ft),Ground elevation (m)
K1,A,45,-75,10,90,35
K2,x,46,-76,20,90,40
K3,1.0,47,-77,30,90,45"""
MAPPED = {"latitude_deg": "rx_lat", "longitude_deg": "RX LON", "azimuth_deg": "Bearing"}


def test_a_file_is_used_as_it_comes(read):
    rows, notices = read(EXPORT, "receivers", columns=MAPPED, only={"state": ["a", 1]})
    assert [(row.name, row.longitude_deg, row.azimuth_deg) for row in rows] == [
        ("Line 2", -75, 10),
        ("Line 4", -77, 30),
    ]
    assert "only those where state is a or 1" in notices
    assert "not used: Call sign, Mast (ft), Ground elevation (m)." in notices


def test_the_refusal_prints_a_mapping_to_paste(read):
    with pytest.raises(Refusal, match='headings found are "Call sign", "State"') as refusal:
        read(EXPORT, "receivers")
    pasted = yaml.safe_load(str(refusal.value).partition("parameter file:")[2])["receivers"]["columns"]
    assert pasted == {
        "name": "Call sign",
        "latitude_deg": "rx_lat",
        "longitude_deg": "rx_lon",
        "height_m": "Ground elevation (m)",
    }


def test_a_mapped_heading_keeps_its_meaning(read):
    assert longitudes(read("Sat,Longitude (°W)\nA,20", columns={"longitude_deg": "Longitude (°W)"})) == [-20]
    assert longitudes(read("a,b,c,d\nW,20,30,x", columns={"longitude_deg": ["b", "c", "a"]})) == [-20.5]
    assert longitudes(read("longitude_deg,Sector\n20,W", columns={"longitude_deg": ["longitude_deg"]})) == [20]
    with pytest.raises(Refusal, match="heading says degrees, minutes and seconds"):
        read("Lon DMS\n20.3000", columns={"longitude_deg": "Lon DMS"})


@pytest.mark.parametrize(
    ("choice", "cause"),
    [
        ({"columns": MAPPED | {"height_m": "Mast (ft)"}}, "is in ft, but height_m must be in m"),
        ({"columns": MAPPED | {"height_m": "Height"}}, "the column Height is not in the file"),
        ({"columns": {"rx_lat": "latitude_deg"}}, "'rx_lat' is not one of name, latitude_deg"),
        ({"columns": MAPPED | {"height_m": ["State", "Bearing"]}}, "only a latitude or a longitude"),
        ({"columns": MAPPED, "only": {"State": ["A", "B"]}}, "no row has 'B' under State; it holds A, x, 1.0"),
        ({"columns": MAPPED, "only": {"Status": "A"}}, "under only, the column Status is not"),
        ({"columns": MAPPED, "only": "A"}, "under only"),
        ({"columns": MAPPED, "skip_rows": [9]}, "line 9, which holds no case"),
        ({"column": MAPPED}, "'column' is not one of file, columns, only, skip_rows"),
    ],
)
def test_a_mistaken_mapping_is_refused(read, choice, cause):
    with pytest.raises(Refusal, match=cause):
        read(EXPORT, "receivers", **choice)


@pytest.mark.parametrize("text", ["", "# region: 2\n", "{}"])
def test_an_empty_parameter_file_is_refused(tmp_path, text):
    (tmp_path / "study.yaml").write_text(text)
    with pytest.raises(Refusal, match="holds no parameters"):
        load(Cases, [tmp_path / "study.yaml"])
