"""Blocks as HTML, for the notebook and for the page alike. All their text is escaped."""

import base64
from html import escape

from satshare.report import Block

HEADER = {"source": "Source", "subject": "Subject", "document_number": "Document", "date": "Date"}
PLAIN = "tex2jax_ignore mathjax_ignore"  # or Jupyter would read a $ in a name as mathematics
SHORT_ROWS = 14  # a table of so many rows is not split between pages


def html_of(block: Block) -> str:
    match block["kind"]:
        case "title":
            lines = "".join(
                f"<p><b>{label}:</b> {escape(block[name])}</p>" for name, label in HEADER.items() if block[name]
            )
            return (
                f'<header class="{PLAIN}">{lines}<h1>{escape(block["title"])}</h1><p'
                f' class="note">{escape(block["statement"])}</p></header>'
            )
        case "heading":
            level = block["level"] + 1
            return f'<h{level} class="{PLAIN}">{escape(block["text"])}</h{level}>'
        case "text":
            return f'<p class="{block["style"]} {PLAIN}">{escape(block["text"])}</p>'
        case "table":
            return _table(block)
        case "figure":
            source = "data:image/svg+xml;base64," + base64.b64encode(block["svg"].encode()).decode()
            return f'<figure>{caption(block)}<img alt="{escape(block["title"])}" src="{source}"></figure>{_note(block)}'
    return "<span></span>"


def caption(block: Block) -> str:
    return f'<p class="number">{escape(block["label"])}</p><p class="title"><b>{escape(block["title"])}</b></p>'


def _table(block: Block) -> str:
    head = "".join(f"<th>{escape(text)}{f' <br>({unit})' if unit else ''}</th>" for text, unit in block["head"])
    body = "".join(f"<tr>{''.join(map(_cell, cells, block['left']))}</tr>\n" for cells in block["cells"])
    table = f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>"
    short = " short" * (len(block["cells"]) <= SHORT_ROWS)
    return f'<div class="table{short} {PLAIN}">{caption(block)}{table}{_note(block)}</div>'


def _cell(text: str, left: bool) -> str:
    """Short text stays on one line, and a very long word may break anywhere, so that tables fit the page."""
    if not left:
        return f"<td>{escape(text)}</td>"
    wrapping = "" if len(text) <= 10 else " break" if max(map(len, text.split(" "))) > 34 else " wrap"
    return f'<td class="text{wrapping}">{escape(text)}</td>'


def _note(block: Block) -> str:
    return "".join(f'<p class="legend">{escape(line)}</p>' for line in block["note"].splitlines())
