"""An executed notebook as a contribution: its blocks in reading order, numbered, and the record of its numbers."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from satshare import catalogue
from satshare.documents.blocks import (
    Block,
    Data,
    Equation,
    Figure,
    Findings,
    Heading,
    Table,
    Text,
    Title,
    as_seen,
    marked,
    stretches,
    unpacked,
)
from satshare.documents.prose import blocks_of
from satshare.documents.record import Record, record_of, too_large
from satshare.inputs.parameters import Checked
from satshare.inputs.tables import Source
from satshare.methods.about import SHARED
from satshare.methods.fields import Study
from satshare.methods.words import count, listed


@dataclass(frozen=True)
class Document:
    title: Title
    blocks: list[Block]  # what is printed below the title
    data: list[Data]
    record: Record
    study: Study

    @classmethod
    def of(cls, notebook: Any, study: Checked[Any]) -> "Document":
        sections = _sections(notebook)
        found = [block for section in sections for block in section.blocks]
        [title] = [block for block in found if isinstance(block, Title)]
        [findings] = [block for block in found if isinstance(block, Findings)]
        data = [block for block in found if isinstance(block, Data)]
        record = record_of(study, data, findings.sentences + study.notices())
        blocks = _arranged(sections, study) + _provenance(record)
        blocks = [block for block in blocks if not isinstance(block, Title | Data | Findings)]
        blocks.insert(-len(_provenance(record)), _abbreviations(title, blocks))
        _number(blocks)
        return cls(title, blocks, data, record, study.parameters)

    def printed(self) -> dict[str, Any]:
        """A copy of what a reader sees, by which any later version can find a hand edit."""
        tables, findings, sentences = [], [], [self.title.title, self.title.statement]
        prose = [f"{label}: {text}" for label, text in self.title.header.items() if text]
        for block in self.blocks:
            if isinstance(block, Text) and block.style in ("notice", "finding"):
                findings.append(as_seen(block.text))
            elif isinstance(block, Text):
                sentences.append(as_seen(block.text))
            elif isinstance(block, Heading):
                prose.append(f"{block.number} {block.text}")
            elif isinstance(block, Table | Figure):
                sentences += map(as_seen, [block.title, *block.note.splitlines()])
            if isinstance(block, Table):
                rows = filter(None, [[text for text, _ in block.groups], block.head, *block.cells])
                tables.append([as_seen(block.title), [list(map(as_seen, row)) for row in rows]])
        return {"tables": tables, "findings": findings, "sentences": sentences, "prose": prose}


@dataclass
class _Section:
    tags: list[str]
    blocks: list[Block]


def _sections(notebook: Any) -> list[_Section]:
    """A section starts at a Markdown heading of the second level, and the tags of that cell say where it goes."""
    sections = [_Section([], [])]
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown" and "notebook-only" not in tags:
            if cell.source.startswith("## "):
                sections.append(_Section(tags, []))
            sections[-1].blocks.extend(blocks_of(cell.source))
        for output in cell.get("outputs", []):
            if "satshare" in output.get("metadata", {}):
                sections[-1].blocks.append(block := unpacked(output.metadata["satshare"]))
                if isinstance(block, Figure):
                    block.png = output.data["image/png"]
    return sections


def _part(section: _Section, p: Study) -> str | None:
    """With the user's cases, the body has only what the answer rests on. The reproduction goes to the first annex."""
    method, tags = catalogue.method(catalogue.id_of(p)), section.tags

    def topics(prefix: str) -> set[str]:
        return {tag.removeprefix(prefix) for tag in tags if tag.startswith(prefix)}

    if "if-shown" in tags and not any(isinstance(block, Table | Figure) for block in section.blocks):
        return None
    if topics("with-") and not topics("with-") & method.topics(p):
        return None
    if "reproduction" in tags:
        needed = topics("for-") and topics("for-") & method.topics(p)
        return "study" if needed or not method.has_cases(p) else "annex-1"
    return next((tag for tag in tags if tag in ("summary", "annex-1", "annex-2")), "study")


