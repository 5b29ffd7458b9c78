"""The user's receivers, as the equations take them."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from satshare.methods.frames import column, once
from satshare.methods.sf674.interference import Receivers
from satshare.methods.sf674.parameters import Parameters
from satshare.radio import Array
from satshare.radio.geometry import path_between


class Links(NamedTuple):
    azimuth_deg: Array
    elevation_deg: Array
    length_km: Array


@once
def receivers(p: Parameters) -> Receivers:
    table = p.receivers or []
    azimuth_deg, elevation_deg, _ = links(p)
    return Receivers(
        latitude_deg=column(table, "latitude_deg"),
        longitude_deg=column(table, "longitude_deg"),
        azimuth_deg=column(table, "azimuth_deg", azimuth_deg),
        gain_dbi=column(table, "gain_dbi", p.antenna_gain_dbi),
        noise_temperature_k=column(table, "noise_temperature_k", p.noise_temperature_k),
        feeder_loss_db=column(table, "feeder_loss_db", p.feeder_loss_db),
        elevation_deg=np.where(np.isnan(elevation_deg), column(table, "elevation_deg"), elevation_deg),
        height_km=column(table, "height_m") / 1000,
    )


@once
def links(p: Parameters) -> Links:
    """Azimuth, elevation and length of each link that has its far end. Without the far height, no elevation."""
    table = p.receivers or []
    height_m, far_height_m = column(table, "height_m"), column(table, "far_height_m")
    here = column(table, "latitude_deg"), column(table, "longitude_deg"), height_m / 1000
    far = (
        column(table, "far_latitude_deg"),
        column(table, "far_longitude_deg"),
        column(table, "far_height_m", height_m) / 1000,
    )
    azimuth_deg, elevation_deg, length_km = path_between(here, far)
    return Links(azimuth_deg, np.where(np.isnan(far_height_m), np.nan, elevation_deg), length_km)


def centre_deg(rx: Receivers) -> tuple[float, float]:
    """The latitude and longitude from which the satellites are ranked."""
    longitude = np.radians(rx.longitude_deg)
    east_deg = np.degrees(np.arctan2(np.sin(longitude).mean(), np.cos(longitude).mean()))
    return round(float(np.mean(rx.latitude_deg)), 9), round(float(east_deg), 9)


def antennas(rx: Receivers) -> Any:
    """A number for each row, which rows share if they share a place and a pointing."""
    values = rx.latitude_deg, rx.longitude_deg % 360, rx.azimuth_deg % 360, rx.elevation_deg
    return pd.DataFrame(np.column_stack(values)).round(6).groupby([0, 1, 2, 3]).ngroup().to_numpy()
