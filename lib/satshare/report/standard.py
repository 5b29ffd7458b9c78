"""The tables that every report has: its inputs, and its differences from the published values."""

import re
from dataclasses import replace
from typing import Any

import pandas as pd

from satshare.methods.about import About, Column
from satshare.methods.fields import ELEMENTS, Study, specs
from satshare.methods.words import count, listed, num, shown
from satshare.report.tables import Layout

TITLES = {"headline": "Headline results", "sweep": "The sweep", "sweep_changes": "Where the verdict changes"}
TITLES |= {"link_budget": "The worst case, line by line"}
TITLES |= {"checks": "Check against the published values"}


def inputs(p: Study, about: About, names: list[str], derived: dict[str, float]) -> pd.DataFrame:
    """The parameters in `names`, as a reader names them, and whose each is if not simply the user's."""
    rows = []
    for name, spec in specs(type(p)).items():
        value: Any = derived.get(name) if getattr(p, name) is None else getattr(p, name)
        is_input = value not in (None, "") and name not in specs(Study) and not spec.is_table and spec.unit != ELEMENTS
        if is_input and name in names:
            ours = re.search(r" \((assumed|inferred)\)", spec.meaning)
            whose = " (confirmed)" if p.confirms(name) else ours[0] if ours and not p.changes(name) else ""
            value = round(value, 4) if isinstance(value, float) else value
            text = about.labels.get(value, value) if spec.choices else shown(value, spec.unit)
            rows.append({"quantity": _with_symbol(spec.label, about.symbols.get(name, "")), "value": text + whose})
    return pd.DataFrame(rows)


def _with_symbol(label: str, symbol: str) -> str:
    has_it = label.replace("_", "").split()[-1] == symbol.replace("_", "")
    return label if has_it or not symbol else f"{label}, {symbol}"


def by_name(p: Study) -> tuple[pd.DataFrame, str]:
    """One parameter a line, and a note that names the empty ones."""
    values = {name: getattr(p, name) for name in specs(type(p)) if name not in specs(Study) or name == "confirmed"}
    filled = {name: shown(value) for name, value in values.items() if value not in (None, "")}
    empty = [name for name in values if name not in filled]
    frame = pd.DataFrame({"parameter": list(filled), "setting": list(filled.values())})
    return frame, f"Left empty: {listed(empty)}." if empty else ""


def with_parameters(layout: Layout, p: Study) -> Layout:
    """For a table whose columns may be parameters."""
    varied = {name: specs(type(p))[name] for name in p.vary or {}}
    columns = {name: Column(spec.label, spec.unit) for name, spec in varied.items()}
    return replace(layout, column=lambda name: columns.get(name) or layout.column(name))


def _causes(checks: pd.DataFrame, about: About) -> list[tuple[bool, pd.DataFrame]]:
    """The checks that differ, in groups of one cause; that which matters first."""
    groups = checks[checks.status == "differs"].groupby("note", sort=False)
    return sorted(
        ((bool(about.matters) and about.matters in str(note), rows) for note, rows in groups), key=lambda g: not g[0]
    )


def check_count(checks: pd.DataFrame, about: About) -> str:
    n, causes = checks.status.value_counts(), _causes(checks, about)
    text = f"We checked {len(checks)} published values and statements, on the Recommendation's own inputs."
    reproduced = n.get("reproduced", 0)
    text += " All are reproduced." if reproduced == len(checks) else f" Of these, {reproduced} are reproduced."
    if "indicative" in n:
        text += f" For {n['indicative']}, the text does not give the inputs, so the comparison is only indicative."
    if causes:
        text += f" The other {n['differs']} differ, from {count(len(causes), 'cause')}"
        which = "of which the first" if len(causes) > 1 else "which"
        text += f", {which} could change a decision." if causes[0][0] else ", by too little to matter."
    return f"{text} The data files list every check."


def by_cause(checks: pd.DataFrame, about: About) -> pd.DataFrame:
    def theirs(text: str) -> str:
        return re.sub(r"(?<= )-(?=\d)", "−", re.sub(r"\b(Table \d|equations? \()", rf"{about.short} \1", text))

    rows = []
    for _, group in _causes(checks, about):
        first = group.iloc[0]
        decimals = 1 if isinstance(first.published, str) else len(num(first.published).partition(".")[2]) + 2
        published = first.published if isinstance(first.published, str) else num(first.published)
        item = ", ".join(about.labels.get(part, part) for part in theirs(first["item"]).split(", "))
        example = f"{item}. The text has {published}, and we find {num(first.computed, decimals)}."
        rows.append({"cause": theirs(first.note), "values": str(len(group)), "for_example": example})
    return pd.DataFrame(rows)
