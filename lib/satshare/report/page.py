"""The HTML report: one file that opens offline and holds no script."""

import base64
import re
from html import escape
from pathlib import Path

from satshare.report.document import PLACEHOLDER, Document
from satshare.report.markup import html_of
from satshare.report.record import embedded

ASSETS = Path(__file__).parent / "assets"
RECORD_ID = "satshare-record"


def report_page(document: Document) -> bytes:
    prose = document.through_pandoc("--to=html", "--mathml", "--wrap=none").decode().replace("\r\n", "\n")
    prose = re.sub(r"<mi[^>]*>log</mi>", '<mi class="log">log</mi>', prose)  # browsers set it with no space
    first, *between = prose.split(f"<p>{PLACEHOLDER}</p>")
    body, contents = [html_of(document.title), first], []
    for block, after in zip([block for block in document.blocks if block["kind"] != "prose"], between, strict=True):
        if block["kind"] == "heading":
            level, anchor, text = (
                block["level"] + 1,
                f"section-{block['number']}",
                f"{block['number']}\u2003{escape(block['text'])}",
            )
            contents.append(f'<li class="level-{level}"><a href="#{anchor}">{text}</a></li>')
            body += ["<nav>"] * (block["number"] == "2")  # after the findings
            body.append(f'<h{level} id="{anchor}">{text}</h{level}>')
        else:
            body.append(html_of(block))
        body.append(after)
    body[body.index("<nav>")] = f"<nav><p><b>Contents</b></p><ul>{''.join(contents)}</ul></nav>"
    record = embedded(document.record, document.printed())
    body.append(f'<template id="{RECORD_ID}">{escape(record, quote=False)}</template>')
    # Without a mathematical font, browsers draw root signs and large brackets misleadingly.
    font = base64.b64encode((ASSETS / "maths.woff2").read_bytes()).decode()
    return _page(
        document.title["title"],
        "".join(body),
        f"@font-face {{ font-family: maths; src: url(data:font/woff2;base64,{font}); }}",
    )


def index_page(documents: dict[str, Document]) -> bytes:
    body = [
        "<h1>Reports</h1>",
        ('<p class="note">Independent computations of ITU-R Recommendations. These are not ITU publications.</p>'),
    ]
    for report_id, document in documents.items():
        body += [
            f'<h2><a href="{report_id}.html">{escape(document.title["recommendation"])}</a></h2>',
            f"<p><b>{escape(document.title['title'])}</b></p>",
            *(html_of(block) for block in document.blocks if block.get("style") == "finding"),
        ]
    return _page("satshare reports", "\n".join(body))


def _page(title: str, body: str, more_style: str = "") -> bytes:
    style = (ASSETS / "page.css").read_text(encoding="utf-8") + more_style
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{style}\n</style>\n</head>\n<body>\n{body}\n</body>\n</html>\n"
    ).encode()
