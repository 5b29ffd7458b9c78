"""Blocks as HTML, for the notebook and for the page alike. All their text is escaped."""

import base64
import re
from html import escape

from satshare.documents.blocks import Block, Equation, Figure, Heading, Table, Text, Title, as_seen, stretches

PLAIN = "tex2jax_ignore mathjax_ignore"  # or Jupyter would read a $ in a name as mathematics
SHORT_ROWS = 12  # a table of so many rows is not split when the page is printed
_TAGS = {"subscript": "sub", "italic": "em", "code": "code"}


def html_of(block: Block) -> str:
    match block:
        case Title():
            lines = "".join(f"<p><b>{label}:</b> {escape(text)}</p>" for label, text in block.header.items() if text)
            statement = f'<p class="note">{escape(block.statement)}</p>'
            return f'<header class="{PLAIN}">{lines}<h1>{escape(block.title)}</h1>{statement}</header>'
        case Heading():
            tag, text = f"h{max(block.level, 1) + 1}", f"{block.number}\u2003{escape(block.text)}".strip()
            return f'<{tag} id="{anchor(block)}" class="level-{block.level} {PLAIN}">{text}</{tag}>'
        case Text():
            return f'<p class="{block.style} {PLAIN}">{inline(block.text)}</p>'
        case Equation():
            from satshare.documents.maths import mathml  # a kernel never needs it

            maths = f"<div>{mathml(block.latex, True)}</div><span>({block.number})</span>"
            return f'<div class="equation" id="{block.name}">{maths}</div>'
        case Table():
            return _table(block)
        case Figure():
            return f'<figure id="{block.name}">{caption(block)}{picture(block)}{_note(block)}</figure>'
    return "<span></span>"


def anchor(heading: Heading) -> str:
    return f"section-{heading.number.replace(' ', '-')}"


def picture(figure: Figure) -> str:
    source = base64.b64encode(figure.svg.encode()).decode()
    return f'<img alt="{escape(as_seen(figure.title))}" src="data:image/svg+xml;base64,{source}">'


def inline(text: str) -> str:
    html = ""
    for kind, inside in stretches(text):
        if kind == "maths":
            from satshare.documents.maths import mathml

            html += mathml(inside)
        elif kind == "link":
            name, *words = inside.split("|")
            html += f'<a href="#{name}">{"".join(words) or name}</a>'
        else:
            html += f"<{_TAGS[kind]}>{escape(inside)}</{_TAGS[kind]}>" if kind in _TAGS else escape(inside)
    return html


def caption(block: Table | Figure) -> str:
    """A notebook has no numbers, as the documents put its parts in another order."""
    number = f'<p class="number">{type(block).__name__.upper()} {block.number}</p>' if block.number else ""
    return f'{number}<p class="title {PLAIN}"><b>{inline(block.title)}</b></p>'


def after_point(table: Table) -> list[list[float]]:
    """For each cell, how many digits' width it lacks to the right of the decimal point, to line up in its column."""

    def width(cell: str) -> float:
        rest = re.sub(r"^[^\d]*[\d\xa0]*", "", cell) if re.search(r"\d", cell) else ""
        return sum(0.5 if character in ". \xa0" else 0.67 if character in "[]" else 1 for character in rest)

    widths = [[width(cell) for cell in row] for row in table.cells]
    most = [max(column) for column in zip(*widths)]
    return [[round(full - own, 2) for full, own in zip(most, row)] for row in widths]


def _table(table: Table) -> str:
    groups = "".join(
        f'<th colspan="{span}" style="text-align:center">{inline(text)}</th>' for text, span in table.groups
    )
    head = "".join(f"<th>{inline(text)}</th>".replace("\n", " <br>") for text in table.head)
    rows = (map(_cell, cells, table.left, lacking) for cells, lacking in zip(table.cells, after_point(table)))
    body = "".join(f"<tr>{''.join(row)}</tr>\n" for row in rows)
    html = f"<table><thead>{groups and f'<tr>{groups}</tr>'}<tr>{head}</tr></thead><tbody>\n{body}</tbody></table>"
    short = " short" if table.key or len(table.cells) <= SHORT_ROWS else ""
    return f'<div class="table{short} {PLAIN}" id="{table.name}">{caption(table)}<div>{html}</div>{_note(table)}</div>'


def _cell(text: str, left: bool, lacking: float) -> str:
    """Short text stays on one line, and a very long word may break anywhere, so that tables fit the page."""
    if not left:
        return f'<td style="--lack:{lacking:g}ch">{escape(text)}</td>' if lacking else f"<td>{escape(text)}</td>"
    wrapping = "" if len(text) <= 10 else " break" if max(map(len, as_seen(text).split(" "))) > 34 else " wrap"
    return f'<td class="text{wrapping}">{inline(text)}</td>'


def _note(block: Table | Figure) -> str:
    return "".join(f'<p class="legend">{inline(line)}</p>' for line in block.note.splitlines())
