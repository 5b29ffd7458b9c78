"""Sums of I/N over satellites, worked for a chunk of the receivers at a time."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeVar

import numpy as np

from satshare.methods.progress import with_progress
from satshare.methods.sf674.interference import Receivers
from satshare.radio import Array
from satshare.radio.link import ratio_from_db

CHUNK = 256  # receivers
Rows = TypeVar("Rows", bound=tuple[Any, ...])


class Sums(NamedTuple):
    """I/N as a ratio from some satellites at their own masks, with one row a receiver."""

    total: Array  # one column
    exceeding: Array  # of those that exceed by β, with one column a case
    strongest: Array  # of the others one by one, as many as may exceed

    def fdp_percent(self, excess_db: float) -> Array:
        return 100 * (self.total + (ratio_from_db(excess_db) - 1) * self.exceeding)


def chunks(rx: Receivers, step: str) -> Iterator[slice]:
    return with_progress([slice(start, start + CHUNK) for start in range(0, len(rx), CHUNK)], step)


def joined(chunks: list[Rows], rows: Any = slice(None)) -> Rows:
    return type(chunks[0])(*(np.concatenate(parts)[rows] for parts in zip(*chunks)))


def row_sums(each: Array) -> Array:
    return each.sum(axis=1, keepdims=True)


def greatest(each: Array, count: int) -> Array:
    return -np.sort(-each)[:, :count] if count else each[:, :0]
