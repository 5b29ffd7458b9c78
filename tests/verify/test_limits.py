"""What a received file may hold."""

import io
import json
import subprocess
import sys
import zipfile

import pytest

import satshare
from satshare import catalogue, cli
from satshare.inputs import Refusal

REPORT = catalogue.ROOT / "reports/bo1697"
SOURCE = {"parameter": "cases", "name": "x", "sha256": "", "rows": "5", "read_as": "", "ignored_columns": []}


def in_json(part, **changes):
    record = json.loads(REPORT.with_suffix(".json").read_bytes())
    record[part] |= changes
    return json.dumps(record).encode()


def inserted(ending, part, before, more):
    """A report with more in one of its parts."""
    if ending == "html":
        return REPORT.with_suffix(".html").read_bytes().replace(before, more + before)
    with zipfile.ZipFile(REPORT.with_suffix(f".{ending}")) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(before, more + before) if part in name else old.read(name))
    return file.getvalue()


def in_word(more):
    return inserted("docx", "word/document.xml", b"</w:body>", more)


def in_sheet(more):
    return inserted("xlsx", "sheet1.xml", b"</sheetData>", more)


FILES = {
    "rows and lists": lambda: in_json("tables", on_axis=[{}] * 300_000),
    "values": lambda: in_json("tables", on_axis=[0] * 200_000),
    "rows of values": lambda: in_json("tables", on_axis=[0]),
    "rows: Input should be a valid integer": lambda: in_json("provenance", input_tables=[SOURCE]),
    "paragraphs": lambda: in_word(b"<w:p/>" * 21_000),
    "XML tags": lambda: in_word(b"<w:r/>" * 1_000_000),
    "table cells": lambda: in_word(b"<w:tbl><w:tr>" + b"<w:tc/>" * 51_000 + b"</w:tr></w:tbl>"),
    "tables": lambda: in_word(b"<w:tbl/>" * 301),
    "levels deep": lambda: in_word(b"<w:tbl>" * 70 + b"</w:tbl>" * 70),
    "characters of text": lambda: in_word(b"<w:p><w:r><w:t>" + b"x" * 3_000_001 + b"</w:t></w:r></w:p>"),
    "tags, and a report": lambda: inserted("html", "", b"</body>", b"<br>" * 200_000),
    "paragraphs, and a report": lambda: inserted("html", "", b"</body>", b"<p>1" * 21_000),
    "XML tags in one row": lambda: in_sheet(b"<row>" + b"<c/>" * 500_001 + b"</row>"),
    "rows in one sheet": lambda: in_sheet(b"<row/>" * 1_048_577),
    "XML tags in xl/styles.xml": lambda: inserted("xlsx", "styles.xml", b"</cellXfs>", b"<xf/>" * 600_000),
}


@pytest.mark.parametrize("words", FILES)
def test_each_limit_holds_for_verify_compare_and_read(words, tmp_path, capsys):
    (path := tmp_path / "received").write_bytes(FILES[words]())
    for command in ["verify", str(path)], ["compare", f"{REPORT}.json", str(path)]:
        assert (cli.main(command), words in capsys.readouterr().err) == (2, True)
    with pytest.raises(Refusal, match=words):
        satshare.read(path)


def test_a_study_workbook_has_the_same_limits(tmp_path, capsys):
    (path := tmp_path / "study.xlsx").write_bytes(FILES["XML tags in one row"]())
    assert (cli.main(["run", "bo1697", "-f", str(path)]), "in one row" in capsys.readouterr().err) == (2, True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")
def test_millions_of_entries_are_refused_under_a_cap_on_memory(tmp_path):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (600 * 10**6,) * 2)

    for data in in_json("tables", on_axis=[0] * 5_000_000), in_word(b"<w:p/>" * 5_000_000):
        (tmp_path / "received").write_bytes(data)
        command = [sys.executable, "-m", "satshare", "verify", tmp_path / "received"]
        done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap)
        assert (done.returncode, "Traceback" in done.stderr) == (2, False)
