"""Figures in black and white, as SVG and PNG, with a summary of what they plot."""

import io
import math
from typing import Any

import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullLocator
from PIL import Image

from satshare.report.numbers import num, steady

WIDTH_IN, PLOT_IN, DPI = 6.6, 2.9, 300  # the width is that of the text on an A4 page
LEFT_IN, RIGHT_IN, TOP_IN, BOTTOM_IN, LEGEND_LINE_IN = 0.75, 0.2, 0.1, 0.5, 0.185
DASHES = ["-", "--", "-.", ":", (0, (7, 2, 1, 2, 1, 2)), (0, (10, 3))]

STYLE: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "font.size": 10,
    "text.parse_math": False,
    "axes.prop_cycle": cycler(color=["0", "0.5", "0.7"]) * cycler(linestyle=DASHES),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.titley": 1,  # fixed, which spares a measurement of every label
    "grid.color": "0.87",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.2,
    "lines.markersize": 5,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "legend.handlelength": 3.2,
    "svg.fonttype": "path",
    "svg.hashsalt": "satshare",  # for the same bytes on every run
}


def new_axes(x: str, y: str, log: str) -> Axes:
    ax = Figure(dpi=DPI).add_axes((0, 0, 1, 1), xlabel=x, ylabel=y)
    for name, axis, set_scale in ("x", ax.xaxis, ax.set_xscale), ("y", ax.yaxis, ax.set_yscale):
        if name in log:
            set_scale("log")
            axis.set_minor_locator(NullLocator())
        axis.set_major_formatter(FuncFormatter(lambda value, _: num(value)))
    return ax


def render(ax: Axes, height_in: float) -> tuple[str, bytes]:
    """Lay the figure out, with any legend below it, and draw it as SVG and as a grey PNG."""
    figure: Any = ax.figure
    handles, labels = ax.get_legend_handles_labels()
    columns = max(1, min(len(labels), 118 // (max(map(len, labels), default=0) + 12)))
    below_in = BOTTOM_IN + (math.ceil(len(labels) / columns) * LEGEND_LINE_IN + 0.1 if labels else 0)
    total_in = below_in + height_in + TOP_IN
    figure.set_size_inches(WIDTH_IN, total_in)
    ax.set_position(
        (LEFT_IN / WIDTH_IN, below_in / total_in, 1 - (LEFT_IN + RIGHT_IN) / WIDTH_IN, height_in / total_in)
    )
    ax.xaxis.set_label_coords(0.5, -0.27 / height_in)
    ax.yaxis.set_label_coords(-0.52 / (WIDTH_IN - LEFT_IN - RIGHT_IN), 0.5)
    if labels:
        figure.legend(handles, labels, loc="lower center", ncols=columns, borderaxespad=0.1)

    svg, png, canvas = io.StringIO(), io.BytesIO(), FigureCanvasAgg(figure)
    canvas.draw()
    Image.fromarray(np.asarray(canvas.buffer_rgba())[..., 1]).save(png, "png", dpi=(DPI, DPI), compress_level=3)
    figure.savefig(svg, format="svg", metadata={"Date": None, "Creator": None, "Type": None, "Format": None})
    return svg.getvalue(), png.getvalue()


def summary(ax: Axes) -> str:
    """A few digits that change if any plotted value does. nbval compares these, as it ignores pictures."""
    series: list[Any] = [line.get_xydata() for line in ax.lines]
    series += [path.vertices for collection in ax.collections for path in collection.get_paths()]
    series += [patch.get_patch_transform().transform(patch.get_path().vertices) for patch in ax.patches]
    lines = []
    for points in series:
        values = np.asarray(points, dtype=float)
        values = values[np.isfinite(values).all(axis=1)]
        weights = np.linspace(1, 2, len(values))[:, None]  # so that the order counts
        sums = [*(np.abs(values) * weights).sum(axis=0), *(np.maximum(values, 0) * weights).sum(axis=0)]
        lines.append(f"{len(values)} points: " + " ".join(f"{steady(total):.8g}" for total in sums))
    return "\n".join([*lines, *ax.get_legend_handles_labels()[1]])
