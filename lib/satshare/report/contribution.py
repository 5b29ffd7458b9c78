"""The report of one study, as its notebook builds it."""

import base64
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from satshare import catalogue, result, sweep
from satshare.documents.blocks import Data, Figure, Findings, Heading, Table, Text, Title, as_seen, marked, typeset
from satshare.inputs.cell import checked
from satshare.methods.about import about
from satshare.methods.comparison import agrees
from satshare.methods.fields import specs
from satshare.methods.frames import as_columns
from satshare.methods.verdicts import RANKS, told_apart, worst_first
from satshare.methods.words import in_letters, num, rounded_down
from satshare.report import figures, plots, sketch, standard
from satshare.report.display import show, values_of
from satshare.report.tables import Layout, lettered

HEADER = {"source": "Source", "subject": "Subject", "document_number": "Document", "date": "Date"}
STRICTEST = "The strictest reading has the Recommendation's values, the worst place, and any missing fact at its worst."
MOST_SHOWN, MOST_ON_PAGE_1 = 25, 5  # rows of a user's table that a report prints


class Report:
    """Checks the notebook's parameters, and shows its results. A column is headed as the method declares it."""

    def __init__(self, method: Any, namespace: dict[str, Any]) -> None:
        self.method, self.parameters = method, checked(method.Parameters, namespace)
        self.id = catalogue.id_of(self.parameters)
        self.about = about(self.id)
        self.layout = self._layout()
        statement = f"An independent computation of {self.about.recommendation}. This is not an ITU publication."
        header = {label: getattr(self.parameters, name) for name, label in HEADER.items()}
        show(Title(self.parameters.title or typeset(self.about.title), statement, header))

    def _layout(self, rows: Any = ()) -> Layout:
        column = partial(self.about.column, p=self.parameters, rows=rows)
        return Layout(column, self.about.labels, self.about.subscripted)

    def say(self, text: str, style: Any = "body") -> None:
        """A paragraph; nothing, if it is empty."""
        if text:
            show(Text(self.layout.words(text), style))

    def table(
        self,
        frame: pd.DataFrame,
        title: str,
        columns: Sequence[str] | None = None,
        *,
        name: str = "",
        note: str = "",
        reproduces: str = "",
    ) -> None:
        """One line a row; nothing, if there are none. A row's `caveat` is printed below, by a letter at its verdict."""
        if frame.empty:
            return
        columns = list(frame.columns if columns is None else columns)
        if len(frame) > MOST_SHOWN and not reproduces:
            note += f"\nThe first {MOST_SHOWN} of {num(len(frame))} rows are shown; the data files hold all."
            frame = frame.head(MOST_SHOWN)
        if "strict_margin_db" in columns:
            note = f"{STRICTEST}\n{note.strip()}"
        if "verdict" in columns and "caveat" in frame:
            frame, caveats = lettered(frame, "verdict", "caveat")
            note = f"{caveats}\n{note.strip()}"
        title = self._caption(title, reproduces, name)
        show(self._layout(frame).flat(name or _slug(title), title, frame[columns], note), values_of(frame[columns]))

    def cases(
        self,
        frame: pd.DataFrame,
        title: str,
        columns: Sequence[str],
        having: str = "",
        only: Any = None,
        **options: Any,
    ) -> None:
        """The user's own rows, worst first; on request, those with a value in one column, or `only` some others."""
        if not frame.empty:
            frame, note = _ranked(frame, options.pop("note", ""))
            frame = frame[frame[having].notna() & (frame[having] != "")] if having else frame
            frame = frame if only is None else frame[frame.index.isin(only.index)]
            title += ", worst first" if len(frame) > 1 else ""
            self.table(frame, title, _telling(frame, columns), note=note, **options)

    def budget(self, name: str = "link_budget") -> None:
        """The worst case, line by line."""
        if not (lines := self.method.TABLES[name](self.parameters)).empty:
            note = "A running total starts at the last line without a sign. Each line is rounded by itself."
            title = f"The worst case, line by line: {lines.case[0]}"
            lines = lines.drop(columns="case")
            show(replace(self.layout.flat(name, title, lines, note), key=True), values_of(lines))

    def pivot(
        self,
        frame: pd.DataFrame,
        title: str,
        values: str,
        *,
        name: str = "",
        note: str = "",
        reproduces: str = "",
        printed: Any = None,
        starred: Any = None,
        cut: bool = False,
    ) -> None:
        """A pivot of the column `values`. `starred` and `printed` have its shape.

        `printed` has the Recommendation's own values, as text. On its inputs, each cell is then rounded like those, or
        `cut` if they are, and one that differs is followed by the printed value.
        """
        if frame.empty:
            return
        numbers, unit = frame.to_numpy(), self.layout.column(values).unit
        cells = np.array([[self.layout.cell(values, value) for value in row] for row in numbers], dtype=object)
        if printed is not None and self._as_published(name):
            for at, text in np.ndenumerate(np.asarray(printed, dtype=object)):
                if isinstance(text, str):
                    cells[at] = (rounded_down if cut else num)(numbers[at], len(text.partition(".")[2]))
                    cells[at] += "" if agrees(text, numbers[at], cut) else f"\xa0[{text.replace('-', '−')}]"
            if any("[" in cell for cell in cells.flat):
                note += "\nWhere the Recommendation prints another value, that follows in brackets."
        if starred is not None:
            cells = np.where(starred, cells + "*", cells)
        title = self._caption(f"{title}, {unit}" if unit else title, reproduces, name)
        text = pd.DataFrame(cells, frame.index, frame.columns)
        for part in self.layout.crossed(name or _slug(title), title, text, isinstance(numbers.flat[0], str), note):
            show(part, values_of(frame))

    def _as_published(self, name: str) -> bool:
        make = self.method.TABLES.get(name)
        return not make or make(self.parameters).equals(make(self.method.Parameters()))

    def _caption(self, title: str, reproduces: str, name: str) -> str:
        own = f"{self.about.short} {reproduces}"
        own = own if not reproduces or self._as_published(name) else f"as {own}, for this study's inputs"
        return f"{title} ({own})" if reproduces else title

    @contextmanager
    def figure(
        self,
        name: str,
        title: str,
        x: str = "",
        y: str = "",
        *,
        note: str = "",
        redraws: str = "",
        key: bool = False,
        of: pd.DataFrame | None = None,
        **shape: Any,
    ) -> Iterator[Any]:
        """Axes to draw on, labelled as the columns `x` and `y` are; see `figures.new_axes` for the `shape`.

        The last `key` figure goes on page 1. A figure `of` an empty table is not shown.
        """
        with figures.styled():
            ax = figures.new_axes(self._axis(x), self._axis(y, () if of is None else of), **shape)
            yield ax
            if of is None or not of.empty:
                figure = np.ravel(ax)[0].figure
                plotted, (svg, png) = figures.summary(figure), figures.render(figure)
                title = self.layout.words(f"{title} (after {self.about.short} {redraws})" if redraws else title)
                show(Figure(name, title, svg, base64.b64encode(png).decode(), self.layout.words(note), key), plotted)

    def _axis(self, name: str, rows: Any = ()) -> str:
        if not re.fullmatch(r"[a-z0-9_]+", name):
            return name
        column = self._layout(rows).column(name)
        heading = column.heading.replace("_", "")
        return f"{heading}, {column.unit}" if "(" in column.unit else f"{heading} ({column.unit})".removesuffix(" ()")

    def curves(self, ax: Any, frame: pd.DataFrame, **options: Any) -> None:
        """Each column against the index, named on the curve itself."""
        name = frame.columns.name
        labels = [as_seen(self.layout.heading(str(name), value)) if name else str(value) for value in frame.columns]
        plots.curves(ax, frame.set_axis(labels, axis=1), **options)

    def geometry(self) -> None:
        """The method's drawing."""
        with self.figure("geometry", self.about.sketch["title"], height_in=1.65) as ax:
            sketch.draw(ax, self.about.sketch)

    def introduction(self) -> None:
        """The author's own paragraphs, if any."""
        for paragraph in self.parameters.introduction.splitlines():
            show(Text(paragraph))

    def inputs(self, *names: str, **derived: float) -> None:
        """With cases, those that the verdict rests on. Otherwise these, and any other that the study changes.

        `derived` has values for those left empty.
        """
        p, example = self.parameters, self.method.Parameters()
        changed = [name for name, value in p if value != getattr(example, name)]
        chosen = self.method.rests_on(p) if self.method.has_cases(p) else [*names, *derived, *changed]
        frame = standard.inputs(p, self.about, chosen, derived)
        show(self.layout.flat("inputs", "The main inputs", frame), values_of(frame))

    def sweep(self) -> None:
        """If parameters are varied: the headline results against them, and where the verdict changes."""
        p: Any = self.parameters
        if not p.vary:
            return
        found, declared = sweep.results(p), specs(self.method.Parameters)
        own = standard.with_parameters(self.layout, p)
        results = sweep.varying(p)
        x, *others = sorted(p.vary, key=lambda name: -found[name].nunique())
        label = f"{declared[x].label} ({declared[x].unit})".removesuffix(" ()").replace("_", "")
        options: dict[str, Any]
        options = {"panels": [self._axis(name) for name in results], "shared": False, "note": self.about.headline_note}
        caption, key = "How the main results depend on the varied inputs", not self.method.has_cases(p)
        with self.figure("sweep-curves", caption, label, key=key, **options) as axes:
            for ax, name in zip(axes, results):
                plots.sweep(ax, found, x, name, {other: partial(sweep.quantity, p, other) for other in others})
        found = found.drop(columns="settled_by", errors="ignore")
        shown = found.iloc[np.unique(np.linspace(0, len(found) - 1, MOST_SHOWN).round().astype(int))]
        note = f"{len(shown)} of the {len(found)} points are shown; the data files hold all."
        show(own.flat("sweep", "The sweep", shown, note if len(shown) < len(found) else ""), values_of(shown))
        if not (changes := sweep.changes(p)).empty:
            changes = changes.assign(varied=[declared[name].label for name in changes.varied])
            changes[list(p.vary)] = changes[list(p.vary)].map(lambda value: float(f"{value:.4g}"))
            show(own.flat("sweep_changes", "Where the verdict changes", changes), values_of(changes))

    def summary(self) -> None:
        """The question, the answer, the worst verdicts, and what else could change them. The documents put it first."""
        p, with_cases = self.parameters, self.method.has_cases(self.parameters)
        question = self.about.case_question if with_cases else self.about.question
        self.say(f"{question} {sweep.question(p)}".strip(), "question")
        for text in result.answer_of(self.id, p):
            self.say(text, "finding")
        if with_cases and not (rows := self.method.verdicts(p)).empty:
            worst, note = _ranked(rows, "", MOST_ON_PAGE_1)
            title = f"The {in_letters(len(worst))} worst verdicts" if len(worst) < len(rows) else "The verdicts"
            self.table(worst, title, _telling(worst, list(rows)), name="verdicts", note=note)
        self.say(" ".join(result.notices_of(self.id, p)), "notice")

    def conclusions(self) -> None:
        for text in result.conclusions_of(self.id, self.parameters):
            self.say(text, "finding")

    def proposal(self) -> None:
        """The author's own paragraphs, if any."""
        if self.parameters.proposal:
            show(Heading("Proposal", 2))
        for paragraph in self.parameters.proposal.splitlines():
            show(Text(paragraph))

    def comparison(self) -> None:
        """Where each part of the Recommendation is, and the differences from its printed values, by cause."""
        places = [
            [part, re.sub(r"@([\w-]+)", lambda at: marked("link", at[1]), place)] for part, place in self.about.contents
        ]
        show(
            Table(
                "contents", f"Where each part of {self.about.short} is", ["Part", "In this report"], places, [True] * 2
            )
        )
        checks = self.method.check_table()
        self.say(standard.check_count(checks, self.about))
        self.table(standard.by_cause(checks, self.about), "The differences, by cause")

    def closing(self) -> None:
        """Every parameter by name. Every table goes whole and unrounded into the data files."""
        p = self.parameters
        frame, note = standard.by_name(p)
        show(self.layout.flat("parameters", "The parameters by their names in a file", frame, note), values_of(frame))
        own, titles = standard.with_parameters(self.layout, p), standard.TITLES | self.about.tables
        for name, frame in (result.tables_of(self.id, p) | {"checks": self.method.check_table()}).items():
            column = own.column if name.startswith("sweep") else self._layout(frame).column
            show(
                Data(name, titles[name], {key: column(key).unit for key in frame}, as_columns(frame)), values_of(frame)
            )
        show(Findings(result.findings_of(self.id, p)))


