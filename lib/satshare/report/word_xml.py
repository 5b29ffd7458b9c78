"""Paragraphs and tables as WordprocessingML. python-docx's own tables are too slow for hundreds of rows."""

from html import escape

from satshare.report import Block
from satshare.report.markup import HEADER, SHORT_ROWS

TEXT_WIDTH, PADDING = 9638, 170  # in twentieths of a point: 17 cm, and what a cell adds to its text


def paragraph(text: str, style: str, properties: str = "") -> str:
    start = '<w:t xml:space="preserve">'
    text = escape(text).replace("\t", f"</w:t><w:tab/>{start}").replace("\n", f"</w:t><w:br/>{start}")
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr><w:r>{start}{text}</w:t></w:r></w:p>'


def header_block(title: Block) -> str:
    """Empty fields keep their labels, for the author to fill in."""
    source, subject, number, date = (paragraph(f"{label}: {title[name]}", "Source") for name, label in HEADER.items())
    widths = [6238, 3400]
    rows = _row([source, number], widths) + _row([subject, date], widths)
    return (
        _frame(rows, widths, "HeaderBlock")
        + paragraph(title["title"], "Title")
        + paragraph(title["statement"], "Subtitle")
    )


def table(block: Block) -> str:
    head = [f"{text}\n({unit})" if unit else text for text, unit in block["head"]]
    widths, cells = _widths(head, block["cells"]), block["cells"]
    rows = [_row([paragraph(text, "Tablehead") for text in head], widths, "<w:tblHeader/>")]
    for number, line in enumerate(cells, 1):
        keep = "<w:keepNext/>" * (
            len(cells) <= SHORT_ROWS and (number < len(cells) or bool(block["note"]))
        )  # a short table stays whole
        aligned = [keep + '<w:jc w:val="center"/>' * (not left) for left in block["left"]]
        rows.append(_row([paragraph(text, "Tabletext", how) for text, how in zip(line, aligned)], widths))
    return _frame("".join(rows), widths, "TableGrid")


def _row(paragraphs: list[str], widths: list[int], properties: str = "") -> str:
    cells = (
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:vAlign w:val="center"/></w:tcPr>{xml}</w:tc>'
        for xml, width in zip(paragraphs, widths)
    )
    return f"<w:tr><w:trPr><w:cantSplit/>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _frame(rows: str, widths: list[int], style: str) -> str:
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:jc'
        f' w:val="center"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>{rows}</w:tbl>'
    )


def _widths(head: list[str], cells: list[list[str]]) -> list[int]:
    """Room for each column's longest word, then for whole cells, then for whole headings, while it lasts."""
    columns = list(zip(*cells))
    words = [
        max(1.08 * _longest(heading.replace("\n", " ").split(" ")), min(2600, _longest(" ".join(column).split(" "))))
        + PADDING
        for heading, column in zip(head, columns)
    ]
    lines = [max(least, _longest(column) + PADDING) for least, column in zip(words, columns)]
    headings = [max(least, 1.08 * _longest(heading.split("\n")) + PADDING) for least, heading in zip(lines, head)]
    widths = [0.0] * len(head)
    for wanted in words, lines, headings:
        more = sum(wanted) - sum(widths)
        share = min(1, (TEXT_WIDTH - sum(widths)) / more) if more > 1 else 0
        widths = [width + share * (target - width) for width, target in zip(widths, wanted)]
    stretch = max(1, 0.6 * TEXT_WIDTH / sum(widths))
    return [int(width * stretch) for width in widths]


def _longest(texts: list[str] | tuple[str, ...]) -> float:
    """The width of the widest text, roughly, in 10 pt Times."""

    def width(character: str) -> int:
        if character in "iljtfr.,:;()/ \xa0·²'-":
            return 62
        return 200 if character >= "\u2e80" else 175 if character in "mwMW%" else 142 if character.isupper() else 103

    return max(sum(map(width, text)) for text in set(texts))
