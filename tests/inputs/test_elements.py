"""Files of made-up satellites' elements, against Skyfield."""

import json
from datetime import UTC, datetime

import numpy as np
import pytest
import yaml
from pytest import approx

from made_up_orbits import SATELLITES, as_omm, below, fields, lines
from satshare import compute
from satshare.inputs import Refusal, given
from satshare.inputs.parameters import check, load
from satshare.inputs.template import as_typed, parameter_file
from satshare.methods.s1673 import findings
from satshare.methods.s1673.parameters import Parameters as Heo
from satshare.methods.sf674 import inclined
from satshare.methods.sf674.parameters import Parameters as Fixed
from satshare.radio.geometry import latitude_longitude_deg

RECEIVER = "{latitude_deg: 0, longitude_deg: 0, azimuth_deg: 0}"


FILE = "".join(f"{name:24}\r\n{first}\r\n{second}\r\n" for name, (first, second) in SATELLITES.items())


@pytest.fixture
def study(tmp_path):
    def study(model, text, elements=FILE):
        (tmp_path / "sky.txt").write_bytes(elements.encode())
        (tmp_path / "study.yaml").write_text(text, encoding="utf-8")
        return load(model, [tmp_path / "study.yaml"])

    return study


def test_satellites_stand_at_their_longitudes_and_stray_along_their_tracks(study):
    found = study(Fixed, f"receivers: {RECEIVER}\nsatellites: {{file: sky.txt, only: {{name: [still, OLD ONE]}}}}")
    p = found.parameters
    assert [s.longitude_deg for s in p.satellites] == approx([below("STILL")[1], below("OLD ONE")[1]], abs=0.005)
    assert "epoch of its elements (2026-04-10)" in found.sources[0].remarks[-1]
    assert (inclined.strays_deg(p.satellites) > 0.1).tolist() == [False, True]
    minutes = np.arange(0, 1440, 60)
    epoch_s = datetime(2026, 4, 10, 12, tzinfo=UTC).timestamp()
    track = inclined.positions_km(p.satellites, epoch_s + 60 * minutes)[1]
    assert np.array(latitude_longitude_deg(track)) == approx(np.array(below("OLD ONE", minutes)), abs=0.06)
    with pytest.raises(Refusal, match=r"line 8: longitude_deg .* LOOP, whose orbit is not geosynchronous"):
        study(Fixed, f"receivers: {RECEIVER}\nsatellites: sky.txt")


@pytest.mark.parametrize("name", ["loop", "90003"])
def test_an_orbit_is_recorded_without_its_file(study, name):
    p = study(Heo, f"orbit_elements: sky.txt\norbit_name: {name}").parameters
    assert (p.eccentricity, p.inclination_deg, p.orbit_period_h) == (0.7, 63, approx(24 / 2.006))
    to_apogee = 150 / 360 * 1440 / 2.006
    ours = latitude_longitude_deg(p.orbit.position_km(np.array([-7200, 0, 7200])))
    assert np.array(ours) == approx(np.array(below("LOOP", to_apogee + np.array([-120, 0, 120]))), abs=0.1)
    assert "LOOP at 2026-04-10 12:00 UTC" in findings.on_elements(p)
    received = {name: given(value, "report") for name, value in p.model_dump().items()}
    assert check(Heo, received).parameters == study(Heo, parameter_file(Heo, as_typed(p), ""), "").parameters == p
    with pytest.raises(Refusal, match="is not a set of two-line elements"):
        check(Heo, {"orbit_elements": given(__file__, "report")})


def test_one_satellite_needs_no_name(study):
    pasted = yaml.safe_dump({"orbit_elements": "\n".join(SATELLITES["LOOP"])})
    assert (
        study(Heo, pasted).parameters == study(Heo, "orbit_elements: sky.txt", "\n".join(SATELLITES["LOOP"])).parameters
    )


