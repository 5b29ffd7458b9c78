"""The two worked examples against the computation."""

import pandas as pd

from satshare.methods.bo1373.equations import overlap_allowance_db, overlap_mhz
from satshare.methods.bo1373.parameters import Parameters
from satshare.methods.comparison import data_beside, number
from satshare.methods.frames import in_rows, table_of


def check_table() -> pd.DataFrame:
    found = []
    for example in data_beside(__file__)["examples"]:
        p = Parameters(region=example["region"])
        s_db = overlap_allowance_db(overlap_mhz(p), p.bandwidth_mhz)
        found.append(number(f"{example['name']}, overlap b (MHz)", example["overlap_mhz"], overlap_mhz(p)))
        found.append(number(f"{example['name']}, S (dB)", example["allowance_db"], s_db))
    return table_of(found)


# As the notebooks of 1.0.0 call them.
checks = in_rows(check_table)
