"""Curves, limits and users' cases on a figure, each named where it is drawn."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import font_manager

from satshare.methods.verdicts import RANKS, told_apart, worst_first
from satshare.methods.words import rounded_down, rounded_up
from satshare.report.figures import BLUE, ORANGE, RED, STYLE
from satshare.report.labels import BESIDE_POINT, ON_CURVE

MOST_DRAWN, MOST_CURVES = 3000, 6
PREFERRED_FONTS = ["Microsoft YaHei", "SimSun", "PingFang SC", "Noto Sans CJK SC", "Noto Sans CJK JP"]
LIMIT: dict[str, Any] = {"color": "0.62", "linewidth": 3.2, "linestyle": "-", "zorder": 1.5}
# By rank, from a case that fails. Their shapes tell them apart in grey.
MARKERS = [
    ("Fails", "X", RED, RED),
    ("Cannot say", "D", ORANGE, "#F5D58A"),
    ("Not covered", "s", "0.3", "0.85"),
    ("Passes", "o", BLUE, "white"),
]


def _text(ax: Any, text: str, at: Any, gid: str, **style: Any) -> Any:
    box = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.9}
    return ax.annotate(
        text, at, (0, 0), textcoords="offset points", ha="center", va="center", size=9, bbox=box, gid=gid, **style
    )


def curve(ax: Any, x: Any, y: Any, name: str = "", **style: Any) -> None:
    [line] = ax.plot(x, y, **style)
    _name(ax, line, name)


def _name(ax: Any, line: Any, name: str) -> None:
    if name:
        _text(
            ax, name, (1, 1), ON_CURVE, color="0.25" if line.get_color() == LIMIT["color"] else line.get_color()
        ).curve = line


def curves(ax: Any, frame: pd.DataFrame, limits: int = 0, sideways: bool = False) -> None:
    """Each column against the index; the first `limits` of them as limits. `sideways` puts the index upwards."""
    for i, (name, values) in enumerate(frame.items()):
        x, y = (values, frame.index) if sideways else (frame.index, values)
        curve(ax, x, y, str(name), **(LIMIT if i < limits else {}))


def one_each(
    axes: list[Any], frame: pd.DataFrame, level: float | None = None, level_name: str = "", end: str = ""
) -> None:
    """A panel a column, with the others behind it. With the unit `end`, its last value is marked."""
    for ax, (_, values) in zip(axes, frame.items()):
        ax.plot(frame, "-", color="0.82", linewidth=0.7, gid="background")
        ax.plot(values, "-", color=BLUE)
        if level is not None:
            ax.axhline(level, label=level_name, **LIMIT)
        if end and pd.notna(values.iloc[-1]):
            mark(ax, values.index[-1], values.iloc[-1], rounded_up(values.iloc[-1], 1) + end)


def bars(ax: Any, frame: pd.DataFrame) -> None:
    """A group of bars a row, and a bar a column, each with its value rounded down."""
    width = 0.8 / frame.shape[1]
    for i, ((name, values), look) in enumerate(zip(frame.items(), [("0.55", ""), (BLUE, ""), ("#F5D58A", "//")])):
        drawn = ax.bar(np.arange(len(frame)) + width * i, values, 0.9 * width, color=look[0], hatch=look[1], label=name)
        ax.bar_label(drawn, [rounded_down(value, 1) for value in values], size=9)
    ax.set_xticks(np.arange(len(frame)) + 0.4 - width / 2, frame.index)
    ax.grid(False, axis="x")
    ax.margins(y=0.15)


def limit(ax: Any, name: str, x: float | None = None, y: float | None = None) -> None:
    """A level, or an upright line, across the figure."""
    _name(ax, ax.axvline(x, **LIMIT) if y is None else ax.axhline(y, **LIMIT), name)


def mark(ax: Any, x: float, y: float, text: str, marker: str = "o", **style: Any) -> None:
    """A value that the text talks about."""
    if np.isfinite([x, y]).all():
        ax.plot(x, y, marker, color="black", markersize=11 if marker == "*" else 4.5, zorder=4, clip_on=False)
        _text(ax, text, (x, y), BESIDE_POINT, **style)


def cases(ax: Any, frame: pd.DataFrame, x: str, y: str, limit: str = "") -> None:
    """The worst rows, by verdict. The very worst are named. The legend names the `limit`, if there is another too."""
    if frame.empty:
        return
    ranked = (
        worst_first(frame.assign(name=told_apart(frame))).reset_index(drop=True).dropna(subset=[x, y]).head(MOST_DRAWN)
    )
    many = len(ranked) > 100
    for rank, (label, marker, edge, face) in reversed(list(enumerate(MARKERS))):
        if not (own := ranked[ranked.verdict.map(RANKS) == rank]).empty:
            label = {0: f"Above {limit}", 3: f"Within {limit}"}.get(rank, label) if limit else label
            size = {"markersize": 3.2, "markeredgewidth": 0.4} if many else {"markersize": 6.5 if rank == 0 else 5.5}
            ax.plot(own[x], own[y], marker, color=edge, markerfacecolor=face, label=label, zorder=3, **size)
    for row, case in ranked.drop_duplicates([x, y]).head(4 if many else 12).iterrows():
        name = case["name"] if len(case["name"]) <= 40 else case["name"][:39] + "…"
        fonts, leader = fonts_for(name), {"arrowstyle": "-", "linewidth": 0.4, "shrinkA": 0, "shrinkB": 3}
        text = name if fonts else f"row {row + 1}"
        _text(ax, text, (case[x], case[y]), BESIDE_POINT, fontfamily=fonts or STYLE["font.family"], arrowprops=leader)


def sweep(ax: Any, frame: pd.DataFrame, x: str, y: str, other: dict[str, Callable[[float], str]]) -> None:
    """One result against one parameter; with another, a curve for each of a few of its values."""
    groups = [(other[name](value), rows) for name in other for value, rows in frame.groupby(name)] or [("", frame)]
    for i in np.unique(np.linspace(0, len(groups) - 1, MOST_CURVES).round().astype(int)):
        rows = groups[i][1].sort_values(x)
        curve(ax, rows[x], rows[y].astype(float), groups[i][0], marker="o" if len(rows) < 20 else "", markersize=3)
    if y == "least_margin_db":
        limit(ax, "", y=0)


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
