"""Two-line elements of made-up satellites, and where Skyfield puts them."""

import numpy as np
import skyfield.api as sky

TIMES = sky.load.timescale()


def lines(number, inclination, eccentricity, perigee, anomaly, revolutions):
    first = f"1 {number}U 26001A   26100.50000000  .00000000  00000+0  00000+0 0  999"
    second = f"2 {number} {inclination:8.4f}  40.0000 {eccentricity:07} {perigee:8.4f} {anomaly:8.4f}"
    second += f" {revolutions:11.8f}    1"
    return [line + str(sum(int(c) if c.isdigit() else c == "-" for c in line) % 10) for line in (first, second)]


SATELLITES = {
    "STILL": lines(90001, 0.02, 1000, 10, 20, 1.0027),
    "OLD ONE": lines(90002, 14, 30_000, 100, 300, 1.0027),
    "LOOP": lines(90003, 63, 7_000_000, 271, 30, 2.006),
}


def below(name, minutes=0):
    satellite = sky.EarthSatellite(*SATELLITES[name], name, TIMES)
    latitude, longitude = sky.wgs84.latlon_of(satellite.at(satellite.epoch + np.array(minutes) / 1440))
    return latitude.degrees, longitude.degrees
