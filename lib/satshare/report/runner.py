"""From checked parameters to a report's files, for several reports side by side."""

import base64
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar

from satshare import catalogue
from satshare.inputs.cell import for_notebook
from satshare.inputs.parameters import Checked
from satshare.report.document import Document
from satshare.report.kernel import Kernel

T = TypeVar("T")
ENDINGS = ("html", "docx", "xlsx", "json", "ipynb")


def run_all(studies: dict[str, Checked[Any]], finish: Callable[[Document, Any], T]) -> dict[str, T]:
    """Execute each notebook and pass it to `finish`. No kernel outlives this call, however it ends."""
    kernels: list[Kernel] = []
    stopping = False

    def run(report_id: str) -> T:
        kernel = Kernel()
        kernels.append(kernel)
        try:
            kernel.start()
            if stopping:
                raise KeyboardInterrupt
            _progress(f"{report_id}: computing")
            notebook = kernel.execute(catalogue.notebook(report_id), for_notebook(studies[report_id].parameters))
        finally:
            kernel.close()
        finished = finish(Document.of(report_id, notebook, studies[report_id].sources), notebook)
        _progress(f"{report_id}: done")
        return finished

    pool = ThreadPoolExecutor(len(studies))  # all at once, so that the slowest is never started last
    try:
        futures = {report_id: pool.submit(run, report_id) for report_id in studies}
        while wait(futures.values(), timeout=0.2).not_done:  # on Windows, an endless wait is deaf to Ctrl+C
            for future in futures.values():
                if future.done():
                    future.result()
        return {report_id: future.result() for report_id, future in futures.items()}
    finally:
        stopping = True
        pool.shutdown(wait=False, cancel_futures=True)
        for kernel in kernels:
            kernel.kill()
        pool.shutdown()


def with_files(document: Document, notebook: Any) -> tuple[Document, dict[str, bytes]]:
    """Every file of one report, by its path within the output folder."""
    import nbformat  # these are imported late, so that the kernels start first

    from satshare.report.excel import excel_file
    from satshare.report.page import report_page
    from satshare.report.record import json_file
    from satshare.report.word import word_file

    report_id = document.record["provenance"]["id"]
    contents = (
        report_page(document),
        word_file(document),
        excel_file(document, catalogue.model(report_id)),
        json_file(document.record),
        (nbformat.v4.writes(notebook) + "\n").encode(),
    )
    files = {f"{report_id}.{ending}": data for ending, data in zip(ENDINGS, contents)}
    for number, figure in enumerate((block for block in document.blocks if block["kind"] == "figure"), 1):
        stem = f"{report_id}-figures/figure-{number}-{figure['name']}"
        files |= {f"{stem}.svg": figure["svg"].encode(), f"{stem}.png": base64.b64decode(figure["png"])}
    return document, files


def _progress(message: str) -> None:
    sys.stderr.write(f"{message}\n")
