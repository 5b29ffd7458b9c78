"""An executed notebook as a document: its blocks in reading order, and the record of its numbers."""

import json
import re
import subprocess
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from satshare.inputs.tables import Source
from satshare.report import Block, Failure
from satshare.report.markup import HEADER
from satshare.report.numbers import count, listed
from satshare.report.record import Record, record_of, too_large

PLACEHOLDER = "satshare-block"


@dataclass(frozen=True)
class Document:
    title: Block
    blocks: list[Block]  # what is printed below the title
    data: list[Block]
    record: Record

    @classmethod
    def of(cls, report_id: str, notebook: Any, sources: list[Source]) -> "Document":
        """The cells tagged `findings` move to the top; those tagged `notebook-only` are left out."""
        cells = [cell for cell in notebook.cells if "notebook-only" not in cell.metadata.get("tags", [])]
        cells.sort(key=lambda cell: "findings" not in cell.metadata.get("tags", []))
        found = [block for cell in cells for block in _blocks(cell)]
        record = record_of(report_id, found, sources)
        blocks = []
        for block in found:
            if block["kind"] not in ("title", "data"):
                blocks += _provenance(record) if block["kind"] == "provenance" else [block]
        notices = [text for source in sorted(sources, key=lambda source: source.parameter) for text in source.notices()]
        blocks[1:1] = [{"kind": "text", "text": text, "style": "notice"} for text in notices]  # under the first heading
        _number_headings(blocks)
        [title] = [block for block in found if block["kind"] == "title"]
        return cls(title, blocks, [block for block in found if block["kind"] == "data"], record)

    def printed(self) -> dict[str, Any]:
        """A copy of what a reader sees, by which any later version can find a hand edit."""
        tables, sentences = [], [self.title["title"], self.title["statement"]]
        findings: list[str] = []
        prose = [f"{label}: {self.title[name]}" for name, label in HEADER.items() if self.title[name]]
        for block in self.blocks:
            match block["kind"]:
                case "text":
                    (findings if block["style"] in ("notice", "finding", "verdict") else sentences).append(
                        block["text"]
                    )
                case "heading":
                    prose.append(f"{block['number']} {block['text']}")
                case "prose":  # without its equations, which each word processor rewrites
                    prose += re.sub(r"\$+[^$]*\$+", "", block["text"]).splitlines()
                case _:
                    sentences += [block["title"], *block["note"].splitlines()]
            if block["kind"] == "table":
                head = [f"{text} ({unit})" if unit else text for text, unit in block["head"]]
                tables.append([block["title"], [head, *block["cells"]]])
        return {"tables": tables, "findings": findings, "sentences": sentences, "prose": list(filter(None, prose))}

    def through_pandoc(self, *options: str) -> bytes:
        """The notebook's prose, with a placeholder for every other block: users' text never meets pandoc."""
        text = "\n\n".join(block["text"] if block["kind"] == "prose" else PLACEHOLDER for block in self.blocks)
        package = find_spec("pypandoc")  # its own look-up is slow, and prefers any newer pandoc on the PATH
        pandoc = Path((package and package.origin) or "").parent / "files" / "pandoc"
        command = [str(pandoc), "--from=commonmark+tex_math_dollars", "--output=-", "--sandbox", *options]
        done = subprocess.run(command, input=text.encode(), capture_output=True)
        if done.returncode or done.stderr:
            raise Failure(f"pandoc could not convert the text: {done.stderr.decode(errors='replace')}")
        return done.stdout


def _blocks(cell: Any) -> list[Block]:
    if cell.cell_type == "markdown":
        parts = [part.strip() for part in re.split(r"(?m)^(##+ .*)$", cell.source) if part.strip()]
        return [
            (
                {"kind": "heading", "text": part.lstrip("# "), "level": part.index(" ") - 1}
                if part.startswith("##")
                else {"kind": "prose", "text": part}
            )
            for part in parts
        ]
    shown = [output for output in cell.get("outputs", []) if "satshare" in output.get("metadata", {})]
    return [json.loads(output.metadata["satshare"]) | {"png": output.data.get("image/png")} for output in shown]


def _number_headings(blocks: list[Block]) -> None:
    section = subsection = 0
    for block in blocks:
        if block["kind"] == "heading":
            section, subsection = (section + 1, 0) if block["level"] == 1 else (section, subsection + 1)
            block["number"] = f"{section}.{subsection}" if subsection else str(section)


def _versions(made: dict[str, Any]) -> str:
    libraries = listed(f"{name} {version}" for name, version in made["libraries"].items())
    return f"Computed from {made['recommendation']} by satshare {made['satshare']}, with {libraries}."


def _provenance(record: Record) -> list[Block]:
    made = record["provenance"]
    paragraphs = [_versions(made)]
    for table in made["input_tables"]:
        text = (
            f"The table “{table['parameter']}” is {table['name']}: {count(table['rows'], 'row')}, read as"
            f" {table['read_as']}, SHA-256 {table['sha256']}."
        )
        if mapping := table["choice"]["columns"]:
            pairs = (
                f"{name} from {theirs if isinstance(theirs, str) else listed(theirs)}"
                for name, theirs in mapping.items()
            )
            text += f" It gives {'; '.join(pairs)}."
        if table["parameter"] in too_large(record):
            text += " It is too large to embed in this document, so send it along."
        paragraphs.append(text)
    paragraphs.append(
        "This file carries its parameters and results as data. To recompute it and compare every number,"
        " install satshare and run “satshare verify” with the file's name. Adding “--write-params"
        f" reply.yaml” writes the parameters out; change any of them, and “satshare run {made['id']} -f"
        " reply.yaml” makes a report of your own."
    )
    heading = {"kind": "heading", "text": "How to reproduce this report", "level": 1}
    return [heading, *({"kind": "text", "text": text, "style": "body"} for text in paragraphs)]
