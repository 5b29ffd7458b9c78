"""Verdicts on users' own cases: the rule, their order, and the sentences that state them."""

from typing import Any

import numpy as np
import pandas as pd

from satshare.methods.fields import some
from satshare.methods.words import count, decibels, in_letters, num
from satshare.radio import Mask

# From the worst. S.1673 has its own words, as its limits are not the Recommendation's.
RANKS = {"fails": 0, "above": 0, "cannot say": 1, "not covered": 1, "no limit held": 1, "passes": 2, "within": 2}
MOST_NAMED = 10  # of more rows than this, a sentence gives only the number


def exceeds(margin_db: Any) -> Mask:
    """A case exactly on its limit passes, whichever way the arithmetic rounded."""
    return margin_db < -1e-9


def verdicts(margin_db: Any, in_doubt: Any = False) -> Any:
    """A pass that is in doubt is no pass: we cannot say."""
    cases = [np.isnan(margin_db), exceeds(margin_db), np.broadcast_to(in_doubt, np.shape(margin_db))]
    return np.select(cases, ["not covered", "fails", "cannot say"], "passes")


def caveats(*conditions: tuple[Any, str]) -> list[str]:
    """For each case, the sentences whose condition holds for it."""
    holding = zip(*np.broadcast_arrays(*(condition for condition, _ in conditions)))
    return [" ".join(text for holds, (_, text) in zip(case, conditions) if holds) for case in holding]


def overall(verdicts: Any) -> str:
    """The verdict on several cases together."""
    return ("fails", "cannot say", "passes")[min(RANKS[verdict] for verdict in set(verdicts))]


def worst_first(cases: pd.DataFrame) -> pd.DataFrame:
    """By rising margin; rows without one come last."""
    return cases if cases.empty else cases.sort_values("margin_db", key=lambda m: m.round(9), kind="stable")


def in_words(cases: pd.DataFrame, noun: str, limit: str) -> str:
    """How many rows have each verdict, and which; the least margin; then every caveat."""
    ranked = worst_first(cases)
    sentences: list[str] = []
    phrases = {
        "fails": ("{} is above " + limit, "{} are above " + limit),
        "cannot say": ("we cannot say whether {} is within " + limit, "we cannot say whether {} are within " + limit),
        "not covered": ("{} is not covered by the Recommendation", "{} are not covered by the Recommendation"),
        "passes": ("{} is within " + limit, "{} are within " + limit),
    }
    for verdict, (one, several) in phrases.items():
        if names := ranked["name"][ranked.verdict == verdict].tolist():
            subject = in_letters(len(names)) + ("" if sentences else f" of the {count(len(cases), noun)}")
            subject = subject if len(names) < len(cases) else f"all {count(len(cases), noun)}"
            text = (one if len(names) == 1 else several).format(subject if len(cases) > 1 else f"the {noun}")
            text = text.replace(limit, "it") if sentences and limit in sentences[0] else text
            unnamed = verdict == "passes" or len(names) > MOST_NAMED
            sentences.append(text[0].upper() + text[1:] + ("." if unnamed else f": {some(names)}."))
    if pd.notna((worst := ranked.iloc[0]).margin_db):
        sentences.append(f"The least margin is {decibels(worst.margin_db)}, for {worst['name']}.")
    return " ".join([*sentences, *caveats_of(ranked)])


def caveats_of(cases: pd.DataFrame, name: str = "name") -> list[str]:
    """Each caveat once, after the names of the rows that have it, unless there is only one name."""
    groups = cases[cases.caveat != ""].groupby("caveat", sort=False)[name] if "caveat" in cases else []
    sentences, one_name = [], cases[name].nunique() == 1
    for caveat, names in groups:
        whose = f"For {num(len(names))} of them" if len(names) > MOST_NAMED else some(list(names))
        alone = one_name and caveat[0].isupper()
        sentences.append(caveat if alone else f"{whose}: {caveat}")
    return sentences
