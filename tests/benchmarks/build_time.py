"""`satshare build`, all formats, against papermill and then nbconvert on each notebook in turn.

Run by `make benchmark`. Both start from the same notebooks and keep nothing between rounds.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from satshare import catalogue

SCRIPTS = Path(sys.executable).parent
ROUNDS = 3


def seconds(*commands):
    environment = os.environ | {"PATH": f"{SCRIPTS}{os.pathsep}{os.environ['PATH']}"}
    start = time.perf_counter()
    for program, *arguments in commands:
        subprocess.run([SCRIPTS / program, *arguments], check=True, capture_output=True, env=environment)
    return time.perf_counter() - start


def baseline(folder):
    for name in catalogue.ids():
        executed = Path(folder, f"{name}.ipynb")
        yield "papermill", catalogue.notebook(name), executed, "-f", catalogue.parameter_file(name)
        yield "jupyter", "nbconvert", "--to", "html", executed


def main():
    theirs, ours = [], []
    for _ in range(ROUNDS):
        with tempfile.TemporaryDirectory() as folder:
            theirs.append(seconds(*baseline(folder)))
            ours.append(seconds(("satshare", "build", "--out", Path(folder, "reports"))))
    print(f"papermill and nbconvert: {median(theirs):.1f} s; satshare build: {median(ours):.1f} s")
    print(
        f"ratio of the medians: {median(ours) / median(theirs):.2f}; by round:"
        f" {[round(a / b, 2) for a, b in zip(ours, theirs)]}"
    )
    for arguments in ["--help"], ["params", "sf674"]:
        print(f"satshare {' '.join(arguments)}: {seconds(('satshare', *arguments)):.2f} s")


if __name__ == "__main__":
    main()
