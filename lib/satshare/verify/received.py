"""Reading a received report as data: its record, and the text and tables that a reader sees."""

import hashlib
import re
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import lxml.html
from lxml import etree

from satshare import __version__, catalogue
from satshare.documents.record import RECORD_ID, RECORD_TAG, Record
from satshare.inputs import Refusal, given, read_bytes, tables
from satshare.inputs.encoding import decode
from satshare.inputs.parameters import Checked, check
from satshare.inputs.sheets import open_archive
from satshare.verify import limits
from satshare.verify.limits import parse, refuse_above
from satshare.verify.word_text import Reader, Table, W

NO_RECORD = "holds no satshare data; ask its author for the file as satshare wrote it, or for the JSON file"
NOTES = r"word/(footnotes|endnotes|header\d*|footer\d*)\.xml"
UNSEEN = "//del | //s | //*[@hidden or contains(translate(@style, ' ', ''), 'display:none')]"  # in a page
RETYPED = str.maketrans("−–—‐‑‘’“”", "-----''\"\"", "\xad\u200b\u200e\u200f\ufeff")


class Seen(NamedTuple):
    """A table in a document."""

    above: list[str]  # the paragraphs since the table before it
    cells: Table

    @property
    def title(self) -> str:
        return self.above[-1] if self.above else ""


@dataclass
class Received:
    kind: str  # html, docx, xlsx or json
    name: str
    record: Record
    paragraphs: list[str] = field(default_factory=list)
    tables: list[Seen] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # footnotes, and the heads and feet of pages
    characters: int = 0

    @property
    def id(self) -> str:
        return self.record["provenance"]["id"]

    def findings(self) -> list[str]:
        """A document of 1.0.0 has them only as its first paragraphs, which end with the count of the checks."""
        starts = [i for i, text in enumerate(self.paragraphs) if re.match(r"An independent comp|1 ?Findings$", text)]
        ends = [i for i, text in enumerate(self.paragraphs) if re.match(r"Of \d+ published values", text)]
        return self.record.get("findings") or (self.paragraphs[starts[-1] + 1 : ends[0] + 1] if starts and ends else [])

    def seen(self, text: str) -> str:
        self.characters += len(text)
        refuse_above(self.characters, limits.MOST_CHARACTERS, "characters of text", self.name)
        return tidy(text)

    def add_table(self, cells: Table) -> None:
        rows = [[self.seen(cell) for cell in row] for row in cells]
        if rows := [row for row in rows if any(row)]:
            start = sum(len(table.above) for table in self.tables)
            self.tables.append(Seen(self.paragraphs[start:], rows))

    def add_paragraph(self, text: str) -> None:
        if text := self.seen(text):
            self.paragraphs.append(text)


def open_report(path: Path, original: Path | None = None) -> Received:
    """Pasting a report into another document leaves its record behind, in the `original`."""
    data, record = read_bytes(path, limits.MOST_MB), None
    if original:
        source = open_report(original)
        if source.kind not in ("html", "docx"):
            raise Refusal(f"{original}: --original needs the .docx or .html file, which has a copy of its text")
        if not data.startswith(b"PK") or "word/document.xml" not in open_archive(data, str(path)).namelist():
            raise Refusal(f"{path}: is not a .docx file, and --original is for a report that was pasted into one")
        record = source.record
    found = _word(data, str(path), record) if record else read_report(data, str(path))
    if found.id not in catalogue.ids():
        raise Refusal(f"{path}: is a report of {found.id!r}, which satshare {__version__} does not have")
    return found


def checked_in(report: Received, offered: Sequence[Path] = ()) -> Checked[Any]:
    """The report's parameters, checked as usual. `offered` are files among which are the tables it names by hash."""
    try:
        values = {name: given(value, report.name) for name, value in report.record["parameters"].items()}
    except RecursionError:
        raise Refusal(f"{report.name}: its parameters are nested too deeply") from None
    by_hash = {hashlib.sha256(read_bytes(table, tables.MOST_MB)).hexdigest(): table for table in offered}
    sources, faults = limits.sources_in(report.record), []
    for source in sources:
        if source.sha256 in by_hash:
            file = {"file": str(by_hash[source.sha256])} | asdict(source.choice)
            values[source.parameter] = given(file, "--table", Path())
        elif report.record["parameters"].get(source.parameter) is None:
            faults.append(
                f"{report.name}: the table {source.name!r} was too large to embed; ask the author for it (SHA-256"
                f" {source.sha256}) and add --table with its path{', as none given has that hash' if offered else ''}"
            )
    if faults:
        raise Refusal(*faults)
    checked = check(catalogue.model(report.id), values)
    return Checked(checked.parameters, sources, checked.paths)


