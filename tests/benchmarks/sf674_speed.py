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

S, CASES = Scenario.of(Parameters()), cases_of(Parameters())
SATELLITES, FACTORS = S.satellites(S.arc_deg), S.factors(CASES, S.arc_deg)


def stations(count):
    random = np.random.default_rng(1)
    return S.stations(random.uniform(-30, 30, count), random.uniform(0, 360, count))


def seconds(function, *arguments, rounds=7):
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        function(*arguments)
        times.append(time.perf_counter() - start)
    return min(times)


def main():
    reference = 40_000 / seconds(
        sf674_reference.fdp_percent, stations(40_000), SATELLITES, S.path, 10 * np.log10(FACTORS)
    )
    rates = {
        "reference, one core": reference,
        "grid, one core": population.share_percent(S, CASES, 2)[0] / seconds(population.share_percent, S, CASES, 2),
        "list, one core": 400_000 / seconds(fdp_percent, stations(400_000), SATELLITES, S.path, FACTORS, 1),
        "list, two cores": 400_000 / seconds(fdp_percent, stations(400_000), SATELLITES, S.path, FACTORS, 2),
    }
    for name, rate in rates.items():
        print(f"{name:20} {rate:12,.0f} stations/s {rate / reference:6.1f} x")
    for count in 10**6, 10**7:
        taken = seconds(fdp_percent, stations(count), SATELLITES, S.path, FACTORS, rounds=1)
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        print(f"list of {count:,}: {taken:.1f} s, peak memory {peak_mb:.0f} MB")


if __name__ == "__main__":
    main()
