"""The unit and the decimals of a column, and the wording of numbers for a notebook."""

from satshare.methods.words import NO_VALUE, count, listed, num, percent, so_many_are, steady

__all__ = ["NO_VALUE", "count", "listed", "num", "percent", "so_many_are", "steady", "unit_of"]

# What the end of a column's name says about its unit, and the decimals shown unless a table asks otherwise.
UNITS: dict[str, tuple[str, int | None]] = {
    "_dbw_m2_4khz": ("dB(W/(m² · 4 kHz))", 2),
    "_dbw_m2_40khz": ("dB(W/(m² · 40 kHz))", 2),
    "_dbw_4khz": ("dB(W/4 kHz)", 2),
    "_dbw_m2": ("dB(W/m²)", 2),
    "_dbw_hz": ("dB(W/Hz)", 1),
    "_dbw_mhz": ("dB(W/MHz)", 2),
    "_dbw": ("dBW", 2),
    "_dbi": ("dBi", 1),
    "_db": ("dB", 2),
    "_deg": ("degrees", 2),
    "_percent": ("%", 2),
    "_ghz": ("GHz", None),
    "_mhz": ("MHz", None),
    "_km": ("km", 0),
    "_cm": ("cm", None),
    "_m": ("m", None),
    "_k": ("K", 0),
    "_h": ("h", 2),
}


def unit_of(column: str) -> tuple[str, int | None]:
    return next((unit for ending, unit in UNITS.items() if column.endswith(ending)), ("", None))
