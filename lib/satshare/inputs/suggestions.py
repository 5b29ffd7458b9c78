"""What an unknown heading may mean. A guess here only refuses or suggests; it never reads a column."""

import difflib
import json
import re
from typing import Any

from satshare.inputs.headings import UNITS, Heading, contradicts, unit_in
from satshare.methods.fields import EAST, NORTH, Spec

UNKNOWN = "?"  # in a suggested mapping, for the user to fill in
# Other words for those in our names.
_WORDS = {"lat": "latitude", "lon": "longitude", "long": "longitude", "lng": "longitude", "az": "azimuth", "tx": "far"}
_WORDS |= {"altitude": "height", "ground": "height", "freq": "frequency", "call": "name", "site": "name", "id": "name"}
_WORDS |= {"azimut": "azimuth", "elev": "elevation"}
_HARMLESS = {"rx", "receiver", "site", "dish", "angle", "decimal", "in"}  # they do not make it another quantity


def _stem(key: str) -> str:
    return re.sub(f"(_({UNITS}))+$", "", key)


def _words(heading: Heading) -> set[str]:
    return {_WORDS.get(word, word) for word in heading.key.split("_")}


def may_be_height(heading: Heading) -> bool:
    """An elevation is an angle only if it says so."""
    return "elevation" in _words(heading) and not _words(heading) & {"deg", "rad", "angle"}


def misspelt(heading: Heading, absent: list[str]) -> str | None:
    """The column that a heading misspells, or names with another unit or none."""
    absent = [name for name in absent if name[:1] == heading.key[:1]]  # rx_height_m is no slip for far_height_m
    stems = {_stem(name): name for name in absent}
    close = difflib.get_close_matches(heading.key, absent, 1, 0.85)
    close = close or [stems[stem] for stem in difflib.get_close_matches(_stem(heading.key), stems, 1, 0.85)]
    return close[0] if close else None


def resembled(heading: Heading, absent: list[str], columns: dict[str, Spec], loosely: bool = False) -> str | None:
    """The column whose words a heading has, among others; for choice, one in the heading's unit."""
    words = _words(heading) | ({"height"} if may_be_height(heading) else set())
    words |= {"elevation"} if words & {"tilt", "downtilt"} else set()  # never plainly, as its sign may be either
    named = [name for name in absent if set(_stem(name).split("_")) <= words]
    if not loosely:  # only where our own word stands in the heading
        own = [name for name in named if f"_{_stem(name)}_" in f"_{heading.key}_"]
        named = [name for name in named if own and name != "name"]
    named.sort(key=lambda name: (name == "name", contradicts(unit_in(heading), columns[name]), -name.count("_")))
    return named[0] if named else None


def question(heading: Heading, meant: str, spec: Spec) -> str:
    if may_be_height(heading) and not unit_in(heading):
        return (
            f"the column {heading.text} could hold a height or an angle; put its unit in its heading, and rename it or"
            " map it; if it is no input, remove it"
        )
    return (
        f"the column {heading.text} is not known; did you mean {meant} ({spec.expected})? If so, check the unit of its"
        " values, and rename it or map it; if not, remove it"
    )


def _is_plainly(heading: Heading, name: str, spec: Spec) -> bool:
    """Whether a heading says what our name says and no more, with its unit unless that can only be degrees."""
    unit, own = unit_in(heading), set(name.split("_"))
    if contradicts(unit, spec) or (spec.unit and not unit and not spec.unit.startswith("degrees")):
        return False
    own |= {"elevation"} if "height" in own else set()
    others = {word for word in heading.key.split("_") if _WORDS.get(word, word) not in own}
    return others <= _HARMLESS | set(unit.split("_")) and _words(heading) >= set(_stem(name).split("_")) - {"height"}


def _entry(name: str, spec: Spec, candidates: list[Heading]) -> str:
    """A column is filled in only if it cannot be another. A position's parts are looked for when it is read."""
    plain = [heading for heading in candidates if _is_plainly(heading, name, spec)]
    if name == "name":
        return _quoted((plain or candidates)[0].text)
    if len(plain) == 1 and (len(candidates) == 1 or spec.unit in (EAST, NORTH)):
        return _quoted(plain[0].text)
    options = " or ".join(_quoted(heading.text) for heading in candidates)
    return f"{_quoted(UNKNOWN)}  # perhaps {options}" if candidates else _quoted(UNKNOWN)


def mapping(unused: list[Heading], absent: list[str], missing: list[str], ours: dict[str, Spec]) -> dict[str, str]:
    """For each absent column that the file may have or must have, its entry in YAML."""
    candidates: dict[str, list[Heading]] = {name: [] for name in missing}
    for heading in unused:
        names = [name for name in absent if not (may_be_height(heading) and "elevation" in name)]
        if meant := resembled(heading, names, ours, loosely=True) or misspelt(heading, names):
            candidates.setdefault(meant, []).append(heading)
    return {name: _entry(name, ours[name], candidates[name]) for name in ours if name in candidates}


def to_paste(parameter: str, options: dict[str, Any], entries: dict[str, str]) -> str:
    """What the user has chosen already, and our entries."""
    columns = {name: _quoted(theirs) for name, theirs in options.get("columns", {}).items()} | entries
    lines = [f"{parameter}:", *(f"  {key}: {_quoted(value)}" for key, value in options.items() if key != "columns")]
    return "\n".join([*lines, "  columns:", *(f"    {name}: {entry}" for name, entry in columns.items())])


def _quoted(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
