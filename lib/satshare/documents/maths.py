"""LaTeX as MathML for the page, and as Office Math for Word."""

import re
from functools import cache
from html import escape
from typing import Any

from latex2mathml.converter import convert
from lxml import etree


@cache
def mathml(latex: str, display: bool = False) -> str:
    found = convert(latex, display="block" if display else "inline")
    found = re.sub(r' xmlns="[^"]*"', "", found).replace("<mi>&#x00394;", '<mi mathvariant="normal">&#x00394;')
    found = re.sub(r"<mo([^>]*) />", r"<mo\1></mo>", re.sub(r"<mspace([^>]*) />", r"<mspace\1></mspace>", found))
    return found.replace("<mi>log</mi>", '<mi class="log">log</mi>')  # browsers set it with no space


def omml(latex: str) -> str:
    return f"<m:oMath>{_row(etree.fromstring(mathml(latex, True)))}</m:oMath>"


def _row(children: Any) -> str:
    """A sum takes the one element after it as its operand."""
    xml, rest = "", list(children)
    while rest:
        element = rest.pop(0)
        sign, *limits = list(element) if element.tag in ("msub", "munder", "munderover") else [element]
        if sign.text == "∑":
            below, above = [*map(_element, limits), "", ""][:2]
            hidden = "".join(f'<m:{name}Hide m:val="1"/>' for name, own in (("sub", below), ("sup", above)) if not own)
            parts = f"<m:sub>{below}</m:sub><m:sup>{above}</m:sup><m:e>{_element(rest.pop(0))}</m:e>"
            xml += f'<m:nary><m:naryPr><m:chr m:val="∑"/><m:limLoc m:val="undOvr"/>{hidden}</m:naryPr>{parts}</m:nary>'
        else:
            xml += _element(element)
    return xml


_SLOTS = {
    "mfrac": ("f", "num", "den"),
    "msub": ("sSub", "e", "sub"),
    "msup": ("sSup", "e", "sup"),
    "msubsup": ("sSubSup", "e", "sub", "sup"),
    "munder": ("limLow", "e", "lim"),
}


def _element(element: Any) -> str:
    tag, children, text = element.tag, list(element), element.text or ""
    if tag in _SLOTS:
        outer, *slots = _SLOTS[tag]
        return f"<m:{outer}>{''.join(f'<m:{s}>{_element(c)}</m:{s}>' for s, c in zip(slots, children))}</m:{outer}>"
    if tag == "msqrt":
        return f'<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{_row(children)}</m:e></m:rad>'
    if tag == "mtable":
        columns = (
            f'<m:mcs><m:mc><m:mcPr><m:count m:val="{len(children[0])}"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs>'
        )
        rows = "".join(f"<m:mr>{''.join(f'<m:e>{_row(cell)}</m:e>' for cell in row)}</m:mr>" for row in children)
        return f"<m:m><m:mPr>{columns}</m:mPr>{rows}</m:m>"
    if tag == "mrow" and children and children[0].get("form") == "prefix":
        ends = f'<m:begChr m:val="{children[0].text or ""}"/><m:endChr m:val="{children[-1].text or ""}"/>'
        return f"<m:d><m:dPr>{ends}</m:dPr><m:e>{_row(children[1:-1])}</m:e></m:d>"
    if tag in ("mrow", "mstyle"):
        return _row(children)
    if tag == "mspace":
        return _run("\xa0" * 3 if element.get("width") == "1em" else "\u2009", "<m:nor/>")
    if tag == "mtext" or (text.isalpha() and len(text) > 1):
        return _run(f"\u2009{text}\u2009" if text == "log" else text, "<m:nor/>")
    if tag in ("mi", "mn", "mo"):
        return _run(text, '<m:sty m:val="p"/>' if tag != "mi" or element.get("mathvariant") else "")
    raise ValueError(f"Word has no form here for the MathML element {tag}")


def _run(text: str, properties: str) -> str:
    properties = f"<m:rPr>{properties}</m:rPr>" if properties else ""
    return f'<m:r>{properties}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
