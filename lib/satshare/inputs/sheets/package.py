"""The parts of an .xlsx file, found as Excel finds them: by their relationships, in any case and with either slash."""

import posixpath
import zipfile
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote

from lxml import etree

from satshare.inputs.sheets import MOST_SETTING_TAGS, within


class Package:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self.archive, self.name = archive, name
        self.parts = {_key(part): part for part in archive.namelist()}

    def tree(self, path: str) -> Any:
        """A part that is small enough to be read whole."""
        xml = self.archive.read(self.parts[path])
        within(xml.count(b"<"), MOST_SETTING_TAGS, f"XML tags in {path}", self.name)
        return etree.fromstring(xml, etree.XMLParser(resolve_entities=False))

    def each(self, path: str, *tags: str) -> Iterator[Any]:
        """These elements of a long part, each forgotten once it has been used."""
        with self.archive.open(self.parts[path]) as file:
            for _, element in etree.iterparse(file, tag=tags, resolve_entities=False):
                yield element
                element.clear()
                while element.getprevious() is not None:
                    del element.getparent()[0]

    def related(self, path: str, kind: str) -> dict[str, str]:
        """The parts of one kind to which a part points, by the id of the relationship."""
        folder, name = posixpath.split(path)
        listing, found = _key(f"{folder}/_rels/{name}.rels"), {}
        for link in self.tree(listing) if listing in self.parts else ():
            target = _key(posixpath.join(folder, link.get("Target", "").replace("\\", "/")))
            if link.get("Type", "").endswith(f"/{kind}") and target in self.parts:
                found[link.get("Id")] = target
        return found

    def beside(self, path: str, kind: str) -> str | None:
        """The one part of a kind, which has its usual name if nothing points to it."""
        usual = _key(f"{posixpath.dirname(path)}/{kind}.xml")
        return next(iter(self.related(path, kind).values()), usual if usual in self.parts else None)


def _key(path: str) -> str:
    return posixpath.normpath(unquote(path).replace("\\", "/")).lstrip("/").lower()
