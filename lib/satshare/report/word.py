"""The Word report, laid out as a contribution. pandoc writes the prose; the rest is added here."""

import base64
import io
import zipfile
from datetime import datetime
from pathlib import Path
from typing import Any

import docx
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Cm
from docx.text.paragraph import Paragraph
from lxml import etree

from satshare.report import Block
from satshare.report.document import PLACEHOLDER, Document
from satshare.report.record import embedded
from satshare.report.word_xml import header_block, paragraph, table

STYLES = {"body": "Normal", "finding": "Normal", "verdict": "Verdict", "notice": "Notice", "legend": "Tablelegend"}
RECORD_TAG = "{urn:satshare}record"
NO_DATE = datetime(1980, 1, 1)  # the earliest that a zip file holds; the real time would make two runs differ


def word_file(document: Document) -> bytes:
    word: Any = docx.Document(io.BytesIO(document.through_pandoc("--to=docx")))
    word.styles.element[:] = parse_xml((Path(__file__).parent / "assets" / "styles.xml").read_bytes())[:]
    blocks = (block for block in document.blocks if block["kind"] != "prose")
    for element in word.element.body.xpath("w:p"):
        if element.text == PLACEHOLDER:
            _replace(element, next(blocks), word)
        elif element.xpath("m:oMathPara"):
            element.style = "Equation"
            [number] = element.xpath("(.//m:t)[last()]")
            number.text = "\xa0" * 10 + number.text  # LibreOffice drops the wide spaces that pandoc puts here
        else:
            element.style = "enumlev1" if element.xpath("w:pPr/w:numPr") else "Normal"
    word.element.body[:0] = _elements(header_block(document.title))
    _set_up_page(word.sections[0])
    _embed(word, embedded(document.record, document.printed()))
    properties = word.core_properties
    properties.title, properties.author = document.title["title"][:255], document.title["source"][:255]
    properties.created = properties.modified = NO_DATE
    return _saved(word)


def _replace(placeholder: Any, block: Block, word: Any) -> None:
    kind = block["kind"]
    if kind == "heading":
        xml = paragraph(f"{block['number']}\t{block['text']}", f"Heading{block['level']}")
    elif kind == "text":
        xml = paragraph(block["text"], STYLES[block["style"]])
    else:
        xml = paragraph(block["label"], f"{kind.title()}No") + paragraph(block["title"], f"{kind.title()}title")
        xml += table(block) if kind == "table" else paragraph("", "Figure", "<w:keepNext/>" * bool(block["note"]))
        xml += "".join(paragraph(line, "Tablelegend") for line in block["note"].splitlines())
    for element in _elements(xml):
        placeholder.addprevious(element)
        if kind == "figure" and element.style == "Figure":
            picture = Paragraph(element, word).add_run().add_picture(io.BytesIO(base64.b64decode(block["png"])))
            picture._inline.docPr.set("descr", block["title"])
    placeholder.getparent().remove(placeholder)


def _set_up_page(section: Any) -> None:
    section.page_width, section.page_height = Cm(21), Cm(29.7)
    section.left_margin = section.right_margin = Cm(2)
    section.top_margin = section.bottom_margin = Cm(2.5)
    section.header_distance = section.footer_distance = Cm(1.25)
    section.gutter = Cm(0)
    section.footer.paragraphs[0]._p.extend(
        _elements('<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
    )


def _embed(word: Any, record: str) -> None:
    """As custom XML, which Word keeps when the document is edited and saved."""
    element = etree.Element(RECORD_TAG)
    element.text = record
    item = Part(PackURI("/customXml/item1.xml"), "application/xml", etree.tostring(element), word.part.package)
    about = (
        b'<ds:datastoreItem ds:itemID="{5A75BA2E-1697-4674-9673-137318340001}" '
        b'xmlns:ds="http://schemas.openxmlformats.org/officeDocument/2006/customXml"/>'
    )
    content_type = "application/vnd.openxmlformats-officedocument.customXmlProperties+xml"
    item.relate_to(
        Part(PackURI("/customXml/itemProps1.xml"), content_type, about, word.part.package),
        RELATIONSHIP_TYPE.CUSTOM_XML_PROPS,
    )
    word.part.relate_to(item, RELATIONSHIP_TYPE.CUSTOM_XML)


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>"))


def _saved(word: Any) -> bytes:
    dated, undated = io.BytesIO(), io.BytesIO()
    word.save(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(
                zipfile.ZipInfo(name),
                source.read(name),
                zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED,
            )
    return undated.getvalue()
