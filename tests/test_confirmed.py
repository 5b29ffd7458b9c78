"""`confirmed`, from wherever it is given to wherever it is shown."""

import pytest

import satshare
from satshare import catalogue, cli
from satshare.documents.excel import study_file
from satshare.inputs import Refusal
from satshare.inputs.parameters import load
from satshare.inputs.template import as_typed
from satshare.methods import bo1373, sf674

NAMES = ["bss_power_dbw", "pattern"]


@pytest.mark.parametrize("text", ["[bss_power_dbw, pattern]", "bss_power_dbw,pattern", "bss_power_dbw; pattern"])
def test_after_p_in_a_file_and_in_python(text, tmp_path):
    (path := tmp_path / "p.yaml").write_text(f"confirmed: {text}")
    for study in load(bo1373.Parameters, [path]), load(bo1373.Parameters, pairs=[("confirmed", text)]):
        assert study.parameters.confirmed == NAMES
    assert satshare.compute("bo1373", confirmed=text.strip("[]")).parameters["confirmed"] == NAMES


def test_a_misspelt_name_is_refused_with_its_place_and_a_suggestion(tmp_path):
    (path := tmp_path / "p.yaml").write_text("region: 2\nconfirmed: [bss_power_db]")
    with pytest.raises(Refusal, match=r"p.yaml, line 2: confirmed: 'bss_power_db' .* did you mean bss_power_dbw"):
        load(bo1373.Parameters, [path])


def test_a_name_with_a_comma_stays_one_in_a_workbook(tmp_path):
    receiver = {"name": "R", "latitude_deg": 40, "longitude_deg": 0, "azimuth_deg": 0}
    p = sf674.Parameters(
        receivers=[receiver], satellites=[{"name": "A, B", "longitude_deg": 0}], exceeding_satellites=["A, B"]
    )
    (path := tmp_path / "p.xlsx").write_bytes(study_file(sf674.Parameters, as_typed(p), ""))
    assert load(sf674.Parameters, [path]).parameters == p


def test_compare_shows_it_and_the_workbook_verifies(tmp_path, capsys):
    satshare.compute("bo1373", confirmed=NAMES).write(tmp_path)
    assert cli.main(["compare", str(catalogue.ROOT / "reports/bo1373.json"), str(tmp_path / "bo1373.json")]) == 0
    assert "confirmed: empty → [bss_power_dbw, pattern]" in capsys.readouterr().out
    assert cli.main(["verify", str(tmp_path / "bo1373.xlsx")]) == 0


def test_a_list_of_names_is_read_back_from_a_reports_workbook(tmp_path):
    receiver = {"name": "R", "latitude_deg": 40, "longitude_deg": 0, "azimuth_deg": 0}
    study = {"receivers": [receiver], "satellites": [{"name": "A, B", "longitude_deg": 0}], "longitude_span_deg": 0}
    satshare.compute("sf674", **study, exceeding_satellites=["A, B", "10"]).write(tmp_path)
    assert satshare.read(tmp_path / "sf674.xlsx").parameters["exceeding_satellites"] == ["A, B", "10"]
