"""Users' own cases: their order and their verdict."""

from collections import Counter
from collections.abc import Sequence

from satshare.methods.fields import some
from satshare.methods.rows import Row
from satshare.methods.words import count, decibels, num, so_many_are, steady


def worst_first(rows: Sequence[Row]) -> list[Row]:
    """By rising margin; rows without one come last."""
    return sorted(rows, key=lambda row: (row["margin_db"] is None, steady(row["margin_db"] or 0)))


def verdict(rows: Sequence[Row], noun: str, limit: str) -> str:
    """The counts and the least margin of rows that have a name, a verdict and a margin; then their caveats."""
    ranked, n = worst_first(rows), Counter(row["verdict"] for row in rows)

    def names(verdict: str) -> str:
        return some([row["name"] for row in ranked if row["verdict"] == verdict])

    text = (
        f"Of {count(len(rows), noun)}, {so_many_are(n['passes'])} within {limit} and {so_many_are(n['fails'])} above it"
    )
    if n["fails"]:
        text += f" ({names('fails')})"
    if n["not covered"]:
        text += f"; {so_many_are(n['not covered'])} not covered by the Recommendation ({names('not covered')})"
    if n["cannot say"]:
        text += f"; for {num(n['cannot say'])} we cannot say ({names('cannot say')})"
    if ranked[0]["margin_db"] is not None:
        text += f". The least margin is {decibels(ranked[0]['margin_db'])}, for {ranked[0]['name']}"
    return f"{text}. {caveats_of(ranked)}".strip()


def caveats_of(rows: Sequence[Row], name: str = "name") -> str:
    """Each caveat once, after the names of the rows that have it."""
    named: dict[str, list[str]] = {}
    for row in rows:
        if row.get("caveat"):
            named.setdefault(row["caveat"], []).append(row[name])
    return " ".join(f"{some(names)}: {caveat}" for caveat, names in named.items())
