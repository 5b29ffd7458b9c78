"""SF.674's two fast paths against the plain reference, for the published example's eight cases.

Run by `make benchmark`, which holds NumPy's own libraries to one thread.
"""

import resource
import sys
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

import sf674_reference
from satshare.methods.sf674 import population
from satshare.methods.sf674.interference import fdp_percent
from satshare.methods.sf674.parameters import Parameters
from satshare.methods.sf674.results import cases_of
from satshare.methods.sf674.scenario import Scenario

ROUNDS = 25
S, CASES = Scenario.of(Parameters()), cases_of(Parameters())
SATELLITES, FACTORS = S.satellites(S.arc_deg), S.factors(CASES, S.arc_deg)


def stations(count):
    random = np.random.default_rng(1)
    return S.stations(random.uniform(-30, 30, count), random.uniform(0, 360, count))


def seconds(function, *arguments):
    start = time.perf_counter()
    function(*arguments)
    return time.perf_counter() - start


def main():
    few, many, on_grid = stations(40_000), stations(400_000), population.share_percent(S, CASES, 2)[0]
    paths = {
        "reference, one core": (len(few), sf674_reference.fdp_percent, few, SATELLITES, S.path, 10 * np.log10(FACTORS)),
        "list, one core": (len(many), fdp_percent, many, SATELLITES, S.path, FACTORS, 1),
        "grid, one core": (on_grid, population.share_percent, S, CASES, 2),
        "list, two cores": (len(many), fdp_percent, many, SATELLITES, S.path, FACTORS, 2),
    }
    # Each round times every path, so that a change in the machine's speed falls on them all.
    rates = np.array([[count / seconds(*call) for count, *call in paths.values()] for _ in range(ROUNDS)]).T
    for name, rate, ratio in zip(paths, rates, rates / rates[0]):
        spread = f"by round, {ratio.min():.1f} to {ratio.max():.1f}"
        print(f"{name:20} {np.median(rate):12,.0f} stations/s {np.median(ratio):6.1f} x; {spread}")
    for count in 10**6, 10**7:
        taken = seconds(fdp_percent, stations(count), SATELLITES, S.path, FACTORS)
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        print(f"list of {count:,}: {taken:.1f} s, peak memory {peak_mb:.0f} MB")


if __name__ == "__main__":
    main()
