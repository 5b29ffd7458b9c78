"""`satshare.compute` once imported, and what a sweep of a hundred points adds. Run by `make benchmark`."""

import time

import numpy as np

import satshare

VARIED = {"bo1373": ("bss_power_dbw", 10, 30), "bo1697": ("efficiency", 0.5, 0.7), "bo1834": ("efficiency", 0.5, 0.7)}


def seconds(report_id, **parameters):
    start = time.perf_counter()
    satshare.compute(report_id, **parameters)
    return time.perf_counter() - start


for report_id, (name, low, high) in VARIED.items():
    one = min(seconds(report_id, **{name: value}) for value in np.linspace(low, high, 5))
    swept = min(seconds(report_id, vary={name: np.linspace(low, high, 100)}) for _ in range(2))
    print(f"{report_id}: one study {one:.3f} s; 100 points add {swept - one:.2f} s")
