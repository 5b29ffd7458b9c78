"""From checked parameters to a report's files, for several reports side by side."""

import base64
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any, TypeVar

from satshare import catalogue
from satshare.documents.blocks import Figure
from satshare.documents.document import Document
from satshare.documents.publish import publish
from satshare.inputs import Refusal
from satshare.inputs.cell import for_notebook
from satshare.inputs.parameters import Checked
from satshare.run.kernel import Kernel

T = TypeVar("T")
ENDINGS = ("html", "docx", "xlsx", "json", "ipynb")


def write(studies: dict[str, Checked[Any]], folder: Path, index: bool = False) -> dict[str, Document]:
    """Run each study, and put all the files in place."""
    from satshare.documents.page import index_page

    if folder.exists() and not folder.is_dir():
        raise Refusal(f"{folder}: is a file; the reports need a folder")
    if folder.resolve() == (catalogue.ROOT / "notebooks").resolve():
        raise Refusal(f"{folder}: holds the notebooks themselves; choose another folder")
    for report_id, study in studies.items():
        for path in [*study.files, *study.paths.values()]:
            outputs = (folder / f"{report_id}.{ending}" for ending in ENDINGS)
            if any(output.exists() and path.exists() and output.samefile(path) for output in outputs):
                raise Refusal(f"{path}: the report would overwrite this input; rename it, or choose another --out")
    finished = run_all(studies, with_files)
    documents = {name: document for name, (document, _) in finished.items()}
    files = {path: data for _, own in finished.values() for path, data in own.items()}
    publish(files | ({"index.html": index_page(documents)} if index else {}), folder)
    return documents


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
        finished = finish(Document.of(notebook, studies[report_id]), notebook)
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

    from satshare.documents.excel import excel_file
    from satshare.documents.page import report_page
    from satshare.documents.record import json_file
    from satshare.documents.word import word_file

    report_id = document.record["provenance"]["id"]
    contents = (
        report_page(document),
        word_file(document),
        excel_file(document),
        json_file(document.record),
        (nbformat.v4.writes(notebook) + "\n").encode(),
    )
    files = {f"{report_id}.{ending}": data for ending, data in zip(ENDINGS, contents)}
    for number, figure in enumerate((block for block in document.blocks if isinstance(block, Figure)), 1):
        stem = f"{report_id}-figures/figure-{number}-{figure.name}"
        files |= {f"{stem}.svg": figure.svg.encode(), f"{stem}.png": base64.b64decode(figure.png)}
    return document, files


def _progress(message: str) -> None:
    sys.stderr.write(f"{message}\n")
