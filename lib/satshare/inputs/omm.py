"""The CCSDS Orbit Mean-Elements Message, as CSV, JSON, XML or KVN: each set's fields as text.

sgp4's own parsers give no line numbers, hold no limits, and take XML in one layout only.
"""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any

from satshare.inputs import Refusal
from satshare.inputs.sheets import MOST_DEPTH, MOST_LINES, MOST_TREE_TAGS, delimited, refuse_deep, within
from satshare.inputs.values import plain

Fields = dict[str, str]
# How each form shows the one field that every set has.
MARKS = {
    "JSON": r'"MEAN_MOTION"\s*:',
    "XML": r"\A\s*<(?s:.*?)<(?:\w+:)?MEAN_MOTION\b",
    "KVN": r"^[ \t]*MEAN_MOTION[ \t]*=",
    "CSV": r'(?:^|[,;\t|]) *"?MEAN[_ ]MOTION"? *[,;\t|]|[,;\t|] *"?MEAN[_ ]MOTION"? *$',
}
UNITS = {"JSON": "set", "XML": "set", "KVN": "line", "CSV": "line"}  # the first two are often all on one line


def form_of(text: str) -> str:
    if "MOTION" not in text.upper():
        return ""
    return next((form for form, mark in MARKS.items() if re.search(mark, text, re.IGNORECASE | re.MULTILINE)), "")


def read(text: str, name: str, form: str) -> dict[int, Fields]:
    """The sets by their number or their first line."""
    reader = {"JSON": _json, "XML": _xml, "KVN": _kvn, "CSV": _csv}[form]
    found: dict[int, Fields] = {}
    for number, pairs in reader(text, name):
        fields = found[number] = {}
        for key, value in pairs:
            key = key.strip().upper().replace(" ", "_")
            value = " ".join((value if key == "OBJECT_NAME" else plain(value)).split())
            if fields.setdefault(key, value) != value and key not in ("", "COMMENT", "USER_DEFINED"):
                raise Refusal(f"{name}, {UNITS[form]} {number}: has two values of {key[:40]}")
        within(len(found), MOST_LINES, "sets of elements or more", name)
    return found


Sets = Iterator[tuple[int, Iterable[tuple[str, str]]]]


def _csv(text: str, name: str) -> Sets:
    def is_header(cells: list[str]) -> bool:
        return "MEAN_MOTION" in (cell.strip().upper().replace(" ", "_") for cell in cells)

    delimiter = delimited.best(text, name, lambda lines: (any(is_header(cells) for _, cells in lines), 0))[0]
    header: list[str] = []
    for number, cells in delimited.split(text, name, delimiter):
        if is_header(cells):
            header = cells
        elif header and not cells[0].startswith("#"):
            if any(header[len(cells) :]) or any(cells[len(header) :]):
                raise Refusal(f"{name}, line {number}: has {len(cells)} cells, and the header {len(header)}")
            yield number, zip(header, cells)


def _json(text: str, name: str) -> Sets:
    """Its size and depth are judged before it is parsed."""
    signs = re.sub(r'"(?:[^"\\]|\\.)*+"?|[^][{}",]+', "", text)
    within(len(signs), MOST_TREE_TAGS, "values", name)
    if max(accumulate((sign in "[{") - (sign in "]}") for sign in signs), default=0) > MOST_DEPTH:
        raise Refusal(f"{name}: is nested more deeply than the limit of {MOST_DEPTH} levels")
    try:
        top: Any = json.loads(text, object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise Refusal(f"{name}, line {error.lineno}: is not valid JSON, or is cut short") from None
    for number, pairs in enumerate(top if isinstance(top, list) else [top], 1):
        if not isinstance(pairs, tuple):
            raise Refusal(f"{name}, set {number}: expected the fields of one satellite, between braces")
        yield number, [(key, value) for key, value in pairs if isinstance(value, str)]


def _xml(text: str, name: str) -> Sets:
    from lxml import etree  # slow to import, and most runs read no XML

    within(text.count("<"), MOST_TREE_TAGS, "XML tags", name)
    if "<!ENTITY" in text:
        raise Refusal(f"{name}: declares XML entities, which are not read")
    parser = etree.XMLParser(encoding="utf-8", resolve_entities=False, remove_comments=True, huge_tree=True)
    try:
        root = etree.fromstring(text.strip().encode(), parser)
    except etree.XMLSyntaxError as error:
        cause = f"is not valid XML, is cut short, or is nested more deeply than the limit of {MOST_DEPTH} levels"
        raise Refusal(f"{name}, line {error.lineno}: {cause}") from None
    refuse_deep(root, name)
    for number, message in enumerate(root.iter("{*}omm"), 1):
        if next(message.iterdescendants("{*}omm"), None) is not None:
            raise Refusal(f"{name}, set {number}: holds another set")
        leaves = [part for part in message.iter("{*}*") if not len(part)]
        yield number, [(etree.QName(part).localname, part.text or "") for part in leaves]


def _kvn(text: str, name: str) -> Sets:
    """A set ends where one of its keys comes again."""
    start, fields = 0, dict[str, str]()
    for number, line in enumerate(text.split("\n"), 1):
        key, equals, value = line.strip().partition("=")
        key = key.strip().upper()
        if not key or key.startswith(("COMMENT", "#")) or key.endswith(("_START", "_STOP")):
            continue
        if not equals:
            raise Refusal(f"{name}, line {number}: expected a line of the form KEY = value")
        if fields and (key in fields or key == "CCSDS_OMM_VERS"):
            yield start, fields.items()
            fields = {}
        start = start if fields else number
        fields[key] = value if key == "OBJECT_NAME" else value.partition("[")[0]  # its unit may follow
    yield start, fields.items()
