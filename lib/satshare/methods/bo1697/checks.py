"""Tables 1 and 2 against the computation, on the Recommendation's own inputs."""

from collections.abc import Iterator
from functools import cache

import pandas as pd

from satshare.methods.bo1697 import equations as eq
from satshare.methods.bo1697.parameters import Parameters
from satshare.methods.comparison import agrees, data_beside, statement
from satshare.methods.frames import in_rows, table_of
from satshare.radio.link import db


@cache
def check_table() -> pd.DataFrame:
    """A cell is reproduced if its value agrees, and so does its footnote on the cap."""
    p, found = Parameters(), []
    for table, diameter_cm, separation_deg, printed in _cells():
        pfd = eq.pfd_dbw_m2(p, diameter_cm, separation_deg)
        value, marked = printed.rstrip("*"), printed.endswith("*")
        holds = agrees(value, pfd) and marked == (pfd > eq.cap_dbw_m2(p.bandwidth_mhz))
        item = f"{table}, {diameter_cm} cm, θ = {separation_deg:g}°"
        found.append(statement(item, float(value), pfd, holds, "Marked as above the cap." if marked else ""))
    return table_of(found)


def with_rounded_constants() -> tuple[float, int]:
    """What Annex 2's −228.6 and 74.3 do: the shift in dB, and how many printed cells they then miss."""
    p = Parameters()
    shift_db = float(-228.6 + 74.3 - db(eq.BOLTZMANN_J_K * p.bandwidth_mhz * 1e6))
    missed = [not agrees(cell.rstrip("*"), eq.pfd_dbw_m2(p, d, theta) + shift_db) for _, d, theta, cell in _cells()]
    return shift_db, sum(missed)


def as_printed(name: str) -> list[list[str]]:
    """Table 1 or 2: one row a separation."""
    return [line.replace("*", "").split()[1:] for line in data_beside(__file__)["tables"][name]]


def _cells() -> Iterator[tuple[str, int, float, str]]:
    published = data_beside(__file__)
    for table, lines in published["tables"].items():
        for separation, *cells in map(str.split, lines):
            for diameter_cm, printed in zip(published["diameters_cm"], cells):
                yield table, diameter_cm, float(separation), printed


# As the notebooks of 1.0.0 call them.
checks = in_rows(check_table)
