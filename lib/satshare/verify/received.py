"""Reading a received report as data: its record, and the text and tables that a reader sees."""

import re
import zipfile
import zlib
from dataclasses import dataclass, field
from typing import Any

import lxml.html
from lxml import etree

from satshare.inputs import Refusal
from satshare.inputs.encoding import decode
from satshare.inputs.sheets import open_archive
from satshare.report.page import RECORD_ID
from satshare.report.record import Record, parse
from satshare.report.word import RECORD_TAG
from satshare.verify.workbook import record_in

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
NO_RECORD = "holds no satshare data; ask its author for the file as satshare wrote it, or for the JSON file"

Table = list[list[str]]


@dataclass
class Received:
    kind: str  # html, docx, xlsx or json
    record: Record
    paragraphs: list[str] = field(default_factory=list)
    tables: list[tuple[str, Table]] = field(default_factory=list)  # each under its title

    def add_table(self, cells: Table) -> None:
        self.tables.append((self.paragraphs[-1] if self.paragraphs else "", cells))

    def add_paragraph(self, text: str) -> None:
        if text := tidy(text):
            self.paragraphs.append(text)


def read_report(data: bytes, name: str) -> Received:
    if data.startswith(b"PK"):
        workbook = "xl/workbook.xml" in open_archive(data, name).namelist()
        return Received("xlsx", record_in(data, name)) if workbook else _word(data, name)
    if data.startswith((b"%PDF", b"\xd0\xcf\x11\xe0")):
        raise Refusal(f"{name}: is a PDF or an old Office file; ask its author for the .docx, .html or .json file")
    text, _ = decode(data, name)
    return _page(text, name) if text.lstrip().startswith("<") else Received("json", parse(text, name))


def _page(text: str, name: str) -> Received:
    try:
        page = lxml.html.document_fromstring(text.encode(), lxml.html.HTMLParser(encoding="utf-8", huge_tree=True))
    except etree.ParserError:
        raise Refusal(f"{name}: {NO_RECORD}") from None
    records = page.xpath(f"//template[@id='{RECORD_ID}']")
    if len(records) != 1:
        raise Refusal(f"{name}: {NO_RECORD}")
    found = Received("html", parse(records[0].text_content(), name))
    etree.strip_elements(page, "math", "template", "nav", with_tail=False)
    for element in page.xpath("//*[self::table or self::p or self::li or self::h1][not(ancestor::table)]"):
        if element.tag == "table":
            found.add_table([[tidy(cell.text_content()) for cell in row.xpath("th|td")] for row in element.iter("tr")])
        else:
            found.add_paragraph(element.text_content())
    return found


def _word(data: bytes, name: str) -> Received:
    archive, parser = open_archive(data, name), etree.XMLParser(resolve_entities=False, huge_tree=True)
    try:
        body = etree.fromstring(archive.read("word/document.xml"), parser)
        items = [
            etree.fromstring(archive.read(part), parser)
            for part in archive.namelist()
            if re.fullmatch(r"customXml/item\d+\.xml", part)
        ]
    except (KeyError, etree.XMLSyntaxError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise Refusal(f"{name}: is damaged, or is not a .html, .docx, .xlsx or .json file") from None
    records = [item.text or "" for item in items if item.tag == RECORD_TAG]
    if len(records) != 1:
        raise Refusal(f"{name}: {NO_RECORD}")
    found = Received("docx", parse(records[0], name))

    def text_of(element: Any) -> str:
        """With tracked changes as if accepted, and without equations, which each word processor rewrites."""
        signs = {f"{W}noBreakHyphen": "-", f"{W}br": " "}
        return "".join(signs.get(part.tag) or part.text or "" for part in element.iter(f"{W}t", *signs))

    for element in body.iter(f"{W}p", f"{W}tbl"):
        if next(element.iterancestors(f"{W}tbl"), None) is not None:
            continue
        if element.tag == f"{W}p":
            found.add_paragraph(text_of(element))
        elif found.paragraphs:  # the header block comes first, and is the author's to fill in
            found.add_table([[tidy(text_of(cell)) for cell in row.iter(f"{W}tc")] for row in element.iter(f"{W}tr")])
    return found


def tidy(text: str) -> str:
    """Without the differences in spaces and dashes that retyping brings."""
    return re.sub("[−–—‐‑]", "-", " ".join(text.split()))
