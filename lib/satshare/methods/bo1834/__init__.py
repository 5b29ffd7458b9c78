"""Recommendation ITU-R BO.1834-0: coordination arcs at 17.3-17.8 GHz and 24.75-25.25 GHz."""

from satshare.methods.bo1834 import annex1
from satshare.methods.bo1834.annex2 import all_dishes, by_dish, from_45_cm
from satshare.methods.bo1834.checks import annex_1_as_printed, as_printed, check_table
from satshare.methods.bo1834.findings import answer, conclusions, has_cases, headline, rests_on, topics, verdicts
from satshare.methods.bo1834.pairs import margins
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.bo1834.systems import (
    between_bss,
    bss_densities,
    bss_systems,
    needed_by_fss,
    table_3,
    table_3_as_printed,
)
from satshare.methods.bo1834.worst_pair import link_budget
from satshare.methods.frames import in_rows

TABLES = {
    "required_separation": by_dish,
    "separation_all_dishes": all_dishes,
    "separation_from_45_cm": from_45_cm,
    "fss_systems": table_3,
    "fss_separations": needed_by_fss,
    "bss_systems": bss_systems,
    "bss_densities": bss_densities,
    "bss_separations": between_bss,
    "cases": margins,
    "link_budget": link_budget,
}

# The notebooks of 1.0.0 look for it there.
annex1.assess = in_rows(margins)  # type: ignore[attr-defined]
