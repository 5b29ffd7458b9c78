"""The command line. Each command imports what it needs, so that --help and params answer at once."""

import argparse
import io
import os
import signal
import sys
from pathlib import Path
from typing import Any

from satshare import __version__, catalogue
from satshare.inputs import Refusal
from satshare.report import Failure

MOST_DIFFERENCES = 200


def main(arguments: list[str] | None = None) -> int:
    """Exit status: 0 for a finished report, 2 for refused input, 1 for anything else."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # when redirected on Windows, they cannot otherwise take every name
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options, unknown = _parser().parse_known_args(_shield_values(sys.argv[1:] if arguments is None else arguments))
    if unknown:
        _parser().error(f"not understood: {' '.join(unknown)}. A value that has spaces needs double quotes.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return options.command(options)
    except Refusal as refusal:
        print(f"satshare: the input was refused, and nothing was written.\n{refusal}", file=sys.stderr)
        return 2
    except (Failure, OSError) as failure:
        print(f"satshare: {failure}", file=sys.stderr)
    except KeyboardInterrupt:
        print("satshare: interrupted. Any earlier report is unchanged.", file=sys.stderr)
    return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="satshare", description="Reports on ITU-R Recommendations about satellite spectrum sharing."
    )
    parser.add_argument("--version", action="version", version=f"satshare {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(function: Any, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(
            function.__name__.lstrip("_"), help=summary, description=summary, allow_abbrev=False
        )
        added.set_defaults(command=function)
        return added

    build = command(_build, "make every report from its published example, and an index page")
    run = command(_run, "make one report with your own parameters")
    params = command(_params, "print a commented parameter file")
    verify = command(_verify, "recompute a received report and compare its numbers")
    for one in run, params:
        one.add_argument(
            "id", metavar="ID", type=catalogue.plain_id, choices=catalogue.ids(), help="one of %(choices)s"
        )
    run.add_argument(
        "-f", "--parameters_file", metavar="FILE", type=Path, action="append", default=[], help="a parameter file"
    )
    run.add_argument(
        "-p",
        "--parameters",
        metavar=("NAME", "VALUE"),
        nargs=2,
        action="append",
        default=[],
        help="one parameter; it overrides the file",
    )
    for one, folder in (build, "reports"), (run, "out"):
        one.add_argument(
            "--out", metavar="DIR", type=Path, default=Path(folder), help="where to write (default: %(default)s)"
        )
    verify.add_argument("report", metavar="REPORT", type=Path, help="a .html, .docx, .xlsx or .json file")
    verify.add_argument(
        "--table",
        metavar="FILE",
        type=Path,
        action="append",
        default=[],
        help="an input table that was too large to embed",
    )
    verify.add_argument(
        "--write-params", metavar="FILE", type=Path, help="also write the report's parameters to a new file"
    )
    return parser


def _shield_values(arguments: list[str]) -> list[str]:
    """Put a space before each -p value, or argparse would take -1e2 and -5,-10 for flags."""
    return [
        f" {word}" if i >= 2 and arguments[i - 2] in ("-p", "--parameters") and word[:2] != "--" else word
        for i, word in enumerate(arguments)
    ]


def _params(options: argparse.Namespace) -> int:
    print(catalogue.parameter_file(options.id).read_text(encoding="utf-8"), end="")
    return 0


def _build(options: argparse.Namespace) -> int:
    from satshare.inputs.parameters import load

    studies = {name: load(catalogue.model(name), [catalogue.parameter_file(name)]) for name in catalogue.ids()}
    _write(studies, options.out, index=True)
    print(f"Wrote {len(studies)} reports. Open {options.out / 'index.html'}")
    return 0


def _run(options: argparse.Namespace) -> int:
    from satshare.inputs.parameters import load

    study = load(
        catalogue.model(options.id),
        options.parameters_file,
        [(name, value.strip()) for name, value in options.parameters],
    )
    for source in study.sources:
        print(f"{source.name}: read as {source.read_as}", file=sys.stderr)
    for path in [*options.parameters_file, *study.paths.values()]:
        if (
            (same := options.out / f"{options.id}{path.suffix}").exists()
            and path.suffix.lower() in (".xlsx", ".json")
            and same.samefile(path)
        ):
            raise Refusal(f"{path}: the report would overwrite this input; rename it, or choose another --out")
    document = _write({options.id: study}, options.out, index=False)[options.id]
    print(*(block["text"] for block in document.blocks if block.get("style") in ("notice", "finding")), sep="\n")
    print(f"Wrote {options.out / options.id}.html, with .docx, .xlsx, .json, .ipynb and the figures beside it")
    return 0


def _write(studies: dict[str, Any], folder: Path, index: bool) -> dict[str, Any]:
    from satshare.report.page import index_page
    from satshare.report.publish import publish
    from satshare.report.runner import run_all, with_files

    if folder.exists() and not folder.is_dir():
        raise Refusal(f"{folder}: is a file; --out needs a folder")
    if folder.resolve() == (catalogue.ROOT / "notebooks").resolve():
        raise Refusal(f"{folder}: holds the notebooks themselves; choose another --out")
    finished = run_all(studies, with_files)
    documents = {name: document for name, (document, _) in finished.items()}
    files = {path: data for _, own in finished.values() for path, data in own.items()}
    publish(files | ({"index.html": index_page(documents)} if index else {}), folder)
    return documents


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _verify(options: argparse.Namespace) -> int:
    from satshare.inputs.template import as_typed, parameter_file
    from satshare.report.publish import publish
    from satshare.verify.compare import open_report, verify
    from satshare.verify.data import TOLERANCE

    received, study = open_report(options.report, options.table)
    if target := options.write_params:
        if target.exists():
            raise Refusal(f"{target}: exists already; choose a new name")
        values = as_typed(study.parameters)
        for source in study.sources:
            if path := study.paths.get(source.parameter):
                file, choice = _relative(path, target.parent), {k: v for k, v in vars(source.choice).items() if v}
                values[source.parameter] = {"file": file} | choice if choice else file
        text = parameter_file(
            type(study.parameters), values, f"Parameters of a {received.record['provenance']['id']} report"
        )
        publish({target.name: text.encode()}, target.parent)
        print(f"Wrote the parameters to {target}")
    outcome = verify(received, study)
    for line in [*outcome.remarks[:MOST_DIFFERENCES], *outcome.differences[:MOST_DIFFERENCES], *outcome.corrections]:
        print(line)
    if outcome.differences:
        shown = f"; the first {MOST_DIFFERENCES} are listed" if len(outcome.differences) > MOST_DIFFERENCES else ""
        cause = " Some are in tables that have been corrected since, as stated above." if outcome.corrections else ""
        print(
            f"NOT CONFIRMED. Differences between {options.report} and its recomputation:"
            f" {len(outcome.differences)}{shown}.{cause}"
        )
        return 1
    remarks = " See the remarks above." if outcome.remarks else ""
    printed = f", and all {outcome.cells} printed table cells match. Figures are not compared" if outcome.cells else ""
    print(
        f"Confirmed: {outcome.values} values agree within a tolerance of {TOLERANCE:g} (relative; absolute"
        f" below 1){printed}.{remarks}"
    )
    return 0
