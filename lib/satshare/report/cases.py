"""Users' own cases: their order and their verdict."""

from collections import Counter
from collections.abc import Sequence

from satshare.methods.fields import some
from satshare.methods.rows import Row
from satshare.report.numbers import count, num, so_many_are, steady


def worst_first(rows: Sequence[Row]) -> list[Row]:
    """By rising margin; rows without one come last."""
    return sorted(rows, key=lambda row: (row["margin_db"] is None, steady(row["margin_db"] or 0)))


def verdict(rows: Sequence[Row], noun: str, limit: str) -> str:
    """One or two sentences on rows that have a name, a verdict and a margin."""
    ranked, n = worst_first(rows), Counter(row["verdict"] for row in rows)
    text = (
        f"Of {count(len(rows), noun)}, {so_many_are(n['passes'])} within {limit} and {so_many_are(n['fails'])} above it"
    )
    if n["fails"]:
        text += f" ({some([row['name'] for row in ranked if row['verdict'] == 'fails'])})"
    if n["not covered"]:
        text += f"; {so_many_are(n['not covered'])} not covered by the Recommendation"
    if ranked[0]["margin_db"] is None:
        return f"{text}."
    return f"{text}. The least margin is {num(ranked[0]['margin_db'], 2, signed=True)} dB, for {ranked[0]['name']}."
