"""Why two reports differ: their inputs, their verdicts, and what each input does to the headline results."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from satshare import catalogue, result
from satshare.inputs import Refusal, vary
from satshare.inputs.template import as_typed
from satshare.methods.about import about
from satshare.methods.fields import Study, specs
from satshare.methods.frames import Row, as_rows, table_of
from satshare.methods.verdicts import RANKS
from satshare.methods.words import count, num
from satshare.verify import Outcome
from satshare.verify.data import compare_data
from satshare.verify.received import Received

MOST_LINES = 40
HEADER = specs(Study).keys() - {"vary", "confirmed"}  # these change no result
LABELS = ["name", "system", "link", "term", "band"]  # the columns that say which row is which


def explain(a: Received, b: Received, p_a: Study, p_b: Study) -> list[str]:
    """The lines of the comparison of A with B."""
    first, second = as_typed(p_a), as_typed(p_b)
    names = [name for name in first if first[name] != second[name] and name not in HEADER]
    inputs = [line for name in names for line in _input(name, first[name], second[name], specs(type(p_a))[name].unit)]
    changes = {name: second[name] for name in names if name != "vary"}
    sections = {
        "Inputs that differ, from A to B": inputs,
        "Verdicts that differ": list(_verdicts(a, b)),
        "Effect of changing each input of A alone, largest first": _effects(a, b, p_a, p_b, changes),
        "Results that do not follow from their own inputs": [*_unfounded("A", a, p_a), *_unfounded("B", b, p_b)],
    }
    lines = [
        f"{side}: {one.name}, by satshare {one.record['provenance']['satshare']}" for side, one in zip("AB", (a, b))
    ]
    for title, found in sections.items():
        more = [f"and {len(found) - MOST_LINES} more"] if len(found) > MOST_LINES else []
        lines += ["", f"{title}:", *(f"  {line}" for line in [*found[:MOST_LINES], *more] or ["none"])]
    return lines


def _shown(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{name} {_shown(values)}" for name, values in value.items())
    if isinstance(value, list):
        return f"[{', '.join(map(_shown, value))}]"
    return "empty" if value is None else num(value) if type(value) in (int, float) else str(value)


def _by_label(rows: list[Row]) -> dict[str, Row]:
    """Rows of one name are told apart by their order."""
    frame = table_of(rows)
    labels = frame[frame.columns.intersection(LABELS)].astype(str).agg(", ".join, axis=1) if rows else pd.Series()
    repeats = labels.groupby(labels).cumcount()
    return {f"{label} ({n + 1})" if n else label: row for label, n, row in zip(labels, repeats, rows)}


def _input(name: str, first: Any, second: Any, unit: str) -> Iterator[str]:
    if not any(isinstance(value, list) and hasattr(value[0], "model_dump") for value in (first, second)):
        yield f"{name}: {_shown(first)} → {_shown(second)} {unit}".strip()
        return
    ours, theirs = (_by_label([row.model_dump() for row in rows or []]) for rows in (first, second))
    if ours == theirs:
        yield f"{name}: the same rows in another order"
    for label in ours | theirs:
        if label not in ours or label not in theirs:
            yield f"{name}, {label}: only in {'A' if label in ours else 'B'}"
        elif columns := [column for column in ours[label] if ours[label][column] != theirs[label][column]]:
            yield f"{name}, {label}: " + "; ".join(
                f"{c} {_shown(ours[label][c])} → {_shown(theirs[label][c])}" for c in columns
            )


def _verdicts(a: Received, b: Received) -> Iterator[str]:
    """As the reports state them. A table without labels has the worst of its verdicts."""
    for name in sorted(a.record["tables"].keys() & b.record["tables"].keys() - {"sweep", "sweep_changes"}):
        tables = [one.record["tables"][name] for one in (a, b)]
        if None in tables:
            yield f"{name}: not embedded in both reports; compare their JSON files"
            continue
        word = next((w for w in ("verdict", "exceeded") if all(rows and w in rows[0] for rows in tables)), None)
        if word and not set(LABELS) & set(tables[0][0]):
            tables = [
                [{"name": "as a whole", word: min((str(row.get(word)) for row in rows), key=_rank)}] for rows in tables
            ]
        ours, theirs = (_by_label(rows) for rows in tables) if word else ({}, {})
        for label in (label for label in ours if label in theirs):
            before, after = (str(rows[label].get(word or "")) for rows in (ours, theirs))
            if before != after:
                yield f"{name}, {label}: {'' if word == 'verdict' else f'{word} '}{before} → {after}"


def _rank(verdict: str) -> int:
    return RANKS.get(verdict, 0)


def _effects(a: Received, b: Received, p_a: Study, p_b: Study, changes: Row) -> list[str]:
    headline = catalogue.method(a.id).headline
    start, end = (table_of([headline(p)]).select_dtypes("number").iloc[0] for p in (p_a, p_b))
    if not changes:
        return []
    names = sorted(start.index.intersection(end.index), key=lambda name: name != "least_margin_db")
    effects, lines = {}, []
    for name, value in changes.items():
        try:
            alone = table_of([headline(vary.changed(p_a, {name: value}))]).reindex(columns=names).iloc[0]
            effects[name] = (alone.astype(float) - start[names]).round(9)
        except Refusal as refusal:
            lines.append(f"{name}: cannot be changed alone ({refusal.faults[0]})")

    def described(moved: "pd.Series[float]") -> str:
        columns = {name: about(a.id).column(name, p_a) for name in names}
        parts = [
            f"{c.heading} "
            + ("gains or loses its value" if pd.isna(moved[n]) else f"{num(moved[n], 2, signed=True)} {c.unit}")
            for n, c in columns.items()
            if not abs(moved[n]) < 0.005 and (pd.notna(start[n]) or pd.notna(end[n]))
        ]
        return "; ".join(parts).replace(" %", " points") or "nothing"

    ranked = sorted(effects, key=lambda name: list(effects[name].abs().fillna(0)), reverse=True)
    total = end[names] - start[names]
    left = total - sum(effects.values(), 0 * total)
    lines[:0] = [f"{name}: {described(effects[name])}" for name in ranked]
    lines += [f"All together: {described(total)}", f"Left unexplained by the single changes: {described(left)}"]
    for side, own in ("A", start.drop(names)), ("B", end.drop(names)):
        for name, value in own.items():
            column = about(a.id).column(name, p_a)
            lines.append(f"Only {side} has this result: {column.heading} {num(value, 2)} {column.unit}")
    return lines


def _unfounded(side: str, report: Received, p: Study) -> Iterator[str]:
    """The effects are recomputed, so they cannot explain what a report states otherwise."""
    method, outcome = catalogue.method(report.id), Outcome()
    tables = {name: as_rows(frame) for name, frame in result.tables_of(report.id, p).items()}
    compare_data(report.record, tables, as_rows(method.check_table()), p, outcome)
    if outcome.differences:
        yield f"{side}: {count(len(outcome.differences), 'value')}, left unexplained; “satshare verify” lists them"
        yield from outcome.corrections
