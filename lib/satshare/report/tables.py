"""Rows of results laid out as the cells of a printed table."""

import math
from collections.abc import Callable, Sequence
from string import ascii_lowercase
from typing import Any

from satshare.methods.rows import Row
from satshare.report import Block
from satshare.report.numbers import NO_VALUE, num, percent, steady, unit_of

MOST_ACROSS = 9  # more columns of numbers do not fit an A4 page

# A heading; or the heading, the unit and the decimals, where the column's name does not give the right ones.
Heading = str | tuple[str, str] | tuple[str, str, int | None]


def unpack(name: str, heading: Heading) -> tuple[str, str, int | None]:
    given: tuple[Any, ...] = (heading,) if isinstance(heading, str) else heading
    usual: tuple[Any, ...] = ("", *unit_of(name))
    text, unit, decimals = given + usual[len(given) :]
    return text, unit, decimals


def cell(row: Row, name: str, heading: Heading) -> str:
    value, (_, unit, decimals) = row[name], unpack(name, heading)
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if name.startswith(("required_", "allowed_")) and value and decimals:  # rounded to the safe side
        to_whole = math.ceil if name.startswith("required_") else math.floor
        value = to_whole(steady(value * 10**decimals)) / 10**decimals
    if decimals == 2 and "%" in (unit, row.get("unit")):
        return percent(value)
    return num(value, decimals, signed=name.endswith("margin_db"))


def lettered(rows: Sequence[Row], column: str, notes: str) -> tuple[list[Row], str]:
    """The rows with a letter in `column` for the text in `notes`, and those texts, each once."""
    texts = dict.fromkeys(row[notes] for row in rows if row.get(notes))
    letters = {text: ascii_lowercase[i % 26] * (1 + i // 26) for i, text in enumerate(texts)}
    marked = [row | {column: f"{row[column]} ({letters[row[notes]]})"} if row.get(notes) else row for row in rows]
    return marked, "\n".join(f"({letter}) {text}" for text, letter in letters.items())


def flat(rows: Sequence[Row], columns: dict[str, Heading]) -> Block:
    """One line a row."""
    return {
        "head": [unpack(name, heading)[:2] for name, heading in columns.items()],
        "left": [any(isinstance(row[name], str) for row in rows) for name in columns],
        "cells": [[cell(row, name, heading) for name, heading in columns.items()] for row in rows],
    }


def crossed(
    rows: Sequence[Row],
    down: dict[str, Heading],
    across: Callable[[Row], str],
    value: str,
    heading: Heading,
    mark: str | None,
    most_across: int,
) -> list[Block]:
    """One line for each value of `down`, one column for each of `across`; in parts if it is too wide."""
    lines = {tuple(row[name] for name in down): row for row in rows}
    labels = list(dict.fromkeys(map(across, rows)))
    found = {
        (tuple(row[name] for name in down), across(row)): (cell(row, value, heading) + "*" * bool(mark and row[mark]))
        for row in rows
    }
    stub, parts = flat(list(lines.values()), down), []
    for start in range(0, len(labels), most_across):
        part = labels[start : start + most_across]
        parts.append(
            {
                "head": stub["head"] + [(label, unpack(value, heading)[1]) for label in part],
                "left": stub["left"] + [False] * len(part),
                "cells": [
                    cells + [found.get((line, label), NO_VALUE) for label in part]
                    for line, cells in zip(lines, stub["cells"])
                ],
            }
        )
    return parts
