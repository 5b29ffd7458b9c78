"""Results that earlier releases gave otherwise."""

from satshare.methods.comparison import Correction

CORRECTIONS = [
    Correction(
        "1.1.0",
        ["article_22"],
        "Article 22 is applied with all its own dishes and limits, worldwide, and the uplink gets no credit for the"
        " victim's beam.",
    ),
    Correction(
        "1.1.0",
        ["least_angle", "downlink_noise", "uplink_noise", "downlink_epfd", "uplink_epfd", "interference", "simulation"],
        "The least angle and the number of satellites are those of any GSO station in line of sight, and replace"
        " declared values that the orbit contradicts.",
    ),
]
