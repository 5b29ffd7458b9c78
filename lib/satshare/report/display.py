"""Putting a block into a notebook's output. Text is always shown as it is, never as markup."""

import hashlib
from dataclasses import replace
from typing import Any

import pandas as pd
from IPython.display import display

from satshare.documents.blocks import Block, Figure, as_seen, packed
from satshare.documents.markup import caption, html_of
from satshare.methods.frames import as_columns
from satshare.methods.words import steady

MOST_LISTED = 100
MOST_HASHED = 5000  # more than any table of the shipped notebooks has, and those are what nbval checks


def show(block: Block, values: str = "") -> None:
    """nbval ignores pictures and metadata, so `values` gives it the numbers as plain text."""
    words = as_seen("\n".join(getattr(block, part, "") for part in ("text", "title", "note"))).strip()
    bundle: dict[str, Any] = {"text/plain": f"{words}\n{values}".strip()}
    if isinstance(block, Figure):
        display({"text/html": caption(block), "text/plain": ""}, raw=True)
        about = {"satshare": packed(replace(block, png="")), "image/png": {"width": 660}}
        display(bundle | {"image/png": block.png}, metadata=about, raw=True)
    else:
        display(bundle | {"text/html": html_of(block)}, metadata={"satshare": packed(block)}, raw=True)


def values_of(frame: pd.DataFrame) -> str:
    """Every value to six digits; past the first rows, a hash stands for the rest."""

    def short(value: Any) -> str:
        return f"{steady(value):.6g}" if isinstance(value, float) else str(value)

    columns = as_columns(frame.head(MOST_HASHED).set_axis(range(frame.shape[1]), axis=1))
    lines = [" | ".join(map(short, row)) for row in zip(*columns.values())]
    rest = [hashlib.sha256("\n".join(lines[MOST_LISTED:]).encode()).hexdigest()] if len(lines) > MOST_LISTED else []
    return "\n".join([*lines[:MOST_LISTED], *rest])
