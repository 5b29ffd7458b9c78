"""Parameter files. YAML gives the structure only: every value stays the text that was typed.

So 1e5, 060 and no mean what the parameter needs them to mean, not what YAML 1.1 would guess.
"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from satshare.inputs import Given, Refusal, read_bytes
from satshare.inputs.encoding import decode

MOST_MB, MOST_DEPTH, MOST_ALIASES, MOST_VALUES = 5, 10, 10_000, 500_000
LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def read_parameters(path: Path, faults: list[str]) -> dict[str, Given]:
    """The names and values of a file. Faults that do not stop the reading are added to `faults`."""
    if path.suffix.lower() in (".csv", ".tle"):
        raise Refusal(f"{path}: is a table, not a parameter file; give it as a parameter, as in -p cases {path.name}")
    text, _ = decode(read_bytes(path, MOST_MB), str(path))
    top = parse(text, str(path), path.parent, faults)
    if not isinstance(top.value, dict | None):
        raise Refusal(f"{top.place}: expected lines of the form 'name: value', with a space after the colon")
    return top.value or {}


def parse(text: str, name: str, folder: Path, faults: list[str]) -> Given:
    # Indentation and the space after a name often arrive as tabs or as no-break spaces.
    text = re.sub(r"(?m)^[ \t\xa0\u3000]+", lambda indent: re.sub("[\xa0\u3000]", " ", indent[0]).expandtabs(2), text)
    text = re.sub(r"(?m)^( *(?:- +)?\w+)[ \xa0\u202f]*(?::[\xa0\u3000]|：)", r"\1: ", text)
    try:
        return _Reader(text, name, folder, faults).document()
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark or error.problem_mark
        hint = (
            "close each bracket and quote, indent alike, put a space after each colon, and put text that has ': ', a"
            " backslash or a leading sign in single quotes"
        )
        raise Refusal(f"{name}, line {mark.line + 1 if mark else 1}: is not valid YAML; {hint}") from None
    except yaml.reader.ReaderError as error:
        line = text[: text.find(chr(error.character))].count("\n") + 1
        raise Refusal(f"{name}, line {line}: holds the control character U+{error.character:04X}") from None


class _Reader:
    """Builds Given values from the parser's events, so that a limit stops it before any work is done."""

    def __init__(self, text: str, name: str, folder: Path, faults: list[str]) -> None:
        self.name, self.folder, self.faults = name, folder, faults
        self.events: Iterator[Any] = yaml.parse(text, LOADER)
        self.anchors: dict[str, tuple[Given, int]] = {}
        self.aliases = self.values = 0

    def document(self) -> Given:
        starts = (event for event in self.events if isinstance(event, yaml.DocumentStartEvent))
        documents = [top for _ in starts if (top := self.node(next(self.events), 0)).value is not None]
        if len(documents) > 1:
            raise Refusal(f"{documents[1].place}: a second YAML document starts here; remove the line '---'")
        return documents[0] if documents else Given(None, self.name)

    def node(self, event: Any, depth: int) -> Given:
        place = f"{self.name}, line {event.start_mark.line + 1}"
        before, self.values = self.values, self.values + 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise Refusal(f"{place}: *{event.anchor} refers to nothing above it; if it is text, put it in quotes")
            found, size = self.anchors[str(event.anchor)]
            self.aliases, self.values = self.aliases + 1, self.values + size
        for what, count, most in (
            ("nesting", depth, MOST_DEPTH),
            ("aliases", self.aliases, MOST_ALIASES),
            ("values", self.values, MOST_VALUES),
        ):
            if count > most:
                raise Refusal(f"{place}: the file passes the limit on {what}, which is {most}")
        if isinstance(event, yaml.AliasEvent):
            return found
        if event.tag and not re.fullmatch(r"tag:yaml.org,2002:(str|int|float)", event.tag):
            raise Refusal(f"{place}: YAML tags are not read; if the value starts with '!', put it in quotes")
        if isinstance(event, yaml.ScalarEvent):
            empty = not event.style and event.value in ("", "~", "null", "Null", "NULL")
            if not event.style and ":" in event.value and event.end_mark.line > event.start_mark.line:  # type: ignore[union-attr]
                raise Refusal(
                    f"{place}: the next line is read as part of this value; unindent it, and put a space after its"
                    " colon"
                )
            value: Any = None if empty else event.value
        else:
            value = (self.sequence if isinstance(event, yaml.SequenceStartEvent) else self.mapping)(depth + 1)
        found = Given(value, place, self.folder)
        if event.anchor:
            self.anchors[event.anchor] = found, self.values - before
        return found

    def sequence(self, depth: int) -> list[Given]:
        entries: list[Given] = []
        gaps, previous = set(), None
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            entries.append(self.node(event, depth))
            if previous and event.start_mark and isinstance(event, yaml.ScalarEvent):
                tight = (event.start_mark.index - previous.end_mark.index, event.value[:1].isdigit()) == (1, True)
                gaps.add("tight" if tight else "loose")
            previous = event
        if len(gaps) > 1:  # as in [1,5, 2,5]
            self.faults.append(
                f"{entries[0].place}: a comma in this list could be a decimal comma; write decimals with a"
                " point, and a space after each comma"
            )
        return entries

    def mapping(self, depth: int) -> dict[str, Given]:
        found: dict[str, Given] = {}
        merged: dict[str, Given] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key, entry = self.node(event, depth), self.node(next(self.events), depth)
            if not isinstance(key.value, str):
                raise Refusal(f"{key.place}: expected a name before the colon; if this is text, put it in quotes")
            if key.value == "<<" and isinstance(entry.value, dict):
                merged |= entry.value
            elif key.value in found:
                self.faults.append(f"{key.place}: {key.value} is repeated; it is already at {found[key.value].place}")
            else:
                found[key.value] = Given(entry.value, key.place, self.folder)
        return merged | found
