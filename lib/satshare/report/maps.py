"""A map of the Earth with coastlines and no borders."""

import json
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from satshare.methods.words import place
from satshare.radio import Array
from satshare.radio.geometry import wrap_deg

__all__ = ["draw_coasts", "place", "track", "zoom_to"]


def draw_coasts(ax: Axes) -> None:
    ax.plot(*_coasts_deg(), color="0.45", linewidth=0.5, linestyle="-")
    ax.set(xlabel="Longitude (degrees E)", ylabel="Latitude (degrees N)", xlim=(-180, 180), ylim=(-90, 90))


def zoom_to(ax: Axes, longitude_deg: Array, latitude_deg: Array) -> None:
    """Show these places with some room around them, at about true proportions."""
    lon, lat = (longitude_deg.min() + longitude_deg.max()) / 2, (latitude_deg.min() + latitude_deg.max()) / 2
    wider = 2 / max(0.3, np.cos(np.radians(lat)))
    half_deg = max(2, 0.65 * np.ptp(latitude_deg), 0.65 * np.ptp(longitude_deg) / wider)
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
