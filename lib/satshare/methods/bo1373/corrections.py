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
    Correction(
        "1.2.0",
        ["carriers", "carrier_totals", "feeder_margins", "feeder_carriers", "headline", "sweep", "sweep_changes"],
        "No verdict rests on a BSS power, a difference of protection ratios or a feeder-link e.i.r.p. that is still our"
        " example's. A pass on the feeder link must hold in the Plan's bandwidth. Carriers fail if they are too strong"
        " together, and so does a wideband one above the adjacent-channel limit that avoids the overlaps. The tolerance"
        " of 10 kHz holds at the channel's edges too.",
    ),
]
