"""How a method's headline results depend on one or two parameters, and where its verdict changes."""

from collections.abc import Iterator
from itertools import pairwise

import pandas as pd

from satshare import catalogue
from satshare.inputs import Refusal, vary
from satshare.methods.about import about
from satshare.methods.fields import Study, specs
from satshare.methods.frames import Row, as_rows, once, table_of
from satshare.methods.progress import with_progress
from satshare.methods.verdicts import overall
from satshare.methods.words import as_in_a_table, count, listed, num, with_unit

HALVINGS, MOST_CHANGES = 17, 24  # a change is located to 1/131 072 of its step
ANSWERS = {"passes": "met", "fails": "not met", "cannot say": "in doubt"}
ANSWERS |= dict.fromkeys(["not covered", "no limit held"], "not applicable")


def _headline(p: Study, point: Row) -> Row:
    return catalogue.method(catalogue.id_of(p)).headline(vary.at(p, point))


@once
def results(p: Study) -> pd.DataFrame:
    """One row a point. A long sweep tells how far it is, every few seconds."""
    return table_of(point | _headline(p, point) for point in with_progress(vary.points(p), "sweep"))


@once
def changes(p: Study) -> pd.DataFrame:
    """Between neighbouring points with different verdicts, the value at which it changes. Both ways, if two vary."""
    if not p.vary or "verdict" not in results(p):
        return pd.DataFrame()
    found: list[Row] = []
    for name in p.vary:
        others = [other for other in p.vary if other != name]
        for low, high in pairwise(as_rows(results(p).sort_values([*others, name]))):
            fixed = {other: low[other] for other in others}
            if fixed == {other: high[other] for other in others} and len(found) < MOST_CHANGES:
                found += _between(p, name, fixed, (low[name], low["verdict"]), (high[name], high["verdict"]))
    return table_of(found)


def _between(p: Study, name: str, fixed: Row, start: tuple[float, str], end: tuple[float, str]) -> Iterator[Row]:
    """By halving. One step can hold two changes, as from met through in doubt to not met."""
    while start[1] != end[1]:
        low, high = start, end
        for _ in range(HALVINGS):
            middle = (low[0] + high[0]) // 2 if specs(type(p))[name].kind is int else (low[0] + high[0]) / 2
            try:
                trial = middle, _headline(p, fixed | {name: middle})["verdict"]
            except Refusal:  # between two possible values lies one that is not
                break
            low, high = (trial, high) if trial[1] == start[1] else (low, trial)
        held = {other: fixed.get(other, high[0]) for other in p.vary or {}}
        yield {"varied": name, **held, "verdict_below": start[1], "verdict_above": high[1]}
        start = high


def quantity(p: Study, name: str, value: float) -> str:
    """A value with its unit, to four digits."""
    return with_unit(num(float(f"{value:.4g}")), specs(type(p))[name].unit)


def question(p: Study) -> str:
    labels = [f"“{specs(type(p))[name].label}”" for name in p.vary or {}]
    return f"How does the answer depend on {' and '.join(labels)}?" if labels else ""


def varying(p: Study) -> list[str]:
    """The headline results that change over the sweep; or else the first."""
    found = results(p).drop(columns=[*(p.vary or {}), "verdict", "settled_by"], errors="ignore")
    return [name for name in found if found[name].nunique(dropna=False) > 1] or [found.columns[0]]


def in_words(p: Study) -> list[str]:
    """Where each result that matters is least and greatest, and each change of the verdict."""
    if not p.vary:
        return []
    found, declared = results(p), specs(type(p))
    spans = [
        f"“{declared[n].label}” from {quantity(p, n, min(v))} to {quantity(p, n, max(v))}" for n, v in p.vary.items()
    ]
    names = ["least_margin_db"] if "least_margin_db" in found else varying(p)[:3]
    sentences = [f"We varied {' and '.join(spans)}.", *(_range(p, name) for name in names)]
    if "verdict" in found and changes(p).empty:
        sentences.append(f"At every point, the limit is {ANSWERS[found.verdict[0]]}.")
    elif "verdict" in found and len(p.vary) > 1:
        sentences.append("The verdict changes inside the range; the table of the sweep's changes says where.")
    elif "verdict" in found:
        for change in as_rows(changes(p)):
            sentences.append(
                f"At {quantity(p, change['varied'], change[change['varied']])}, the limit goes from"
                f" {ANSWERS[change['verdict_below']]} to {ANSWERS[change['verdict_above']]}."
            )
    if "verdict" in found and not (in_doubt := found[found.verdict == "cannot say"]).empty:
        sentences.append(f"Where it is in doubt, that turns on {listed(overall(in_doubt)['settled_by'].split(', '))}.")
    sentences += _on_idle(p)
    if "verdict" in found and (agreed := list(filter(p.confirms, p.vary))):
        sentences.append(f"As the author confirms {listed(agreed)}, each value that is tried is taken as agreed.")
    return [" ".join([*sentences, *_on_the_rest(p)])]


def _on_idle(p: Study) -> list[str]:
    """So that a flat result is not taken to mean that the value was tried."""
    method, points = catalogue.method(catalogue.id_of(p)), vary.points(p)
    if not method.has_cases(p):
        return []
    used = {name for point in (points[0], points[-1]) for name in method.rests_on(vary.at(p, point))}
    idle = [name for name in p.vary or {} if name not in used]
    return [f"No verdict here rests on {listed(idle)}."] if idle else []


def _on_the_rest(p: Study) -> list[str]:
    """A point's values are the user's. The study's own may be our example's, and then count for less."""
    own = {name: getattr(p, name) for name in p.vary or {}}
    if not all(isinstance(value, int | float) for value in own.values()):
        return []
    values = " and ".join(quantity(p, name, value) for name, value in own.items())
    ours = [name for name in own if not p.gives(name)]
    as_it_stands = catalogue.method(catalogue.id_of(p)).headline(p)
    if ours and not table_of([as_it_stands]).equals(table_of([_headline(p, own)])):
        return [f"The other results do not take {listed(ours)} as given, and so differ from those at {values}."]
    return [f"All the other results in this report are for {values}."]


def _range(p: Study, name: str) -> str:
    column, values = about(catalogue.id_of(p)).column(name, p), results(p)[name].astype(float)
    lacking = "is beyond reach" if name.startswith("required_") else "has no value"

    def point(i: int) -> str:
        return " and ".join(quantity(p, varied, results(p)[varied][i]) for varied in p.vary or {})

    subject = about(catalogue.id_of(p)).in_sentences.get(name, "The least margin")
    if values.isna().all():
        return f"{subject} {lacking} at every point."
    least, most = values.idxmin(), values.idxmax()
    ends = (as_in_a_table(name, values[i], column.decimals, column.unit) for i in (least, most))
    lowest, highest = (with_unit(end, column.unit) for end in ends)
    low, high = f"{lowest} at {point(least)}", f"{highest} at {point(most)}"
    text = f"ranges from {low} to {high}" if least < most else f"ranges from {high} down to {low}"
    if lowest == highest:
        text = f"stays at {lowest}"
    if values.hasnans:
        others = f" and {count(values.isna().sum() - 1, 'other point')}" if values.isna().sum() > 1 else ""
        text += f", and {lacking} at {point(values.isna().idxmax())}{others}"
    return f"{subject} {text}."
