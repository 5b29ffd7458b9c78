"""A suggested mapping, pasted as it is, gives the right values or a refusal."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from satshare.inputs import Refusal
from satshare.inputs.choice import Choice
from satshare.inputs.source import Source
from table_files import as_csv, reader


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    return reader(tmp_path_factory.mktemp("table"))


def suggested(read, text, **choice):
    with pytest.raises(Refusal, match="paste it") as refusal:
        read(text, "receivers", **choice)
    pasted = yaml.safe_load(str(refusal.value).partition("parameter file:")[2])["receivers"]
    del pasted["file"]
    return pasted


# One receiver, as registers head its columns. Each way is a list of headings with their cells.
RIGHT = {"latitude_deg": -33.51, "longitude_deg": 18.25, "azimuth_deg": 84}
OPTIONAL = {"height_m": 42, "elevation_deg": 0.3, "gain_dbi": 40}
PARTS = ["deg min sec dir", "D M S H", "DG MN SC NS", "gradi primi secondi lato", "1 2 3 4"]


def ways_of_position(axis, value, cells):
    ways = [[(heading, value)] for heading in (axis, f"rx_{axis}", f"{axis} (deg)", f"Decimal {axis}")]
    for parts in map(str.split, PARTS):
        ways.append([(f"{axis}_{part}", cell) for part, cell in zip(parts, cells)])
        ways.append([(f"POS_{part}_{axis}", cell) for part, cell in zip(parts, cells)])
    return [*ways, [(axis, cells[0]), (f"{axis} 2", cells[1] + cells[2] / 60), ("Zone", cells[3])]]


WAYS = [
    ways_of_position("Lat", -33.51, [33, 30, 36, "S"]),
    ways_of_position("Lon", 18.25, [18, 15, 0, "E"]),
    [[("Azimuth", 84)], [("AZ (°)", 84)], [("Azimuth error", 2), ("Azimuth", 84)], [("TX azimuth", 264)]],
    [
        [],
        [("ELEVATION", 42)],
        [("Elevation (m)", 42)],
        [("HEIGHT", 30)],
        [("Height (m)", 30), ("Ground level (m)", 12)],
    ],
    [[], [("Elevation angle", 0.3)], [("Elev (deg)", 0.3)], [("Min elevation (deg)", 5)], [("Elevation", 0.3)]],
    [[], [("Gain (dBi)", 40)], [("tx_gain_dbi", 35), ("rx_gain_dbi", 40)], [("Gain", 37.85)], [("TX gain dBi", 35)]],
]


@settings(max_examples=300)
@given(st.tuples(*map(st.sampled_from, WAYS)).flatmap(st.permutations))
def test_a_pasted_suggestion_is_right_or_refused(read, ways):
    text = as_csv(list(zip(*(column for way in ways for column in way))))
    pasted = suggested(read, text)
    pasted["columns"] = {name: theirs for name, theirs in pasted["columns"].items() if theirs != "?"}
    try:
        [row], _ = read(text, "receivers", **pasted)
    except Refusal as refusal:
        assert all("table, line" in fault for fault in refusal.faults)
        return
    expected = RIGHT | {name: value for name, value in OPTIONAL.items() if name in pasted["columns"]}
    assert {name: getattr(row, name) for name in expected} == expected


def test_plain_headings_are_filled_in_and_earlier_choices_kept(read):
    text = "Site,State,LAT,LON,Azimuth,Elevation angle,Gain (dBi)\nA,on,1,2,3,4,40\nB,off,5,6,7,8,40"
    [row], _ = read(text, "receivers", **suggested(read, text, only={"State": "on"}))
    assert list(row.model_dump(exclude_defaults=True).values()) == ["A", 1, 2, 3, 4, 40]


def test_a_tilt_is_left_to_the_user(read):
    assert suggested(read, "Lat,Lon,Azimuth,Tilt (deg)\n1,2,3,4")["columns"]["elevation_deg"] == "?"


def test_a_bare_elevation_is_never_suggested_as_an_angle(read):
    text = "Latitude,Longitude,Azimuth,Elevation\n1,2,3,15"
    pasted = suggested(read, text)
    assert "Elevation" not in pasted["columns"].values()
    with pytest.raises(Refusal, match=r'(?s)is still "\?".*could hold a height or an angle'):
        read(text, "receivers", **pasted)
    mapped = Source("receivers", "a.csv", "", 1, "", [], Choice({"elevation_deg": "Elevation"}))
    assert mapped.advice() == ["a.csv: Elevation is read as an angle. If it is a height, map it as height_m."]
