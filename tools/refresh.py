"""Bring everything that is generated and kept in the repository up to date: `make refresh`.

That is the parameter files, the notebooks' saved outputs, reports/, and the generated parts of the manual.
"""

import json

import nbformat

import manual
from satshare import catalogue, cli
from satshare.inputs.template import example_file

ROOT = catalogue.ROOT


def main():
    for name in catalogue.ids():
        catalogue.parameter_file(name).write_bytes(example_file(catalogue.model(name), name).encode())
    if cli.main(["build", "--out", str(ROOT / "reports")]):
        raise SystemExit(1)
    for name in catalogue.ids():
        notebook = nbformat.read(ROOT / "reports" / f"{name}.ipynb", as_version=4)
        notebook.cells = [cell for cell in notebook.cells if "injected-parameters" not in cell.metadata.get("tags", [])]
        for count, cell in enumerate((cell for cell in notebook.cells if cell.cell_type == "code"), 1):
            cell.execution_count = count
        catalogue.notebook(name).write_bytes((nbformat.writes(notebook) + "\n").encode())
    records = {name: json.loads((ROOT / "reports" / f"{name}.json").read_bytes()) for name in catalogue.ids()}
    for path in manual.PAGES:
        path.write_bytes(manual.refreshed(path.read_text(encoding="utf-8"), records).encode())


if __name__ == "__main__":
    main()
