"""Figures as SVG and PNG, with a summary of what they plot. Colours are safe for colour-blind readers."""

import io
import math
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator
from PIL import Image

from satshare.methods.words import num, steady
from satshare.report.labels import place_labels

WIDTH_IN, PLOT_IN, DPI = 6.6, 2.3, 300  # the width is that of the text on an A4 page
BLUE, RED, GREEN, ORANGE, PURPLE = "#0072B2", "#C24400", "#00805E", "#D08C00", "#A8508A"
DASHES = ["-", (0, (5, 1.5)), (0, (6, 1.5, 1, 1.5)), (0, (1, 1.2)), (0, (9, 2)), (0, (3, 1, 1, 1, 1, 1))]

STYLE: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 10,
    "text.parse_math": False,
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, PURPLE, ORANGE, "0.15"], linestyle=DASHES),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.titlesize": 9.5,
    "axes.titley": 1,  # fixed, which spares a measurement of every label
    "grid.color": "0.9",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.4,
    "lines.markersize": 5,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "svg.fonttype": "path",
    "svg.hashsalt": "satshare",  # for the same bytes on every run
}


@contextmanager
def styled() -> Iterator[None]:
    """Whatever the user's own settings."""
    defaults: dict[Any, Any] = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with matplotlib.rc_context(defaults | STYLE), warnings.catch_warnings():
        # Extreme inputs can leave a curve flat or empty, which the figure then shows for itself.
        warnings.filterwarnings("ignore", "Attempting to set identical|Data has no positive values")
        yield


def new_axes(
    x: str, y: str, log: str = "", height_in: float = PLOT_IN, panels: Sequence[str] = (), shared: bool = True
) -> Any:
    """`log` names the logarithmic axes. With the titles of `panels`, a list of small axes, three a row."""
    across = 2 if len(panels) == 4 else min(3, len(panels) or 1)
    down = math.ceil((len(panels) or 1) / across)
    figure = Figure((WIDTH_IN, height_in if down == 1 else 0.3 + 1.4 * down), dpi=DPI)
    axes = figure.subplots(down, across, sharey=shared, squeeze=False).ravel()
    for ax, title in zip(axes, panels or [""]):
        ax.set_title(title)
        for name, axis, set_scale in ("x", ax.xaxis, ax.set_xscale), ("y", ax.yaxis, ax.set_yscale):
            if name in log:
                set_scale("log")
                axis.set_minor_locator(NullLocator())
            elif panels:
                axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _: num(value)))
    for ax in axes[len(panels) or 1 :]:
        ax.remove()
    figure.supxlabel(x, size=10), figure.supylabel(y, size=10)
    return list(axes[: len(panels)]) if panels else axes[0]


def _tick_short_range(axis: Any) -> None:
    """A logarithmic axis is marked at the powers of ten, and needs two marks to be read."""
    low, high = sorted(axis.get_view_interval())
    if axis.get_scale() == "log" and sum(low <= tick <= high for tick in axis.get_majorticklocs()) < 2:
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))


def render(figure: Any) -> tuple[str, bytes]:
    """Lay the figure out, with any legend below it, name its curves, and draw it."""
    handles = {label: handle for ax in figure.axes for handle, label in zip(*ax.get_legend_handles_labels())}
    first, (x_label, y_label) = figure.axes[0], figure.texts
    columns = max(1, min(len(handles), 110 // (max(map(len, handles), default=0) + 9)))
    legend_in = math.ceil(len(handles) / columns) * 0.19
    height_in = figure.get_figheight() + legend_in
    figure.set_figheight(height_in)
    bottom_in, left_in = (
        legend_in + (0.47 if first.axison else 0),
        0.7 if y_label.get_text() else 0.45 if first.axison else 0,
    )
    figure.subplots_adjust(
        left=left_in / WIDTH_IN, right=1 - 0.17 / WIDTH_IN, bottom=bottom_in / height_in,
        top=1 - (0.24 if first.get_title() else 0.08) / height_in, hspace=0.5,
        wspace=0.1 if len(first.get_shared_y_axes().get_siblings(first)) > 1 else 0.32,
    )  # fmt: skip
    x_label.set_position(((left_in + WIDTH_IN - 0.17) / 2 / WIDTH_IN, (legend_in + 0.03) / height_in))
    y_label.set_position((0.004, (bottom_in + height_in) / 2 / height_in))
    if handles:
        figure.legend(handles.values(), handles, loc="lower center", ncols=columns, borderaxespad=0, borderpad=0.1)
    for ax in figure.axes:
        _tick_short_range(ax.xaxis)
        _tick_short_range(ax.yaxis)
        place_labels(ax)
    svg, png, canvas = io.StringIO(), io.BytesIO(), FigureCanvasAgg(figure)
    canvas.draw()
    Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").save(png, "png", dpi=(DPI, DPI), compress_level=2)
    figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None, "Type": None, "Format": None})
    return svg.getvalue(), png.getvalue()


def summary(figure: Any) -> str:
    """A few digits that change if any plotted value does. nbval compares these, as it ignores pictures."""
    lines = []
    for ax in figure.axes:
        series: list[Any] = [line.get_xydata() for line in ax.lines]
        series += [path.vertices for collection in ax.collections for path in collection.get_paths()]
        series += [patch.get_patch_transform().transform(patch.get_path().vertices) for patch in ax.patches]
        for points in series:
            values = np.asarray(points, dtype=float)
            values = values[np.isfinite(values).all(axis=1)]
            weights = np.linspace(1, 2, len(values))[:, None]  # so that the order counts
            sums = [*(np.abs(values) * weights).sum(axis=0), *(np.maximum(values, 0) * weights).sum(axis=0)]
            lines.append(f"{len(values)} points: " + " ".join(f"{steady(total):.8g}" for total in sums))
        lines += [str(text.get_text()) for text in ax.texts] + ax.get_legend_handles_labels()[1]
    return "\n".join(lines)
