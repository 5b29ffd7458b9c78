"""A map of the Earth with coastlines and no borders."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes

from satshare.methods.words import place
from satshare.radio import Array
from satshare.radio.geometry import wrap_deg
from satshare.report.figures import BLUE

__all__ = ["draw_coasts", "draw_contours", "draw_track", "place", "track", "zoom_to"]


def draw_coasts(ax: Axes, around: pd.DataFrame | None = None) -> None:
    """The whole Earth, or the part around some places."""
    ax.plot(*_coasts_deg(), color="0.45", linewidth=0.5, linestyle="-", gid="background")
    ax.set(xlim=(-180, 180), ylim=(-90, 90))
    if around is not None and not around.empty:
        zoom_to(ax, around.longitude_deg.to_numpy(), around.latitude_deg.to_numpy())


def draw_track(ax: Axes, points: pd.DataFrame) -> None:
    """A ground track, bold where it is active."""
    for shown, width, label in (True, 0.8, "Ground track"), (points.active, 3, "Active arc"):
        latitude_deg = np.where(shown, points.latitude_deg, np.nan)
        ax.plot(*track(points.longitude_deg.to_numpy(), latitude_deg), "-", color=BLUE, linewidth=width, label=label)


def draw_contours(ax: Any, grid: pd.DataFrame, unit: str) -> None:
    """Values by latitude and longitude, darkest where they are least, with a scale."""
    if grid.notna().sum().sum() < 4:
        return
    levels = np.floor(np.nanmin(grid)) + np.array([0, 1, 2, 4, 7, 12, 20, 35])
    colours = colormaps["YlOrBr"](np.linspace(0.72, 0.04, len(levels)))
    # The area's edge would show the grid's steps. Carry the values past it, then blank all beyond a smoothed edge.
    carried = grid.ffill(limit=3).bfill(limit=3).ffill(axis=1, limit=3).bfill(axis=1, limit=3)
    inside = grid.notna().astype(float)
    for _ in range(4):  # twice along each axis
        inside = inside.rolling(3, center=True, min_periods=1).mean().T
    bands = ax.contourf(grid.columns, grid.index, carried, levels, colors=colours, extend="max", zorder=0.4)
    ax.contourf(grid.columns, grid.index, inside, [-1, 0.25], colors="white", zorder=0.45)
    for colour, low, high in zip(bands.get_facecolor(), levels, [*levels[1:], None]):
        label = f"{low:g} to {high:g}{unit}" if high else f"over {low:g}{unit}"
        ax.plot([], [], "s", color=colour, markeredgecolor="0.4", markeredgewidth=0.4, markersize=9, label=label)


def zoom_to(ax: Axes, longitude_deg: Array, latitude_deg: Array) -> None:
    """Show these places with some room around them, at about true proportions."""
    lon, lat = (longitude_deg.min() + longitude_deg.max()) / 2, (latitude_deg.min() + latitude_deg.max()) / 2
    wider = 2.3 / max(0.3, np.cos(np.radians(lat)))
    half_deg = max(2, 0.58 * np.ptp(latitude_deg), 0.58 * np.ptp(longitude_deg) / wider)
    ax.set(
        xlim=np.clip(lon + wider * half_deg * np.array([-1, 1]), -180, 180),
        ylim=np.clip(lat + half_deg * np.array([-1, 1]), -90, 90),
    )


def track(longitude_deg: Array, latitude_deg: Array) -> tuple[Array, Array]:
    """A line's points, broken where it crosses 180° so that it does not streak across the map."""
    longitude_deg = wrap_deg(longitude_deg)
    jumps = 1 + np.flatnonzero(np.abs(np.diff(longitude_deg)) > 180)
    return np.insert(longitude_deg, jumps, np.nan), np.insert(latitude_deg, jumps, np.nan)


@cache
def _coasts_deg() -> tuple[Array, Array]:
    """Natural Earth's land at 1:110 million. In TopoJSON, each arc is a list of whole-number steps."""
    land = json.loads((Path(__file__).parent / "assets" / "land-110m.json").read_bytes())
    scale, origin = land["transform"]["scale"], land["transform"]["translate"]
    arcs = [np.vstack([np.cumsum(arc, axis=0) * scale + origin, [np.nan, np.nan]]) for arc in land["arcs"]]
    return track(*np.vstack(arcs).T)
