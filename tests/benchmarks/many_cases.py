"""Time and memory of a whole run on 50 000 cases, against version 1.0.0 in an environment of its own.

Run by `make benchmark`, in a Git clone.
"""

import random
import tempfile
from pathlib import Path

from releases import compare, python_of

CASES = 50_000
HEADER = "name,wanted_longitude_deg,interfering_longitude_deg,station_keeping_deg,diameter_cm,pfd_dbw_m2"


def table():
    """No two rows are alike."""
    chance, lines = random.Random(1), [f"{HEADER},station_latitude_deg,station_longitude_deg"]
    for i in range(CASES):
        east, dish = chance.uniform(5, 40), chance.choice(["", 60, 80, 120, 240])
        values = east, east + chance.uniform(1, 15), 0.1, dish, chance.uniform(-130, -100), chance.uniform(30, 60), 10
        lines.append(",".join([f"Case {i}", *(f"{v:.2f}" if isinstance(v, float) else str(v) for v in values)]))
    return "\n".join(lines)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder, arguments = Path(name), ["run", "bo1697", "-p", "region", "1", "-p", "cases", "cases.csv"]
        (folder / "cases.csv").write_text(table())
        compare(f"{CASES} cases, 1.0.0", python_of("1.0.0", folder / "baseline"), arguments, folder)
        print(f"saved notebook: {(folder / 'out/bo1697.ipynb').stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
