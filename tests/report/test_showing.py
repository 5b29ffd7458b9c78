"""Numbers, tables and figures as a notebook shows them."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from matplotlib import font_manager
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import Rectangle

from satshare.documents.blocks import unpacked
from satshare.inputs.template import defaults
from satshare.methods import bo1697, s1673
from satshare.methods.words import num, percent
from satshare.report import Report, display, figures, plots
from satshare.report.maps import track


def report_of(method=bo1697, **parameters):
    return Report(method, defaults(method.Parameters) | parameters)


def last(shown, count=1):
    return [unpacked(metadata["satshare"]) for _, metadata in shown[-count:]]


@pytest.fixture
def shown(monkeypatch):
    outputs = []
    monkeypatch.setattr(display, "display", lambda data, metadata=None, raw=True: outputs.append((data, metadata)))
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


def test_limits_are_rounded_to_the_safe_side(shown):
    row = {"required_spacing_deg": 2.161, "allowed_excess_db": 9.169, "spacing_deg": 2.161}
    report_of().table(pd.DataFrame([row]), "T")
    assert last(shown)[0].cells == [["2.17", "9.16", "2.16"]]


def test_a_changed_input_is_always_shown_and_is_no_longer_our_assumption(shown):
    report_of(s1673, least_elevation_deg=5, confirmed=["handover_s"]).inputs("eccentricity", "handover_s")
    assert [value for _, value in last(shown)[0].cells] == ["0.21 (assumed)", "10\xa0s (confirmed)", "5°"]


def test_a_wide_table_is_split_and_a_long_one_shows_the_worst(shown):
    report, rows = report_of(), pd.DataFrame({"name": map(str, range(50)), "side": "a", "margin_db": -np.arange(50)})
    report.pivot(rows.head(10).pivot(index="side", columns="name", values="margin_db"), "Wide", "margin_db")
    report.cases(rows, "Long", ["name"])
    first, second, long = last(shown, 3)
    assert (len(first.head), len(second.head)) == (10, 2)
    assert (long.cells[0], len(long.cells), "25 of 50 rows" in long.note) == (["49"], 25, True)


def test_a_caveat_is_lettered_at_its_verdict(shown):
    rows = pd.DataFrame({"verdict": ["passes", "fails", "passes"], "caveat": ["If so.", "", "If so."]})
    report_of().table(rows, "T", ["verdict"])
    [table] = last(shown)
    assert (table.cells, table.note) == ([["passes (a)"], ["fails"], ["passes (a)"]], "(a) If so.")


@pytest.mark.parametrize("row", [3, 700])
def test_nbval_sees_a_change_anywhere_in_a_table(row):
    frame = pd.DataFrame({"x_db": [-134.0] * 900})
    before = display.values_of(frame)
    frame.loc[row, "x_db"] = -134.001
    assert display.values_of(frame) != before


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
        draw(ax := figures.new_axes("", ""), value)
        summaries.add(figures.summary(ax.figure))
    assert len(summaries) == 3


@pytest.mark.filterwarnings("error")  # matplotlib warns of each empty box
def test_names_in_figures_are_never_mathematics_or_boxes(shown, monkeypatch):
    bundled = [font for font in font_manager.fontManager.ttflist if "mpl-data" in font.fname]
    names = ["$x_1$ \\frac{", "Ямал", "中星"]
    for fonts in font_manager.fontManager.ttflist, bundled:
        monkeypatch.setattr(font_manager.fontManager, "ttflist", fonts)
        with report_of().figure("f", "F") as ax:
            cases = pd.DataFrame({"name": names, "x": range(3), "margin_db": range(3), "verdict": "passes"})
            plots.cases(ax, cases, "x", "margin_db")
        assert [text.get_text() for text in ax.texts] == [*names[:2], "中星" if plots.fonts_for("中星") else "row 3"]
    assert plots.fonts_for("中星") is None


def test_the_names_of_curves_lie_on_them_and_apart(shown):
    with report_of().figure("f", "F") as ax:
        plots.curves(ax, pd.DataFrame({"one": [0, 1], "two": [0, 1.02], "three": [0, 1.04]}))
    boxes = [text.get_window_extent() for text in ax.texts]
    assert [box.count_overlaps(boxes) for box in boxes] == [1, 1, 1]
    assert [text.xy[1] / text.xy[0] for text in ax.texts] == pytest.approx([1, 1.02, 1.04], abs=0.001)


def test_a_track_is_broken_at_180_degrees():
    assert np.isnan(track(np.array([170.0, 179, 185]), np.zeros(3))[0]).tolist() == [False, False, True, False]


@pytest.mark.parametrize("seed", range(3))
def test_the_names_of_crowded_points_never_cover_each_other(seed):
    x, y = np.random.default_rng(seed).normal(0, 0.02, (2, 12))
    rows = pd.DataFrame({"name": ["WWW 8000 MHz"] * 12, "x": x, "y": y, "margin_db": y, "verdict": "passes"})
    with figures.styled():
        plots.cases(ax := figures.new_axes("x", "y"), rows, "x", "y")
        ax.set(xlim=(-1, 1), ylim=(-1, 1))
        figures.render(ax.figure)
        FigureCanvasAgg(ax.figure).draw()
        boxes = [text.get_bbox_patch().get_window_extent() for text in ax.texts if text.get_visible()]
    assert (len(boxes) > 3, any(a.overlaps(b) for a, b in combinations(boxes, 2))) == (True, False)
