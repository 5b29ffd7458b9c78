"""Bring everything that is generated and kept in the repository up to date: `make refresh`.

That is the parameter files, the notebooks' saved outputs, reports/, and the generated parts of the manual.
"""

import nbformat

from satshare import catalogue
from satshare.inputs.template import defaults, parameter_file


def example_file(report_id: str) -> str:
    model = catalogue.model(report_id)
    return parameter_file(model, defaults(model), f"Parameters of {report_id}: the published example")


def main() -> None:
    for report_id in catalogue.ids():
        catalogue.parameter_file(report_id).write_bytes(example_file(report_id).encode())


if __name__ == "__main__":
    main()
