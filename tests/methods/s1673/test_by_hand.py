"""Orbits, schedules and a station's margin from first principles. Only the dish and its limit are the library's."""

import numpy as np
import pytest
from pytest import approx

from satshare.methods import s1673
from satshare.methods.s1673 import crossings, limits, separation, worst_station
from satshare.methods.s1673.constellation import Constellation
from satshare.methods.s1673.parameters import EXAMPLE, Parameters
from satshare.methods.s1673.visibility import in_sight_percent
from support import log

EARTH_KM, GSO_KM, DAY_S, GM = 6378.137, 42_164.17, 86_164.0905, 398_600.4418


def orbit(revolutions, eccentricity, inclination_deg, perigee_deg, satellites, arc_h, **more):
    """The parameters of a track that repeats each day."""
    return {
        "orbit_period_h": DAY_S / 3600 / revolutions,
        "eccentricity": eccentricity,
        "inclination_deg": inclination_deg,
        "argument_of_perigee_deg": perigee_deg,
        "orbit_satellites": satellites,
        "active_arc_h": arc_h,
    } | more


def xyz(latitude_deg, longitude_deg, radius_km):
    lat, lon = np.broadcast_arrays(np.radians(latitude_deg), np.radians(longitude_deg))
    return radius_km * np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], -1)


def position_km(p, time_s):
    """By bisection of Kepler's equation, and rotations in the complex plane."""
    period_s, e, i = 3600 * p.orbit_period_h, p.eccentricity, np.radians(p.inclination_deg)
    mean = (np.pi + 2 * np.pi * time_s / period_s) % (2 * np.pi)
    anomaly = np.full(np.shape(mean), np.pi)
    for step in np.pi / 2 ** np.arange(1, 34):
        anomaly -= step * np.sign(anomaly - e * np.sin(anomaly) - mean)
    axis_km, turn = np.cbrt(GM * (period_s / 2 / np.pi) ** 2), np.exp(1j * np.radians(p.argument_of_perigee_deg))
    in_plane = axis_km * (np.cos(anomaly) - e + 1j * np.sqrt(1 - e * e) * np.sin(anomaly)) * turn
    node = np.radians(p.apogee_longitude_deg) - np.angle(-turn.real - 1j * turn.imag * np.cos(i))
    flat = (in_plane.real + 1j * in_plane.imag * np.cos(i)) * np.exp(1j * (node - 2 * np.pi * time_s / DAY_S))
    return np.stack([flat.real, flat.imag, in_plane.imag * np.sin(i)], -1)


def sky(p, steps):
    """Each satellite's position, and whether it transmits, at even steps from one satellite to the next."""
    period_s = 3600 * p.orbit_period_h
    time_s = np.add.outer(np.arange(p.orbit_satellites), (np.arange(steps) + 0.5) / steps) * DAY_S / p.orbit_satellites
    nearest = np.round(time_s / period_s)
    worked = np.isin(nearest % round(DAY_S / period_s) + 1, p.active_apogees or range(13))
    return position_km(p, time_s), worked & (np.abs(time_s - nearest * period_s) < 1800 * p.active_arc_h)


def margins_db(p, dish, links_deg, steps):
    """Of each station, given by its latitude, its longitude and its satellite's longitude."""
    (satellites, active), found = sky(p, steps), []
    positions, step = satellites[active], np.nonzero(active)[1]
    for latitude_deg, longitude_deg, gso_deg in links_deg:
        station = xyz(latitude_deg, longitude_deg, EARTH_KM)
        axis, sight = xyz(0, gso_deg, GSO_KM) - station, positions - station
        cosine = sight @ axis / np.linalg.norm(sight, axis=1) / np.linalg.norm(axis)
        each = 10 ** (dish.discrimination_db(np.degrees(np.arccos(cosine.clip(-1, 1)))) / 10) * (sight @ station >= 0)
        total = np.sort(np.bincount(step, each, steps))[::-1]
        limit = dish.limit_dbw_m2(100 * np.arange(1, steps + 1) / steps, latitude_deg)
        found.append((limit - p.owner.pfd_dbw_m2_4khz - 10 - 10 * np.log10(total + 1e-99)).min())
    return np.array(found)


def random_links_deg(count, seed=0):
    links = np.random.default_rng(seed).uniform([-81, -180, -81], [81, 180, 81], (3 * count, 3))
    sees = np.cos(np.radians(links[:, 0])) * np.cos(np.radians(links[:, 2])) > EARTH_KM / GSO_KM
    links[:, 2] += links[:, 1]
    return links[sees][:count]


def in_line_links_deg(p, count, seed=0):
    """Where the line through an active satellite and a point of the GSO, both drawn by lot, meets the Earth."""
    (satellites, active), random = sky(p, 20_000), np.random.default_rng(seed)
    satellite = random.choice(satellites[active], 100_000)
    gso_deg = np.degrees(np.arctan2(satellite[:, 1], satellite[:, 0])) + random.uniform(-40, 40, len(satellite))
    gso = xyz(0, gso_deg, GSO_KM)
    along = (satellite - gso) / np.linalg.norm(satellite - gso, axis=1)[:, None]
    half = (gso * along).sum(axis=1)
    square = half**2 - GSO_KM**2 + EARTH_KM**2
    x, y, z = (gso + along * (np.sign(half) * np.sqrt(np.abs(square)) - half)[:, None]).T
    links = np.transpose([np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x)), gso_deg])
    return links[square > 0][:count]


def study(values, **system):
    return Parameters(systems=[EXAMPLE | {"name": "A"} | system], **values)


