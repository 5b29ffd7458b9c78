"""Tables as pandas users hold them."""

import numpy as np
import pandas as pd
import pytest

from satshare.inputs import given
from satshare.inputs.parameters import check
from satshare.methods.bo1697.parameters import Parameters

FRAME = pd.DataFrame(
    {
        "name": ["A", "007", "C"],
        "wanted_longitude_deg": [1, 2, 3],
        "interfering_longitude_deg": [5.5, 7, 9],
        "diameter_cm": [60, np.nan, 80],
        "pfd_dbw_m2": [-120, -121, -122],
        "in_use_before_2003": [True, None, False],
    }
)
SAME = {
    "records": FRAME.to_dict("records"),
    "records of nullable types": [dict(row) for _, row in FRAME.convert_dtypes().iterrows()],
    "names in the index": FRAME.set_index("name"),
    "names in the index and a column": FRAME.set_index("name", drop=False),
    "names in an index without a name": FRAME.set_index("name").rename_axis(None),
    "other text in that index": FRAME.set_axis(["x", "y", "z"]),
    "two levels": FRAME.set_index(["name", "pfd_dbw_m2"]),
    "yes and no as numbers": FRAME.assign(in_use_before_2003=[1.0, np.nan, 0.0]),
    "those as records": FRAME.assign(in_use_before_2003=[1.0, np.nan, 0.0]).to_dict("records"),
    "columns by number": {
        "file": FRAME.set_axis(range(6), axis=1),
        "header": False,
        "columns": {name: number for number, name in enumerate(FRAME, 1)},
    },
}


def cases(table, folder):
    found = check(Parameters, {"region": given(1, "test"), "cases": given(table, "test", folder)}).parameters.cases
    return [[getattr(case, name) for name in FRAME] for case in found]


@pytest.mark.parametrize("table", [FRAME, *SAME.values()], ids=["plain", *SAME])
def test_each_form_gives_the_same_cases(table, tmp_path):
    assert cases(table, tmp_path) == [
        ["A", 1, 5.5, 60, -120, True],
        ["007", 2, 7, None, -121, None],
        ["C", 3, 9, 80, -122, False],
    ]


def test_numbers_in_an_index_are_no_names(tmp_path):
    assert [case[0] for case in cases(FRAME.drop(columns="name").iloc[[2, 0]], tmp_path)] == ["Line 2", "Line 3"]


def test_a_path_as_windows_copies_it(tmp_path):
    FRAME.to_csv(tmp_path / "my cases.csv")
    assert cases(f'"{tmp_path}\\my cases.csv"', tmp_path) == cases(FRAME, tmp_path)