def read_report(data: bytes, name: str) -> Received:
    if data.startswith(b"PK"):
        if "xl/workbook.xml" not in open_archive(data, name).namelist():
            return _word(data, name)
        from satshare.verify.workbook import record_in  # openpyxl is slow to import

        return Received("xlsx", name, record_in(data, name))
    if data.startswith((b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise Refusal(f"{name}: is a PDF or an old Office file; ask its author for the .docx, .html or .json file")
    text, _ = decode(data, name)
    return _page(text, name) if text.lstrip().startswith("<") else Received("json", name, parse(text, name))


def _page(text: str, name: str) -> Received:
    refuse_above(len(text) // 10**6, limits.MOST_DOCUMENT_MB, "MB of text", name)
    refuse_above(text.count("<"), limits.MOST_PAGE_TAGS, "tags", name)
    try:
        page = lxml.html.document_fromstring(text.encode(), lxml.html.HTMLParser(encoding="utf-8", huge_tree=True))
    except etree.ParserError:
        raise Refusal(f"{name}: {NO_RECORD}") from None
    limits.refuse_unwieldy(page, name, "table", "td", ["p", "li", "h1", "th"])
    records = page.xpath(f"//template[@id='{RECORD_ID}']")
    if len(records) != 1:
        raise Refusal(f"{name}: {NO_RECORD}")
    found = Received("html", name, parse(records[0].text_content(), name))
    etree.strip_elements(page, "math", "template", "nav", with_tail=False)
    for element in page.xpath(UNSEEN):
        element.clear(keep_tail=True)
    for element in page.iter("table", "p", "li", "h1"):
        if next(element.iterancestors("table"), None) is not None:
            continue
        if element.tag == "table":
            found.add_table([[c.text_content() for c in row.iterchildren("th", "td")] for row in element.iter("tr")])
        else:
            found.add_paragraph(element.text_content())
    return found


def _word(data: bytes, name: str, record: Record | None = None) -> Received:
    archive, parser = (
        open_archive(data, name, limits.MOST_TAGS),
        etree.XMLParser(resolve_entities=False, huge_tree=True),
    )

    def parts(pattern: str) -> list[Any]:
        return [
            etree.fromstring(archive.read(part), parser) for part in archive.namelist() if re.fullmatch(pattern, part)
        ]

    try:
        body = etree.fromstring(archive.read("word/document.xml"), parser)
        items, styles, notes = parts(r"customXml/item\d+\.xml"), parts(r"word/styles\d*\.xml"), parts(NOTES)
    except (KeyError, etree.XMLSyntaxError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise Refusal(f"{name}: is damaged, or is not a .html, .docx, .xlsx or .json file") from None
    for part in body, *notes:
        limits.refuse_unwieldy(part, name, f"{W}tbl", f"{W}tc", [f"{W}p"])
    records = [item.text or "" for item in items if item.tag == RECORD_TAG]
    if not record and len(records) != 1:
        raise Refusal(f"{name}: {NO_RECORD}. If a report was pasted into it, verify can take that file as --original")
    found = Received("docx", name, record or parse(records[0], name))
    reader = Reader(styles)
    for block in reader.blocks(body, {}):
        if isinstance(block, str):
            found.add_paragraph(block)
        else:
            found.add_table(block)
    for block in (block for part in notes for block in reader.blocks(part, {})):
        text = found.seen(block if isinstance(block, str) else " ".join(cell for row in block for cell in row))
        if text and not text.isdigit():  # the number of the page
            found.notes.append(text)
    return found


def tidy(text: str) -> str:
    """Without the differences in spaces, dashes and quotation marks that retyping brings."""
    text = text.replace("_x005F_", "_")  # as LibreOffice saves an underscore before what looks like an escape
    return " ".join(text.translate(RETYPED).split())
