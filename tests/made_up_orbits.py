"""Elements of made-up satellites, and where Skyfield puts them."""

import json

import numpy as np
import skyfield.api as sky

TIMES = sky.load.timescale()


def lines(number, inclination, eccentricity, perigee, anomaly, revolutions, day=100.5):
    first = f"1 {number}U 26001A   26{day:012.8f}  .00000000  00000+0  00000+0 0  999"
    second = f"2 {number} {inclination:8.4f}  40.0000 {eccentricity:07} {perigee:8.4f} {anomaly:8.4f}"
    second += f" {revolutions:11.8f}    1"
    return [line + str(sum(int(c) if c.isdigit() else c == "-" for c in line) % 10) for line in (first, second)]


SATELLITES = {
    "STILL": lines(90001, 0.02, 1000, 10, 20, 1.0027),
    "OLD ONE": lines(90002, 14, 30_000, 100, 300, 1.0027),
    "LOOP": lines(90003, 63, 7_000_000, 271, 30, 2.006),
}


def fields(name, **changes):
    """The same satellite as an OMM."""
    second = SATELLITES[name][1]
    keys = "NORAD_CAT_ID", "INCLINATION", "RA_OF_ASC_NODE", "ECCENTRICITY", "ARG_OF_PERICENTER", "MEAN_ANOMALY"
    found = {"OBJECT_NAME": name, "EPOCH": "2026-04-10T12:00:00.000000"} | dict(zip(keys, second.split()[1:]))
    return found | {"ECCENTRICITY": f".{second[26:33]}", "MEAN_MOTION": second[52:63].strip()} | changes


def as_omm(form, sets):
    def tags(one, keys):
        return "".join(f"<{key}>{one[key]}</{key}>" for key in keys)

    if form == "CSV":
        return "".join(",".join(line) + "\n" for line in [sets[0], *(one.values() for one in sets)])
    if form == "JSON":
        return json.dumps(sets)
    text = ""
    for one in sets:
        first, *others = one
        if form == "KVN":
            text += "CCSDS_OMM_VERS = 2.0\nCOMMENT made up\n\n"
            text += "".join(f"{key:20} = {one[key]}{' [deg]' if key == 'INCLINATION' else ''}\n" for key in one)
        else:
            text += f"<omm><body><segment><metadata>{tags(one, [first])}</metadata><data><meanElements>"
            text += f"{tags(one, others)}</meanElements></data></segment></body></omm>"
    return text if form == "KVN" else f'<?xml version="1.0" encoding="UTF-8"?>\n<ndm xmlns="urn:ccsds">{text}</ndm>'


def below(name, minutes=0):
    satellite = sky.EarthSatellite(*SATELLITES[name], name, TIMES)
    latitude, longitude = sky.wgs84.latlon_of(satellite.at(satellite.epoch + np.array(minutes) / 1440))
    return latitude.degrees, longitude.degrees
