"""Searches over angles, for many cases at once."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from satshare.radio import Array, Mask, Values


def last_exceeding(exceeds: Callable[[Array], Mask], angles_deg: Array, precision_deg: float = 2**-36) -> Array:
    """For each case, the angle beyond which `exceeds` is never true again.

    Antenna patterns have flats and steps, so the first crossing is not always the last. The result is 0
    where the level is never exceeded, and NaN where it still is at the last of `angles_deg`.
    """
    last = np.full(np.shape(exceeds(angles_deg[0])), -1)
    indices = np.arange(len(angles_deg)).reshape((-1,) + (1,) * last.ndim)
    for batch in np.array_split(indices, min(len(indices), 1 + last.size // 100)):  # to bound the memory
        last = np.maximum(last, np.where(exceeds(angles_deg[batch]), batch, -1).max(axis=0))
    low, high = angles_deg.take(last, mode="clip"), angles_deg.take(last + 1, mode="clip")
    parts = 16 if last.size <= 500 else 2  # few cases are quicker with few, larger steps
    fractions = (np.arange(1, parts) / parts).reshape((-1,) + (1,) * last.ndim)
    for _ in range(int(np.ceil(-np.log2(precision_deg) / np.log2(parts)))):  # from a step of 1°
        step = (high - low) / parts
        low = low + (high - low) * (exceeds(low + (high - low) * fractions) * fractions).max(axis=0)
        high = low + step
    return np.where(last == len(angles_deg) - 1, np.nan, high)


def least(cost: Callable[[Values], Array], samples: Array, halvings: int) -> Array:
    """For each case, the least cost: at the best of evenly spaced samples, then nearer and nearer to it."""
    costs = np.array([cost(sample) for sample in samples])
    best, lowest = samples[costs.argmin(axis=0)], costs.min(axis=0)
    step = samples[1] - samples[0]
    for _ in range(halvings):
        step = step / 2
        for trial in np.clip([best - step, best + step], samples[0], samples[-1]):
            value = cost(trial)
            best, lowest = np.where(value < lowest, trial, best), np.minimum(value, lowest)
    return lowest


def least_along(cost: Callable[[Array], Array], dimensions: int) -> Array:
    """For each case, the least cost from −1 to 1, within 1/4 096. The cases have so many dimensions."""
    best, steps = np.zeros(1), np.linspace(-1, 1, 33).reshape((-1,) + (1,) * dimensions)
    for reach in 1, 1 / 16, 1 / 256:
        trials = np.clip(best + reach * steps, -1, 1)
        costs = cost(trials)
        best = np.take_along_axis(np.broadcast_to(trials, costs.shape), costs.argmin(axis=0)[None], axis=0)
    return costs.min(axis=0)


def best_of_grid(cost: Callable[[Array], Array], axes: list[Array], count: int) -> Array:
    """So many of the grid's points, one a row, from the least cost up."""
    grid = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))
    return grid[np.argsort(cost(grid), kind="stable")[:count]]


def downhill(
    cost: Callable[[Array], Array], points: Array, moves: Array, steps: Iterable[Any], bounds: ArrayLike
) -> Array:
    """Each point takes the best of the moves, scaled by each step in turn. `bounds` are the lowest and the highest."""
    for step in steps:
        trials = np.clip(points[:, None] + step * moves, *np.asarray(bounds))
        costs = cost(np.concatenate(trials)).reshape(len(points), -1)
        points = trials[np.arange(len(points)), costs.argmin(axis=1)]
    return points
