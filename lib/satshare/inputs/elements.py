"""Files of two-line elements: as a table of satellites, or as the orbit of one."""

import difflib
import re
from pathlib import Path
from typing import Any

from satshare.inputs import Refusal, read_bytes
from satshare.inputs.encoding import decode
from satshare.inputs.sheets import Line, Unreadable
from satshare.methods.fields import Spec, some
from satshare.radio.elements import INLINE, Elements

MOST_MB, READ_AS = 5, "two-line elements"
COLUMNS = [
    "name",
    "longitude_deg",
    "inclination_deg",
    "eccentricity",
    "argument_of_perigee_deg",
    "mean_anomaly_deg",
    "epoch",
]


def looks_like(text: str) -> bool:
    return bool(re.search(r"(?m)^ *1 +\w{1,5}[UCS ] .*\d{5}\.\d{8} ", text))


def is_inline(text: str) -> bool:
    """Whether a parameter holds the lines themselves, and not a path."""
    return bool(INLINE.fullmatch(text.strip().replace("\n", " ")))


def _read(text: str, name: str) -> list[tuple[int, Elements]]:
    """Each satellite, with the number of its first line. Its name may be left out."""
    lines = [(number, line.strip()) for number, line in enumerate(text.replace("\xa0", " ").split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line and not line.startswith("#")][::-1]
    found = []
    faults: list[str] = []
    while lines:
        title = "" if re.match(r"[12] .{30}", lines[-1][1]) else lines.pop()[1].removeprefix("0 ")
        if [line[:2] for _, line in lines[-2:]] != ["2 ", "1 "]:
            place = f"{name}, line {lines[-1][0]}" if lines else f"{name}, at its end"
            raise Refusal(
                *faults, f"{place}: expected the two lines of {title or 'a satellite'}, starting with 1 and 2"
            )
        (number, first), (next_number, second) = lines.pop(), lines.pop()
        try:
            found.append((number, Elements.of(title, first, second)))
        except ValueError as error:
            at = next_number if str(error).startswith("the second") else number
            faults.append(f"{name}, line {at}: {error}{f' ({title})' if title else ''}")
    if faults or not found:
        raise Refusal(*faults or [f"{name}: holds no two-line elements"])
    return found


def as_table(text: str, name: str, ours: dict[str, Spec]) -> list[Line]:
    """Under a header. A satellite that is not geosynchronous has no longitude, and is refused if it is used."""
    if not set(COLUMNS) <= set(ours):
        raise Refusal(f"{name}: holds two-line elements, which cannot give this table")
    lines: list[Line] = [(0, list(COLUMNS))]
    for number, one in _read(text, name):
        cells = [getattr(one, column) for column in COLUMNS]
        if not one.geosynchronous:
            cells[1:4] = [Unreadable(f"cannot be given for {one.name}, whose orbit is not geosynchronous"), 0, 0]
        lines.append((number, cells))
    return lines


def idealised(name: str, rows: list[list[Any]]) -> str:
    days = sorted({row[COLUMNS.index("epoch")][:10] for row in rows})
    return (
        f"Each satellite of {name} repeats one daily track, through its position at the epoch of its elements"
        f" ({' to '.join(dict.fromkeys([days[0], days[-1]]))}). Its drift is ignored. The elements do not say whether"
        " or how strongly it transmits in this band, so each is taken to radiate the threshold."
    )


def one_of(path: Path, wanted: str) -> str:
    """The satellite with this name or catalogue number, as one line of text that a report can hold."""
    text, _ = decode(read_bytes(path, MOST_MB), str(path))
    found = _read(text, str(path))
    names, key = [one.name for _, one in found], " ".join(wanted.upper().split())
    chosen = [(number, one) for number, one in found if key in ("", " ".join(one.name.upper().split()), one.number)]
    if len({one.text for _, one in chosen}) == 1:
        return chosen[0][1].text
    if not wanted:
        raise Refusal(f"{path}: holds {len(found)} satellites ({some(names)}); choose one by its name")
    if chosen:
        lines = some([f"{number} (number {one.number})" for number, one in chosen])
        raise Refusal(f"{path}: has {wanted} at lines {lines}; give a catalogue number, or keep one set of elements")
    close = [name for name in names if key in name.upper()] or difflib.get_close_matches(key, names, 3)
    raise Refusal(
        f"{path}: has no satellite named '{wanted}'; {'did you mean' if close else 'it has'} {some(close or names)}"
    )
