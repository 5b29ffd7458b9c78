import os

import pytest
from hypothesis import HealthCheck, Phase, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    phases=[Phase.generate] if "MUTATION_TESTING" in os.environ else list(Phase),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

NAMES = ["=SUM(A1)", "<i>R&D</i>", "$a_2$ | *b*", "{0} `c`", "中星 Ямал", "</template><!--", "<r>x</r>", "_x0041_"]


@pytest.fixture(scope="session")
def awkward():
    """The document and files of a report whose names and header could all be taken for markup."""
    from notebook_runs import execute
    from satshare import compute
    from satshare.documents.document import Document
    from satshare.run.runner import with_files

    cases = [
        {
            "name": name,
            "wanted_longitude_deg": 0,
            "interfering_longitude_deg": 3 + i,
            "diameter_cm": 60,
            "pfd_dbw_m2": -112,
        }
        for i, name in enumerate(NAMES)
    ]
    header = dict(zip(["title", "source", "subject", "document_number", "date"], NAMES[1:]))
    notebook = execute("bo1697", draw=True, cases=cases, **header)
    return with_files(Document.of(notebook, compute("bo1697", cases=cases, **header)._study()), notebook)
