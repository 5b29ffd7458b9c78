"""The Word report, laid out as a contribution."""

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

from satshare.documents.blocks import Figure, as_seen
from satshare.documents.document import Document
from satshare.documents.record import RECORD_TAG, embedded
from satshare.documents.word_xml import Writer

NO_DATE = datetime(1980, 1, 1)  # the earliest that a zip file holds; the real time would make two runs differ
SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word"'
    ' w:val="15"/></w:compat><m:mathPr><m:mathFont m:val="Cambria Math"/></m:mathPr>'
)


def word_file(document: Document) -> bytes:
    word: Any = docx.Document()
    for part in word.part, word.part.package:  # of the template, only what we use
        for key, link in list(part.rels.items()):
            if link.reltype.endswith(("thumbnail", "customXml", "stylesWithEffects", "numbering")):
                del part.rels[key]
    word.styles.element[:] = parse_xml((Path(__file__).parent / "assets" / "styles.xml").read_bytes())[:]
    word.settings.element[:] = _elements(SETTINGS)
    writer = Writer(document.record["provenance"]["id"])
    word.element.body[:0] = _elements(writer.body([document.title, *document.blocks]))
    figures = [block for block in document.blocks if isinstance(block, Figure)]
    for element, figure in zip(word.element.body.xpath("w:p[w:pPr/w:pStyle/@w:val='Figure']"), figures, strict=True):
        picture = Paragraph(element, word).add_run().add_picture(io.BytesIO(base64.b64decode(figure.png)))
        picture._inline.docPr.set("descr", as_seen(figure.title))
    _set_up_page(word.sections[0])
    _embed(word, embedded(document.record, document.printed()))
    properties = word.core_properties
    properties.title, properties.author = document.title.title[:255], document.title.header["Source"][:255]
    properties.created = properties.modified = NO_DATE
    properties.comments = ""
    return _saved(word)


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
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"))


def _saved(word: Any) -> bytes:
    dated, undated = io.BytesIO(), io.BytesIO()
    word.save(dated)
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0  # or the bytes would depend on the system
            target.writestr(
                entry, source.read(name), zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
            )
    return undated.getvalue()
