"""Places whose Region is in no doubt, at the ends of each."""

import numpy as np
import pytest

from satshare.radio.regions import outside_region

PLACES = {
    1: {"Flores": (39.4, -31.2), "Reykjavik": (64.1, -21.9), "Praia": (14.9, -23.5), "Port Louis": (-20.2, 57.5)}
    | {"Muscat": (23.6, 58.4), "Termez": (37.2, 67.3), "Dalanzadgad": (43.6, 104.4), "Uelen": (66.2, -169.8)},
    2: {"Attu": (52.9, 173.2), "Midway": (28.2, -177.4), "Easter Island": (-27.1, -109.4), "Trindade": (-20.5, -29.3)}
    | {"Station Nord": (81.6, -16.7), "Utqiagvik": (71.3, -156.8), "Ushuaia": (-54.8, -68.3)},
    3: {"Maku": (39.3, 44.5), "Jask": (25.6, 57.8), "Mohe": (53.5, 122.4), "Pitcairn": (-25.1, -130.1)}
    | {"Kiritimati": (1.9, -157.4), "Wake": (19.3, 166.6), "Kerguelen": (-49.4, 70.2)},
}
CLEAR_OF_OTHERS = {
    1: {"Dakar": (14.7, -17.4), "Las Palmas": (28.1, -15.4), "Antananarivo": (-18.9, 47.5), "Omsk": (55, 73.4)},
    2: {"Seattle": (47.6, -122.3), "Honolulu": (21.3, -157.9), "Recife": (-8.1, -34.9)},
    3: {"Auckland": (-36.8, 174.8), "Tokyo": (35.7, 139.7), "Delhi": (28.6, 77.2), "Apia": (-13.8, -171.8)},
}


def regions_of(place_deg):
    return [region for region in (1, 2, 3) if not outside_region(region, *place_deg)]


@pytest.mark.parametrize("region", [1, 2, 3])
def test_no_place_is_put_outside_its_own_region(region):
    assert [name for name, place_deg in PLACES[region].items() if region not in regions_of(place_deg)] == []


@pytest.mark.parametrize("region", [1, 2, 3])
def test_a_place_far_from_a_border_has_one_region(region):
    assert [name for name, place_deg in CLEAR_OF_OTHERS[region].items() if regions_of(place_deg) != [region]] == []


def test_every_place_has_a_region():
    latitude_deg, longitude_deg = np.meshgrid(np.arange(-90, 90.1, 0.5), np.arange(-180, 180.1, 0.5))
    assert not outside_region(np.array([1, 2, 3])[:, None, None], latitude_deg, longitude_deg).all(axis=0).any()


def test_nothing_is_outside_without_a_region_or_a_place():
    assert not outside_region(np.array([0, 2]), np.array([48, np.nan]), np.array([2, np.nan])).any()


EDGES = {  # a place on each edge of the outline, and the way out of the Region from there: north and east
    1: [(0, -32, 0, -1), (0, 65, 0, 1), (35, 70, -1, 0), (38, 81, 0, 1), (41, 100, -1, 0), (60, -168, 0, 1)],
    2: [
        *[(0, -120, 0, -1), (0, -25, 0, 1), (10, -150, -1, 0), (30, -180, 0, -1), (59, -15, -1, 0), (70, -10, 0, 1)],
        *[(50, 170, -1, 0), (56, 170, 1, 0), (53, 165, 0, -1)],
    ],
    3: [
        *[(24, 50, -1, 0), (40, 50, 1, 0), (30, 40, 0, -1), (0, 60, 0, -1), (54, 100, 1, 0), (30, 180, 0, 1)],
        *[(10, -150, 1, 0), (0, -120, 0, 1)],
    ],
}


@pytest.mark.parametrize("region", [1, 2, 3])
def test_an_edge_belongs_to_its_region(region):
    latitude_deg, longitude_deg, north, east = np.transpose(EDGES[region])
    assert not outside_region(region, latitude_deg, longitude_deg).any()
    assert outside_region(region, latitude_deg + north / 100, longitude_deg + east / 100).all()
