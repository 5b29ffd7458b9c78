"""Results that earlier releases gave otherwise."""

from satshare.methods.comparison import Correction

CORRECTIONS = [
    Correction(
        "1.1.0",
        ["receivers"],
        "Listed satellites stand in the full arc at the threshold. Without a list, β and Nsats apply to the receivers."
        " A receiver passes only if it would wherever the unlisted satellites stand.",
    ),
    Correction(
        "1.1.0",
        ["allowed_count", "allowed_excess"],
        "An allowance rests on the most cautious reading of “nearest the horizon”.",
    ),
]
