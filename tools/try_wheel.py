"""Build the wheel, install it in an empty environment outside the checkout, and build the reports there."""

import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[1]

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    scripts = folder / "venv" / ("Scripts" if sys.platform == "win32" else "bin")

    def run(*command):
        subprocess.run(command, cwd=folder, check=True)

    run(sys.executable, "-m", "build", "--quiet", "--no-isolation", "--outdir", folder, ROOT)
    run(sys.executable, "-m", "venv", folder / "venv")
    run(scripts / "python", "-m", "pip", "install", "-q", "-c", ROOT / "requirements.txt", *folder.glob("*.whl"))
    run(scripts / "satshare", "build")
    pages = [{page.name for page in (place / "reports").glob("*.html")} for place in (folder, ROOT)]
    if pages[0] != pages[1]:
        sys.exit(f"The wheel built {sorted(pages[0])}, not {sorted(pages[1])}")
    run(scripts / "satshare", "verify", ROOT / "reports" / "bo1697.html")
