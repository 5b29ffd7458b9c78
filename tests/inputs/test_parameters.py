import pytest

from satshare import catalogue
from satshare.inputs import Refusal, given
from satshare.inputs.cell import checked
from satshare.inputs.parameters import check, load
from satshare.inputs.template import as_typed, parameter_file
from satshare.methods.bo1697.parameters import Parameters

CASE = "{name: no, wanted_longitude_deg: 5W, interfering_longitude_deg: 010, diameter_cm: 60, pfd_dbw_m2: -1.2e2}"


@pytest.fixture
def read(tmp_path):
    def read(text, *pairs, encoding="utf-8"):
        (tmp_path / "study.yaml").write_bytes(text.encode(encoding))
        return load(Parameters, [tmp_path / "study.yaml"], pairs).parameters

    return read


def test_yamls_traps_in_a_file_and_after_p(read):
    typed = {
        "frequency_ghz": "12,5",
        "dish_diameters_cm": "070",
        "separations_deg": "[1e0, 010]",
        "source": "no",
        "date": "2026-03-01",
        "document_number": "007",
    }
    from_file = read("# Étude\r\n" + "".join(f"{name}: {text}\r\n" for name, text in typed.items()), encoding="cp1252")
    assert from_file == read("", *typed.items())
    assert [getattr(from_file, name) for name in typed] == [12.5, [70], [1, 10], "no", "2026-03-01", "007"]


def test_p_overrides_the_file_and_keeps_text_as_typed(read):
    p = read("region: 2\ntitle: x\n", ("region", "null"), ("title", "[draft] a: b #3"))
    assert (p.region, p.title) == (None, "[draft] a: b #3")


def test_inline_cases_with_anchors_and_a_single_one(read):
    first, second = read(f"cases:\n\t- &first {CASE}\n\t- <<: *first\n\t\tname:\xa0B\n").cases
    assert (first.name, first.wanted_longitude_deg, first.interfering_longitude_deg, first.pfd_dbw_m2) == (
        "no",
        -5,
        10,
        -120,
    )
    assert second == first.model_copy(update={"name": "B"})
    assert read(f"cases: {CASE}").cases == read("", ("cases", f"[{CASE}]")).cases == [first]


def test_a_table_is_found_beside_its_parameter_file(read, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/c.csv").write_text("name,wanted_longitude_deg,interfering_longitude_deg,pfd_dbw_m2\nA,0,3,-120\n")
    assert read("region: 1\ncases: data\\c.csv").cases[0].name == "A"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\nefficency: 0.6", "line 2: 'efficency' is not a known name; did you mean efficiency"),
        ("region: 1\nregion: 2", "line 2: region is repeated; it is already at .*line 1"),
        ("frequency_ghz: 12200", "frequency_ghz: 12200 is out of range; expected a number from 1 to 100 GHz"),
        ("topocentric_factor: yes", "topocentric_factor = 'yes' is not a number"),
        ("efficiency:", "efficiency has no value"),
        ("efficiency: .nan", "is not a number"),
        ("efficiency: [0.5, 0.6]", "is not a single value"),
        ("separations_deg: [1,5, 2,5]", "could be a decimal comma"),
        ("separations_deg: 1,5", "could be one number or two"),
        ("separations_deg: []", "has 0 entries"),
        ("cases:\n  - name: A", "line 2: wanted_longitude_deg: is missing"),
        ("cases: [1, 2]", "cases is not a table"),
        ("efficiency = 0.6", "expected lines of the form"),
        ("title: Study\n  frequency_ghz:12.2", "the next line is read as part"),
        ("title: a: b", "line 1: is not valid YAML"),
        ("title: !!python/name:os.getcwd", "tags are not read"),
        ("region: 1\n---\nregion: 2", "second YAML document"),
        ("title: " + "[" * 20 + "]" * 20, "limit on nesting"),
        (
            "a: &a [1, 1]\n"
            + "".join(f"{chr(98 + i)}: &{chr(98 + i)} [{', '.join(['*' + chr(97 + i)] * 9)}]\n" for i in range(9)),
            "limit on values",
        ),
        ("a: &a 1\nb: [" + "*a, " * 10_001 + "]", "limit on aliases"),
        ("a: &a [*a]", "refers to nothing"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(read, text, message):
    with pytest.raises(Refusal, match=rf"study\.yaml, .*{message}"):
        read(text)


def test_every_fault_at_once(read):
    with pytest.raises(Refusal) as refusal:
        read(
            "frequncy_ghz: 1\nefficiency: 65\nregion: two\nseparations_deg: [x, 500]\ncases: none.csv",
            ("date", "a"),
            ("date", "b"),
        )
    assert len(refusal.value.faults) == 7


def test_received_parameters_open_no_path(tmp_path):
    with pytest.raises(Refusal, match="no path is opened"):
        check(Parameters, {"cases": given(str(catalogue.ROOT / "params/examples/bo1697-cases.csv"), "report")})


def test_a_notebook_refuses_what_papermill_only_warns_of():
    namespace = {
        "In": ["# Parameters\nregion = 1", "# Parameters\nregoin = 2", "import numpy"],
        "region": 1,
        "regoin": 2,
        "numpy": None,
    }
    with pytest.raises(Refusal, match="did you mean region"):
        checked(Parameters, namespace)
    namespace["In"].append("# Parameters\nregion = 1")  # the user mends the cell and runs it again
    assert checked(Parameters, namespace).region == 1
    with pytest.raises(Refusal, match="is a yes or a no"):
        checked(Parameters, {"efficiency": False})


@pytest.mark.parametrize(
    "example", sorted((catalogue.ROOT / "params/examples").glob("*.yaml")), ids=lambda path: path.stem
)
def test_parameters_survive_being_written_out(example, tmp_path):
    model = catalogue.model(example.name.partition("-")[0])
    p = load(model, [example], [("subject", "null"), ("title", "№ 1: «中» #2 'x'"), ("date", "007")]).parameters
    (tmp_path / "again.yaml").write_bytes(parameter_file(model, p.model_dump(), "Again").encode())
    assert load(model, [tmp_path / "again.yaml"]).parameters == p


def test_a_chinese_comma_parts_the_entries_of_a_list(read):
    assert (
        read("dish_diameters_cm: [45，60]").dish_diameters_cm
        == read("dish_diameters_cm: 45、60").dish_diameters_cm
        == [45, 60]
    )


def test_a_bandwidth_that_followed_from_the_region_is_written_out_empty():
    assert [
        as_typed(Parameters(region=2, reference_bandwidth_mhz=b))["reference_bandwidth_mhz"] for b in (None, 27)
    ] == [None, 27]
