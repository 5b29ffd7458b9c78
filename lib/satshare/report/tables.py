"""A DataFrame as the cells of a printed table."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from string import ascii_lowercase
from typing import Any

import pandas as pd

from satshare.documents.blocks import Table, typeset
from satshare.methods.about import Column
from satshare.methods.frames import plain
from satshare.methods.words import as_in_a_table, num

MOST_ACROSS = 9  # more columns of numbers do not fit an A4 page
USERS_TEXT = {
    "name",
    "parameter",
    "system",
    "strongest_satellite",
    "setting",
    "settled_by",
}  # never reworded or typeset


@dataclass(frozen=True)
class Layout:
    """How one method's columns and values are worded."""

    column: Callable[[str], Column]
    labels: dict[str, str]
    subscripted: list[str]

    def words(self, text: str) -> str:
        return typeset(self.labels.get(text, text), self.subscripted)

    def cell(self, name: str, value: Any, decimals: int | None = None) -> str:
        value, column = plain(value), self.column(name)
        decimals = column.decimals if decimals is None else decimals
        if isinstance(value, str):
            return value if name in USERS_TEXT and value != "aggregate" else self.words(value)
        if isinstance(value, bool):
            return "yes" if value else "no"
        return as_in_a_table(name, value, decimals, column.unit)

    def flat(self, name: str, title: str, frame: pd.DataFrame, note: str = "") -> Table:
        """One line a row. A wide table names its long units once, below it."""
        columns = [self.column(column) for column in frame.columns]
        long = list(dict.fromkeys(c.unit for c in columns if len(c.unit) > 12 and len(columns) > 6))
        head = [self.words(f"{c.heading}\n({c.unit})" if c.unit and c.unit not in long else c.heading) for c in columns]
        units = [f"{' and '.join(c.heading for c in columns if c.unit == unit)}: in {unit}." for unit in long]
        cells = [[self.cell(column, value) for value in frame[column]] for column in frame.columns]
        left = [any(isinstance(value, str | bool) for value in frame[column].tolist()) for column in frame.columns]
        note = self.words("\n".join([*units, note.strip()]).strip())
        return Table(name, self.words(title), head, [list(row) for row in zip(*cells)], left, note=note)

    def crossed(self, name: str, title: str, cells: pd.DataFrame, words: bool, note: str = "") -> Iterator[Table]:
        """A pivot whose values are text already, in parts if it is too wide."""
        most = 4 if words else MOST_ACROSS
        starts = range(0, cells.shape[1], most)
        for start in starts:
            part = cells.iloc[:, start : start + most]
            own = title if len(starts) == 1 else f"{title} (part {start // most + 1} of {len(starts)})"
            table = self.flat(name + ("" if start == 0 else f"-{start}"), own, cells.index.to_frame(), note)
            levels = [
                [self.heading(str(level), v) for v in part.columns.get_level_values(level)]
                for level in part.columns.names
            ]
            across = self.column(str(part.columns.names[-1]))
            if len(levels) > 1 and len(across.unit) > 4:  # too long to repeat over each column
                levels[-1] = [text.removesuffix(f"\xa0{across.unit}") for text in levels[-1]]
                table.note = f"The lower headings are the {across.heading}, in {across.unit}.\n{table.note}".strip()
            if len(levels) > 1:
                table.groups = [("", len(table.head)), *((text, len(list(same))) for text, same in groupby(levels[0]))]
            table.head += levels[-1]
            table.left += [words] * part.shape[1]
            table.cells = [stub + list(row) for stub, row in zip(table.cells, part.to_numpy())]
            yield table

    def heading(self, name: str, value: Any) -> str:
        """Of a pivot's column, or of a curve: 45 cm, or Nsats = 10."""
        column = self.column(name)
        if isinstance(value, str):
            return self.words(f"{column.heading} {value}") if column.heading.endswith(" as") else self.cell(name, value)
        shown = num(round(plain(value), 1))
        return self.words(f"{shown} {column.unit}" if column.unit else f"{column.heading} = {shown}")


def lettered(frame: pd.DataFrame, column: str, notes: str) -> tuple[pd.DataFrame, str]:
    """The rows with a letter in `column` for the text in `notes`, and those texts, each once."""
    letters = {
        text: ascii_lowercase[i % 26] * (1 + i // 26) for i, text in enumerate(filter(None, frame[notes].unique()))
    }
    marks = frame[notes].map(lambda text: f" ({letters[text]})" if text else "")
    return frame.assign(**{column: frame[column] + marks}), "\n".join(
        f"({mark}) {text}" for text, mark in letters.items()
    )
