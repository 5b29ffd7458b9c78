"""Paragraphs and tables as WordprocessingML. python-docx's own tables are too slow for hundreds of rows."""

import math
import zlib
from html import escape
from itertools import repeat

from satshare.documents.blocks import Block, Equation, Figure, Heading, Table, Text, Title, as_seen, stretches
from satshare.documents.markup import after_point
from satshare.documents.maths import omml

TEXT_WIDTH, PADDING, DIGIT = 9638, 170, 100  # in twentieths of a point: 17 cm, what a cell adds to its text, a digit
EQUATION_NUMBER = 680  # the width of its cell
STYLES = {"body": "Normal", "finding": "Normal", "question": "Question", "notice": "Notice", "item": "enumlev1"}
LOOKS = {
    "subscript": '<w:vertAlign w:val="subscript"/>',
    "italic": "<w:i/>",
    "code": '<w:rStyle w:val="VerbatimChar"/>',
}
KEEP = "<w:keepNext/>"
WHOLE = "<w:keepLines/>"  # or LibreOffice may move a short paragraph to the next page without its heading
WHOLE_ROWS, ROWS_TOGETHER = 5, 2  # the longest table that stays on one page; the fewest rows of another on a page
LEAD_IN = 200  # characters: two lines


def _run(text: str, look: str = "") -> str:
    start = '<w:t xml:space="preserve">'
    text = escape(text).replace("\t", f"</w:t><w:tab/>{start}").replace("\n", f"</w:t><w:br/>{start}")
    return f"<w:r>{look and f'<w:rPr>{look}</w:rPr>'}{start}{text}</w:t></w:r>" if text else ""


