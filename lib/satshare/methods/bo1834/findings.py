"""The verdict on the pairs of a BO.1834 study, in sentences."""

from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.cases import verdict, worst_first
from satshare.methods.fields import some
from satshare.methods.rows import Row, where
from satshare.methods.words import num, so_many_are


def on_pairs(p: Parameters, pairs: list[Row]) -> str:
    threshold = f"ΔT/T = {num(p.delta_t_over_t_percent)}%"
    sentences = [
        verdict(pairs, "pair", threshold),
        f"Of all the pairs, {so_many_are(len(where(pairs, inside_arc=True)))} inside the coordination arc.",
    ]
    if outside := [row["name"] for row in worst_first(where(pairs, exceeded=True, inside_arc=False))]:
        sentences.append(f"Outside the arc yet above {threshold}, which is the case for RR No. 9.41: {some(outside)}.")
    if separately := [row["name"] for row in where(pairs, links="separately")]:
        sentences.append(f"The uplink and the downlink are each held against the threshold for {some(separately)}.")
    return " ".join(sentences)
