"""The printed results against the computation, on the Recommendation's own inputs."""

from collections.abc import Iterator
from math import isclose

from satshare.methods.bo1834 import annex2, systems
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.comparison import data_beside, indicative, number
from satshare.methods.rows import Row, where
from satshare.radio.link import wavelength_m


def checks() -> list[Row]:
    return [*_separations(), *_densities(), *_annex1()]


def _separations() -> Iterator[Row]:
    """Tables 4 and 5. They are cut to 0.1°, not rounded: the text does not say so, but the cells do."""
    p, published = Parameters(), data_beside(__file__)
    required = annex2.required_separation(p)
    for table, least_cm in ("Table 4", 0), ("Table 5", annex2.TABLE_5_LEAST_CM):
        cells = annex2.over_dishes(required, least_cm)
        for pattern, line in published[table].items():
            for printed, cell in zip(line.split(), where(cells, pattern=pattern), strict=True):
                item = f"{table}, {pattern}, {cell['discrimination_db']:g} dB, {cell['eirp_density_dbw_hz']:g} dB(W/Hz)"
                yield number(item, printed, annex2.needed_deg(cell), _plateau_cause(p, cell), truncated=True)


def _plateau_cause(p: Parameters, cell: Row) -> str:
    end_deg = 100 * wavelength_m(p.frequency_ghz) / (cell["diameter_cm"] / 100) / p.topocentric_factor
    if not isclose(annex2.needed_deg(cell), end_deg):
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


def _annex1() -> Iterator[Row]:
    """Tables 1 and 2 rest on filings that are not printed."""
    p = Parameters()
    computed = where(systems.self_separations(p), range_km=p.distance_km)
    note = "The filings are not printed. Ours: CAN-BSS-95 against a copy of itself, 45 cm, Annex 2's range."
    for printed in published_annex1():
        [ours] = where(computed, configuration=printed["configuration"])
        for statistic in "maximum", "mean":
            yield indicative(f"{printed['item']}, {statistic}", printed[statistic], ours["separation_deg"], note)
