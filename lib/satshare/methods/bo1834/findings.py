"""What a BO.1834 study found, in numbers and in sentences."""

import numpy as np

from satshare.methods.about import about
from satshare.methods.bo1834 import annex2, systems
from satshare.methods.bo1834.pairs import judged, margins
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.fields import some
from satshare.methods.frames import Row
from satshare.methods.verdicts import in_words, overall, worst_first
from satshare.methods.words import count, in_letters, listed, num, rounded_up


def has_cases(p: Parameters) -> bool:
    return bool(p.cases)


def headline(p: Parameters) -> Row:
    """The separation that the highest density needs at the least discrimination, for the worst and the best pattern."""
    density = np.array(max(p.eirp_densities_dbw_hz) - min(p.discriminations_db))
    by_pattern = np.sort(annex2.separations_deg(p, density).max(axis=1))
    found = {"required_most_deg": by_pattern[-1], "required_least_deg": by_pattern[0]}
    if p.cases:
        pairs = judged(p)
        found |= {"least_margin_db": pairs.margin_db.min(), "verdict": overall(pairs.verdict)}
    return found


def answer(p: Parameters) -> list[str]:
    if p.cases:
        return [on_pairs(p)]
    basis = (
        f"All these separations keep the rise in noise within {num(p.delta_t_over_t_percent)}%. The smallest dish"
        f" studied is {num(min(p.dish_diameters_cm))} cm."
    )
    return [_between_services(p), f"{_between_bss(p)} {basis}"]


def on_pairs(p: Parameters) -> str:
    pairs, threshold = worst_first(margins(p)), f"the threshold of {num(p.delta_t_over_t_percent)}%"
    sentences = [in_words(pairs, "pair", f"{threshold} on the rise in noise")]
    if due := list(pairs.query("inside_arc or exceeded")["name"]):
        which = f"{in_letters(len(due))} of the {count(len(pairs), 'pair')}" if len(pairs) > 1 else "the pair"
        sentences.insert(0, f"Coordination is called for in {which}, by the arc or by the rise in noise.")
    if separately := list(pairs.query("links == 'separately'")["name"]):
        sentences.append(f"For {some(separately)}, the uplink and the downlink are assessed separately.")
    return " ".join(sentences)


def _between_services(p: Parameters) -> str:
    cells = annex2.all_dishes(p)
    worst = cells.loc[cells.separation_deg.fillna(np.inf).round(6).idxmax()]
    needs = "no separation is enough"
    needs = needs if np.isnan(worst.separation_deg) else f"{rounded_up(worst.separation_deg, 1)}° is needed"
    text = (
        f"Between a fixed-satellite network and a broadcasting one, an arc of 8° is enough in"
        f" {num((~cells.beyond_arc).sum())} of the {count(len(cells), 'combination')} of dish pattern, satellite power"
        " and geographical discrimination studied. The Recommendation calls it generally sufficient."
    )
    if worst.separation_deg == 0:
        return f"{text} None of them needs any separation."
    return (
        f"{text} In the worst case, {needs}: that is for a dish of {num(worst.diameter_cm)} cm with the"
        f" pattern of {about('bo1834').labels[worst.pattern]}, and the strongest satellite with the least"
        " discrimination."
    )


def _between_bss(p: Parameters) -> str:
    spans = {}
    for name, needed_deg in systems.between_bss(p).groupby("configuration").separation_deg:
        span = f"{num(needed_deg.min(), 1)}° to {num(needed_deg.max(), 1)}°"
        spans[name] = "more than the orbit offers" if needed_deg.hasnans else span
    return (
        "Between two broadcasting networks, the recommended arc is 16°. Two copies of the one network that the"
        f" Recommendation describes in full need {spans['conventional']} with a wide beam, and {spans['multimedia']}"
        " with spot beams. That is only indicative, as the arc rests on filings that it does not print."
    )


def conclusions(p: Parameters) -> list[str]:
    if p.cases:
        pairs = worst_first(margins(p))
        inside, outside = (list(pairs.query(q)["name"]) for q in ("inside_arc", "exceeded and not inside_arc"))
        return [
            (
                f"These lie inside the arc, and must be coordinated under RR No. 9.7: {some(inside)}."
                if inside
                else "No pair lies inside the coordination arc."
            )
            + (
                f" These lie outside it yet exceed the threshold, which is the case for RR No. 9.41: {some(outside)}."
                if outside
                else " None outside it is shown to exceed the threshold."
            )
        ]
    wider = list(systems.needed_by_fss(p).query("beyond_arc").system.unique())
    stronger = list(systems.table_3(p).query(f"eirp_density_dbw_hz > {max(p.eirp_densities_dbw_hz)}").system)
    text = (
        f"Of the FSS systems that the Recommendation quotes, {listed(wider or ['none'])} would need more than 8° with"
        f" some dish pattern, at {num(min(p.discriminations_db))} dB of discrimination."
    )
    if stronger:
        text += f" The typical density of {listed(stronger)} is above the highest that is studied here."
    if not (larger := annex2.from_45_cm(p)).empty and min(p.dish_diameters_cm) < annex2.TABLE_5_LEAST_CM:
        text += (
            f" Without dishes under 45 cm, 8° is enough in {(~larger.beyond_arc).sum()} of {len(larger)} combinations."
        )
    return [text]
