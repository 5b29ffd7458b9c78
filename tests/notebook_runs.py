"""Running a notebook's cells in this process, which is much quicker than in a kernel."""

import io
from unittest import mock

import nbformat
from PIL import Image

from satshare import catalogue
from satshare.documents.blocks import Text, as_seen, unpacked
from satshare.report import display as showing
from satshare.report import figures


def execute(report_id, draw=False, path=None, **parameters):
    """The executed notebook. Unless `draw`, figures are plotted and summarised but not rendered."""
    notebook, namespace, blank = nbformat.read(path or catalogue.notebook(report_id), as_version=4), {}, io.BytesIO()
    Image.new("L", (4, 4)).save(blank, "png")
    render = figures.render if draw else lambda *_: ("<svg/>", blank.getvalue())
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = []

            def display(data, metadata=None, raw=True, outputs=cell.outputs):
                outputs.append(
                    nbformat.from_dict({"output_type": "display_data", "data": data, "metadata": metadata or {}})
                )

            with mock.patch.object(showing, "display", display), mock.patch.object(figures, "render", render):
                exec(cell.source, namespace)
            if "parameters" in cell.metadata.get("tags", []):
                namespace |= parameters
    return notebook


def blocks(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [unpacked(output.metadata["satshare"]) for output in outputs if "satshare" in output.metadata]


def findings(notebook):
    """The notices, the answer and the conclusions, with ordinary spaces."""
    texts = [block for block in blocks(notebook) if isinstance(block, Text) and block.style in ("notice", "finding")]
    return " ".join(as_seen(block.text) for block in texts).replace("\xa0", " ")
