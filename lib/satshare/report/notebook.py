"""What a notebook uses to show its results."""

import base64
import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from IPython.display import display
from matplotlib.axes import Axes

from satshare.methods.fields import Study
from satshare.methods.rows import Row, plain
from satshare.report import Block, figures, sections, tables
from satshare.report.cases import worst_first
from satshare.report.markup import HEADER, caption, html_of
from satshare.report.numbers import num, steady, unit_of
from satshare.report.tables import Heading

MOST_SHOWN = 40  # rows of a user's table that a report prints


class Report:
    """Numbers the tables and figures and shows them. Text is always shown as it is, never as markup.

    A table with a `name` goes whole and unrounded into the JSON and Excel files under that name.
    """

    def __init__(self, parameters: Study, recommendation: str, title: str) -> None:
        self._parameters = parameters
        self._numbers: dict[str, dict[str, int]] = {"TABLE": {}, "FIGURE": {}}
        _show(
            {
                "kind": "title",
                "title": parameters.title or title,
                "recommendation": recommendation,
                "statement": (
                    f"An independent computation of {recommendation}. This is not an ITU publication. "
                    "Clauses, notes and tables cited by number are those of the Recommendation."
                ),
                "parameters": parameters.model_dump(),
                **{name: getattr(parameters, name) for name in HEADER},
            }
        )

    def heading(self, text: str, level: int = 1) -> None:
        _show({"kind": "heading", "text": text, "level": level})

    def say(self, text: str, style: str = "body") -> None:
        """A paragraph. The other styles are `verdict` and `legend`."""
        _show({"kind": "text", "text": text, "style": style})

    def findings(self, *sentences: str, notices: Sequence[str] = (), warnings: Sequence[str] = ()) -> None:
        """The documents put these first, after warnings about the inputs and notices about the scope."""
        for warning in warnings:
            self.say(warning, "notice")
        for notice in [*self._parameters.notices(), *notices]:
            self.say(f"Outside the Recommendation's scope: {notice}", "notice")
        for sentence in filter(None, sentences):
            self.say(sentence.strip(), "finding")

    def data(self, name: str, title: str, rows: Sequence[Row], columns: dict[str, Heading] | None = None) -> None:
        """Keep rows for the data files without printing them."""
        rows = [{key: plain(value) for key, value in row.items()} for row in rows]
        units = {
            key: tables.unpack(key, columns[key])[1] if columns and key in columns else unit_of(key)[0]
            for key in rows[0]
        }
        _show({"kind": "data", "name": name, "title": title, "units": units, "rows": rows}, _values(rows))

    def table(
        self,
        name: str | None,
        title: str,
        rows: Sequence[Row],
        columns: dict[str, Heading],
        note: str = "",
        ranked: bool = False,
    ) -> None:
        """A table with one line a row. If `ranked`, the least margins are printed, and only so many.

        A row's `caveat` is printed below the table, and its letter beside the row's verdict.
        """
        if name:
            self.data(name, title, rows, columns)
        if ranked and len(rows) > MOST_SHOWN:
            note += f"\nThe worst {MOST_SHOWN} of {num(len(rows))} rows are shown; the Excel and JSON files hold all."
        if ranked:
            title, rows = f"{title}, worst first", worst_first(rows)[:MOST_SHOWN]
        if "verdict" in columns:
            rows, caveats = tables.lettered(rows, "verdict", "caveat")
            note = f"{caveats}\n{note.strip()}"
        self._table(title, [tables.flat(rows, columns)], note.strip())

    def matrix(
        self,
        name: str | None,
        title: str,
        rows: Sequence[Row],
        *,
        down: dict[str, Heading],
        across: Callable[[Row], str],
        value: str,
        shown_as: Heading = "",
        mark: str | None = None,
        note: str = "",
        most_across: int = tables.MOST_ACROSS,
    ) -> None:
        """One value of each row, laid out both ways. A star follows it where the column `mark` is true."""
        if name:
            self.data(name, title, rows, {value: shown_as})
        _, unit, decimals = tables.unpack(value, shown_as)
        if len(unit) > 8:  # too long to repeat over every column
            title, shown_as = f"{title}, {unit}", ("", "", decimals)
        self._table(title, tables.crossed(rows, down, across, value, shown_as, mark, most_across), note)

    @contextmanager
    def figure(
        self,
        name: str,
        title: str,
        x: str = "",
        y: str = "",
        log: str = "",
        note: str = "",
        height_in: float = figures.PLOT_IN,
    ) -> Iterator[Axes]:
        """Axes to draw on. `log` names the logarithmic ones: "x", "y" or "xy"."""
        with matplotlib.style.context(["default", figures.STYLE]):
            ax = figures.new_axes(x, y, log)
            yield ax
            plotted = figures.summary(ax)
            svg, png = figures.render(ax, height_in)
        block = {
            "kind": "figure",
            "name": name,
            "label": self._label("FIGURE", name),
            "title": title,
            "note": note,
            "svg": svg,
        }
        display({"text/html": caption(block), "text/plain": title}, raw=True)
        display(
            {"image/png": base64.b64encode(png).decode(), "text/plain": f"{plotted}\n{note}"},
            metadata={"satshare": json.dumps(block), "image/png": {"width": 660}},
            raw=True,
        )

    def inputs(self) -> None:
        self.table(None, "Parameters", *sections.inputs(self._parameters))

    def checks(self, checks: list[Row]) -> None:
        """The count, and the rows that are not reproduced."""
        self.data("checks", "Check against the published values", checks)
        self.say(f"{sections.check_count(checks)} The checks always run on the Recommendation's own inputs.")
        for status, title in (("differs", "Published values that differ"), ("indicative", "Indicative comparisons")):
            if chosen := [check for check in checks if check["status"] == status]:
                self.table(None, title, *sections.check_list(chosen))

    def closing(self, checks: list[Row]) -> None:
        """The last two sections. Only the documents fill the first: nbval must not see versions."""
        _show({"kind": "provenance"})
        self.heading("All the checks")
        self.table(None, "Published and computed values", *sections.check_list(checks))

    def _table(self, title: str, parts: list[Block], note: str) -> None:
        for i, part in enumerate(parts, 1):
            full_title = title if len(parts) == 1 else f"{title} (part {i} of {len(parts)})"
            _show(
                part | {"kind": "table", "label": self._label("TABLE", full_title), "title": full_title, "note": note}
            )

    def _label(self, kind: str, key: str) -> str:
        """The same number again if a cell is run twice."""
        numbers = self._numbers[kind]
        return f"{kind} {numbers.setdefault(key, len(numbers) + 1)}"


def _show(block: Block, text: str = "") -> None:
    bundle = {"text/html": html_of(block), "text/plain": text or block.get("text") or block.get("title", "")}
    display(bundle, metadata={"satshare": json.dumps(block, allow_nan=False)}, raw=True)


def _values(rows: list[Row]) -> str:
    """Every value to six digits, for nbval to compare; past 500 rows, a hash stands for the rest."""

    def short(value: Any) -> str:
        return f"{steady(value):.6g}" if isinstance(value, float) else str(value)

    lines = [" | ".join(rows[0]), *(" | ".join(map(short, row.values())) for row in rows)]
    rest = "\n".join(lines[501:])
    return "\n".join(lines[:501] + [hashlib.sha256(rest.encode()).hexdigest()] * bool(rest))
