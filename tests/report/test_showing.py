"""Numbers, tables and figures as a notebook shows them."""

import json

import numpy as np
import pytest
from matplotlib import font_manager
from matplotlib.patches import Rectangle

from satshare.methods.bo1697.parameters import Parameters
from satshare.report import figures, notebook, points, sections, tables
from satshare.report.maps import track
from satshare.report.numbers import num, percent


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(notebook, "display", lambda data, metadata=None, raw=True: outputs.append((data, metadata)))
    return outputs


def test_numbers_as_itu_prints_them():
    assert [
        num(5925),
        num(-134.249, 1),
        num(-0.001, 2),
        num(-0.001, 2, signed=True),
        num(1, 1, signed=True),
        num(None),
    ] == ["5\xa0925", "−134.2", "0.00", "−0.00", "+1.0", "–"]
    assert [percent(0.24553), percent(27.687), percent(0)] == ["0.246", "27.69", "0.00"]
    assert num(0.125 + 1e-15, 2) == num(0.125 - 1e-15, 2)


def test_limits_are_rounded_to_the_safe_side():
    row = {"required_spacing_deg": 2.161, "allowed_excess_db": 9.169, "spacing_deg": 2.161}
    assert tables.flat([row], dict.fromkeys(row, ""))["cells"] == [["2.17", "9.16", "2.16"]]


def test_changed_inputs_are_marked():
    rows, _, note = sections.inputs(Parameters(efficiency=0.7))
    assert ([row["value"] for row in rows if "*" in row["value"]], "1 parameter" in note) == (
        ["0.7 * (example: 0.65)"],
        True,
    )


def test_a_wide_table_is_split_and_a_long_one_shows_the_worst(shown):
    report, rows = (
        notebook.Report(Parameters(), "R", "T"),
        [{"name": str(i), "side": "a", "margin_db": -i} for i in range(50)],
    )
    report.matrix(None, "Wide", rows[:10], down={"side": "Side"}, across=lambda row: row["name"], value="margin_db")
    report.table("cases", "Long", rows, {"name": "Name"}, ranked=True)
    _, first, second, data, long = (json.loads(metadata["satshare"]) for _, metadata in shown)
    assert [(part["label"], len(part["head"])) for part in (first, second)] == [("TABLE 1", 10), ("TABLE 2", 2)]
    assert (data["rows"], long["cells"][0], len(long["cells"])) == (rows, ["49"], 40)


@pytest.mark.parametrize("row", [3, 700])
def test_nbval_sees_a_change_anywhere_in_a_table(shown, row):
    report, rows = notebook.Report(Parameters(), "R", "T"), [{"x_db": -134.0} for _ in range(900)]
    report.data("t", "T", rows)
    rows[row] = {"x_db": -134.001}
    report.data("t", "T", rows)
    assert shown[1][0]["text/plain"] != shown[2][0]["text/plain"]


@pytest.mark.parametrize(
    "draw",
    [
        lambda ax, v: ax.plot([0, 1, 2], [5, v, np.nan]),
        lambda ax, v: ax.axhline(v),
        lambda ax, v: ax.hlines([v], [0], [1]),
        lambda ax, v: ax.add_patch(Rectangle((0, 0), v, 1)),
        lambda ax, v: ax.contourf([[0, v], [2, 3]], levels=[-2, 0.5, 4]),
    ],
)
def test_nbval_sees_a_change_in_any_kind_of_figure(draw):
    summaries = set()
    for value in 1, 1.001, -1:
        draw(ax := figures.new_axes("", "", ""), value)
        summaries.add(figures.summary(ax))
    assert len(summaries) == 3


@pytest.mark.filterwarnings("error")  # matplotlib warns of each empty box
def test_names_in_figures_are_never_mathematics_or_boxes(shown, monkeypatch):
    bundled = [font for font in font_manager.fontManager.ttflist if "mpl-data" in font.fname]
    names = ["$x_1$ \\frac{", "Ямал", "中星"]
    for fonts in font_manager.fontManager.ttflist, bundled:
        monkeypatch.setattr(font_manager.fontManager, "ttflist", fonts)
        with notebook.Report(Parameters(), "R", "T").figure("f", "F") as ax:
            points.plot_cases(
                ax, [{"name": name, "x": i, "margin_db": i - 1} for i, name in enumerate(names)], "x", "margin_db"
            )
        assert [text.get_text() for text in ax.texts] == [*names[:2], "中星" if points.fonts_for("中星") else "row 3"]
    assert points.fonts_for("中星") is None


def test_a_track_is_broken_at_180_degrees():
    assert np.isnan(track(np.array([170.0, 179, 185]), np.zeros(3))[0]).tolist() == [False, False, True, False]
