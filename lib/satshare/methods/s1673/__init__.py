"""Recommendation ITU-R S.1673-1: the worst-case interference from HEO systems into GSO networks."""

from functools import partial

from satshare.methods.s1673.article21 import pfd_margins
from satshare.methods.s1673.article22 import dish_margins, epfd_margins, worst_curves
from satshare.methods.s1673.budgets import annexes, steps_of
from satshare.methods.s1673.checks import check_table, in_printed_layout, uplink_range
from satshare.methods.s1673.constellation import coverage, ground_track, heo_conditions
from satshare.methods.s1673.findings import answer, conclusions, headline, rests_on, topics, verdicts, warnings
from satshare.methods.s1673.parameters import Parameters
from satshare.methods.s1673.separation import angle_map, least_angles
from satshare.methods.s1673.simulation import at_own_station
from satshare.methods.s1673.visibility import in_sight
from satshare.methods.s1673.worked import link_budget, noise_curves, noise_rises
from satshare.methods.s1673.worst_case import declared_and_orbit, has_cases, worst_interference
from satshare.methods.s1673.worst_station import station_curves, stations

TABLES = {
    "annexes": annexes,
    "heo_conditions": heo_conditions,
    "coverage": coverage,
    "least_angle": least_angles,
    "in_sight": in_sight,
    "declared_and_orbit": declared_and_orbit,
    "downlink_noise": partial(steps_of, table="Table 1"),
    "uplink_noise": partial(steps_of, table="Table 2"),
    "downlink_epfd": partial(steps_of, table="Table 3"),
    "uplink_epfd": partial(steps_of, table="Table 4"),
    "interference": worst_interference,
    "article_22": epfd_margins,
    "article_22_dishes": dish_margins,
    "worst_station": stations,
    "article_21": pfd_margins,
    "simulation": at_own_station,
    "uplink_range": uplink_range,
    "noise_rise": noise_rises,
    "link_budget": link_budget,
}
