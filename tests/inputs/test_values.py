import pytest
from hypothesis import given
from hypothesis import strategies as st

from satshare.inputs.values import convert, decimal_mark_of, split_list
from satshare.methods.bo1373.parameters import Carrier
from satshare.methods.bo1697.parameters import Case
from satshare.methods.fields import specs
from satshare.methods.sf674.parameters import Parameters

SPECS = specs(Parameters) | specs(Carrier) | specs(Case)


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        *[
            ("pfd_dbw_m2", typed, -116.5)
            for typed in (
                "−116.5",
                "–116,5",
                "－１１６．５",
                "‑ 116.5",
                "\xa0-116.5\u202f",
                "-1.165E+02",
                "'-116.5",
                "-116.5 dBW/m2",
            )
        ],
        *[
            ("wanted_longitude_deg", typed, -61.5)
            for typed in ("61.5W", "61,5° w", "W 61.5", "-61.5°", "61.5 deg West", "-61.5")
        ],
        *[
            ("wanted_longitude_deg", typed, -61.51)
            for typed in (
                "61°30'36\"W",
                "61° 30′ 36″ Ouest",
                "-61:30:36",
                "W 61 30 36",
                "61-30-36.0 W",
                "61°W30'36''",
                "61d30m36s W",
                "西经61度30分36秒",
                "61°30,6' з.д.",
                "61 30.6 oeste",
                "61,51° w. L.",
                "٦١٫٥١ غرباً",
                "61⁰30'36 west",
            )
        ],
        *[
            ("wanted_longitude_deg", f"19.2 {word}", 19.2)
            for word in ("Ost", "est", "Este", "в. д.", "ВОСТОК", "东", "شرق")
        ],
        *[("station_latitude_deg", f"0°30' {word}", -0.5) for word in ("Süd", "sud", "sur", "ю.ш.", "南纬", "جنوب")],
        ("station_latitude_deg", "-0°30'", -0.5),
        ("wanted_longitude_deg", "1.92E+01", 19.2),
        ("centre_frequency_mhz", "12,234", 12_234),
        ("frequency_ghz", "12,234", 12.234),
        ("wanted_longitude_deg", "176E", 176),
        ("station_latitude_deg", "33.9°S", -33.9),
        *[
            ("centre_frequency_mhz", typed, 12_224.5)
            for typed in ("12 224.5", "12\u2009224,5", "12,224.5", "12.224,5", "12'224.5", "12224.5 MHz")
        ],
        ("station_keeping_deg", "0,125", 0.125),
        ("station_keeping_deg", ".1", 0.1),
        ("diameter_cm", "060", 60),
        ("monte_carlo_stations", "1e5", 100_000),
        ("monte_carlo_stations", "1,000,000", 1_000_000),
        ("fdp_criterion_percent", "6 %", 6),
        ("refraction", "No", False),
        ("refraction", True, True),
        ("method", "Monte Carlo", "monte_carlo"),
        ("kind", "Analog", "analogue"),
        *[("name", typed, typed) for typed in ("NA", "007", "no", "1e5", "=1+1", "中星 9", "a  b")],
        ("name", " two\nlines ", "two lines"),
        ("name", 7, "7"),
    ],
)
def test_what_is_read(name, typed, value):
    assert convert(typed, SPECS[name]) == value


@pytest.mark.parametrize(
    ("name", "typed", "cause"),
    [
        ("wanted_longitude_deg", "-61.5W", "both a minus sign and a compass letter"),
        *[
            ("wanted_longitude_deg", typed, "expected a number from -180 to 360")
            for typed in ("61.5N", "61.5 O", "W61E")
        ],
        *[
            ("diameter_cm", typed, "cm")
            for typed in ("0.6 m", "60-80", "6 0", "10²", "nan", "inf", "1e999", "0x10", "1_0", True)
        ],
        *[
            ("wanted_longitude_deg", typed, cause)
            for typed, cause in {
                "33E1": "among its digits",
                "075W4200": "among its digits",
                "61°60'W": "60 or more",
                "13°5": "cannot be read",
                "61.5°30'": "cannot be read",
                "19.2 O": "Ost .east. or Ouest",
                "13¹": "compass|number",
                "61 30": "number|unit",
                "-61°30'W": "both a minus",
                "61.5 с.ш.": "not a compass word",
                "0.5 rad": "right unit",
            }.items()
        ],
        ("station_latitude_deg", "45°25'12s", "seconds or south"),
        ("diameter_cm", "1.2.3", "not one number"),
        ("frequency_ghz", "500,100", "could mean 500100 or 500.1"),
        ("seed", "2.5", "whole number"),
        ("refraction", "2", "true or false"),
        ("kind", "wide", "one of analogue, wideband, narrowband"),
        ("name", "a\x1b", "U\\+001B"),
        ("name", "x" * 301, "limit of 300"),
    ],
)
def test_what_is_refused(name, typed, cause):
    with pytest.raises(ValueError, match=cause):
        convert(typed, SPECS[name])


def test_three_decimals_are_read_by_the_rest_of_their_file():
    assert [
        decimal_mark_of(cells) for cells in (["1,100", "2,5"], ["1,100", "2.5"], ["1,100", "60"], ["1.5", "2,5"])
    ] == [",", ".", "", "?"]
    assert convert("1,125", SPECS["bandwidth_mhz"], ",") == convert("1.125", SPECS["bandwidth_mhz"], ".") == 1.125
    with pytest.raises(ValueError, match="could mean"):
        convert("500.100", SPECS["frequency_ghz"], ",")


def test_lists_without_brackets():
    assert [split_list(text) for text in ("60", "45, 60", "1,5; 2,5", "45,60,80", "0,5")] == [
        ["60"],
        ["45", "60"],
        ["1,5", " 2,5"],
        ["45", "60", "80"],
        ["0,5"],
    ]
    with pytest.raises(ValueError, match=r"45\.60 or \[45, 60\]"):
        split_list("45,60")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_number_survives_being_written(value):
    assert convert(repr(value), SPECS["diameter_cm"]) == convert(value, SPECS["diameter_cm"]) == value
