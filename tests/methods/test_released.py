"""Names, defaults and ranges are promised to users. The shipped parameter files state them."""

import pytest

from satshare import catalogue
from satshare.inputs.template import example_file


@pytest.mark.parametrize("report_id", catalogue.ids())
def test_the_parameter_file_is_in_step_with_the_declarations(report_id):
    expected = example_file(catalogue.model(report_id), report_id)
    assert catalogue.parameter_file(report_id).read_text(encoding="utf-8") == expected, "run make refresh"
