"""The paragraphs and tables of a Word file as a reader sees them, once its tracked changes are accepted."""

from collections.abc import Iterator
from typing import Any

from satshare.verify.numbers import is_number

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATHS_TEXT = "{http://schemas.openxmlformats.org/officeDocument/2006/math}t"
FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"  # a text box again, for old programs
GONE = (f"{W}del", f"{W}moveFrom", FALLBACK)
SIGNS = {f"{W}noBreakHyphen": "-", f"{W}br": " ", f"{W}cr": " ", f"{W}tab": " ", f"{W}ptab": " "}
SYMBOLS = {"F02D": "-", "F02B": "+", "F0B0": "°"}  # of the Symbol font
STYLE_NAMES = {f"{W}r": "rStyle", f"{W}p": "pStyle", f"{W}tbl": "tblStyle"}
MOST_BASES = 20  # of one style, as they could form a ring

Table = list[list[str]]
Look = dict[str, str]  # the properties of text, by name


class Reader:
    def __init__(self, parts: list[Any]) -> None:
        """`parts` hold the styles."""
        by_name = {style.get(f"{W}styleId"): style for part in parts for style in part.iter(f"{W}style")}
        self.usual = next((name for name, style in by_name.items() if _is_default(style)), "")
        own = {name: _look_in(style) for name, style in by_name.items()}
        self.looks: dict[str, Look] = {}
        for name in by_name:
            look: Look = {}
            base = name
            for _ in range(MOST_BASES):
                if base not in by_name:
                    break
                look = own[base] | look
                base = _value(by_name[base], "basedOn")
            self.looks[name] = look

    def blocks(self, parent: Any, look: Look) -> Iterator[str | Table]:
        """Text boxes follow the paragraph that they are fixed to."""
        text = ""
        for element in _within(parent, "p", "tbl"):
            if element.tag == f"{W}tbl":
                yield text
                text = ""
                yield from self.table(element, look)
                continue
            text += self.text(element, look)
            if not _has(element, "pPr/rPr/del", "pPr/rPr/moveFrom"):  # or it runs on into the next
                yield text
                text = ""
            yield from self.boxes(element)
        yield text

    def boxes(self, parent: Any) -> Iterator[str | Table]:
        for box in _within(parent, "txbxContent"):
            yield from self.blocks(box, {"shaded": "1"})  # as its shape may be

    def table(self, table: Any, look: Look) -> Iterator[str | Table]:
        """One that has a single cell, or holds another table, is only a frame for what is in it."""
        look = self.look(table, look)
        rows = [list(_cells(row)) for row in _within(table, "tr") if not _has(row, "trPr/del")]
        cells = [cell for row in rows for cell in row]
        if len(cells) == 1 or any(True for cell in cells for _ in _within(cell, "tbl")):
            for cell in cells:
                yield from self.blocks(cell, self.look(cell, look))
        else:
            yield [[self.cell(cell, look) for cell in row] for row in rows]
            for cell in cells:
                yield from self.boxes(cell)

    def cell(self, cell: Any, look: Look) -> str:
        if _has(cell, "tcPr/vMerge") and _value(cell, "tcPr/vMerge") != "restart":  # the cell above covers it
            return ""
        look, paragraphs = self.look(cell, look), list(_within(cell, "p"))
        text = " ".join(self.text(paragraph, look) for paragraph in paragraphs)
        if is_number(text.replace("−", "-").strip()):  # an equation beside a number could be its sign
            return "".join(part.text or "" for part in cell.iter(MATHS_TEXT)) + text
        return text

    def text(self, paragraph: Any, look: Look) -> str:
        """Without equations, which each word processor rewrites, and without the marks of footnotes."""
        look, text = self.look(paragraph, look), ""
        for run in _within(paragraph, "r"):
            if _has(run, "footnoteReference", "endnoteReference") and run.xpath(
                "*/@*[local-name()='customMarkFollows']"
            ):
                continue
            if not _unseen(self.look(run, look)):
                text += "".join(map(_characters, run))
        return text

    def look(self, element: Any, outer: Look) -> Look:
        """Its own properties go before its style's, and those before the ones of what holds it."""
        if element.tag == f"{W}p" and not _has(element, "pPr/pStyle"):
            outer = outer | self.looks.get(self.usual, {})
        properties = element.find(f"{element.tag}Pr")
        if properties is None:
            return outer
        look = outer | self.looks.get(_value(properties, STYLE_NAMES.get(element.tag, "none")), {})
        if element.tag == f"{W}r":
            look |= _text_properties(properties)
        return look | _shading(properties.iterfind(f"{W}shd"))


def _within(parent: Any, *names: str) -> Iterator[Any]:
    """The outermost such elements, through content controls, links, fields and insertions."""
    tags = [W + name for name in names]
    for child in parent:
        if child.tag in tags:
            yield child
        elif len(child) and child.tag not in GONE and child.tag != f"{W}txbxContent":
            yield from _within(child, *names)


def _cells(row: Any) -> Iterator[Any]:
    return (cell for cell in _within(row, "tc") if not _has(cell, "tcPr/cellDel"))


def _characters(part: Any) -> str:
    if part.tag == f"{W}t":
        return part.text or ""
    if part.tag == f"{W}sym":
        return SYMBOLS.get(part.get(f"{W}char", "").upper(), "\ufffd")
    return SIGNS.get(part.tag, "")


def _unseen(look: Look) -> bool:
    """Hidden, struck out, of 2 pt or less, or white on the white page."""
    if any(look.get(name, "0") not in ("0", "false", "off") for name in ("vanish", "strike", "dstrike")):
        return True
    return look.get("sz") in ("1", "2", "3", "4") or (
        look.get("color", "").upper() == "FFFFFF" and "shaded" not in look
    )


def _is_default(style: Any) -> bool:
    return style.get(f"{W}type") == "paragraph" and style.get(f"{W}default") in ("1", "true")


def _look_in(style: Any) -> Look:
    return _text_properties(style.iterfind(f"{W}rPr/*")) | _shading(style.iter(f"{W}shd"))


def _text_properties(properties: Any) -> Look:
    names = {W + name: name for name in ("vanish", "strike", "dstrike", "sz", "color")}
    return {names[one.tag]: one.get(f"{W}val", "1") for one in properties if one.tag in names}


def _shading(shades: Any) -> Look:
    filled = any(shade.get(f"{W}fill", "auto").upper() not in ("AUTO", "FFFFFF") for shade in shades)
    return {"shaded": "1"} if filled else {}


def _find(element: Any, path: str) -> Any:
    return element.find(W + path.replace("/", f"/{W}"))


def _has(element: Any, *paths: str) -> bool:
    return any(_find(element, path) is not None for path in paths)


def _value(element: Any, path: str) -> str:
    found = _find(element, path)
    return "" if found is None else found.get(f"{W}val", "")
