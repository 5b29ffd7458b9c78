"""The GSO links that an active satellite crosses, or nearly. They lie along lines too thin for a grid to find."""

import numpy as np

from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.separation import GSO_FOOTPRINT_DEG
from satshare.radio import Array
from satshare.radio.geometry import EARTH_RADIUS_KM, GSO_RADIUS_KM, gso_position_km, latitude_longitude_deg, length_km

INSTANTS, ACROSS = 2001, 9  # on an active arc; points of the GSO at each
NEARLY_KM = 1.5 * EARTH_RADIUS_KM  # from the Earth's centre


def crossed_links_deg(c: Constellation) -> tuple[Array, Array, Array]:
    """Latitude, longitude and GSO longitude. The line from that GSO point through the satellite meets the station."""
    satellite = c.orbit.position_km(c.apogees_s[0] + np.linspace(*c.arc_s, INSTANTS))[:, None]
    _, below_deg = latitude_longitude_deg(satellite)
    parallax_deg = (90 - GSO_FOOTPRINT_DEG) * (GSO_RADIUS_KM / length_km(satellite) - 1)  # from the Earth's edge
    gso_deg = below_deg + np.linspace(-1, 1, ACROSS) * parallax_deg
    point = _on_the_earth_km(gso_position_km(gso_deg), satellite)
    latitude_deg, longitude_deg = latitude_longitude_deg(point)
    near = (length_km(point) < NEARLY_KM) & (np.abs(latitude_deg) < GSO_FOOTPRINT_DEG - 1e-3)
    return latitude_deg[near], longitude_deg[near], gso_deg[near]


def _on_the_earth_km(gso: Array, satellite: Array) -> Array:
    """Where the line through both meets the side of the Earth that faces them; if it misses, its nearest point."""
    along = (satellite - gso) / length_km(satellite - gso)[..., None]
    beyond_km = np.einsum("...i,...i", gso, along)  # of the GSO point, from the nearest
    nearest = gso - along * beyond_km[..., None]
    half_chord_km = np.sqrt(np.maximum(EARTH_RADIUS_KM**2 - length_km(nearest) ** 2, 0))
    return nearest + along * (np.sign(beyond_km) * half_chord_km)[..., None]
