"""The notebooks: in step with their parameter files, deaf to no parameter, and true for other parameters."""

import ast
from functools import cache

import nbformat
import pytest
import yaml

from notebook_runs import blocks, execute, findings
from satshare import catalogue
from satshare.inputs.parameters import load
from satshare.inputs.template import defaults
from satshare.methods.fields import Study, specs
from satshare.methods.s1673.parameters import EXAMPLE

EXAMPLES = {"bo1697": "cases", "bo1373": "plan", "bo1834": "pairs", "s1673": "molniya", "sf674": "network"}
QUICK = {
    "longitude_span_deg": 1,
    "satellite_spacing_deg": 10,
    "exceeding_counts": [0, 3],
    "method": "monte_carlo",
    "monte_carlo_stations": 2000,
}

# Other values where nudging the example's would not do, or would leave the result as it is.
OTHER = {
    "bo1697": {"noise_temperature_k": 200, "region": 2},
    "bo1373": {
        "region": 3,
        "bss_bandwidth_mhz": 27,
        "channel_spacing_mhz": 15,
        "filing": "digital",
        "feeder_pattern": "s465",
        "confirmed": ["correction_db"],
        "vary": {"bss_power_dbw": [20, 25]},
    },
    "bo1834": {},
    "s1673": {
        "satellite_peak_gain_dbi": 47,
        "region": 2,
        "semi_major_axis_km": 42_000,
        "active_latitude_deg": 35,
        "active_arc_h": 7,
        "orbit_system": "Tundra",
        "orbit_period_h": 23.9,
    },
    "sf674": {"method": "grid", "background": "none", "exceeding_satellites": ["SAT-30W"]},
}


@cache
def start(report_id):
    """The shipped example, so that the optional sections run too; but cheap to compute."""
    model = catalogue.model(report_id)
    values = load(model, [catalogue.ROOT / f"params/examples/{report_id}-{EXAMPLES[report_id]}.yaml"])
    values = values.parameters.model_dump()
    own_orbit = {
        name: defaults(model).get(name) for name in ("orbit_period_h", "active_arc_h", "eccentricity", "orbit_system")
    }
    if report_id == "s1673":
        values["systems"][0]["downlink_separation_deg"] = 10  # less than the orbit's
    return values | {"sf674": QUICK, "s1673": own_orbit}.get(report_id, {})


def shown(report_id, **changes):
    """All that a reader sees, but for the tables that only repeat the inputs."""
    found = blocks(execute(report_id, **start(report_id) | changes))
    return [block for block in found if getattr(block, "name", "") not in ("inputs", "parameters")]


as_it_starts = cache(shown)


def nudged(value):
    if isinstance(value, bool):
        return not value
    if isinstance(value, list):
        return value[1:]
    return value + "x" if isinstance(value, str) else value + 1 if isinstance(value, int) else value * 0.99


EVERY = [
    pytest.param(report_id, name, marks=pytest.mark.xdist_group(report_id))
    for report_id in catalogue.ids()
    for name in specs(catalogue.model(report_id))
    if (name not in specs(Study) or name == "title" or report_id == "bo1373")
    and name not in ("orbit_elements", "orbit_name", "active_apogees")  # these need an orbit, and have their own tests
]


@pytest.mark.parametrize(("report_id", "name"), EVERY)
def test_every_parameter_changes_a_result_or_the_text(report_id, name):
    other = OTHER.get(report_id, {}).get(name) or nudged(start(report_id)[name])
    assert shown(report_id, **{name: other}) != as_it_starts(report_id)


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_the_parameters_cell_and_file_hold_the_published_example(report_id):
    notebook, model, assigned = (
        nbformat.read(catalogue.notebook(report_id), as_version=4),
        catalogue.model(report_id),
        {},
    )
    [cell] = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    exec(cell.source, {}, assigned)
    assert cell.source.startswith("# Parameters")  # that is how a misspelt name is found
    assert assigned == defaults(model) == yaml.safe_load(catalogue.parameter_file(report_id).read_bytes())
    assert load(model, [catalogue.parameter_file(report_id)]).parameters == model()
    # nbval passes a cell that was never run.
    assert all(cell.execution_count for cell in notebook.cells if cell.cell_type == "code")
    assert findings(notebook)
    # Running the set-up cell again must find the parameters as they were.
    later = [other.source for other in notebook.cells if other.cell_type == "code" and other is not cell]
    names = [node for source in later for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Name)]
    assert {name.id for name in names if isinstance(name.ctx, ast.Store)} & set(assigned) == set()


FAR = {"name": "far", "latitude_deg": 89, "longitude_deg": 0, "azimuth_deg": 0}
ASTRAY = {"name": "astray", "centre_frequency_mhz": 12_100, "bandwidth_mhz": 2, "power_dbw": 0, "kind": "narrowband"}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("report_id", "parameters", "words"),
    [
        (
            "bo1697",
            {"dish_diameters_cm": 300, "noise_temperature_k": 9000, "separations_deg": [180], "frequency_ghz": 4},
            ["scope. Frequency: this study has 4 GHz", "a dish of 300 cm can bear"],
        ),
        (
            "bo1373",
            {"carriers": [ASTRAY], "assignment_centre_mhz": 12_000},
            ["outside the assignment's channel", "The carrier is not covered"],
        ),
        (
            "bo1834",
            {"eirp_densities_dbw_hz": 20, "discriminations_db": 0, "dish_diameters_cm": 30},
            ["enough in 0 of the 5", "no separation is enough"],
        ),
        (
            "bo1834",
            {"eirp_densities_dbw_hz": -90, "delta_t_over_t_percent": 0.01},
            ["15 of the 15", "None of them needs any", "more than the orbit offers"],
        ),
        (
            "sf674",
            QUICK | {"latitude_deg": -85, "exceeding_counts": 0, "receivers": [FAR]},
            ["below the geometric horizon", "No receiver has too much", "No satellite is in sight of far"],
        ),
        (
            "s1673",
            {"orbit_period_h": 24, "handover_s": 100},
            ["drifts 1.0° west", "the most satellites are in sight for 0.347%"],
        ),
        ("s1673", {"systems": EXAMPLE | {"uplink_separation_deg": 40}}, ["no orbit was given"]),
        ("sf674", QUICK | {"noise_temperature_k": 20}, ["exceeded even if no satellite exceeds"]),
        (
            "s1673",
            {"orbit_satellites": 2, "active_latitude_deg": 20, "dish_diameter_m": 1.5},
            ["°, not 30°", "no satellite is active"],
        ),
        (
            "s1673",
            {
                "inclination_deg": 90,
                "active_latitude_deg": 89,
                "least_elevation_deg": 85,
                "use_derived_separation": True,
                "epfd_downlink_ghz": 25,
            },
            ["No epfd limit applies"],
        ),
        (
            "s1673",
            {"inclination_deg": 0, "eccentricity": 0.2, "active_arc_h": 20, "systems": EXAMPLE | {"satellites": 1}},
            ["not an HEO", "at once is 3, not 1", "is above the epfd limits"],
        ),
    ],
)
def test_the_findings_stay_true_at_the_extremes(report_id, parameters, words):
    text = findings(execute(report_id, draw=True, **parameters))
    assert [word for word in words if word not in text] == []
