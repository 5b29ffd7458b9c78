import numpy as np
import pytest
from pytest import approx

from satshare.radio.search import best_of_grid, downhill, last_exceeding, least, least_along


def test_the_last_crossing_is_found_not_the_first():
    found = last_exceeding(lambda x: (x < 1.5) | ((x >= 4) & (x < 6.3)), np.arange(10.0))
    assert found == approx(6.3, abs=1e-10)
    assert found >= 6.3  # on the safe side


@pytest.mark.parametrize("copies", [1, 700])
def test_never_always_and_each_step(copies):
    edges = np.array([[-1, 0.25, 1.5, 8.75, 99]] * copies)
    found = last_exceeding(lambda x: x < edges, np.arange(10.0))
    assert found[0].tolist() == approx([0, 0.25, 1.5, 8.75, np.nan], nan_ok=True, abs=1e-10)
    assert (found.shape, found[0, 0]) == (edges.shape, 0)  # exactly, as callers test for it


def test_least_of_each_case_within_the_bounds():
    centres = np.array([-3, 2.04, 2.49, 2.51, 4.77, 9])
    found = least(lambda x: np.abs(x - centres), np.linspace(2, 5, 4), halvings=20)
    assert found == approx([5, 0, 0, 0, 0, 4], abs=1e-6)
    # Each halving halves the error; with none, the best sample stands.
    assert [least(lambda x: np.abs(x - 2.3), np.linspace(2, 5, 4), n) for n in range(3)] == approx([0.3, 0.2, 0.05])


def from_centre(points):
    return np.abs(points - [0.3, 2.4]).sum(axis=1)


def test_the_best_points_of_a_grid_come_first():
    found = best_of_grid(from_centre, [np.arange(2.0), np.arange(4.0)], 3)
    assert found.tolist() == [[0, 2], [0, 3], [1, 2]]


def test_each_point_goes_downhill_as_far_as_the_bounds_allow():
    starts, moves = np.array([[0.0, 2], [1, 1]]), np.array([[x, y] for x in (-1, 0, 1) for y in (-1, 0, 1)])
    assert downhill(from_centre, starts, moves, [0.5], (0, 9)).tolist() == [[0.5, 2.5], [0.5, 1.5]]
    assert downhill(from_centre, starts, moves, 0.5 ** np.arange(20), ([0.4, 0], [9, 2.2])) == approx(
        np.array([[0.4, 2.2]] * 2)
    )


def test_the_least_along_a_line_for_each_case():
    """A V is least at its foot, or at the end that is nearer to it."""
    feet = np.array([[-2, -1, -0.71234], [0.0001, 0.98765, 1.5]])
    found = least_along(lambda x: np.abs(x - feet), feet.ndim)
    assert found == approx(np.array([[1, 0, 0], [0, 0, 0.5]]), abs=1 / 8192)
    feet = np.linspace(-1, 1, 1001)
    assert least_along(lambda x: np.abs(x - feet), 1) == approx(0 * feet, abs=1 / 8192)
