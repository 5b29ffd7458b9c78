"""The printed results against the computation, on the Recommendation's own inputs."""

from collections.abc import Iterator
from functools import cache
from math import isclose

import pandas as pd

from satshare.methods.bo1834 import annex2, systems
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.comparison import data_beside, indicative, number
from satshare.methods.frames import Row, as_rows, in_rows, table_of
from satshare.radio.link import wavelength_m


@cache
def check_table() -> pd.DataFrame:
    return table_of([*_separations(), *_densities(), *_annex1()])


def _separations() -> Iterator[Row]:
    """Tables 4 and 5. They are cut to 0.1°, not rounded: the text does not say so, but the cells do."""
    p, published = Parameters(), data_beside(__file__)
    for name, cells in ("Table 4", annex2.all_dishes(p)), ("Table 5", annex2.from_45_cm(p)):
        for pattern, line in published[name].items():
            for printed, cell in zip(line.split(), as_rows(cells[cells.pattern == pattern]), strict=True):
                item = f"{name}, {pattern}, {cell['discrimination_db']:g} dB, {cell['eirp_density_dbw_hz']:g} dB(W/Hz)"
                yield number(item, printed, cell["separation_deg"], _plateau_cause(p, cell), truncated=True)


def _plateau_cause(p: Parameters, cell: Row) -> str:
    end_deg = 100 * wavelength_m(p.frequency_ghz) / (cell["diameter_cm"] / 100) / p.topocentric_factor
    if not isclose(cell["separation_deg"], end_deg):
        return ""
    return (
        f"Set by the end of the {cell['diameter_cm']:g} cm dish's plateau, 100 λ/D, at {end_deg:.4f}°. "
        "That is just past a 0.1° step, so a slightly shorter wavelength would be cut to the step below."
    )


def _densities() -> Iterator[Row]:
    for carrier, printed in zip(systems.quoted("bss_carriers"), data_beside(__file__)["densities"], strict=True):
        density = systems.density_dbw_hz(carrier["eirp_dbw"], carrier["bandwidth_mhz"])
        yield number(f"§2.3.1.3.1, {carrier['name']}, dB(W/Hz)", printed, density)


def published_annex1() -> list[Row]:
    return data_beside(__file__)["annex_1"]


def as_printed(name: str) -> list[list[str]]:
    """Table 4 or 5: one row a pattern."""
    return [line.split() for line in data_beside(__file__)[name].values()]


def annex_1_as_printed() -> pd.DataFrame:
    """Tables 1 and 2: one row a beam, and a greatest and a mean separation for each network."""
    printed = table_of(published_annex1())
    printed["network"] = printed["item"].str.rpartition(", ")[2]
    printed["beam"] = (
        printed["item"].str.split(", ").str[1].where(printed.configuration == "conventional", "Multimedia")
    )
    both = printed.melt(["beam", "network"], ["maximum", "mean"], "statistic")
    return both.pivot_table("value", "beam", ["network", "statistic"], sort=False).sort_index(axis=1)


def _annex1() -> Iterator[Row]:
    """Tables 1 and 2 rest on filings that are not printed."""
    p = Parameters()
    computed = systems.between_bss(p).query(f"range_km == {p.distance_km}").set_index("configuration").separation_deg
    note = "The filings are not printed. Ours: CAN-BSS-95 against a copy of itself, 45 cm, Annex 2's range."
    for printed in published_annex1():
        for statistic in "maximum", "mean":
            yield indicative(
                f"{printed['item']}, {statistic}", printed[statistic], computed[printed["configuration"]], note
            )


# As the notebooks of 1.0.0 call them.
checks = in_rows(check_table)
