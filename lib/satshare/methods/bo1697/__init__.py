"""Recommendation ITU-R BO.1697-0: the pfd that protects a BSS dish in 11.7-12.7 GHz."""

from satshare.methods.bo1697.cases import limit_curves, margins, with_dishes
from satshare.methods.bo1697.checks import as_printed, check_table
from satshare.methods.bo1697.equations import against_mask, on_axis, pfd_table
from satshare.methods.bo1697.findings import answer, conclusions, has_cases, headline, rests_on, verdicts, warnings
from satshare.methods.bo1697.parameters import Parameters
from satshare.methods.bo1697.worst_case import link_budget

TABLES = {
    "on_axis": on_axis,
    "pfd_limits": pfd_table,
    "envelope": against_mask,
    "cases": margins,
    "link_budget": link_budget,
}
