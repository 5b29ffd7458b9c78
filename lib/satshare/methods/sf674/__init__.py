"""Recommendation ITU-R SF.674-3: the effect on the fixed service of GSO satellites above the pfd threshold."""

from satshare.methods.sf674.allowance import boundary, greatest_count, greatest_excess
from satshare.methods.sf674.checks import check_table
from satshare.methods.sf674.findings import answer, conclusions, has_cases, headline, rests_on, topics, verdicts
from satshare.methods.sf674.mitigation import turning_gains
from satshare.methods.sf674.network import added, azimuth_curve, margins, masks, shares, strongest_first, taken_over
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.results import (
    by_effect,
    by_grid,
    by_reading,
    distributions,
    one_satellite,
    other_distributions,
    other_settings,
    stations_over,
)
from satshare.methods.sf674.worked import link_budget

TABLES = {
    "one_satellite": one_satellite,
    "exceedance": stations_over,
    "alternatives": other_settings,
    "readings": by_reading,
    "convergence": by_grid,
    "allowed_count": greatest_count,
    "allowed_excess": greatest_excess,
    "mitigation": turning_gains,
    "effects": by_effect,
    "receiver_shares": shares,
    "receivers": margins,
    "satellites": masks,
    "exceeding_effect": added,
    "link_budget": link_budget,
}
