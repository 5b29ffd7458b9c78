"""Time and memory of a whole run on 50 000 cases, against version 1.0.0 in an environment of its own.

Run by `make benchmark`, in a Git clone.
"""

import io
import os
import random
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path
from statistics import median

from uv import find_uv_bin

from satshare import catalogue

BASELINE, CASES, ROUNDS = "ff6c177", 50_000, 3
HEADER = "name,wanted_longitude_deg,interfering_longitude_deg,station_keeping_deg,diameter_cm,pfd_dbw_m2"


def table():
    """No two rows are alike."""
    chance, lines = random.Random(1), [f"{HEADER},station_latitude_deg,station_longitude_deg"]
    for i in range(CASES):
        east, dish = chance.uniform(5, 40), chance.choice(["", 60, 80, 120, 240])
        values = east, east + chance.uniform(1, 15), 0.1, dish, chance.uniform(-130, -100), chance.uniform(30, 60), 10
        lines.append(",".join([f"Case {i}", *(f"{v:.2f}" if isinstance(v, float) else str(v) for v in values)]))
    return "\n".join(lines)


def baseline_python(folder):
    archive = subprocess.run(["git", "archive", BASELINE], cwd=catalogue.ROOT, check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    install = ["pip", "install", "--compile-bytecode", "--python", ".venv", "-r", "requirements.txt", "-e", "."]
    for command in ["venv", "--python", sys.executable], install:
        subprocess.run([find_uv_bin(), "-q", *command], cwd=folder, check=True)
    return folder / ".venv/bin/python"


def measured(python, folder):
    """Seconds, and the megabytes of the largest process."""
    command = [python, "-m", "satshare", "run", "bo1697", "-p", "region", "1", "-p", "cases", "cases.csv"]
    start = time.perf_counter()
    run = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(run.pid, 0)
    assert status == 0
    return time.perf_counter() - start, used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "cases.csv").write_text(table())
        pythons = baseline_python(folder / "baseline"), sys.executable
        rounds = [[measured(python, folder) for python in pythons] for _ in range(ROUNDS)]
        (old_s, old_mb), (new_s, new_mb) = (map(median, zip(*runs)) for runs in zip(*rounds))
        print(f"{CASES} cases, 1.0.0: {old_s:.1f} s, {old_mb:.0f} MB; now: {new_s:.1f} s, {new_mb:.0f} MB")
        print(f"ratio of the medians: time {new_s / old_s:.2f}, memory {new_mb / old_mb:.2f}")
        print(f"time by round: {[round(new[0] / old[0], 2) for old, new in rounds]}")
        print(f"saved notebook: {(folder / 'out/bo1697.ipynb').stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
