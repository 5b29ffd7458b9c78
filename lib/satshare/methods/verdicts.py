"""Verdicts on users' own cases: their order, and the sentences that state them. `doubts.py` reaches them."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.fields import Study, specs
from satshare.methods.frames import Row
from satshare.methods.words import decibels, in_letters, listed, shown, so_many
from satshare.radio import Mask

# From the worst. S.1673 has its own words, as its limits are not the Recommendation's.
RANKS = {"fails": 0, "above": 0, "cannot say": 1, "not covered": 2, "no limit held": 2, "passes": 3, "within": 3}
MOST_NAMED = 5  # of more rows than this, a sentence gives only the number


def exceeds(margin_db: Any) -> Mask:
    """A case exactly on its limit passes, whichever way the arithmetic rounded."""
    return margin_db < -1e-9


def overall(*tables: pd.DataFrame) -> Row:
    """The verdict on all these rows together, and what would settle it."""
    rows = pd.concat([table[["verdict", "settled_by"]] for table in tables])
    worst = min(rows.verdict.unique(), key=RANKS.__getitem__)
    names = {name for text in rows.settled_by.unique() for name in text.split(", ") if name}
    verdict = {"above": "fails", "within": "passes"}.get(worst, worst)
    return {"verdict": verdict, "settled_by": ", ".join(sorted(names)) if verdict == "cannot say" else ""}


def deciding_db(cases: pd.DataFrame) -> "pd.Series[float]":
    """A pass holds by its margin on the strictest reading; any other row has that on its own values."""
    if "strict_margin_db" not in cases:
        return cases.margin_db.astype(float)
    return cases.strict_margin_db.where(cases.verdict.map(RANKS) == RANKS["passes"], cases.margin_db).astype(float)


def worst_first(cases: pd.DataFrame) -> pd.DataFrame:
    """By verdict, and then by rising margin; rows without one come last."""
    if cases.empty:
        return cases
    ranks = cases.verdict.map(RANKS) if "verdict" in cases else np.zeros(len(cases))
    return cases.iloc[np.lexsort((deciding_db(cases).round(9), ranks))]


def told_apart(cases: pd.DataFrame) -> "pd.Series[str]":
    """The names. One that repeats is followed by its place in the user's table."""
    names = cases["name"]
    repeats = names.duplicated(keep=False)
    return names.where(~repeats, names + " (entry " + (cases.index + 1).astype(str) + ")") if repeats.any() else names


def whom(names: Iterable[str], noun: str) -> str:
    """A few by name, and more by their number."""
    names = list(names)
    return listed(names) if len(names) <= MOST_NAMED else so_many(len(names), noun)


def as_confirmed(p: Study) -> str:
    """The end of a verdict's sentence: what the author states to be as filed, or agreed."""
    names, own = p.confirmed or [], specs(type(p))
    of_tables = {column for spec in own.values() if spec.is_table for column in specs(spec.kind)}
    columns = [name for name in names if name in of_tables and (name not in own or p.has_column(name))]
    parameters = [name for name in names if name not in columns or (name in own and p.changes(name))]
    values = [f"{name} ({shown(getattr(p, name), own[name].unit)})" for name in parameters]
    if columns:
        values.append(f"the column{'s' if len(columns) > 1 else ''} {listed(columns)}")
    return f", with {listed(values)} confirmed by the author as filed or agreed" if values else ""


def in_words(cases: pd.DataFrame, noun: str, limit: str, proviso: str = "") -> str:
    """How many rows have each verdict, from the worst, and the margin that decides."""
    ranked = worst_first(cases.assign(name=told_apart(cases)))
    sentences: list[str] = []
    for verdict, rows in ranked.groupby("verdict", sort=False):
        subject = _subject(len(rows), len(cases), noun) if not sentences else _others(rows, verdict)
        verb, what = "is" if len(rows) == 1 else "are", "that limit" if limit in "".join(sentences[:1]) else limit
        text = {
            "fails": f"{subject} {verb} above {what}",
            "cannot say": f"we cannot say whether {subject} {verb} within {what}",
            "not covered": f"{subject} {verb} not covered by the Recommendation",
            "passes": f"{subject} {verb} within {what}",
        }[str(verdict)]
        if verdict == "not covered" and len(rows) == len(cases) > 1:
            text = f"{'neither' if len(cases) == 2 else 'no'} {noun} is covered by the Recommendation"
        if sentences:
            named = subject == listed(rows["name"]) and verdict != "cannot say"  # a name keeps its own first letter
            sentences.append(f"{text}." if named else f"{text[0].upper()}{text[1:]}.")
        else:
            sentences += [f"{text[0].upper()}{text[1:]}{proviso}.", *_the_worst(rows, len(cases))]
    return " ".join(sentences)


def _subject(some: int, of: int, noun: str) -> str:
    if some < of:
        return f"{in_letters(some)} of the {so_many(of, noun)}"
    return {1: f"the {noun}", 2: f"both {noun}s"}.get(of, f"all {so_many(of, noun)}")


def _others(rows: pd.DataFrame, verdict: Any) -> str:
    if verdict == "passes":
        return "the other one" if len(rows) == 1 else f"the other {in_letters(len(rows))}"
    return listed(rows["name"]) if len(rows) <= MOST_NAMED else f"another {in_letters(len(rows))}"


def _the_worst(rows: pd.DataFrame, of: int) -> list[str]:
    """Which rows have the worst verdict, and the margin of the first."""
    name, verdict, margin_db = rows["name"].iloc[0], rows.verdict.iloc[0], deciding_db(rows).iloc[0]
    margin = f"{decibels(margin_db)}{' on the inputs as they stand' if verdict == 'cannot say' else ''}"
    if verdict == "passes" and margin != (as_they_stand := decibels(rows.margin_db.iloc[0])):
        margin += " on the strictest reading"
        margin += f" ({as_they_stand} on the inputs as they stand)" if pd.notna(rows.margin_db.iloc[0]) else ""
    named = verdict != "passes" and 1 < len(rows) <= MOST_NAMED and len(rows) < of
    sentences = [f"They are {listed(rows['name'])}."] if named else []
    if len(rows) == 1 < of:
        return [f"That is {name}." if pd.isna(margin_db) else f"That is {name}, with a margin of {margin}."]
    if pd.notna(margin_db):
        sentences.append(f"Its margin is {margin}." if of == 1 else f"The least margin is {margin}, for {name}.")
    return sentences
