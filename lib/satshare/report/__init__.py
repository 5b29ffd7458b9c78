"""What a notebook calls to show things. No Recommendation is known here."""

import sys

from satshare.report import maps, plots, version_1
from satshare.report.contribution import Report

__all__ = ["Report", "maps", "plots"]

for _name in "cases", "notebook", "numbers", "points", "sections":  # where the notebooks of 1.0.0 look
    sys.modules[f"{__name__}.{_name}"] = version_1
