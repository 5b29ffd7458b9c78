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
    Correction(
        "1.2.0",
        ["receivers", "receiver_shares", "headline", "sweep", "sweep_changes"],
        "FDP is the mean over a day, with each satellite on its track. A fail, like a pass, must hold wherever the arc"
        " starts, even with a satellite just to either side of the horizon or of the main lobe's edge."
        " A β or Nsats beside a list of satellites is not dropped. The agreed share must hold for the distinct"
        " antennas too. A listed satellite below a receiver's horizon is no doubt, and its height is one only if a tilt"
        " follows from our 0 m. No verdict rests on the thresholds of §2 outside their band, nor on a perigee that is"
        " not given."
        " The arc is uniform over the network even if its spacing does not divide 360°.",
    ),
]
