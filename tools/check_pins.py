"""Check that the pins install from wheels alone, with nothing left unpinned, on every supported Python and system.

Run by `make check-pins`. It asks the package index, and installs nothing.
"""

import argparse
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path

from packaging.requirements import Requirement
from uv import find_uv_bin

UV = find_uv_bin()
PYTHONS = "3.11", "3.12", "3.13", "3.14", "3.15"
SYSTEMS = {
    "Windows, x86-64": "x86_64-pc-windows-msvc",
    "Windows, ARM": "aarch64-pc-windows-msvc",
    "macOS, Intel": "x86_64-apple-darwin",
    "macOS, Apple silicon": "aarch64-apple-darwin",
    "Linux, x86-64": "x86_64-manylinux_2_28",
    "Linux, ARM": "aarch64-manylinux_2_28",
}
UNSUPPORTED = {("Windows, ARM", "3.11")}  # PyYAML has no wheel for it


def pins(text):
    lines = (line for line in text.splitlines() if line and not line.startswith("#"))
    return {f"{pin.name}{pin.specifier}" for pin in map(Requirement, lines)}


def fault(file, system, python):
    """Why `file` cannot be installed there, or nothing if it can."""
    command = [UV, "pip", "compile", file, "--only-binary", ":all:", "--no-annotate", "--color", "never"]
    command += ["--python", sys.executable, "--python-version", python, "--python-platform", SYSTEMS[system]]
    resolved = subprocess.run(command, capture_output=True, text=True)
    if resolved.returncode:
        return " ".join(resolved.stderr[resolved.stderr.find("error:") :].split())
    unpinned = pins(resolved.stdout) - pins(file.read_text())
    return f"not pinned: {', '.join(sorted(unpinned))}" if unpinned else ""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    files = parser.parse_args().files
    targets = [target for target in product(files, SYSTEMS, PYTHONS) if target[1:] not in UNSUPPORTED]
    with ThreadPoolExecutor(4) as pool:
        faults = list(pool.map(fault, *zip(*targets)))
    for (file, system, python), why in zip(targets, faults):
        if why:
            print(f"{file}: {system}, Python {python}: {why}")
    print(f"{faults.count('')} of {len(targets)} combinations of file, system and Python install from wheels")
    return int(any(faults))


if __name__ == "__main__":
    sys.exit(main())
