"""The HTML report: one file that opens offline and holds no script."""

import base64
from html import escape
from pathlib import Path

from satshare.documents.blocks import Figure, Heading, Text
from satshare.documents.document import Document
from satshare.documents.markup import anchor, html_of, inline, picture
from satshare.documents.record import RECORD_ID, embedded

ASSETS = Path(__file__).parent / "assets"
FILES = {"html": "Read", "docx": "Word", "xlsx": "Excel", "json": "JSON"}


def report_page(document: Document) -> bytes:
    headings = [block for block in document.blocks if isinstance(block, Heading) and block.level < 2]
    links = (
        f'<li class="level-{h.level}"><a href="#{anchor(h)}">{h.number}\u2003{escape(h.text)}</a></li>'
        for h in headings
    )
    body = [html_of(block) for block in [document.title, *document.blocks]]
    body.insert(1 + document.blocks.index(headings[1]), f"<nav><p><b>Contents</b></p><ul>{''.join(links)}</ul></nav>")
    record = embedded(document.record, document.printed())
    body.append(f'<template id="{RECORD_ID}">{escape(record, quote=False)}</template>')
    # Without a mathematical font, browsers draw root signs and large brackets misleadingly.
    font = base64.b64encode((ASSETS / "maths.woff2").read_bytes()).decode()
    style = f"@font-face {{ font-family: maths; src: url(data:font/woff2;base64,{font}); }}"
    return _page(document.title.title, "\n".join(body), style)


def index_page(documents: dict[str, Document]) -> bytes:
    """Each report's question, answer and first figure."""
    statement = "Independent computations of ITU-R Recommendations. These are not ITU publications."
    body = ["<h1>Reports</h1>", f'<p class="note">{statement}</p>']
    for report_id, document in documents.items():
        end = [i for i, block in enumerate(document.blocks) if isinstance(block, Heading)][1]
        figure = next(block for block in document.blocks if isinstance(block, Figure))
        links = " · ".join(f'<a href="{report_id}.{ending}">{word}</a>' for ending, word in FILES.items())
        body += [
            f'<h2><a href="{report_id}.html">{escape(document.record["provenance"]["recommendation"])}</a></h2>',
            *(html_of(block) for block in document.blocks[:end] if isinstance(block, Text)),
            f'<figure><p class="title"><b>{inline(figure.title)}</b></p>{picture(figure)}</figure>',
            f'<p class="note">{links}</p>',
        ]
    return _page("satshare reports", "\n".join(body))


def _page(title: str, body: str, more_style: str = "") -> bytes:
    style = (ASSETS / "page.css").read_text(encoding="utf-8") + more_style
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{style}\n</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n"
    ).encode()
