import gc
import json
import weakref

import numpy as np
import pandas as pd

from satshare.methods.fields import Study
from satshare.methods.frames import as_columns, as_rows, beside, in_rows, once, plain, table, table_of


def test_columns_broadcast_with_the_last_axis_fastest():
    found = table(a=[["x"], ["y"]], b=np.array([1, 2]), c=0.5)
    assert as_columns(found) == {"a": ["x", "x", "y", "y"], "b": [1, 2, 1, 2], "c": [0.5] * 4}


def test_values_keep_their_kind_beside_empty_cells():
    found = table(
        whole=[1, None],
        truth=[np.True_, None],
        real=[1.5, -np.inf],
        array=np.array([np.inf, 2]),
        text=["a", None],
        mixed=["low", 3],
        nothing=None,
    )
    assert json.dumps(as_columns(found)) == (
        '{"whole": [1, null], "truth": [true, null], "real": [1.5, null], "array": [null, 2.0], "text": ["a", null],'
        ' "mixed": ["low", 3], "nothing": [null, null]}'
    )
    assert found.nothing.dtype == float  # so that a column without a value can be compared and rounded


def test_rows_come_back_as_they_went_in():
    rows = [{"name": "a", "n": 1, "x": None}, {"name": "b", "n": None, "x": 0.1}]
    assert as_rows(table_of(rows)) == in_rows(table_of)(records=rows) == rows
    assert (table_of([]).shape, as_rows(pd.DataFrame())) == ((0, 0), [])


def test_a_result_replaces_an_input_in_its_place():
    found = beside([{"a": None, "b": "x"}, {"a": 2, "b": "y"}], table(c=True, a=[7, 2]))
    assert list(as_columns(found).items()) == [("a", [7, 2]), ("b", ["x", "y"]), ("c", [True, True])]


def test_plain_values():
    found = [plain(value) for value in (np.int64(2), np.array(0.5), np.False_, "nan", np.nan, -np.inf, pd.NA)]
    assert json.dumps(found) == '[2, 0.5, false, "nan", null, null, null]'


def test_a_table_is_computed_once_for_each_study_and_cannot_be_spoilt():
    calls = []

    @once
    def titles(p):
        calls.append(p.title)
        return table(title=[p.title])

    first, second = Study(title="a"), Study(title="b")
    spoilt = titles(first)
    spoilt.loc[0, "title"], spoilt["more"] = "spoilt", 1
    assert [as_rows(titles(p)) for p in (first, second, first)] == [[{"title": title}] for title in "aba"]
    assert calls == ["a", "b"]


def test_a_table_goes_with_its_study():
    """Otherwise a later study at the same address would be given it."""
    made = []

    @once
    def make(p):
        made.append(weakref.ref(frame := table(a=[1])))
        return frame

    make(p := Study())
    assert made[0]() is not None
    del p
    gc.collect()
    assert made[0]() is None


def test_whole_numbers_need_a_nullable_type_only_beside_an_empty_cell():
    found = table(full=np.array([1, 2], object), gap=[1, None])
    assert [str(kind) for kind in found.dtypes] == ["int64", "Int64"]
