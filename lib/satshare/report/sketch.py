"""The drawing of a method's geometry, from the lists of coordinates in its about.toml."""

from typing import Any

import numpy as np
from matplotlib.patches import Circle, Rectangle

from satshare.report.figures import BLUE, RED


def draw(ax: Any, parts: dict[str, Any]) -> None:
    ax.set_axis_off()
    if "earth" in parts:
        x, y, radius = parts["earth"]
        ax.add_patch(Circle((x, y), radius, color="#D3E4F0"))
        ax.set_aspect("equal", adjustable="datalim" if "limits" not in parts else "box")
    if "orbit" in parts:
        ax.plot(*_arc(*parts["orbit"]), ":", color="0.4", linewidth=1)
    for kind, colour, dashes, label in (
        ("wanted", BLUE, "-", "Wanted signal"),
        ("interfering", RED, "--", "Interference"),
    ):
        for x, y, to_x, to_y in parts.get(kind, []):
            ax.plot([x, to_x], [y, to_y], color=colour, linestyle=dashes, label=label)
            tip, before = (np.array([x, y]) + np.array([to_x - x, to_y - y]) * part for part in (0.45, 0.44))
            ax.annotate("", tip, before, arrowprops={"arrowstyle": "-|>", "color": colour, "shrinkA": 0, "shrinkB": 0})
    for x, y, to_x, to_y in parts.get("guides", []):
        ax.plot([x, to_x], [y, to_y], "-", color="0.6", linewidth=0.6)
    for kind, marker, offset, side in ("satellites", "s", 8, "left"), ("stations", "^", -7, "right"):
        for x, y, label in parts.get(kind, []):
            ax.plot(x, y, marker, color="black", markersize=6.5, clip_on=False)
            ax.annotate(label, (x, y), (offset, 0), textcoords="offset points", ha=side, va="center", size=9.5)
    for x, y, radius, start, end, label in parts.get("angles", []):
        arc = _arc(x, y, radius, start, end)
        ax.plot(*arc, "-", color="black", linewidth=0.8)
        ax.annotate(label, arc[:, 15], (3, 0), textcoords="offset points", va="center", style="italic", size=11)
    for x, y, width, height in parts.get("shaded", []):
        ax.add_patch(Rectangle((x, y), width, height, color="#F5D58A", linewidth=0, label="Overlap"))
    for x, y, width, height, label in parts.get("boxes", []):
        ax.add_patch(Rectangle((x, y), width, height, fill=False, edgecolor=BLUE, linewidth=1.3))
        ax.text(x + width / 2, y + height / 2, label, ha="center", va="center")
    for x, y, to_x, label in parts.get("lengths", []):
        ax.annotate("", (x, y), (to_x, y), arrowprops={"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0, "lw": 0.8})
        ax.text((x + to_x) / 2, y + 0.02, label, ha="center", va="bottom", style="italic")
    if "limits" in parts:
        ax.axis(parts["limits"])
    else:
        ax.margins(0.02, 0.08)


def _arc(x: float, y: float, radius: float, start_deg: float, end_deg: float) -> Any:
    angle = np.radians(np.linspace(start_deg, end_deg, 31))
    return np.array([x + radius * np.cos(angle), y + radius * np.sin(angle)])
