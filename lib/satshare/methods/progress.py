"""A sign of life, for a step that takes more than a few seconds."""

import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")
EVERY_S = 3


def with_progress(parts: Sequence[T], step: str) -> Iterator[T]:
    told = time.monotonic()
    for done, part in enumerate(parts):
        if time.monotonic() - told > EVERY_S:
            print(f"{step}: {100 * done // len(parts)}%", file=sys.stderr, flush=True)
            told = time.monotonic()
        yield part
