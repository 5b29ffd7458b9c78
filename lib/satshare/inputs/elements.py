"""Files of orbital elements, as two lines or as OMM: a table of satellites, or the orbit of one."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from satshare.inputs import Refusal, omm
from satshare.inputs.sheets import MOST_LINES, Unreadable, within
from satshare.methods.fields import Spec, some
from satshare.radio.elements import Elements, catalogue_number

MOST_MB = 5
COLUMNS = [
    "name",
    "longitude_deg",
    "inclination_deg",
    "eccentricity",
    "argument_of_perigee_deg",
    "mean_anomaly_deg",
    "epoch",
]
NO_NUMBERS = ("", "0", "99999")  # what programs give to a satellite that is not in the catalogue
_OF_ELEMENTS = re.compile(r"\d\.\d{8}|^[12] +\w?\d{1,5}[UCS]? +\d+[.A-Z]")  # a line that is no text, even if damaged


@dataclass(frozen=True)
class Orbits:
    read_as: str
    unit: str  # what numbers the sets: their first line, or their order
    sets: dict[int, Elements] = field(default_factory=dict)
    text_lines: list[int] = field(default_factory=list)  # as a bulletin has around them

    def named(self, wanted: str) -> list[int]:
        """The sets with this name or catalogue number."""
        keys = _key(wanted), catalogue_number(wanted) or None
        return [place for place, one in self.sets.items() if one.number == keys[1] or _key(one.name) == keys[0]]


def looks_like(text: str) -> bool:
    first_line = re.search(r"(?m)^ *1 +\w{1,5}[UCS ] .{0,20}\d{5}\.\d{8} ", text.replace("\xa0", " "))
    return bool(omm.form_of(text) or (first_line and "</td>" not in text.lower()))


def read(text: str, name: str) -> Orbits:
    form, faults = omm.form_of(text), list[str]()
    orbits = Orbits(f"OMM ({form})", omm.UNITS[form]) if form else _two_lines(text, name, faults)
    for number, fields in omm.read(text, name, form).items() if form else ():
        try:
            orbits.sets[number] = Elements.from_omm(fields)
        except ValueError as error:
            faults.append(f"{name}, {orbits.unit} {number}: {error}")
    if faults or not orbits.sets:
        raise Refusal(*faults or [f"{name}: holds no two-line elements, and no OMM as CSV, JSON, XML or KVN"])
    return orbits


def _two_lines(text: str, name: str, faults: list[str]) -> Orbits:
    """A satellite's name is the line of text before its elements, and may be left out."""
    within(text.count("\n"), 4 * MOST_LINES, "lines", name)
    lines = [(number, line.strip()) for number, line in enumerate(text.replace("\xa0", " ").split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line and not line.startswith("#")][::-1]
    orbits, title = Orbits("two-line elements", "line"), ""
    while lines:
        number, first = lines.pop()
        if not _OF_ELEMENTS.search(first):
            orbits.text_lines.append(number)
            title = first.removeprefix("0 ")
            continue
        if not (first.startswith("1 ") and lines and lines[-1][1].startswith("2 ")):
            expected = f"expected the two lines of {title[:80] or 'a satellite'}, starting with 1 and 2"
            raise Refusal(*faults, f"{name}, line {number}: {expected}")
        next_number, second = lines.pop()
        try:
            orbits.sets[number] = Elements.of(title, first, second)
        except ValueError as error:
            at = next_number if str(error).startswith("the second") else number
            faults.append(f"{name}, line {at}: {error}{f' ({title[:80]})' if title else ''}")
        within(len(orbits.sets), MOST_LINES, "sets of elements or more", name)
        if title:
            orbits.text_lines.pop()
        title = ""
    return orbits


def _key(name: str) -> str:
    return " ".join(name.upper().split())


def latest(orbits: Orbits, chosen: Iterable[int], name: str) -> list[int]:
    """Of these sets, each satellite's latest. At one epoch, another name with another orbit is another satellite."""
    satellites: dict[tuple[str, str], dict[int, Elements]] = {}
    for place in chosen:
        one = orbits.sets[place]
        satellites.setdefault((one.number, _key(one.name) if one.number in NO_NUMBERS else ""), {})[place] = one
    kept: list[int] = []
    for sets in satellites.values():
        time = max(one.time for one in sets.values())
        by_orbit = {one.orbit: place for place, one in reversed(sets.items()) if one.time == time}
        by_name: dict[str, int] = {}
        for place in sorted(by_orbit.values()):
            if (other := by_name.setdefault(_key(sets[place].name), place)) != place:
                raise Refusal(
                    f"{name}, {orbits.unit} {place}: gives {sets[place].name} another orbit than {orbits.unit} {other}"
                    " does, at the same epoch; keep one"
                )
        kept += by_name.values()
    return sorted(kept)


def on_repeats(name: str, orbits: Orbits, dropped: list[int]) -> list[str]:
    names = some([orbits.sets[place].name for place in dropped])
    return [f"{name} has more than one set of elements for {names}. Only the latest is used."] if dropped else []


def on_text(name: str, orbits: Orbits) -> list[str]:
    numbers = [str(number) for number in orbits.text_lines]
    return [f"These lines of {name} were skipped as text: {some(numbers)}."] if numbers else []


def as_table(orbits: Orbits, name: str, ours: dict[str, Spec]) -> dict[int, list[Any]]:
    """Under a header. A satellite that is not geosynchronous has no longitude, and is refused if it is used."""
    if not set(COLUMNS) <= set(ours):
        raise Refusal(f"{name}: holds {orbits.read_as}, which cannot give this table")
    lines: dict[int, list[Any]] = {0: list(COLUMNS)}
    for number, one in orbits.sets.items():
        cells = lines[number] = [getattr(one, column) for column in COLUMNS]
        if not one.geosynchronous:
            cells[1:4] = [Unreadable(f"cannot be given for {one.name}, whose orbit is not geosynchronous"), 0, 0]
    return lines


def idealised(name: str, orbits: Orbits, used: list[int]) -> str:
    days = sorted({orbits.sets[place].epoch[:10] for place in used})
    return (
        f"Each satellite of {name} repeats one daily track, through its position at the epoch of its elements"
        f" ({' to '.join(dict.fromkeys([days[0], days[-1]]))}). Its drift is ignored. The elements do not say whether"
        " or how strongly it transmits in this band, so each is taken to radiate the threshold."
    )


def one_of(orbits: Orbits, wanted: str, name: str) -> tuple[Elements, list[int]]:
    """The satellite with this name or catalogue number, and where its other sets are."""
    chosen = orbits.named(wanted) if wanted.strip() else list(orbits.sets)
    kept, names = latest(orbits, chosen, name), [one.name for one in orbits.sets.values()]
    if len(kept) == 1:
        return orbits.sets[kept[0]], [place for place in chosen if place != kept[0]]
    if not wanted.strip():
        raise Refusal(f"{name}: holds {len(kept)} satellites ({some(names)}); choose one by its name")
    if kept:
        places = some([f"{place} (number {orbits.sets[place].number})" for place in kept])
        raise Refusal(
            f"{name}: has {wanted} at {orbits.unit}s {places}; give a name or a catalogue number that only one of them"
            " has"
        )
    close = [one for one in names if _key(wanted) in one.upper()] or difflib.get_close_matches(_key(wanted), names, 3)
    raise Refusal(
        f"{name}: has no satellite named '{wanted}'; {'did you mean' if close else 'it has'} {some(close or names)}"
    )
