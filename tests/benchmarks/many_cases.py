"""Time and memory of a whole run as a table of cases grows. Run by `make benchmark`."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from satshare import catalogue

with tempfile.TemporaryDirectory() as folder:
    header, *rows = (catalogue.ROOT / "params/examples/bo1697-cases.csv").read_text().splitlines()
    for count in 5, 10_000, 20_000, 40_000:
        table = Path(folder, "cases.csv")
        table.write_text("\n".join([header, *(f"{i} {rows[i % len(rows)]}" for i in range(count))]))
        command = ["run", "bo1697", "-p", "region", "1", "-p", "cases", table, "--out", folder]
        start = time.perf_counter()
        subprocess.run([sys.executable, "-m", "satshare", *command], check=True, capture_output=True)
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        print(f"{count:6} cases: {time.perf_counter() - start:5.1f} s, largest process {peak / 1e6:.0f} MB")
