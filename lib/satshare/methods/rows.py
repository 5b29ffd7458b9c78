"""Results as lists of mappings. Only the notebooks of 1.0.0 use these."""

from typing import Any

from satshare.methods.frames import Row, column, in_rows, table

__all__ = ["column", "rows", "where"]

rows = in_rows(table)


def where(found: list[Row], **wanted: Any) -> list[Row]:
    return [row for row in found if all(row[name] == value for name, value in wanted.items())]
