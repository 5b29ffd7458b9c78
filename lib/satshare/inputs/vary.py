"""The points of a sweep, each checked like a study of its own."""

from itertools import product
from math import prod
from typing import Any, TypeVar

from pydantic import ValidationError

from satshare.inputs import Refusal
from satshare.inputs.template import as_typed
from satshare.methods.fields import Study, specs
from satshare.methods.frames import once

S = TypeVar("S", bound=Study)
MOST_POINTS = 500

_as_typed = once(as_typed)


def points(p: Study) -> list[dict[str, Any]]:
    declared = specs(type(p))
    lists = {name: [declared[name].kind(value) for value in values] for name, values in (p.vary or {}).items()}
    return [dict(zip(lists, values)) for values in product(*lists.values())] if lists else []


def at(p: S, point: dict[str, Any]) -> S:
    """The study with these values. What follows from them, such as a Region's bandwidth, follows again."""
    changes = {name: [value] if specs(type(p))[name].many else value for name, value in point.items()}
    return changed(p, changes).swept(point)


def changed(p: S, changes: dict[str, Any]) -> S:
    try:
        return type(p).model_validate(_as_typed(p) | changes | {"vary": None})
    except ValidationError as errors:
        raise Refusal(*(f"{e['loc'][-1]}: {e['msg'].removeprefix('Value error, ')}" for e in errors.errors())) from None


def faults(p: Study) -> list[str]:
    """Of the sweep as a whole, or of each point."""
    declared = specs(type(p))
    if p.vary is None:
        return []
    if not 1 <= len(p.vary) <= 2:
        return [f"vary has {len(p.vary)} parameters; expected one or two"]
    if (count := prod(map(len, p.vary.values()))) > MOST_POINTS:
        return [f"vary has {count} points; the limit is {MOST_POINTS}"]
    if few := [name for name, values in p.vary.items() if len(set(values)) < max(2, len(values))]:
        return [f"vary needs two or more values of {few[0]}, each once; expected {declared[few[0]].expected}"]
    found = []
    for point in points(p):
        try:
            at(p, point)
        except Refusal as refusal:
            where = ", ".join(f"{name} = {value:g}" for name, value in point.items())
            found += [f"vary, at {where}: {fault}" for fault in refusal.faults]
    return found
