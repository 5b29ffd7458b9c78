"""The share of the rows of everyday studies that get a pass or a fail, and what the others wait for.

The generated studies leave facts out on purpose. So the share is also given once those are supplied; nothing that
departs from a Recommendation is confirmed. Run by `make benchmark`.
"""

import sys
from pathlib import Path

import pandas as pd

from satshare import catalogue

sys.path.append(str(Path(__file__).parents[1] / "laws"))
from everyday import METHODS, giving, studies

STUDIES = 200


def rows_of(report_id, study):
    """One for each of the user's; in S.1673, one for each system and limit."""
    method = catalogue.method(report_id)
    p = method.Parameters(**study)
    rows = method.verdicts(p)
    return rows if "settled_by" in rows or rows.empty else method.TABLES[METHODS[report_id].tables[0]](p)


def tell(label, rows):
    undecided = rows[~rows.verdict.isin(["passes", "fails", "within", "above"])]
    print(f"{label}: {1 - len(undecided) / len(rows):.1%} of {len(rows)} rows are decided")
    for names, count in undecided.settled_by.value_counts().head(4).items():
        print(f"  {count / len(rows):.1%} {names or 'are not covered'}")


for report_id in sys.argv[1:] or catalogue.ids():
    method, first, second = METHODS[report_id], [], []
    for study in studies(report_id, STUDIES):
        first.append(rows := rows_of(report_id, study))
        missing = {name for names in rows.settled_by for name in names.split(", ")} & set(method.facts) - set(study)
        second.append(rows_of(report_id, giving(method, study, missing)) if missing else rows)
    tell(f"{report_id}, as generated", pd.concat(first))
    tell(f"{report_id}, with the missing facts", pd.concat(second))