@pytest.mark.parametrize(
    ("more", "elements", "cause"),
    [
        ("", FILE, "holds 3 satellites"),
        ("orbit_name: LOOOP", FILE, "no satellite named 'LOOOP'; did you mean LOOP"),
        ("orbit_name: STILL", FILE, "not an HEO satellite"),
        ("orbit_name: LOOP", FILE.replace("STILL", "LOOP"), "has LOOP at lines 2 .number 90001., 8"),
        ("orbit_name: LOOP\nsemi_major_axis_km: 26562", FILE, "semi_major_axis_km: is given beside orbit_elements"),
        ("orbit_name: LOOP\napogee_longitude_deg: 135\nconfirmed: [apogee_longitude_deg]", FILE, "deg: is not the"),
        ("orbit_name: LOOP\neccentricity: 0.6", FILE, "eccentricity: is not the 0.7 of orbit_elements"),
        ("orbit_name: LOOP", FILE.replace(" 63.0", " 64.0"), "line 9: the second line .* checksum"),
        ("orbit_name: LOOP", FILE.replace(" 63.0", " 63.O"), "line 8: .* is not a number"),
        ("orbit_name: LOOP", FILE.replace("  63.0", " 63.0"), "line 9: .* has 68 characters"),
        ("orbit_name: LOOP", FILE.replace("2 90003", "2 90030"), "is for satellite 90030, not 90003"),
        ("orbit_name: LOOP", FILE.replace(SATELLITES["STILL"][1], ""), "line 2: expected the two lines of STILL"),
        ("", "", "holds no two-line elements"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_refused(study, more, elements, cause):
    with pytest.raises(Refusal, match=cause):
        study(Heo, f"orbit_elements: sky.txt\n{more}", elements)


FORMS = ["CSV", "JSON", "XML", "KVN"]
IN_SKY = f"receivers: {RECEIVER}\nsatellites: sky.txt"


def two_lines(*sets):
    return "".join(f"{name}\n{first}\n{second}\n" for name, (first, second) in sets)


@pytest.mark.parametrize("form", FORMS)
def test_omm_gives_what_two_lines_give(study, form):
    omm = as_omm(form, [fields(name) for name in SATELLITES])
    chosen = f"receivers: {RECEIVER}\nsatellites: {{file: sky.txt, only: {{name: [still, 090002]}}}}"
    found = study(Fixed, chosen, omm)
    assert (found.parameters, found.sources[0].read_as) == (study(Fixed, chosen).parameters, f"OMM ({form})")
    p, expected = (study(Heo, "orbit_elements: sky.txt\norbit_name: loop", text).parameters for text in (omm, FILE))
    assert p.model_dump(exclude={"orbit_elements"}) == expected.model_dump(exclude={"orbit_elements"})
    received = {name: given(value, "report") for name, value in p.model_dump().items()}
    assert check(Heo, received).parameters == study(Heo, parameter_file(Heo, as_typed(p), ""), "").parameters == p


def test_omm_as_it_is_pasted_or_saved_again(study, tmp_path):
    one = fields("LOOP", NORAD_CAT_ID="799500001", OBJECT_ID="2026-001A")
    expected = study(Heo, "orbit_elements: sky.txt", as_omm("CSV", [one])).parameters
    french = as_omm("CSV", [one]).replace(",", ";").replace(".", ",")
    french = french.replace("MEAN_MOTION", "Mean motion")
    numbers = json.dumps(one | {"ECCENTRICITY": 0.7, "NORAD_CAT_ID": 799_500_001, "DECAY_DATE": None})
    for text in french, numbers, as_omm("KVN", [one | {"EPOCH": "2026-100T12:00:00Z"}]):
        assert study(Heo, "orbit_elements: sky.txt", text).parameters == expected
    assert compute("s1673", orbit_elements=tmp_path / "sky.txt").parameters == expected.model_dump()
    assert study(Heo, yaml.safe_dump({"orbit_elements": as_omm("KVN", [one])})).parameters == expected


def test_a_satellite_counts_once_at_its_latest_epoch(study):
    old, new, other = lines(90001, 0, 0, 0, 10, 1.0027, 99), SATELLITES["STILL"], SATELLITES["OLD ONE"]
    history = two_lines(("STILL", new), ("OLD ONE", other), ("AS LAUNCHED", old), ("STILL", new))
    found = study(Fixed, IN_SKY, history)
    assert found.parameters == study(Fixed, IN_SKY, two_lines(("STILL", new), ("OLD ONE", other))).parameters
    assert "more than one set of elements for AS LAUNCHED, STILL" in found.sources[0].notes[0]
    earlier = study(Fixed, IN_SKY.replace("sky.txt", "{file: sky.txt, skip_rows: [2, 11]}"), history)
    assert ([s.name for s in earlier.parameters.satellites], earlier.sources[0].notes) == (
        ["OLD ONE", "AS LAUNCHED"],
        [],
    )
    sets = [fields("LOOP", EPOCH=f"2026-04-{day}T00:00:00") for day in (11, 13, 12)]
    found = study(Heo, "orbit_elements: sky.txt", as_omm("JSON", sets))
    assert "LOOP at 2026-04-13 00:00 UTC" in findings.on_elements(found.parameters)
    assert "Only the latest is used" in found.notices()[0]


@pytest.mark.parametrize(("number", "day"), [(99999, 101), (90001, 100.5)])
def test_planned_satellites_may_share_a_number(study, number, day):
    text = two_lines(("A", lines(number, 0, 0, 0, 10, 1.0027)), ("B", lines(number, 0, 0, 0, 50, 1.0027, day)))
    assert [s.name for s in study(Fixed, IN_SKY, text).parameters.satellites] == ["A", "B"]


@pytest.mark.parametrize(
    ("written", "asked"), [("  733", "00733"), ("00733", "733"), ("J0042", "180042"), ("J0042", "j0042")]
)
def test_catalogue_numbers_match_however_they_are_written(study, written, asked):
    text = FILE + two_lines(("NEW", lines(written, 60, 7_000_000, 270, 30, 2.006)))
    p = study(Heo, f"orbit_elements: sky.txt\norbit_name: {asked}", text).parameters
    assert (p.inclination_deg, "NEW at" in findings.on_elements(p)) == (60, True)


def test_the_text_of_a_bulletin_is_skipped_but_damaged_elements_are_not(study):
    text = "Bulletin 7\n1 AAAAAU 00  0  0 BBBBB.BBBBBBBB  .CCCCCCCC\n\n" + two_lines(("STILL", SATELLITES["STILL"]))
    found = study(Fixed, IN_SKY, text + "End")
    assert [s.name for s in found.parameters.satellites] == ["STILL"]
    assert found.sources[0].notes == ["These lines of sky.txt were skipped as text: 1, 2, 7."]
    with pytest.raises(Refusal, match="line 7: expected the two lines"):
        study(Fixed, IN_SKY, text + "".join(f"> {line}\n" for line in SATELLITES["OLD ONE"]))


@pytest.mark.parametrize("extra", ['"\n{}\n{}"'.format(*SATELLITES["STILL"]), "1.0027"], ids=["lines", "omm"])
def test_a_table_with_elements_beside_it_is_a_table(study, extra):
    [satellite] = study(Fixed, IN_SKY, f"name,longitude_deg,MEAN_MOTION\nA,5,{extra}").parameters.satellites
    assert (satellite.name, satellite.longitude_deg) == ("A", 5)


def loop(form, **changes):
    return as_omm(form, [fields("LOOP", **changes)])


BAD_OMM = {
    "line 2: ECCENTRICITY is '7'; expected a number from 0 to 0.999": loop("CSV", ECCENTRICITY="7"),
    "set 1: INCLINATION is missing": loop("JSON", INCLINATION=None),
    "set 1: MEAN_ANOMALY is 'nan'": loop("XML", MEAN_ANOMALY="nan"),
    "line 1: EPOCH is '10/04/2026 12:00'": loop("KVN", EPOCH="10/04/2026 12:00"),
    "EPOCH is '2026-13-10T": loop("KVN", EPOCH="2026-13-10T12:00:00"),
    "NORAD_CAT_ID is 'x'": loop("CSV", NORAD_CAT_ID="x"),
    "TIME_SYSTEM is 'TAI'": loop("KVN", TIME_SYSTEM="TAI"),
    "MEAN_ELEMENT_THEORY is 'DSST', and only SGP4": loop("XML", MEAN_ELEMENT_THEORY="DSST"),
    "no orbit above the Earth": loop("CSV", MEAN_MOTION="19", MEAN_ANOMALY="0"),
    "line 2: has 10 cells, and the header 9": loop("CSV", OBJECT_NAME="A, B"),
    "set 1: has two values of EPOCH": loop("JSON").replace("{", '{"EPOCH": "2020", '),
    "set 2: gives LOOP another orbit than set 1": as_omm("JSON", [fields("LOOP"), fields("LOOP", INCLINATION="60")]),
    "line 1: is not valid JSON": loop("JSON")[:-2],
    "line 2: is not valid XML": loop("XML")[:-9],
    "line 13: expected a line of the form": loop("KVN") + "MEAN",
    "declares XML entities": loop("XML").replace("<ndm", '<!DOCTYPE ndm [<!ENTITY a "b">]><ndm'),
    "is nested more deeply": "[" * 10_000 + loop("JSON") + "]" * 10_000,
    "limit of 64 levels": loop("XML").replace("<body>", "<a>" * 99 + "</a>" * 99 + "<body>"),
    "values, and the limit is": loop("JSON") + "[]" * 1_500_000,
    "limit of 5 MB": loop("KVN") + " " * 5_000_000,
}


@pytest.mark.parametrize("cause", BAD_OMM)
def test_what_is_refused_in_an_omm(study, cause):
    with pytest.raises(Refusal, match=rf"sky\.txt.*{cause}"):
        study(Heo, "orbit_elements: sky.txt", BAD_OMM[cause])
