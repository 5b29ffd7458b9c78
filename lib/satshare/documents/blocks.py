"""The pieces of a report. A notebook keeps each in the metadata of an output, from where the documents are written."""

import base64
import json
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

# Our own text may hold marked stretches. The marks are noncharacters, which no user's text can contain.
Kind = Literal["text", "subscript", "italic", "code", "maths", "link"]
_MARKED = re.compile("\ufdd0(\\w+):(.*?)\ufdd1")
_UNITS = re.compile(r"(?<=\d) (?=(?:dB\w*|[kMG]Hz|[ck]?m|[KhsW]|points)\b)|(?<=\d°) (?=[NSEW]\b)|(?<=m²) (?=·)|(?<=·) ")
MOST_PLAIN_CHARACTERS = 200_000


@dataclass
class Title:
    title: str
    statement: str
    header: dict[str, str]  # by label


@dataclass
class Heading:
    text: str
    level: int = 1  # 0 for an annex
    number: str = ""


@dataclass
class Text:
    text: str
    style: Literal["body", "item", "question", "finding", "notice"] = "body"


@dataclass
class Equation:
    latex: str
    name: str
    number: int = 0


@dataclass
class Table:
    name: str
    title: str
    head: list[str]
    cells: list[list[str]]
    left: list[bool]  # which columns hold words
    groups: list[tuple[str, int]] = field(default_factory=list)  # a row above the head: its texts and their spans
    note: str = ""
    key: bool = False  # it shows the answer or how that follows, and is kept on one page
    number: int = 0


@dataclass
class Figure:
    name: str
    title: str
    svg: str
    png: str = ""  # in base 64; the notebook holds it as the output's picture
    note: str = ""
    key: bool = False  # it shows the answer, and goes into the summary
    number: int = 0


@dataclass
class Data:
    """A named table, whole and unrounded."""

    name: str
    title: str
    units: dict[str, str]
    columns: dict[str, list[Any]]


@dataclass
class Findings:
    sentences: list[str]


Block = Title | Heading | Text | Equation | Table | Figure | Data | Findings


def packed(block: Block) -> str:
    """As JSON. The data of many cases is compressed, or it would be most of a notebook."""
    text = json.dumps({type(block).__name__: vars(block)}, allow_nan=False, separators=(",", ":"))
    large = isinstance(block, Data) and len(text) > MOST_PLAIN_CHARACTERS
    return base64.b64encode(zlib.compress(text.encode(), 1)).decode() if large else text


def unpacked(text: str) -> Block:
    [(kind, values)] = json.loads(text if text[0] == "{" else zlib.decompress(base64.b64decode(text))).items()
    return {block.__name__: block for block in Block.__args__}[kind](**values)


def marked(kind: Kind, text: str) -> str:
    """A link's text is the name of a table, a figure or an equation."""
    return f"\ufdd0{kind}:{text}\ufdd1"


def stretches(text: str) -> Iterator[tuple[str, str]]:
    """The kind and the text of each stretch."""
    first, *rest = _MARKED.split(text)
    yield "text", first
    for kind, inside, after in zip(rest[::3], rest[1::3], rest[2::3]):
        yield from ((kind, inside), ("text", after))


def as_seen(text: str) -> str:
    """The words that a reader sees, without the mathematics. A link that has its number is `name|Table|3`."""
    parts = [(kind, "".join(inside.split("|")[1:]) if kind == "link" else inside) for kind, inside in stretches(text)]
    return "".join(inside for kind, inside in parts if kind != "maths")


def typeset(text: str, subscripted: Any = ()) -> str:
    """With real subscripts in the method's symbols, and no number parted from its unit."""
    for symbol in subscripted:
        letter, _, below = symbol.partition("_")
        text = re.sub(rf"\b{symbol.replace('_', '_?')}\b", letter + marked("subscript", below), text)
    return _UNITS.sub("\xa0", text)
