"""The command line. Each command imports what it needs, so that --help and params answer at once."""

import argparse
import gc
import io
import os
import signal
import sys
from pathlib import Path
from typing import Any

from satshare import Failure, __version__, catalogue
from satshare.inputs import Refusal
from satshare.run import GC_THRESHOLD

MOST_DIFFERENCES = 200


def main(arguments: list[str] | None = None) -> int:
    """Exit status: 0 for a finished report, 2 for refused input, 1 for anything else."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # when redirected on Windows, they cannot otherwise take every name
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    options, unknown = _parser().parse_known_args(_shield_values(sys.argv[1:] if arguments is None else arguments))
    if unknown:
        _parser().error(f"not understood: {' '.join(unknown)}. A value that has spaces needs double quotes.")
    gc.set_threshold(GC_THRESHOLD)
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
    params = command(_params, "print a commented parameter file, or write a study to fill in")
    verify = command(_verify, "recompute a received report and compare its numbers")
    compare = command(_compare, "say what differs between two reports of one Recommendation, and why")
    compare.add_argument("reports", metavar="REPORT", type=Path, nargs=2, help="a .html, .docx, .xlsx or .json file")
    params.add_argument("--out", metavar="FILE", type=Path, help="a new .xlsx or .yaml file")
    for one in run, params:
        one.add_argument(
            "id", metavar="ID", type=catalogue.plain_id, choices=catalogue.ids(), help="one of %(choices)s"
        )
    run.add_argument(
        "-f", "--parameters_file", metavar="FILE", type=Path, action="append", default=[], help="a .yaml or .xlsx study"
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
    verify.add_argument("--original", metavar="FILE", type=Path, help="the report that was pasted into this Word file")
    for one in verify, compare:
        one.add_argument(
            "--table",
            metavar="FILE",
            type=Path,
            action="append",
            default=[],
            help="a table that was too large to embed",
        )
    verify.add_argument(
        "--write-params",
        metavar="FILE",
        type=Path,
        help="also write the report's parameters to a new .xlsx or .yaml file",
    )
    return parser


def _shield_values(arguments: list[str]) -> list[str]:
    """Put a space before each -p value, or argparse would take -1e2 and -5,-10 for flags."""
    return [
        f" {word}" if i >= 2 and arguments[i - 2] in ("-p", "--parameters") and word[:2] != "--" else word
        for i, word in enumerate(arguments)
    ]


def _params(options: argparse.Namespace) -> int:
    if options.out is None:
        print(catalogue.parameter_file(options.id).read_text(encoding="utf-8"), end="")
        return 0
    from satshare.inputs.template import defaults

    if options.out.suffix.lower() not in (".xlsx", ".yaml", ".yml"):
        raise Refusal(f"{options.out}: expected a name that ends in .xlsx or .yaml")
    values, title = defaults(catalogue.model(options.id)), f"Parameters of {options.id}: the published example"
    _write_study(options.id, values, options.out, title)
    print(f"Wrote {options.out}. Change it, then: satshare run {options.id} -f {options.out}")
    return 0


def _write_study(report_id: str, values: dict[str, Any], path: Path, title: str) -> None:
    from satshare.documents.excel import study_file
    from satshare.documents.publish import write_new
    from satshare.inputs.template import parameter_file

    model, workbook = catalogue.model(report_id), path.suffix.lower() == ".xlsx"
    write_new(path, study_file(model, values, title) if workbook else parameter_file(model, values, title).encode())


def _build(options: argparse.Namespace) -> int:
    from satshare.inputs.parameters import load
    from satshare.run.runner import write

    studies = {name: load(catalogue.model(name), [catalogue.parameter_file(name)]) for name in catalogue.ids()}
    write(studies, options.out, index=True)
    print(f"Wrote {len(studies)} reports. Open {options.out / 'index.html'}")
    return 0


def _run(options: argparse.Namespace) -> int:
    from satshare.inputs.parameters import load

    pairs = [(name, value.strip()) for name, value in options.parameters]
    study = load(catalogue.model(options.id), options.parameters_file, pairs)
    for source in study.sources:
        print(f"{source.name}: read as {source.read_as}", *source.advice(), sep="\n", file=sys.stderr)
    from satshare.run.runner import write  # after the checks, so that a refusal is quick

    print(*write({options.id: study}, options.out)[options.id].record["findings"], sep="\n")
    print(f"Wrote {options.out / options.id}.html, with .docx, .xlsx, .json, .ipynb and the figures beside it")
    return 0


def _compare(options: argparse.Namespace) -> int:
    from satshare.verify.difference import explain
    from satshare.verify.received import checked_in, open_report

    a, b = map(open_report, options.reports)
    if a.id != b.id:
        raise Refusal(f"{a.name} is a report of {a.id}, and {b.name} of {b.id}; both must be of one Recommendation")
    print(*explain(a, b, *(checked_in(one, options.table).parameters for one in (a, b))), sep="\n")
    return 0


def _relative(path: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def _verify(options: argparse.Namespace) -> int:
    from satshare.inputs.template import as_typed
    from satshare.verify.received import checked_in, open_report

    received = open_report(options.report, options.original)
    study = checked_in(received, options.table)
    if target := options.write_params:
        values = as_typed(study.parameters)
        for source in study.sources:
            if (path := study.paths.get(source.parameter)) and target.suffix.lower() != ".xlsx":
                file, choice = _relative(path, target.parent), source.choice.stated()
                values[source.parameter] = {"file": file} | choice if choice else file
        _write_study(received.id, values, target, f"Parameters of a {received.id} report")
        print(f"Wrote the parameters to {target}")
    from satshare.verify.compare import verify
    from satshare.verify.data import TOLERANCE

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
