"""An earlier release in an environment of its own, and a whole run of it beside one of this version."""

import io
import os
import subprocess
import sys
import tarfile
import time
from statistics import median

from uv import find_uv_bin

from satshare import catalogue

COMMITS, ROUNDS = {"1.0.0": "ff6c177", "1.1.0": "322bc5c"}, 3


def python_of(version, folder):
    archive = subprocess.run(["git", "archive", COMMITS[version]], cwd=catalogue.ROOT, check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")
    install = ["pip", "install", "--compile-bytecode", "--python", ".venv", "-r", "requirements.txt", "-e", "."]
    for command in ["venv", "--python", sys.executable], install:
        subprocess.run([find_uv_bin(), "-q", *command], cwd=folder, check=True)
    return folder / ".venv/bin/python"


def measured(python, arguments, folder):
    """Seconds, and the megabytes of the largest process."""
    command = [python, "-m", "satshare", *arguments]
    start = time.perf_counter()
    run = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(run.pid, 0)
    assert status == 0
    return time.perf_counter() - start, used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def compare(label, old_python, arguments, folder):
    rounds = [[measured(python, arguments, folder) for python in (old_python, sys.executable)] for _ in range(ROUNDS)]
    (old_s, old_mb), (new_s, new_mb) = (map(median, zip(*runs)) for runs in zip(*rounds))
    print(f"{label}: {old_s:.1f} s, {old_mb:.0f} MB; now: {new_s:.1f} s, {new_mb:.0f} MB")
    print(f"ratio of the medians: time {new_s / old_s:.2f}, memory {new_mb / old_mb:.2f}")
    print(f"time by round: {[round(new[0] / old[0], 2) for old, new in rounds]}")
