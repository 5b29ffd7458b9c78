"""The commands, end to end, with real kernels."""

import json
import os
import re
import signal
import subprocess
import sys
import time
import zipfile
from functools import partial
from unittest import mock

import nbformat
import psutil
import pytest

from satshare import Failure, catalogue
from satshare.documents import record
from satshare.documents.blocks import Table
from satshare.documents.document import Document
from satshare.documents.page import report_page
from satshare.inputs.parameters import Checked
from satshare.run.kernel import Kernel
from satshare.verify.compare import compare
from satshare.verify.received import open_report, read_report

COMMAND = [sys.executable, "-m", "satshare"]
EXAMPLES = catalogue.ROOT / "params" / "examples"
one_build = pytest.mark.xdist_group("build")


def satshare(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built") / "{reports} é"
    done = satshare("build", "--out", folder)
    assert done.returncode == 0, done.stderr
    return folder


def rebuilt(built, report_id):
    study = Checked(catalogue.model(report_id)())
    return study, Document.of(nbformat.read(built / f"{report_id}.ipynb", as_version=4), study)


@one_build
@pytest.mark.parametrize("report_id", catalogue.ids())
def test_each_format_is_confirmed_and_an_edit_of_any_table_or_finding_is_caught(built, report_id):
    study, fresh = rebuilt(built, report_id)
    for ending in "html", "docx", "xlsx", "json":
        outcome = compare(open_report(built / f"{report_id}.{ending}"), study, fresh)
        assert outcome.differences + outcome.remarks == [], ending
    page = (built / f"{report_id}.html").read_text(encoding="utf-8")
    glossary = page.index("<tbody>", page.index('id="abbreviations"'))  # the author may change it
    parts = [m for m in re.finditer('(?s)<tbody>.*?</tbody>|<p class="finding.*?</p>', page) if m.start() != glossary]
    assert len(parts) > 7
    for part in parts:
        *_, last = re.finditer(r"\w(?=[^<>]*<)", part[0])
        at = part.start() + last.start()
        edited = page[:at] + ("2" if page[at] == "7" else "7") + page[at + 1 :]
        assert len(compare(read_report(edited.encode(), ""), study, fresh).differences) == 1, part[0]


@one_build
@pytest.mark.parametrize("report_id", catalogue.ids())
def test_a_later_version_can_confirm_each_table_without_knowing_its_layout(built, report_id):
    (study, fresh), (_, theirs) = rebuilt(built, report_id), rebuilt(built, report_id)
    theirs.record["provenance"]["satshare"] = "1.0.7"
    for table in (block for block in theirs.blocks if isinstance(block, Table)):
        table.title += ", as it was"
    assert compare(read_report(report_page(theirs), ""), study, fresh).differences == []


def stale(built, report_id, ending, data):
    """How a kept report differs from a new one, but for the versions of the libraries that it was made with."""
    kept = read_report(data, f"{report_id}.{ending}")
    with mock.patch.object(record, "version", kept.record["provenance"].get("libraries", {}).get):
        study, fresh = rebuilt(built, report_id)
    outcome = compare(kept, study, fresh)
    printed = fresh.printed() if ending in ("html", "docx") else {}
    reworded = [part for part, texts in printed.items() if kept.record["printed"][part] != texts]
    return outcome.differences + outcome.remarks + reworded


@one_build
@pytest.mark.parametrize("report_id", catalogue.ids())
def test_the_committed_reports_are_not_stale(built, report_id):
    for ending in "json", "html", "docx", "xlsx":
        data = (catalogue.ROOT / "reports" / f"{report_id}.{ending}").read_bytes()
        assert stale(built, report_id, ending, data) == [], "run make refresh"
    assert (built / "index.html").read_bytes() == (catalogue.ROOT / "reports/index.html").read_bytes()


@one_build
@pytest.mark.parametrize("change", ["a number", "a sentence", "a library"])
def test_an_old_number_or_sentence_is_stale_and_another_numpy_is_not(built, change):
    with mock.patch.object(record, "version", lambda name: "0.1"):
        _, old = rebuilt(built, "bo1373")
    if change == "a number":
        old.record["tables"]["worked_examples"][0]["overlap_mhz"] += 0.001
    if change == "a sentence":
        old.blocks[-1].text += " It was so."
    assert bool(stale(built, "bo1373", "html", report_page(old))) == (change != "a library")


@one_build
def test_the_same_inputs_give_the_same_bytes_with_no_local_path(built, tmp_path):
    """Even where the user has a python3 kernel, a start-up file and matplotlib settings of their own."""
    (tmp_path / "kernels/python3").mkdir(parents=True)
    (tmp_path / "kernels/python3/kernel.json").write_text(
        '{"argv": ["false"], "display_name": "x", "language": "python"}'
    )
    (tmp_path / "startup.py").write_text("from satshare.methods import bo1697; bo1697.answer = lambda p: ['Altered']")
    (tmp_path / "matplotlibrc").write_bytes("# réglages\nlines.linewidth: 9".encode("cp1252"))
    settings = {"JUPYTER_PATH": tmp_path, "PYTHONSTARTUP": tmp_path / "startup.py", "MPLBACKEND": "Qt4Agg"}
    settings |= {"MATPLOTLIBRC": tmp_path, "MPLCONFIGDIR": tmp_path}
    done = satshare("run", "BO.1697", cwd=tmp_path, env=os.environ | settings)
    assert done.returncode == 0, done.stderr
    again = contents(tmp_path / "out")
    assert set(again) == {path for path in contents(built) if path.parts[0].startswith("bo1697")}
    assert [path for path, data in again.items() if data != (built / path).read_bytes()] == []
    places = [
        *(catalogue.ROOT / folder for folder in ("lib/satshare", "notebooks", "params")),
        built.parent,
        sys.prefix,
    ]
    for path, data in contents(built).items():
        if path.suffix in (".docx", ".xlsx"):
            with zipfile.ZipFile(built / path) as archive:
                data = b"".join(map(archive.read, archive.namelist()))
        assert not [place for place in places if os.fsencode(place) in data], path


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_runs(example, tmp_path):
    report_id = example.name.partition("-")[0]
    done = satshare("run", report_id, "-f", example, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    own = json.loads((tmp_path / "out" / f"{report_id}.json").read_bytes())
    assert "sweep" in own["tables"] or own["provenance"]["input_tables"][0]["name"].startswith(report_id)
    # The checks run on the Recommendation's inputs, whatever the user's.
    committed = json.loads((catalogue.ROOT / "reports" / f"{report_id}.json").read_bytes())
    assert own["checks"] == [pytest.approx(check) for check in committed["checks"]]


def test_a_recipient_verifies_a_large_table_by_its_hash_and_answers(tmp_path):
    table = "name;wanted_longitude_deg;interfering_longitude_deg;level\n" + "".join(
        f"c{i};0;{1 + i % 9};-120\n" for i in range(1001)
    )
    (tmp_path / "big.csv").write_text(table)
    (tmp_path / "other.csv").write_text(table.replace("-120", "-121"))
    mapped = "{file: big.csv, columns: {pfd_dbw_m2: level}}"
    assert satshare("run", "bo1697", "-p", "region", 2, "-p", "cases", mapped, cwd=tmp_path).returncode == 0
    assert len(json.loads((tmp_path / "out/bo1697.json").read_bytes())["tables"]["cases"]) == 1001
    for more in [], ["--table", "other.csv"]:
        asked = satshare("verify", "out/bo1697.docx", *more, cwd=tmp_path)
        assert (asked.returncode, "ask the author for it" in asked.stderr) == (2, True)
    done = satshare("verify", "out/bo1697.docx", "--table", "big.csv", "--write-params", "reply/p.yaml", cwd=tmp_path)
    assert (done.returncode, done.stdout.splitlines()[-1][:9]) == (0, "Confirmed"), done.stdout
    assert "file: ../big.csv\n  columns:\n    pfd_dbw_m2: level" in (tmp_path / "reply/p.yaml").read_text(
        encoding="utf-8"
    )


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [("bo1373.docx", 0, "Confirmed: "), ("bo1697.json", 1, "Correction in 1.1.0, to cases. Notes 1 and 8")],
)
def test_a_report_of_an_earlier_release(name, status, words, tmp_path):
    done = satshare("verify", catalogue.ROOT / "tests/released/1.0.0" / name, "--write-params", tmp_path / "reply.yaml")
    assert (done.returncode, words in done.stdout) == (status, True), done.stdout + done.stderr


@one_build
def test_verify_exits_1_for_an_edited_table(built, tmp_path):
    page = (built / "bo1373.html").read_bytes()
    (tmp_path / "edited.html").write_bytes(page.replace(b">7.82</td>", b">7.83</td>"))
    done = satshare("verify", tmp_path / "edited.html")
    assert (done.returncode, "'7.83', satshare wrote '7.82'" in done.stdout) == (1, True)


def test_a_refusal_has_status_2_no_traceback_and_writes_nothing(tmp_path):
    done = satshare("run", "bo1834", "-p", "efficency", "1", "-p", "eirp_densities_dbw_hz", "-1e3", cwd=tmp_path)
    assert (done.returncode, len(done.stderr.splitlines()), list(tmp_path.iterdir())) == (2, 3, [])
    assert "-1000 is out of range" in done.stderr


def test_an_input_is_never_overwritten(tmp_path):
    (tmp_path / "bo1697.xlsx").write_bytes((EXAMPLES / "bo1697-cases.csv").read_bytes())
    done = satshare("run", "bo1697", "-p", "region", 1, "-p", "cases", "bo1697.xlsx", "--out", ".", cwd=tmp_path)
    assert (done.returncode, "would overwrite this input" in done.stderr) == (2, True)


def test_help_and_params_import_nothing_heavy():
    code = (
        "import sys; from satshare.cli import main; main(['params', 'sf674']); assert not {'numpy',"
        " 'pydantic', 'papermill'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stdout) == (0, catalogue.parameter_file("sf674").read_text(encoding="utf-8"))


def test_a_kernel_runs_on_its_own_selector_loop_and_not_the_systems_default():
    kernel = Kernel()
    try:
        kernel.start()
        kernel.execute(catalogue.notebook("bo1373"), {})
        assert kernel._manager.lent.shell_channel.socket._current_loop is kernel._loop
    finally:
        kernel.close()


def test_plain_papermill_refuses_a_misspelt_name_and_a_value_out_of_range():
    kernel = Kernel()
    try:
        kernel.start()
        with pytest.raises(Failure, match=r"(?s)did you mean region.*expected a number from 0 to 60 dB"):
            kernel.execute(catalogue.notebook("bo1373"), {"regoin": 2, "protection_difference_db": 99})
    finally:
        kernel.close()


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, "kernel dies"])
def test_a_stopped_run_keeps_the_earlier_report_and_leaves_no_kernel(stop, tmp_path):
    (tmp_path / "sf674.html").write_text("earlier")
    slow = ["run", "sf674", "-p", "method", "monte_carlo", "-p", "monte_carlo_stations", "1e7", "--out", tmp_path]
    listening = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a shell's background job ignores it
    with subprocess.Popen([*COMMAND, *slow], stderr=subprocess.PIPE, text=True, preexec_fn=listening) as run:
        assert "computing" in run.stderr.readline()
        time.sleep(0.5 if stop == signal.SIGTERM else 2.5)  # while it starts, or while it computes
        [kernel] = psutil.Process(run.pid).children()
        kernel.kill() if stop == "kernel dies" else run.send_signal(stop)
        [message] = run.communicate(timeout=60)[1].splitlines()
    assert (run.returncode, message.startswith("satshare: "), kernel.is_running()) == (1, True, False)
    assert list(contents(tmp_path).values()) == [b"earlier"]