ONE_DB = -175.4 + 140 - (10 - 4 - 20 * log(18 / 0.299792458) - 7.7)  # Table 22-1B, against one satellite behind 1 m


@pytest.mark.parametrize(("satellites", "arc_h", "lasting"), [(3, 10, 2), (6, 10, 3), (8, 11, 4), (12, 10.5, 6)])
def test_arcs_overlap_by_any_number_of_satellites(satellites, arc_h, lasting):
    """A place under the loop sees all that are active: the mean number, rounded down or up."""
    p = study(orbit(1, 0.27, 63.4, 270, satellites, arc_h, epfd_uplink_ghz=None, noise_uplink_ghz=None))
    counts, mean = sky(p, 5000)[1].sum(axis=0), satellites * arc_h * 3600 / DAY_S
    by_hand = [100 * (counts >= n).mean() for n in range(1, counts.max() + 1)]
    assert by_hand == approx([100] * (lasting - 1) + [100 * (mean % 1)], abs=0.05)
    assert in_sight_percent(Constellation.of(p)) == approx(by_hand, abs=0.05)
    assert s1673.headline(p)["least_margin_db"] == approx(ONE_DB - 10 * log(lasting))
    assert s1673.coverage(p).two_active_percent[0] == approx(by_hand[1], abs=0.05)
    assert s1673.declared_and_orbit(p).used.tolist()[2:] == [lasting, lasting]


@pytest.mark.parametrize(("revolutions", "apogees"), [(2, [1]), (2, [2]), (2, None), (3, [3, 1]), (3, [2])])
def test_only_the_apogees_that_are_worked_count(revolutions, apogees):
    p = study(orbit(revolutions, 0.6, 63.4, 270, 4, 14 / revolutions, active_apogees=apogees))
    (satellites, active), links = sky(p, 500), random_links_deg(1500)
    seen = ((satellites @ xyz(links[:, 0], links[:, 1], 1).T >= EARTH_KM) & active[..., None]).sum(axis=0)
    by_hand = [100 * (seen >= n).mean(axis=0).max() for n in range(1, seen.max() + 1)]
    assert in_sight_percent(Constellation.of(p)) == approx(by_hand, abs=0.5)
    dish = limits.dishes(18, None)[0]
    ours = worst_station._margins_db(p, dish, links[:8].T, 2000)
    assert ours.clip(max=99) == approx(margins_db(p, dish, links[:8], 5000).clip(max=99), abs=0.05)


def test_the_examples_least_angle_is_at_its_handover():
    p = Parameters(orbit_period_h=DAY_S / 3600)
    satellite, found = position_km(p, np.array(DAY_S / 6 + 5)), []
    for latitude_deg in np.linspace(-81.29, 81.29, 100):
        longitude_deg = np.arange(0, 360, 1.0)[:, None]
        along_deg = np.degrees(np.arccos(EARTH_KM / GSO_KM / np.cos(np.radians(latitude_deg)))) * np.linspace(-1, 1, 41)
        station = xyz(latitude_deg, longitude_deg, EARTH_KM)
        axis, sight = xyz(0, longitude_deg + along_deg, GSO_KM) - station, satellite - station
        cosine = (axis * sight).sum(-1) / np.linalg.norm(axis, axis=-1) / np.linalg.norm(sight, axis=-1)
        found.append((cosine * ((sight * station).sum(-1) >= 0)).max())
    least_deg = separation.least_angle(Constellation.of(p))["angle_deg"]
    assert least_deg == approx(30.36, abs=0.005)
    assert least_deg <= np.degrees(np.arccos(max(found))) < least_deg + 0.1


CROSSING = {
    "from below, quickly": orbit(3, 0.5, 50, 270, 2, 7, epfd_downlink_ghz=11, active_apogees=[2, 3]),
    "from above, slowly": orbit(1, 0.3, 45, 10, 3, 9, epfd_downlink_ghz=20),
}


@pytest.mark.parametrize("values", CROSSING.values(), ids=CROSSING)
def test_the_worst_station_against_stations_in_line_and_at_random(values):
    p = study(values)
    dish, worst, steps = worst_station.tightest_dish(p), s1673.stations(p).iloc[0], 120_000 // p.orbit_satellites
    links = [(worst.latitude_deg, worst.longitude_deg, worst.gso_longitude_deg)]
    found, *others = margins_db(p, dish, [*links, *in_line_links_deg(p, 20), *random_links_deg(20)], steps)
    assert worst.margin_db == approx(found, abs=0.25)
    assert found <= min(others) + 0.5


@pytest.mark.parametrize("values", CROSSING.values(), ids=CROSSING)
def test_a_satellite_passes_through_the_beam_of_crossed_links(values):
    p = study(values)
    satellites, active = sky(p, 10_000)
    links, nearest_deg = np.transpose(crossings.crossed_links_deg(Constellation.of(p))), []
    for latitude_deg, longitude_deg, gso_deg in links[:: len(links) // 50]:
        station = xyz(latitude_deg, longitude_deg, EARTH_KM)
        axis, sight = xyz(0, gso_deg, GSO_KM) - station, satellites[active] - station
        if axis @ station > 0.1 * EARTH_KM * GSO_KM:  # those on the horizon may only come near
            cosine = sight @ axis / np.linalg.norm(sight, axis=1) / np.linalg.norm(axis)
            nearest_deg.append(np.degrees(np.arccos(min(1, cosine.max()))))
    assert len(nearest_deg) > 3
    assert max(nearest_deg) < 0.1


def test_an_arc_far_from_the_equator_crosses_nothing():
    assert len(worst_station.in_line(Constellation.of(Parameters()))) == 0