def _arranged(sections: list[_Section], study: Checked[Any]) -> list[Block]:
    """Page 1 has the answer, the table of verdicts, what else could change the answer, and the key figure."""
    parts: dict[str, list[Block]] = {"summary": [], "study": [], "annex-1": [], "annex-2": []}
    for section in sections:
        if part := _part(section, study.parameters):
            parts[part] += section.blocks
    key = [block for block in parts["study"] if isinstance(block, Figure) and block.key][-1:]
    notes = " ".join(note for source in study.sources for note in source.notes)
    return [
        *parts["summary"], *([Text(notes, "notice")] if notes else []), *key,
        *(block for block in parts["study"] if not any(block is one for one in key)),
        Heading("The Recommendation reproduced", 0), *parts["annex-1"],
        Heading("Reproducing this report", 0), *parts["annex-2"],
    ]  # fmt: skip


def _number(blocks: list[Block]) -> None:
    """Sections, tables, figures and equations, and the links to them."""
    numbers: Counter[Any] = Counter()
    links = {}
    for block in blocks:
        if isinstance(block, Heading):
            numbers[block.level] += 1
            for below in range(block.level + 1, 3):
                numbers[below] = 0
            annex = f"A{numbers[0]}." if numbers[0] else ""
            section = annex + ".".join(str(numbers[level]) for level in range(1, block.level + 1))
            block.number = section if block.level else f"Annex {numbers[0]}"
        elif isinstance(block, Table | Figure | Equation):
            numbers[type(block)] += 1
            block.number = numbers[type(block)]
            word = "" if isinstance(block, Equation) else f"{type(block).__name__}\xa0"
            links[block.name] = marked("link", f"{block.name}|{word}|{block.number}")

    def linked(text: str) -> str:
        for kind, name in stretches(text):
            if kind == "link":
                text = text.replace(marked("link", name), links.get(name, "a part that these inputs leave out"))
        return text

    for block in blocks:
        if isinstance(block, Text):
            block.text = linked(block.text)
        elif isinstance(block, Table):
            block.cells = [[linked(cell) for cell in row] for row in block.cells]


def _abbreviations(title: Title, blocks: list[Block]) -> Table:
    """Those that the report uses."""
    parts = [value for block in [title, *blocks] for name, value in vars(block).items() if name not in ("svg", "png")]
    text = str(parts)
    used = [
        [short, words] for short, words in SHARED["abbreviations"].items() if re.search(rf"\b{re.escape(short)}", text)
    ]
    return Table("abbreviations", "Abbreviations", ["Abbreviation", "Meaning"], used, [True, True])


def _how_read(source: dict[str, Any], too_large: bool) -> str:
    text = f"The input “{source['parameter']}” is from {source['name']}: {count(source['rows'], 'row')}"
    sentences = [
        f"{text}, read as {source['read_as']}, SHA-256 {source['sha256']}." if source["sha256"] else f"{text}."
    ]
    if mapping := source["choice"]["columns"].items():
        pairs = (
            f"{name} from column {listed([theirs] if isinstance(theirs, str) else theirs)}" for name, theirs in mapping
        )
        sentences.append(f"It gives {'; '.join(pairs)}.")
    if too_large:
        sentences.append("It is too large to embed in this document, so it must be sent along.")
    return " ".join([*sentences, *Source(**source).account()])


def _provenance(record: Record) -> list[Block]:
    made = record["provenance"]
    libraries = listed(f"{name} {version}" for name, version in made["libraries"].items())
    paragraphs = [f"Computed from {made['recommendation']} by satshare {made['satshare']}, with {libraries}."]
    paragraphs += [_how_read(table, table["parameter"] in too_large(record)) for table in made["input_tables"]]
    paragraphs.append(
        "This file carries its parameters and results as data. To recompute it and compare every number, install"
        " satshare and run “satshare verify” with the file's name. Adding “--write-params reply.xlsx” writes the"
        f" parameters out; change any of them, and “satshare run {made['id']} -f reply.xlsx” makes a report of"
        " your own."
    )
    return [Heading("Versions and verification"), *map(Text, paragraphs)]
