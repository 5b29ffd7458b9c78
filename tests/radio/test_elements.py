import pytest
from pytest import approx

from made_up_orbits import SATELLITES, below, fields, lines
from satshare.radio.elements import Elements, catalogue_number, is_inline

FIRST, SECOND = SATELLITES["LOOP"]


def test_the_fields_come_back_as_they_were_written():
    found = Elements.of("", *lines(90004, 63.4321, 7_123_457, 271.1234, 30.5678, 2.006))
    assert (found.name, found.number, found.epoch) == ("90004", "90004", "2026-04-10 12:00 UTC")
    assert (found.inclination_deg, found.eccentricity) == (63.4321, 0.7123457)
    assert (found.argument_of_perigee_deg, found.mean_anomaly_deg) == (271.1234, 30.5678)
    assert found.period_h == round(24 / 2.006, 8)


def test_one_line_holds_the_name_and_both_lines():
    found = Elements.from_text(Elements.of("A B", FIRST, SECOND).text)
    assert (found.name, found.text) == ("A B", f"A B {FIRST} {SECOND}")
    with pytest.raises(ValueError, match="is not a set of two-line elements"):
        Elements.from_text(FIRST)


def test_longitudes_at_the_epoch_and_at_the_apogee_against_skyfield():
    found = Elements.of("LOOP", FIRST, SECOND)
    expected = below("LOOP", [0, 150 / 360 * 1440 / 2.006])[1]
    assert [found.longitude_deg, found.apogee_longitude_deg] == approx(expected, abs=0.001)


@pytest.mark.parametrize(
    ("sidereal_days", "eccentricity", "expected"),
    [(1, 3_000_000, True), (1, 3_000_001, False), (1.0499, 0, True), (1.0501, 0, False), (0.9499, 0, False)],
)
def test_what_counts_as_geosynchronous(sidereal_days, eccentricity, expected):
    revolutions = 86_400 / 86_164.09 / sidereal_days
    assert Elements.of("", *lines(90004, 1, eccentricity, 0, 0, revolutions)).geosynchronous == expected


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (SECOND[:-1], "has 68 characters"),
        (SECOND.replace("6", "６", 1), "in ASCII"),
        (SECOND.replace(" 63.0", " 64.0"), "checksum"),
        (lines(80003, 63, 0, 0, 0, 2)[1], "is for satellite 80003, not 90003$"),
        (SECOND.replace(" 63.0", " 63.O"), "is not a number"),
    ],
)
def test_a_damaged_line_is_refused(second, cause):
    with pytest.raises(ValueError, match=cause):
        Elements.of("", FIRST, second)


def test_an_omm_against_skyfield_and_on_one_line():
    found = Elements.from_omm(fields("LOOP", OBJECT_NAME="A=B C", NORAD_CAT_ID="0400000001", MEAN_ANOMALY="-330"))
    expected = below("LOOP", [0, 150 / 360 * 1440 / 2.006])[1]
    assert [found.longitude_deg, found.apogee_longitude_deg] == approx(expected, abs=0.001)
    again = Elements.from_text(found.text)
    assert (again.name, again.number, again.epoch) == ("A=B C", "400000001", "2026-04-10 12:00 UTC")
    assert (again.text, again.orbit) == (found.text, found.orbit)


def test_an_epoch_later_by_some_seconds_lies_west_by_the_earths_turn():
    early, late = (Elements.from_omm(fields("LOOP", EPOCH=f"2026-100T12:00:{s}")) for s in ("00", "45,0"))
    assert early.longitude_deg - late.longitude_deg == approx(360 * 45 / 86_164.09, abs=0.001)


@pytest.mark.parametrize(
    ("key", "good", "bad"),
    [
        ("REF_FRAME", "teme", "ITRF"),
        ("ECCENTRICITY", "0", "1"),
        ("INCLINATION", "0", "-0.1"),
        ("INCLINATION", "180", "180.1"),
        ("RA_OF_ASC_NODE", "-360", "360.1"),
        ("ARG_OF_PERICENTER", "-90", "-360.1"),
        ("MEAN_ANOMALY", "360", ""),
        ("MEAN_MOTION", "1", "20.1"),
        ("BSTAR", "", "none"),
    ],
)
def test_each_field_of_an_omm_is_checked(key, good, bad):
    assert is_inline(Elements.from_omm(fields("LOOP", **{key: good})).text)
    with pytest.raises(ValueError, match=f"^{key} is"):
        Elements.from_omm(fields("LOOP", **{key: bad}))


def test_an_omm_has_its_own_drag_or_none():
    assert [Elements.from_omm(fields("LOOP", BSTAR=text)).model.bstar for text in ("", "1e-4")] == [0, 1e-4]


def test_catalogue_numbers():
    """Alpha-5 counts A as 10, and leaves out I and O."""
    typed = " 42", "00042.0", "A0000", "P0001", "z9999", "I0000", "SAT 1"
    assert list(map(catalogue_number, typed)) == ["42", "42", "100000", "230001", "339999", "", ""]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *((name, -360.5) for name in ("RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY")),
        *((name, 360.5) for name in ("RA_OF_ASC_NODE", "ARG_OF_PERICENTER", "MEAN_ANOMALY")),
        ("BSTAR", -1000.5),
        ("BSTAR", 1000.5),
    ],
)
def test_an_omm_field_just_out_of_its_range_is_refused(name, value):
    with pytest.raises(ValueError, match=name):
        Elements.from_omm(fields("LOOP", **{name: str(value)}))
