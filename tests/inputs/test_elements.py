"""Two-line elements of made-up satellites, against Skyfield."""

import numpy as np
import pytest
import yaml
from pytest import approx

from made_up_orbits import SATELLITES, below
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
    assert inclined.moving(p).tolist() == [False, True]
    minutes = np.arange(0, 1440, 60)
    track = inclined.tracks(p).position_km((86_164.09 / 3 + 60 * minutes)[:, None])
    assert np.array(latitude_longitude_deg(track[:, 0])) == approx(np.array(below("OLD ONE", minutes)), abs=0.06)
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
