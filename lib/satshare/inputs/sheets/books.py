"""Which kind of workbook a file is, by its content and not by its name."""

import re
import warnings
from collections.abc import Callable

from satshare.inputs import Refusal
from satshare.inputs.encoding import decode
from satshare.inputs.headings import blank
from satshare.inputs.sheets import MOST_LINES, MOST_TREE_TAGS, Book, Sheet, open_archive

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
SAVE = "save the table as .xlsx or CSV"
# What is not read, by one of its parts or by how it starts.
OTHER_ARCHIVES = {
    "xl/workbook.bin": "an Excel binary workbook (.xlsb)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "an Apple Numbers file",
}
OTHER_TEXTS = {
    r"(<.*)?<(\w+:)?Workbook\b[^>]*office:spreadsheet": "an XML Spreadsheet 2003",
    r"<.*<office:document\b": "a flat OpenDocument file (.fods)",
    r"MIME-Version:": "a single-file web page (.mht)",
    r"\{\\rtf": "a Rich Text document",
}


def is_markup(text: str) -> bool:
    """Whether a text is a web page, or another document that `read_sheets` can name."""
    page = re.match(r"\s*<(\?xml|!doctype|!--|html|head|meta|body|style|table)\b", text, re.IGNORECASE)
    return bool(page or _other_text(text) or (text.lstrip().startswith("<") and "</table>" in text.lower()))


def read_sheets(data: bytes, name: str, choose: Callable[[Book], list[str]]) -> tuple[str, dict[str, Sheet]]:
    """The kind of a workbook, and its chosen sheets."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which we do not read
            kind, book = _book(data, name)
            sheets = {title: book[title](MOST_LINES) for title in choose(book)}
    except Refusal:
        raise
    except Exception as error:  # none of the libraries has one class for a file that it cannot read
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in data:
            raise Refusal(f"{name}: is protected by a password; save a copy without one") from None
        raise Refusal(f"{name}: cannot be read as a workbook, and may be damaged; if Excel opens it, {SAVE}") from None
    for title, sheet in sheets.items():
        if len(sheet.cells) > MOST_LINES:
            raise Refusal(f"{name}, sheet {title}: has more rows than the limit of {MOST_LINES}")
        sheet.cells = {number: cells for number, cells in sheet.cells.items() if not all(map(blank, cells))}
    return kind, sheets


def _book(data: bytes, name: str) -> tuple[str, Book]:
    """Each library is slow to import, and most runs read no workbook."""
    if data.startswith(COMPOUND):
        from satshare.inputs.sheets import xls

        return "Excel 97-2003", xls.open_book(data)
    if not data.startswith(ZIP):
        return "HTML", _page(decode(data, name)[0], name)
    archive = open_archive(data, name)
    for part, kind in OTHER_ARCHIVES.items():
        if part in archive.namelist():
            raise Refusal(f"{name}: is {kind}, which is not read; {SAVE}")
    if "content.xml" in archive.namelist():
        from satshare.inputs.sheets import ods

        if b"encryption-data" in b"".join(archive.read(part) for part in archive.namelist() if "manifest" in part):
            raise Refusal(f"{name}: is protected by a password; save a copy without one")
        open_archive(data, name, MOST_TREE_TAGS)
        return "OpenDocument", ods.open_book(data)
    if not any(part.lower().endswith(".rels") for part in archive.namelist()):
        raise Refusal(f"{name}: is a ZIP archive, and not a workbook; unpack it")
    from satshare.inputs.sheets import xlsx

    return "Excel", xlsx.open_book(archive, name)


def _page(text: str, name: str) -> Book:
    from satshare.inputs.sheets import html

    if kind := _other_text(text):
        raise Refusal(f"{name}: is {kind}, which is not read; open it, and {SAVE}")
    if not re.search("<(html|table|body)", text, re.IGNORECASE):
        raise Refusal(f"{name}: is {'XML' if is_markup(text) else 'plain text'}, and not a workbook; {SAVE}")
    return html.open_book(text, name)


def _other_text(text: str) -> str:
    start = text[:2000].lstrip()
    return next((kind for mark, kind in OTHER_TEXTS.items() if re.match(mark, start, re.DOTALL)), "")
