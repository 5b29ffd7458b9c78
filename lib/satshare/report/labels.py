"""Placing the names of curves and points where they cover least."""

from typing import Any

import numpy as np
from matplotlib.textpath import TextToPath

from satshare.radio import Array

ON_CURVE, BESIDE_POINT = "on curve", "beside point"  # the `gid` of a text that is still to be placed
_AROUND = [(side, up * step) for step in (1, 2.3, 3.6) for up in (1, -1) for side in (1, -1, 0)]


def place_labels(ax: Any) -> None:
    """In typographic points. A curve's text has that curve as its `curve`. A point's may find no room."""
    waiting = [text for text in ax.texts if text.get_gid() in (ON_CURVE, BESIDE_POINT)]
    if not waiting:
        return
    ax.autoscale_view()
    ax.apply_aspect()
    scale = 72 / ax.figure.dpi
    corners = ax.bbox.get_points() * scale
    ink = {line: _along(ax, line, scale, corners) for line in ax.lines if line.get_gid() != "background"}
    boxes: list[tuple[Array, Array]] = []
    for text in sorted(waiting, key=lambda text: text.get_gid() != ON_CURVE):
        width, _, _ = TextToPath().get_text_width_height_descent(text.get_text(), text.get_fontproperties(), False)
        half = np.array([width / 2 + 1.5, 5.5])
        own, anchor = getattr(text, "curve", None), ax.transData.transform(text.xy) * scale
        centres = ink[own][:: 1 + len(ink[own]) // 80] if own else anchor + np.array(_AROUND) * [half[0] + 3, 9]
        wanted = centres
        if own:  # near an edge, the name moves inside
            centres = np.clip(centres, corners[0] + half + 1, corners[1] - half - 1)
        if not len(centres):
            text.set_visible(False)
            continue
        others = np.vstack([[-1e3, -1e3], *(points for line, points in ink.items() if line is not own)])
        room = np.minimum((np.abs(centres[:, None] - others) - half).max(axis=2).min(axis=1), 12 if own else 1)
        for centre, size in boxes:
            gap = (np.abs(centres - centre) - half - size).max(axis=1)
            room = np.minimum(room, np.where(gap < 0, gap - 20, gap + 1))
        outside = ((centres - half < corners[0]) | (centres + half > corners[1])).any(axis=1)
        order = (
            np.abs(np.linspace(-1, 1, len(centres))) if own else np.arange(len(centres)) / 4
        )  # the middle; the nearest
        best = centres[(room - 100 * outside - order - 10 * np.abs(centres - wanted).sum(axis=1)).round(3).argmax()]
        if not own and any((np.abs(best - centre) < half + size).all() for centre, size in boxes):
            text.set_visible(False)  # the table has every name
            continue
        boxes.append((best, half))
        if own:
            text.xy = tuple(ax.transData.inverted().transform(best / scale))
        else:
            text.set_position(tuple((best - anchor).round(2)))


def _along(ax: Any, line: Any, scale: float, corners: Array) -> Array:
    """Points of a line, a few typographic points apart, inside the axes."""
    points = line.get_transform().transform(np.asarray(line.get_xydata(), dtype=float).reshape(-1, 2)) * scale
    points = points[np.isfinite(points).all(axis=1)]
    if len(points) > 1 and line.get_linestyle() != "None":
        travelled = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
        steps = np.linspace(0, travelled[-1], int(min(travelled[-1] / 2, 2000)) + 2)
        points = np.transpose([np.interp(steps, travelled, coordinate) for coordinate in points.T])
    return points[((points >= corners[0]) & (points <= corners[1])).all(axis=1)]
