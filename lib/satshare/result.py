"""A study's results without a notebook: what `satshare.compute` and `satshare.read` give."""

from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any

import pandas as pd

from satshare import catalogue, sweep
from satshare.inputs import given
from satshare.inputs.parameters import Checked, check
from satshare.inputs.template import as_typed
from satshare.methods.about import about
from satshare.methods.fields import Study, specs
from satshare.methods.frames import table_of
from satshare.methods.words import listed, shown


@dataclass(frozen=True)
class Result:
    id: str
    parameters: dict[str, Any] = field(repr=False)
    tables: dict[str, pd.DataFrame] = field(repr=False)
    checks: pd.DataFrame = field(repr=False)
    findings: list[str]
    _study: Callable[[], Checked[Any]] = field(repr=False)

    def write(self, folder: Any) -> Path:
        """Run the notebook on these parameters, and write the files of `satshare run`. Returns the page's path."""
        from satshare.run.runner import write

        write({self.id: self._study()}, Path(folder))
        return Path(folder) / f"{self.id}.html"

    def _repr_html_(self) -> str:
        shown = [f"<h3>{escape(self.parameters.get('title') or about(self.id).title)}</h3>"]
        shown += [f"<p>{escape(text)}</p>" for text in self.findings]
        for name, frame in (self.tables | {"checks": self.checks}).items():
            summary = f"<summary><code>{escape(name)}</code>: {len(frame)} × {frame.shape[1]}</summary>"
            shown.append(f"<details>{summary}{frame.to_html(max_rows=20, na_rep='–')}</details>")
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(shown)}</div>'


def tables_of(report_id: str, p: Study) -> dict[str, pd.DataFrame]:
    """Every named table that has rows."""
    method = catalogue.method(report_id)
    found = {"headline": table_of([method.headline(p)])} | {name: make(p) for name, make in method.TABLES.items()}
    found |= {"sweep": sweep.results(p), "sweep_changes": sweep.changes(p)}
    return {name: frame for name, frame in found.items() if not frame.empty}


def notices_of(report_id: str, p: Study) -> list[str]:
    """What else could change the answer."""
    warnings: Callable[[Study], list[str]] = getattr(catalogue.method(report_id), "warnings", lambda _: [])
    within = warnings(p)
    return [*within, *(f"Outside the Recommendation's scope. {text}" for text in p.notices() if text not in within)]


def answer_of(report_id: str, p: Study) -> list[str]:
    """A verdict on the user's cases comes first. Without any, a sweep is what the study is about."""
    method = catalogue.method(report_id)
    own, swept = method.answer(p), sweep.in_words(p)
    return [*own, *swept] if method.has_cases(p) else [*swept, *own]


def unused(report_id: str, p: Study) -> list[str]:
    """The parameters that the user changed, and on which the verdict on the user's cases does not rest."""
    method, typed = catalogue.method(report_id), as_typed(p)
    if not method.has_cases(p):
        return []
    used, example = {*specs(Study), *method.rests_on(p)}, as_typed(type(p)())
    return [name for name in typed if typed[name] != example[name] and name not in used]


def conclusions_of(report_id: str, p: Study) -> list[str]:
    found, names = catalogue.method(report_id).conclusions(p), unused(report_id, p)
    if names:
        values = listed(f"{name} ({shown(getattr(p, name), specs(type(p))[name].unit)})" for name in names)
        found = [*found, f"The study also sets {values}, on which no verdict here rests."]
    return found


def findings_of(report_id: str, p: Study) -> list[str]:
    return [*answer_of(report_id, p), *notices_of(report_id, p), *conclusions_of(report_id, p)]


def computed(report_id: str, parameters: dict[str, Any]) -> Result:
    report_id = catalogue.known(report_id)
    values = {name: given(value, "arguments", Path()) for name, value in parameters.items()}
    study = check(catalogue.model(report_id), values)
    p, checks = study.parameters, catalogue.method(report_id).check_table().copy()
    findings = findings_of(report_id, p) + study.notices()
    return Result(report_id, p.model_dump(), tables_of(report_id, p), checks, findings, lambda: study)


def received(report: Any) -> Result:
    from satshare.verify.received import checked_in, open_report

    found = open_report(Path(report))
    record = found.record
    tables = {name: table_of(rows) for name, rows in record["tables"].items() if rows}
    checks, findings = table_of(record["checks"]), found.findings()
    return Result(found.id, record["parameters"], tables, checks, findings, lambda: checked_in(found))