def _field(instruction: str, shown: str) -> str:
    begin, separate, end = (f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end"))
    return (
        f'{begin}<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>{separate}{_run(shown)}{end}'
    )


def _paragraph(runs: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{runs}</w:p>'


def _leads_in(before: Block | None, block: Block, after: Block | None) -> bool:
    """Text stays with what it announces, and a section's short opening with its table.

    Not with a figure: that cannot break, so the gap that it leaves at the foot of a page would only grow.
    """
    if not isinstance(block, Text):
        return False
    opens = isinstance(before, Heading) and len(as_seen(block.text)) <= LEAD_IN
    return block.text.endswith(":") or (opens and isinstance(after, Table))


class Writer:
    """Numbers and links are fields, which Word renumbers in a larger document. Each report has its own bookmarks."""

    def __init__(self, report_id: str) -> None:
        self.report_id = report_id

    def body(self, blocks: list[Block]) -> str:
        parts = [""]
        for before, block, after in zip([None, *blocks], blocks, [*blocks[1:], None]):
            keep = KEEP if _leads_in(before, block, after) else ""
            xml = self.block(block, keep + (WHOLE if isinstance(before, Heading) else ""))
            if parts[-1].endswith("</w:tbl>") and xml.startswith("<w:tbl>"):  # or Word would make one table of them
                parts.append(_paragraph("", "Tablefin"))
            parts.append(xml)
        return "".join(parts)

    def block(self, block: Block, keep: str) -> str:
        match block:
            case Title():
                return self.title(block)
            case Heading(level=0):
                return self.text(f"{block.number}\n{block.text}", "Annextitle")
            case Heading():
                return self.text(f"{block.number}\t{block.text}", f"Heading{block.level}")
            case Text():
                return self.text(block.text, STYLES[block.style], keep)
            case Equation():
                return self.equation(block)
            case Table() | Figure():
                kind = type(block).__name__
                xml = _paragraph(_run(f"{kind.upper()} ") + self.number(block), f"{kind}No")
                xml += self.text(block.title, f"{kind}title")
                xml += (
                    self.table(block)
                    if isinstance(block, Table)
                    else _paragraph("", "Figure", KEEP if block.note else "")
                )
                return xml + "".join(self.text(line, "Tablelegend") for line in block.note.splitlines())
        return ""

    def bookmark(self, name: str) -> int:
        return zlib.crc32(f"{self.report_id} {name}".encode()) % 10**9

    def number(self, block: Table | Figure | Equation) -> str:
        mark, field = self.bookmark(block.name), _field(rf"SEQ {type(block).__name__} \* ARABIC", str(block.number))
        return f'<w:bookmarkStart w:id="{mark}" w:name="_Ref{mark}"/>{field}<w:bookmarkEnd w:id="{mark}"/>'

    def text(self, text: str, style: str, properties: str = "") -> str:
        runs = ""
        for kind, inside in stretches(text):
            if kind == "link":
                name, word, number = inside.split("|")
                runs += _run(word) + _field(rf"REF _Ref{self.bookmark(name)} \h", number)
            else:
                runs += omml(inside) if kind == "maths" else _run(inside, LOOKS.get(kind, ""))
        return _paragraph(runs, style, properties)

    def title(self, title: Title) -> str:
        """Empty fields keep their labels, for the author to fill in."""
        source, subject, number, date = (
            self.text(f"{label}: {text}", "Source") for label, text in title.header.items()
        )
        widths = [6238, 3400]
        header = _frame(_row([source, number], widths) + _row([subject, date], widths), widths, "HeaderBlock")
        return header + self.text(title.title, "Title") + self.text(title.statement, "Subtitle")

    def equation(self, equation: Equation) -> str:
        """Word displays only an equation that is alone in its paragraph, so an unruled table holds its number."""
        maths = _paragraph(f"<m:oMathPara>{omml(equation.latex)}</m:oMathPara>", "Equation")
        number = _paragraph(_run("(") + self.number(equation) + _run(")"), "EquationNo")
        widths = [TEXT_WIDTH - EQUATION_NUMBER, EQUATION_NUMBER]
        return _frame(_row([maths, number], widths), widths, "EquationBlock")

    def table(self, table: Table) -> str:
        """Numbers are set from the right, each indented by what it lacks. A decimal tab would follow the locale."""
        cells, lacking = [list(map(as_seen, row)) for row in table.cells], after_point(table)
        padded = [  # a number takes up what it lacks, too
            [text if left else text.replace(" ", "\xa0") + "0" * math.ceil(lack) for text, left, lack in zip(*row)]
            for row in zip(cells, repeat(table.left), lacking)
        ]
        widths, rows, start = _widths(list(map(as_seen, table.head)), padded), [], 0
        spare = [max(0, (width - PADDING - _longest(column)) / 2) for width, column in zip(widths, zip(*padded))]
        if table.groups:
            spans = [span for _, span in table.groups]
            joined = [sum(widths[start : (start := start + span)]) for span in spans]
            rows.append(
                _row([self.text(text, "Tablehead") for text, _ in table.groups], joined, "<w:tblHeader/>", spans)
            )
        rows.append(_row([self.text(text, "Tablehead") for text in table.head], widths, "<w:tblHeader/>"))
        for number, (line, lacks) in enumerate(zip(table.cells, lacking), 1):
            to_end = len(cells) - number  # a short table stays whole, and a long one leaves no row alone
            whole = table.key or len(cells) <= WHOLE_ROWS
            together = whole or number < ROWS_TOGETHER or to_end < ROWS_TOGETHER
            keep = KEEP if together and (to_end or table.note) else ""
            places = (
                f'<w:ind w:right="{int(room + DIGIT * lack)}"/><w:jc w:val="right"/>'
                for room, lack in zip(spare, lacks)
            )
            placed = [keep + ("" if left else place) for left, place in zip(table.left, places)]
            rows.append(_row([self.text(text, "Tabletext", how) for text, how in zip(line, placed)], widths))
        return _frame("".join(rows), widths, "TableGrid")


def _row(paragraphs: list[str], widths: list[int], properties: str = "", spans: list[int] | None = None) -> str:
    merged = [f'<w:gridSpan w:val="{span}"/>' for span in spans] if spans else [""] * len(widths)
    cells = (
        f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{span}<w:vAlign w:val="center"/></w:tcPr>{xml}</w:tc>'
        for xml, width, span in zip(paragraphs, widths, merged)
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
