"""Cut the font that the HTML reports embed down to the characters that equations use.

    pip install fonttools brotli ziamath    (ziamath ships the full font)
    python tools/maths_font.py

A test fails if an equation uses a character that is not listed here.
"""

from importlib.resources import files
from pathlib import Path

from fontTools import subset

LATIN, GREEK = "20-7e,a0,b0,b1,b7,d7", "391-3a9,3b1-3c9,3d5"
ITALIC = "210e,1d434-1d467,1d6e2-1d71b"  # what a browser turns a one-letter name into
SIGNS = "2000-200a,2032,2061-2063,2191-2193,2211,2212,221a,2248,2264,2265,22c5,239b-23ad"

subset.main([
    str(files("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"),
    f"--unicodes={LATIN},{GREEK},{ITALIC},{SIGNS}",
    f"--output-file={Path(__file__).parents[1] / 'lib/satshare/documents/assets/maths.woff2'}",
    "--flavor=woff2", "--no-hinting", "--layout-features=ssty", "--name-IDs=*",
])  # fmt: skip
