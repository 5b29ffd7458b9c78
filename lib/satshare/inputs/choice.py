"""How the user wants a file read: `{file: …, columns: …, only: …, skip_rows: …, header: …}`."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from satshare.inputs import Given, Refusal
from satshare.inputs.headings import key_of
from satshare.inputs.sheets import MOST_COLUMNS
from satshare.inputs.values import TRUTH, quoted


@dataclass(frozen=True)
class Choice:
    columns: dict[str, str | list[str]] = field(default_factory=dict)  # ours: theirs; a list is a position in parts
    only: dict[str, list[str]] = field(default_factory=dict)
    skip_rows: list[int] = field(default_factory=list)
    header: bool = True  # without one, a column goes by its number

    def stated(self) -> dict[str, Any]:
        """What differs from the defaults, as it is typed."""
        return {key: value for key, value in vars(self).items() if value != getattr(Choice(), key)}

    def mapped(self) -> list[str]:
        return [text for texts in self.columns.values() for text in ([texts] if isinstance(texts, str) else texts)]

    def wanted(self, ours: Collection[str]) -> set[str]:
        """The headings to look for."""
        return {*ours, *map(key_of, [*self.mapped(), *self.only])} - {""}


def choice_in(options: dict[str, Given], ours: list[str]) -> Choice:
    columns, only = _pairs(options, "columns"), _pairs(options, "only")
    for known, names in (["file", *Choice.__annotations__], options), (ours, columns):
        if unknown := [name for name in names if name not in known]:
            raise Refusal(f"{names[unknown[0]].place}: {quoted(unknown[0])} is not one of {', '.join(known)}")
    skip = _texts(options["skip_rows"]) if options.get("skip_rows", Given(None, "")).value else []
    if not all(number.isdecimal() and len(number) < 9 for number in skip):
        raise Refusal(f"{options['skip_rows'].place}: expected row numbers, as in [12, 40]")
    header = TRUTH.get(str(options.get("header", Given(True, "")).value).lower())
    if header is None:
        raise Refusal(f"{options['header'].place}: expected true or false for header")
    choice = Choice(
        {name: _texts(e) if isinstance(e.value, list) else _texts(e)[0] for name, e in columns.items()},
        {heading: _texts(entry) for heading, entry in only.items()},
        list(map(int, skip)),
        header,
    )
    numbers = [str(number) for number in range(1, MOST_COLUMNS + 1)]
    if not header and (others := [text for text in [*choice.mapped(), *only] if text not in numbers]):
        raise Refusal(
            f"{options['header'].place}: without a header, a column goes by its number from 1, and {quoted(others[0])}"
            " is none"
        )
    return choice


def _texts(entry: Given) -> list[str]:
    items = entry.value if isinstance(entry.value, list) else [entry]
    if not items or any(isinstance(item.value, list | dict) for item in items):
        raise Refusal(f"{entry.place}: expected a value, or a list of values")
    return ["" if item.value is None else str(item.value) for item in items]


def _pairs(options: dict[str, Given], key: str) -> dict[str, Given]:
    entry = options.get(key, Given(None, ""))
    if not isinstance(entry.value, dict | None):
        raise Refusal(f"{entry.place}: expected lines of the form 'name: value' under {key}")
    return entry.value or {}
