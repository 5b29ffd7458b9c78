"""Directions and distances on a spherical Earth.

Positions are Earth-fixed vectors in km along the last axis: x to 0° E, y to 90° E, z to the north pole.
"""

import math

import numpy as np

from satshare.radio import Array, Values

EARTH_RADIUS_KM = 6_378.137
GSO_RADIUS_KM = 42_164.17


def wrap_deg(angle_deg: Values) -> Array:
    """The same direction within −180° to 180°."""
    return (np.asarray(angle_deg) + 180) % 360 - 180


def position_km(latitude_deg: Values, longitude_deg: Values, radius_km: Values = EARTH_RADIUS_KM) -> Array:
    lat, lon = np.radians(latitude_deg), np.radians(longitude_deg)
    x, y, z = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)
    return np.stack(np.broadcast_arrays(radius_km * x, radius_km * y, radius_km * z), axis=-1)


def gso_position_km(longitude_deg: Values) -> Array:
    return position_km(0, longitude_deg, GSO_RADIUS_KM)


def latitude_longitude_deg(position: Array) -> tuple[Array, Array]:
    x, y, z = np.moveaxis(position, -1, 0)
    return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def length_km(vector: Array) -> Array:
    return np.sqrt(np.einsum("...i,...i", vector, vector))


def look_angles(station: Array, target: Array) -> tuple[Array, Array, Array]:
    """Azimuth (degrees east of north), elevation (degrees, negative below the horizon) and range (km)."""
    lat, lon = np.radians(latitude_longitude_deg(station))
    x, y, z = np.moveaxis(target - station, -1, 0)
    outward = x * np.cos(lon) + y * np.sin(lon)
    east = y * np.cos(lon) - x * np.sin(lon)
    north = z * np.cos(lat) - outward * np.sin(lat)
    up = z * np.sin(lat) + outward * np.cos(lat)
    range_km = length_km(target - station)
    return np.degrees(np.arctan2(east, north)) % 360, angle_from_sine_deg(up / range_km), range_km


def topocentric_angle_deg(station: Array, first: Array, second: Array) -> Array:
    """The angle between two objects as the station sees them."""
    return angle_between_deg(first - station, second - station)


def angle_between_deg(a: Array, b: Array) -> Array:
    return np.degrees(np.arctan2(length_km(np.cross(a, b)), np.einsum("...i,...i", a, b)))


def angle_from_sine_deg(sine: Values) -> Array:
    """The arcsine of a value that rounding may have taken just past ±1."""
    return np.arcsin(np.clip(sine, -1, 1)) * (180 / np.pi)  # several times as fast as np.degrees


def footprint_deg(radius_km: Values, least_elevation_deg: float = 0) -> Array:
    """How far from the sub-satellite point, as an angle at the Earth's centre, the satellite is seen."""
    nadir_deg = angle_from_sine_deg(EARTH_RADIUS_KM / radius_km * np.cos(np.radians(least_elevation_deg)))
    return 90 - least_elevation_deg - nadir_deg


def half_width_deg(latitude_deg: Values, centre_latitude_deg: Values, radius_deg: Values) -> Array:
    """Half the longitude span of a circle on the Earth along one parallel: 0 if missed, 180 if inside."""
    lat, centre = np.radians(latitude_deg), np.radians(centre_latitude_deg)
    cosine = (np.cos(np.radians(radius_deg)) - np.sin(lat) * np.sin(centre)) / (np.cos(lat) * np.cos(centre))
    return 90 - angle_from_sine_deg(cosine)


def sees_gso(latitude_deg: float, longitude_deg: float, satellite_longitude_deg: float) -> bool:
    cosine = math.cos(math.radians(latitude_deg)) * math.cos(math.radians(longitude_deg - satellite_longitude_deg))
    return cosine >= EARTH_RADIUS_KM / GSO_RADIUS_KM


def closest_longitudes_deg(first_deg: Array, second_deg: Array, tolerance_deg: Array) -> tuple[Array, Array]:
    """Where two GSO satellites are when each has drifted towards the other. They differ by at most 180°."""
    apart_deg = wrap_deg(second_deg - first_deg)
    drift_deg = np.clip(apart_deg / 2, -tolerance_deg, tolerance_deg)
    return first_deg + drift_deg, first_deg + drift_deg + (apart_deg - 2 * drift_deg)


def path_between(here: tuple[Array, Array, Array], there: tuple[Array, Array, Array]) -> tuple[Array, Array, Array]:
    """Azimuth, elevation and length of the straight line between two latitudes, longitudes and heights in km.

    On WGS 84: over a short path, a sphere would turn the azimuth by up to 0.2°, which is much of a narrow beam.
    """
    up = position_km(here[0], here[1])  # any point on the same normal has the same horizon
    return look_angles(up, up + _wgs84_km(*there) - _wgs84_km(*here))


def _wgs84_km(latitude_deg: Array, longitude_deg: Array, height_km: Array) -> Array:
    sine, e2 = np.sin(np.radians(latitude_deg)), 0.00669437999014
    normal_km = EARTH_RADIUS_KM / np.sqrt(1 - e2 * sine**2)
    return position_km(latitude_deg, longitude_deg, normal_km + height_km) - np.outer(e2 * normal_km * sine, [0, 0, 1])
