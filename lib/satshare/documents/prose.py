"""A notebook's Markdown as blocks. Users' text never comes this way."""

import re
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from satshare.documents.blocks import Block, Equation, Heading, Text, marked, typeset

_PARSER = MarkdownIt().use(dollarmath_plugin)


def blocks_of(markdown: str) -> list[Block]:
    """Headings, paragraphs, list items, and equations that end in a \\tag."""
    blocks: list[Block] = []
    tokens = _PARSER.parse(markdown)
    for before, token in zip([None, *tokens], tokens):
        if token.type == "math_block":
            latex, _, tag = token.content.partition(r"\tag{")
            blocks.append(Equation(latex.strip(), f"equation-{tag.strip().rstrip('}')}"))
        elif token.type == "inline" and before and before.type == "heading_open":
            blocks.append(Heading(token.content, len(before.markup) - 1))
        elif token.type == "inline":
            text = _inline(token.children or [])
            blocks.append(Text(f"–\t{text}", "item") if token.level > 1 else Text(text))
    return blocks


def _inline(tokens: list[Any]) -> str:
    """A link to #name stands for the number of that table, figure or equation, whatever its own words."""
    text, inside = "", ""
    for token in tokens:
        if token.type.endswith("_open"):
            inside = token.type
            text += marked("link", token.attrs["href"].removeprefix("#")) if inside == "link_open" else ""
        elif token.type.endswith("_close"):
            inside = ""
        elif token.type in ("math_inline", "code_inline"):
            text += marked("maths" if token.type == "math_inline" else "code", token.content)
        elif inside != "link_open":
            text += marked("italic", token.content) if inside else typeset(token.content or " ")
    return re.sub(" +", " ", text)
