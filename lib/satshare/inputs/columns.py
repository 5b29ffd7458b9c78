"""Which of a file's columns is which of ours."""

from dataclasses import dataclass, field
from typing import Any

from satshare.inputs import headings, qualifiers, suggestions
from satshare.inputs.headings import Heading, key_of
from satshare.methods.fields import EAST, NORTH, Spec

Mapping = dict[str, str | list[str]]  # ours: theirs. A list is a position in parts, or one column to take as it is


@dataclass
class Columns:
    simple: dict[str, int] = field(default_factory=dict)
    positions: list[qualifiers.Position] = field(default_factory=list)
    unused: list[int] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)  # required, or resembled by an unused column
    used: dict[str, int] = field(default_factory=dict)  # the first column of each

    def read(self, cells: list[Any]) -> dict[str, Any]:
        found = {name: cells[i] for name, i in self.simple.items()}
        found |= {position.name: position.read(cells) for position in self.positions}
        return {name: found[name] for name in self.used}


def index_of(text: str, found: list[Heading]) -> int:
    """The one column under a heading, typed exactly or in any case and spacing."""
    exact = [i for i, heading in enumerate(found) if heading.name == text]
    matches = exact or [i for i, heading in enumerate(found) if heading.key and heading.key == key_of(text)]
    if len(matches) != 1:
        raise ValueError(f"the column {text} {'appears twice' if matches else 'is not in the file'}")
    return matches[0]


def match(found: list[Heading], cells: list[list[Any]], ours: dict[str, Spec], mapping: Mapping) -> Columns:
    """`cells` has one list a column. A column that the user maps is not also read under its own name."""
    result, indices = Columns(), {}
    mapped = {key_of(text) for texts in mapping.values() for text in ([texts] if isinstance(texts, str) else texts)}
    own = {heading.key for heading in found} & set(ours) - mapped
    for name, theirs in ({name: name for name in ours if name in own} | mapping).items():
        try:
            if theirs == suggestions.UNKNOWN:
                raise ValueError(f'{name} is still "{theirs}" under columns; give its heading, or delete that line')
            indices[name] = [index_of(text, found) for text in ([theirs] if isinstance(theirs, str) else theirs)]
            if name not in mapping and sum(heading.key == name for heading in found) > 1:
                raise ValueError(f"the column {name} appears twice")
        except ValueError as error:
            result.faults.append(str(error))
    result.used = {name: several[0] for name, several in indices.items()}
    taken = {i for several in indices.values() for i in several}
    result.unused = [i for i in range(len(found)) if i not in taken]
    inferred = []
    for name, (first, *more) in indices.items():
        spec, heading, as_it_is = ours[name], found[first], isinstance(mapping.get(name), list)
        units = [heading.unit, headings.unit_in(heading) if name in mapping else ""]
        if spec.unit in (EAST, NORTH) and as_it_is:
            result.positions.append(qualifiers.from_list(name, spec.unit, [first, *more], cells))
        elif spec.unit in (EAST, NORTH):
            inferred.append(qualifiers.from_heading(name, spec.unit, first, heading))
            units[1] = "rad" if "rad" in units[1] else ""  # a compass word in it is applied
        elif more:
            result.faults.append(f"only a latitude or a longitude can be in several columns, and {name} is neither")
        else:
            result.simple[name] = first
        for unit in units:
            if headings.contradicts(unit, spec) and not as_it_is:
                result.faults.append(
                    f"the column {heading.text} is in {unit}, but {name} must be in {spec.unit or 'no unit'}"
                )
    result.faults += qualifiers.attach(inferred, found, cells, result.unused)
    result.positions += inferred
    _look_for_absent(
        result, found, ours, [name for name in ours if name not in own and name not in mapping], bool(mapping)
    )
    return result


def _look_for_absent(
    result: Columns, found: list[Heading], ours: dict[str, Spec], absent: list[str], mapped: bool
) -> None:
    """Ignoring a column that was meant as an input would silently put a default in its place."""
    for heading in (found[i] for i in result.unused):
        meant = None if mapped else suggestions.resembled(heading, absent, ours)
        if meant := meant or suggestions.misspelt(heading, absent):
            result.faults.append(suggestions.question(heading, meant, ours[meant]))
            result.missing.append(meant)
            absent.remove(meant)
    for name in absent:
        if ours[name].required and name != "name":
            result.faults.append(f"the column {name} is missing; expected {ours[name].expected}")
            result.missing.append(name)
