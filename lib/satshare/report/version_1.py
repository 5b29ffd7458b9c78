"""What the notebooks of 1.0.0 call, so that users' copies of them keep running. Nothing else uses this."""

import base64
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import pandas as pd

from satshare.documents.blocks import Data, Figure, Heading, Text, Title
from satshare.methods.about import Column
from satshare.methods.fields import Study
from satshare.methods.frames import Row, as_columns, table_of
from satshare.methods.verdicts import exceeds, in_words
from satshare.methods.verdicts import worst_first as ranked_frame
from satshare.methods.words import count, listed, num, percent
from satshare.report import figures, plots, standard
from satshare.report.display import show, values_of
from satshare.report.tables import Layout, lettered

__all__ = ["count", "listed", "num", "percent"]


def so_many_are(number: int) -> str:
    return "none is" if number == 0 else f"{num(number)} {'is' if number == 1 else 'are'}"


def worst_first(rows: Sequence[Row]) -> list[Row]:
    return [rows[i] for i in ranked_frame(table_of(rows)).index]


def verdict(rows: Sequence[Row], noun: str, limit: str) -> str:
    caveats = dict.fromkeys(f"{row['name']}: {row['caveat']}" for row in worst_first(rows) if row.get("caveat"))
    return " ".join([in_words(table_of(rows), noun, limit), *list(caveats)[:10]])


def check_count(checks: list[Row]) -> str:
    n = [sum(check["status"] == status for check in checks) for status in ("reproduced", "differs", "indicative")]
    return "Of {} published values and statements checked: {} reproduced, {} different, {} indicative.".format(
        sum(n), *n
    )


def plot_cases(ax: Any, rows: Sequence[Row], x: str, y: str, labels: Any = None) -> None:
    frame = table_of(rows)
    if not (frame.empty or "verdict" in frame):
        frame = frame.assign(verdict=["fails" if exceeds(margin_db) else "passes" for margin_db in frame.margin_db])
    plots.cases(ax, frame, x, y)


def _layout(columns: dict[str, Any]) -> Layout:
    """A column is a heading, or a heading with a unit and perhaps decimals."""

    def column(name: str) -> Column:
        heading, *more = [declared] if isinstance(declared := columns.get(name, ""), str) else declared
        return Column.of(name, heading, **dict(zip(["unit", "decimals"], more)))

    return Layout(column, {}, [])


class Report:
    def __init__(self, parameters: Study, recommendation: str, title: str) -> None:
        self._parameters = parameters
        show(Title(parameters.title or title, f"An independent computation of {recommendation}.", {}))

    def heading(self, text: str, level: int = 1) -> None:
        show(Heading(text, level))

    def say(self, text: str, style: str = "body") -> None:
        show(Text(text, "finding" if style == "verdict" else "body"))

    def findings(self, *sentences: str, notices: Sequence[str] = ()) -> None:
        for notice in [*self._parameters.notices(), *notices]:
            show(Text(f"Outside the Recommendation's scope: {notice}", "notice"))
        for sentence in filter(None, sentences):
            show(Text(sentence.strip(), "finding"))

    def data(self, name: str | None, title: str, rows: Sequence[Row], columns: Any = None) -> None:
        if name:
            show(Data(name, title, {}, as_columns(table_of(rows))), values_of(table_of(rows)))

    def table(
        self,
        name: str | None,
        title: str,
        rows: Sequence[Row],
        columns: dict[str, Any],
        note: str = "",
        ranked: bool = False,
    ) -> None:
        self.data(name, title, rows)
        frame = table_of(worst_first(rows)[:40] if ranked else rows)
        if "verdict" in columns and "caveat" in frame:
            frame, caveats = lettered(frame, "verdict", "caveat")
            note = f"{caveats}\n{note}"
        show(_layout(columns).flat("", f"{title}, worst first" if ranked else title, frame[list(columns)], note))

    def matrix(
        self, name: str | None, title: str, rows: Sequence[Row], *, down: dict[str, Any], across: Callable[[Row], str],
        value: str, shown_as: Any = "", mark: str | None = None, note: str = "", most_across: int = 9,
    ) -> None:  # fmt: skip
        self.data(name, title, rows)
        layout = _layout(down | {value: shown_as})
        texts = [layout.cell(value, row[value]) + ("*" if mark and row[mark] else "") for row in rows]
        frame = table_of(rows).assign(text=texts, across=list(map(across, rows)))
        cells = frame.pivot_table("text", list(down), "across", aggfunc="first", sort=False).fillna("–")
        title = f"{title}, {layout.column(value).unit}".removesuffix(", ")
        for part in layout.crossed("", title, cells, isinstance(rows[0][value], str), note):
            show(part)

    @contextmanager
    def figure(
        self, name: str, title: str, x: str = "", y: str = "", log: str = "", note: str = "", height_in: float = 2.9
    ) -> Iterator[Any]:
        with figures.styled():
            yield (ax := figures.new_axes(x, y, log, height_in + 0.55))
            plotted, (svg, png) = figures.summary(ax.figure), figures.render(ax.figure)
        show(Figure(name, title, svg, base64.b64encode(png).decode(), note), plotted)

    def inputs(self) -> None:
        frame, note = standard.by_name(self._parameters)
        show(_layout({}).flat("", "Parameters", frame, note))

    def checks(self, checks: list[Row]) -> None:
        self.data("checks", "Check against the published values", checks)
        self.say(check_count(checks))

    def closing(self, checks: list[Row]) -> None:
        frame, note = lettered(pd.DataFrame(checks), "status", "note")
        show(_layout({"computed": ("Computed", "", 3)}).flat("", "All the checks", frame.drop(columns="note"), note))
