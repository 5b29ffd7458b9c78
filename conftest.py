"""Lets one run of pytest share the tests and the notebooks among several processes."""

import os

import pytest

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each process has a core of its own


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The cells of a notebook need one kernel, and their order."""
    for item in items:
        if item.path.suffix == ".ipynb":
            item.add_marker(pytest.mark.xdist_group(item.path.name))
