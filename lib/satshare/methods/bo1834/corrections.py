"""Results that earlier releases gave otherwise."""

from satshare.methods.comparison import Correction

CORRECTIONS: list[Correction] = []