def _ranked(frame: pd.DataFrame, note: str, most: int | None = None) -> tuple[pd.DataFrame, str]:
    """Worst first, with names that repeat told apart; and the note, which then says how."""
    named = frame.assign(name=told_apart(frame)) if "name" in frame else frame
    ranked = worst_first(named).head(most or len(frame))
    shown = ranked.head(MOST_SHOWN)
    if "name" in frame and (shown["name"] != frame["name"][shown.index]).any():
        note += "\nA name that repeats is followed by its place in the table of inputs."
    return ranked, note


def _telling(frame: pd.DataFrame, columns: Sequence[str]) -> list[str]:
    """Without the columns that say nothing of these rows, and with the strictest margin where it tells more."""
    shown, found = frame.head(MOST_SHOWN), [name for name in columns if name != "strict_margin_db"]
    if "strict_margin_db" in frame and {"margin_db", "verdict"} <= set(found):
        same = np.isclose(shown.strict_margin_db, shown.margin_db, rtol=0, atol=0.005, equal_nan=True)
        if not (same | (shown.verdict.map(RANKS) == RANKS["fails"])).all():
            found.insert(found.index("margin_db") + 1, "strict_margin_db")
    return [name for name in found if (shown[name].notna() & (shown[name] != "")).any()]


def _slug(title: str) -> str:
    return re.sub(r"\W+", "-", title.lower()).strip("-")
