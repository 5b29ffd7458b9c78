"""From everything that the user gave to checked parameters, or to a refusal that lists every fault."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from pydantic import ValidationError

from satshare.inputs import Given, Refusal, elements, read_bytes, vary
from satshare.inputs.choice import choice_in
from satshare.inputs.encoding import decode
from satshare.inputs.sheets import Unreadable
from satshare.inputs.study_workbook import read_study
from satshare.inputs.tables import InWorkbook, Source, read_table
from satshare.inputs.values import CHINESE_COMMAS, convert, plain, quoted, split_list, split_names, stepped
from satshare.inputs.yaml_file import parse, read_parameters
from satshare.methods.fields import ELEMENTS, Record, Spec, Study, specs
from satshare.radio.elements import is_inline

S = TypeVar("S", bound=Study)
Route = tuple[str | int, ...]  # from the top of the parameters to one value

_FAULTY = object()  # stands in for a value that could not be read, so that no default takes its place


class Validated(list[Record]):
    """The rows of a table that need no more reading."""


@dataclass(frozen=True)
class Checked(Generic[S]):
    parameters: S
    sources: list[Source] = field(default_factory=list)
    paths: dict[str, Path] = field(default_factory=dict)  # of the tables, by parameter; never written into a report
    files: Sequence[Path] = ()

    def notices(self) -> list[str]:
        """What the reader of a report must be told about its files."""
        return [text for source in self.sources for text in source.notices()]


def load(model: type[S], files: Sequence[Path] = (), pairs: Sequence[tuple[str, str]] = ()) -> Checked[S]:
    """Parameter files, then `-p NAME VALUE` pairs. A later source overrides an earlier one."""
    values: dict[str, Given] = {}
    faults: list[str] = []
    for path in files:
        workbook = path.suffix.lower() in (".xlsx", ".xls", ".ods")
        own = read_study(path, model, faults) if workbook else read_parameters(path, faults)
        if not (own or pairs):
            faults.append(f"{path}: holds no parameters; save it if it is still open, or leave out -f for the example")
        values |= own
    for i, (name, text) in enumerate(pairs):
        spec, place = specs(model).get(name), "command line"
        if name in dict(pairs[:i]):
            faults.append(f"{place}: {name} is repeated")
        elif spec and (spec.many or spec.kind is not str) and (text.lstrip().startswith(("[", "{")) or text == "null"):
            values[name] = parse(text, place, Path(), faults)
        else:
            values[name] = Given(text, place, Path())
    return replace(check(model, values, faults), files=files)


def check(model: type[S], values: dict[str, Given], faults: Sequence[str] = ()) -> Checked[S]:
    checker = _Checker(list(faults))
    data = checker.record(model, values, ())
    try:
        parameters = model.model_validate(data)
    except ValidationError as errors:
        for error in errors.errors(include_url=False):
            checker.explain(model, error)
    else:
        checker.faults += [f"{checker.places['vary',]}: {fault}" for fault in vary.faults(parameters)]
    if checker.faults:
        raise Refusal(*sorted(checker.faults, key=_reading_order))
    return Checked(parameters, sorted(checker.sources, key=lambda source: source.parameter), checker.paths)


class _Checker:
    """Turns typed text into values and remembers where each came from; pydantic then judges them."""

    def __init__(self, faults: list[str]) -> None:
        self.faults = faults
        self.places: dict[Route, str] = {}
        self.sources: list[Source] = []
        self.paths: dict[str, Path] = {}

    def record(self, model: type[Record], values: dict[str, Given], route: Route) -> dict[str, Any]:
        declared, data = specs(model), {}
        for name, entry in values.items():
            if name not in declared:
                close = difflib.get_close_matches(name.lower(), declared, 1)
                hint = f"did you mean {close[0]}?" if close else "the names are " + ", ".join(declared)
                hint = "between braces, write decimals with a point" if name.isdigit() else hint
                self.faults.append(f"{entry.place}: {quoted(name)} is not a known name; {hint}")
                continue
            self.places[*route, name] = entry.place
            if declared[name].unit == ELEMENTS:
                entry = self.elements(name, entry, values.get(name.replace("elements", "name")))
            if declared[name].kind is dict:
                data[name] = self.sweep(declared, entry)
            else:
                data[name] = (
                    _FAULTY if entry.value is _FAULTY else self.value(declared[name], name, entry, (*route, name))
                )
        return data

    def value(self, spec: Spec, name: str, entry: Given, route: Route) -> Any:
        value = entry.value
        if value is None or (isinstance(value, str) and not plain(value)):
            if spec.nullable or (spec.kind is str and not spec.choices and not spec.required):
                return None if spec.nullable else ""
            return self.fault(entry, f"{name} has no value; expected {spec.expected}")
        if spec.is_table:
            return value if isinstance(value, Validated) else self.table(spec, name, entry, route)
        if not spec.many:
            return self.single(spec, name, entry)
        entries = []
        for item in value if isinstance(value, list) else [entry]:
            several = isinstance(item.value, str) and (item is entry or re.search(CHINESE_COMMAS, item.value))
            try:
                split = split_names if spec.kind is str else split_list
                parts = [Given(part, item.place) for part in split(item.value)] if several else [item]
            except ValueError as error:
                return self.fault(item, f"{name} = {quoted(item.value)} {error}")
            entries += [self.single(spec, name, part) for part in parts]
        return [value for value in entries if value is not _FAULTY] or (_FAULTY if entries else [])

    def single(self, spec: Spec, name: str, entry: Given) -> Any:
        if isinstance(entry.value, Unreadable):
            return self.fault(entry, f"{name} {entry.value.cause}")
        if isinstance(entry.value, list | dict | None):
            quotes = "; text that starts with a bracket needs quotes" if spec.kind is str else ""
            return self.fault(entry, f"{name} is not a single value; expected {spec.expected}{quotes}")
        try:
            return convert(entry.value, spec, entry.decimal_mark)
        except ValueError as error:
            return self.fault(entry, f"{name} = {quoted(entry.value)} {error}")

    def sweep(self, declared: dict[str, Spec], entry: Given) -> Any:
        """Each value is read as its parameter's would be."""
        if entry.value is None or (isinstance(entry.value, str) and not plain(entry.value)):
            return None
        if not isinstance(entry.value, dict):
            return self.fault(entry, f"vary is not a set of names; expected {declared['vary'].expected}")
        numeric, lists, before = [name for name, spec in declared.items() if spec.limits], {}, len(self.faults)
        for name, values in entry.value.items():
            if name not in numeric:
                close = difflib.get_close_matches(name, numeric, 1) or numeric
                self.fault(values, f"vary: {quoted(name)} is not a numeric parameter; expected {', '.join(close)}")
                continue
            spec = replace(declared[name], many=True, nullable=False)
            try:
                steps = stepped(values.value, spec, vary.MOST_POINTS) if isinstance(values.value, str) else None
                lists[name] = steps or self.value(spec, name, values, ())
            except ValueError as error:
                self.fault(values, f"vary: {name} = {quoted(values.value)} {error}")
        return lists if len(self.faults) == before else _FAULTY

    def elements(self, name: str, entry: Given, wanted: Given | None) -> Given:
        """One satellite's elements on one line, in place of their file or pasted text, so that a report has them."""
        text = str(entry.value) if isinstance(entry.value, str | Path) else ""
        if not plain(text) or entry.folder is None or is_inline(text.strip().replace("\n", " ", 2)):
            return entry
        try:
            if elements.looks_like(text):
                place, file = f"{entry.place}, in {name}", name
            else:
                path = entry.folder / _portable(text)
                place, file = str(path), path.name
                text, _ = decode(read_bytes(path, elements.MOST_MB), place)
            orbits = elements.read(text, place)
            one, others = elements.one_of(orbits, str(wanted.value or "") if wanted else "", place)
        except Refusal as refusal:
            self.faults += refusal.faults
            return Given(_FAULTY, entry.place)
        notes, remarks = elements.on_repeats(file, orbits, others), elements.on_text(file, orbits)
        if notes or remarks:  # without a hash, as the report holds the elements and never needs the file
            self.sources.append(Source(name, file, "", 1, orbits.read_as, [], notes=notes, remarks=remarks))
        return Given(one.text, entry.place)

    def table(self, spec: Spec, name: str, entry: Given, route: Route) -> Any:
        options = entry.value if isinstance(entry.value, dict) and "file" in entry.value else {}
        rows = options["file"].value if options else [entry] if isinstance(entry.value, dict) else entry.value
        if (isinstance(rows, str | Path) or hasattr(rows, "to_csv")) and entry.folder is not None:
            try:
                typed = _portable(str(rows)) if isinstance(rows, str | Path) and type(rows) is not InWorkbook else rows
                choice = choice_in(options, list(specs(spec.kind)))
                rows, source = read_table(entry.folder, typed, name, spec, choice, self.faults)
            except Refusal as refusal:
                named = f"(named as {name} at {entry.place})"
                self.faults += [fault.rstrip() if "\n" in fault else f"{fault} {named}" for fault in refusal.faults]
                return _FAULTY
            self.sources.append(source)
            if isinstance(typed, str):
                self.paths[name] = entry.folder / typed
            if not rows:
                return _FAULTY
        if not (isinstance(rows, list) and all(isinstance(row.value, dict) for row in rows)):
            expected = spec.expected if entry.folder else "a list of rows; no path is opened from here"
            return self.fault(entry, f"{name} is not a table; expected {expected}")
        if len(rows) > spec.most:
            return self.fault(entry, f"{name} has {len(rows)} rows; the limit is {spec.most}")
        self.places |= {(*route, i): row.place for i, row in enumerate(rows)}
        numbered = [{"name": Given(f"Row {i}", row.place)} | row.value for i, row in enumerate(rows, 1)]
        records = [self.record(spec.kind, values, (*route, i)) for i, values in enumerate(numbered)]
        return records or (None if spec.nullable else [])

    def fault(self, entry: Given, message: str) -> object:
        self.faults.append(f"{entry.place}: {message}")
        return _FAULTY

    def explain(self, model: type[Record], error: Any) -> None:
        """Add one of pydantic's errors, unless its cause has been reported already."""
        route = error["loc"]
        if error["input"] is _FAULTY or (error["type"] == "missing" and route[0] in self.paths):
            return
        place = self.places.get(route) or self.places.get(route[:-1]) or "parameters"
        if error["type"] == "missing":
            message = f"is missing; expected {specs(specs(model)[route[0]].kind)[route[-1]].expected}"
        else:
            message = error["msg"].removeprefix("Value error, ")
        self.faults.append(f"{place}: {route[-1]}: {message}")


def _reading_order(fault: str) -> tuple[str, int]:
    place = re.match(r"(.*?), (?:line |row |set |cell [A-Z]+)(\d+)", fault)
    return (place[1], int(place[2])) if place else ("", 0)


def _portable(text: str) -> str:
    """A path written on Windows opens anywhere, also in the quotes with which Windows copies it."""
    if any(ord(character) < 32 for character in text):
        raise Refusal(f"{quoted(text)}: a backslash in double quotes was read as an escape; use single quotes")
    return text.strip().strip('"').replace("\\", "/")
