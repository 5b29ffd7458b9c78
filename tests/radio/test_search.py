import numpy as np
import pytest
from pytest import approx

from satshare.radio.search import last_exceeding, least


def test_the_last_crossing_is_found_not_the_first():
    found = last_exceeding(lambda x: (x < 1.5) | ((x >= 4) & (x < 6.3)), np.arange(10.0))
    assert found == approx(6.3, abs=1e-10)
    assert found >= 6.3  # on the safe side


@pytest.mark.parametrize("copies", [1, 700])
def test_never_always_and_each_step(copies):
    edges = np.array([[-1, 0.25, 1.5, 8.75, 99]] * copies)
    found = last_exceeding(lambda x: x < edges, np.arange(10.0))
    assert found[0].tolist() == approx([0, 0.25, 1.5, 8.75, np.nan], nan_ok=True, abs=1e-10)
    assert found.shape == edges.shape


def test_least_of_each_case_within_the_bounds():
    centres = np.array([-3, 2.04, 2.49, 2.51, 4.77, 9])
    found = least(lambda x: np.abs(x - centres), np.linspace(2, 5, 4), halvings=20)
    assert found == approx([5, 0, 0, 0, 0, 4], abs=1e-6)
    # Each halving halves the error; with none, the best sample stands.
    assert [least(lambda x: np.abs(x - 2.3), np.linspace(2, 5, 4), n) for n in range(3)] == approx([0.3, 0.2, 0.05])
