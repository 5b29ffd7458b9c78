"""Time and memory of a whole SF.674 run on a national network under a full sky, against version 1.1.0.

The data are made up, in the size of a licence register and of the geosynchronous catalogue. Run by `make benchmark`.
"""

import random
import tempfile
from pathlib import Path

from releases import compare, python_of

RECEIVERS, SATELLITES = 1572, 569
STUDY = "{frequency_ghz: 11.2, pfd_low_dbw_m2: -126, pfd_high_dbw_m2: -116, receivers: links.csv, satellites: sky.csv}"


def links(count):
    """As in a register with one row a frequency, 1 572 rows have 965 antennas."""
    chance, antennas = random.Random(1), []
    for _ in range(count * 965 // RECEIVERS):
        place = chance.uniform(26, 48), chance.uniform(-124, -70), chance.uniform(0, 360)
        antennas.append(",".join(f"{value:.2f}" for value in (*place, chance.triangular(34, 50, 40))))
    lines = [f"Link {i},{antennas[i % len(antennas)]}" for i in range(count)]
    return "\n".join(["name,latitude_deg,longitude_deg,azimuth_deg,gain_dbi", *lines])


def sky():
    """A third are inclined by more than 1°, and a few by tens of degrees."""
    chance = random.Random(2)
    lines = ["name,longitude_deg,inclination_deg,eccentricity,argument_of_perigee_deg,mean_anomaly_deg"]
    for i in range(SATELLITES):
        [band] = chance.choices([(0, 0.1), (0.1, 1), (1, 15), (15, 60)], [327, 46, 174, 22])
        values = chance.uniform(-180, 180), chance.uniform(*band), chance.uniform(0, 0.0006), chance.uniform(0, 360)
        lines.append(",".join([f"Satellite {i}", *(f"{value:.4f}" for value in (*values, chance.uniform(0, 360)))]))
    return "\n".join(lines)


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        old_python = python_of("1.1.0", folder / "baseline")
        (folder / "study.yaml").write_text(STUDY)
        (folder / "sky.csv").write_text(sky())
        for count in RECEIVERS, 10 * RECEIVERS:
            (folder / "links.csv").write_text(links(count))
            compare(f"{count} receivers, 1.1.0", old_python, ["run", "sf674", "-f", "study.yaml"], folder)


if __name__ == "__main__":
    main()
