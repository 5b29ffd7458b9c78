"""Users' cases as named points on a figure."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes

from satshare.methods.rows import Row
from satshare.report.cases import worst_first
from satshare.report.figures import PLOT_IN, STYLE, WIDTH_IN
from satshare.report.numbers import steady

MOST_DRAWN = 3000
PREFERRED_FONTS = ["Microsoft YaHei", "SimSun", "PingFang SC", "Noto Sans CJK SC", "Noto Sans CJK JP"]


def plot_cases(ax: Axes, rows: Sequence[Row], x: str, y: str, labels: tuple[str, str] = ("Passes", "Fails")) -> None:
    """Draw the worst rows: open if they pass, grey if we cannot say, filled if they fail. The very worst are named.

    Call it last, when the axes have their limits.
    """
    rows = worst_first(rows)
    drawn = [row for row in rows if row[x] is not None and row[y] is not None][:MOST_DRAWN]
    many = len(drawn) > 100
    kinds = [2 if steady(row["margin_db"] or 0) < 0 else int(row.get("verdict") == "cannot say") for row in drawn]
    for kind, (label, face) in enumerate([(labels[0], "1"), ("Cannot say", "0.65"), (labels[1], "0")]):
        if points := [(row[x], row[y]) for row, own in zip(drawn, kinds) if own == kind]:
            style: Any = {"markersize": 2.6, "markeredgewidth": 0.3} if many else {}
            ax.plot(*zip(*points), "o", color="0", markerfacecolor=face, label=label, zorder=3, **style)
    ax.autoscale_view()
    named = list({row["name"]: row for row in reversed(drawn)}.values())
    named = worst_first(named)[: 4 if many else 12]
    taken = [(*_points(ax, row[x], row[y]) - 3, 6.0) for row in named]
    for row in named:
        name = row["name"] if len(row["name"]) <= 40 else row["name"][:39] + "…"
        fonts = fonts_for(name)
        text = name if fonts else f"row {rows.index(row) + 1}"
        offset = _free_offset(_points(ax, row[x], row[y]), sum(4.2 if c < "\u2e80" else 8.5 for c in text), taken)
        ax.annotate(
            text,
            (row[x], row[y]),
            offset,
            textcoords="offset points",
            fontsize=8.5,
            fontfamily=fonts or STYLE["font.family"],
            arrowprops={"arrowstyle": "-", "linewidth": 0.4, "shrinkA": 0} if abs(offset[1]) > 12 else None,
            bbox={"facecolor": "1", "edgecolor": "none", "pad": 0.3, "alpha": 0.8},
        )


def fonts_for(text: str) -> list[str] | None:
    """Installed fonts that between them have every character; None if some would be empty boxes."""
    installed = {
        font.name: font.fname
        for font in sorted(font_manager.fontManager.ttflist, key=lambda f: (f.style == "normal", f.weight == 400))
    }
    chosen, missing = [], set(text)
    for name in dict.fromkeys([*STYLE["font.family"], *PREFERRED_FONTS, *sorted(installed)]):
        if name in installed and "Last Resort" not in name and not name.startswith((".", "cm")):
            try:
                font = font_manager.get_font(installed[name])
            except (OSError, RuntimeError):  # removed since matplotlib listed it, or unreadable
                continue
            if has := {c for c in missing if font.get_char_index(ord(c))}:
                chosen.append(name)
                missing -= has
            if not missing:
                return chosen
    return None


def _points(ax: Axes, x: float, y: float) -> np.ndarray:
    """Roughly where a value will be, in points from the corner of the axes."""
    return (ax.transScale + ax.transLimits).transform((x, y)) * [72 * (WIDTH_IN - 1), 72 * PLOT_IN]


def _free_offset(at: np.ndarray, width: float, taken: list[Any]) -> tuple[float, float]:
    """The nearest place for a label that is inside the axes and clear of the others."""
    options = [(dx, dy) for dy in (4, -11, 15, -22, 26, -33, 37, -44) for dx in (5, -5 - width)]
    for dx, dy in options:
        left, bottom = at[0] + dx, at[1] + dy
        inside = 0 <= left <= 72 * (WIDTH_IN - 1) - width and 0 <= bottom <= 72 * PLOT_IN - 9
        if inside and not any(left < x + w and x < left + width and -6 < y - bottom < 9 for x, y, w in taken):
            taken += [(left, bottom, width), (left, bottom + 4, width)]
            return dx, dy
    return options[0]
