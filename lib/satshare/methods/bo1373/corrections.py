"""Results that earlier releases gave otherwise."""

from satshare.methods.comparison import Correction

CORRECTIONS = [
    Correction(
        "1.1.0",
        ["carriers"],
        "A wide carrier off the channel's centre is not covered by Table 1. A carrier does not pass if it would fail"
        " with K = 3 dB, in the Plan's channel, or together with the others.",
    ),
    Correction("1.1.0", ["feeder_margins"], "A pass of Annex 2 must hold for the antenna of Appendix 30A too."),
]
