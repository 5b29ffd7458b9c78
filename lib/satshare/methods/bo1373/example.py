"""Our worked case for Annex 2, of which the Recommendation has none."""

import numpy as np
import pandas as pd

from satshare.methods.bo1373.density import assignment_density_dbw_mhz
from satshare.methods.bo1373.feeder import least_margin
from satshare.methods.bo1373.parameters import FeederCarrier, Parameters
from satshare.methods.frames import once, table
from satshare.radio.antennas import s580_dbi, size_from_gain

EXAMPLE_GAINS_DBI = (57, 53, 49)  # antennas of about 5 m, 3.2 m and 2 m at 17.5 GHz


def with_one_antenna(p: Parameters, gain_dbi: float) -> Parameters:
    """Our worked case: one carrier of 1 MHz from an antenna that follows S.580."""
    carrier = FeederCarrier(
        name="", centre_frequency_mhz=17_500, bandwidth_mhz=1, power_dbw=0, gain_dbi=gain_dbi, pattern="s580"
    )
    return p.model_copy(update={"feeder_centre_mhz": 17_500, "feeder_carriers": [carrier]})


@once
def worked_case(p: Parameters) -> pd.DataFrame:
    """The density that each antenna may be fed. At 0 dB(W/MHz), that is its margin."""
    worst = [least_margin(with_one_antenna(p, gain_dbi)) for gain_dbi in EXAMPLE_GAINS_DBI]
    return table(
        gain_dbi=EXAMPLE_GAINS_DBI,
        on_axis_dbw_mhz=assignment_density_dbw_mhz(p, 0) - EXAMPLE_GAINS_DBI,
        allowed_dbw_mhz=[row.margin_db for row in worst],
        off_axis_deg=[row.off_axis_deg for row in worst],
    )


def worked_curves(p: Parameters) -> pd.DataFrame:
    """The e.i.r.p. density of each antenna of the worked case at its greatest input, against the off-axis angle."""
    angle_deg, curves = np.geomspace(0.05, 50, 400), {}
    for row in worked_case(p).itertuples():
        curves[f"{row.gain_dbi} dBi"] = row.allowed_dbw_mhz + s580_dbi(
            angle_deg, row.gain_dbi, size_from_gain(row.gain_dbi)
        )
    return pd.DataFrame({"Assignment": assignment_density_dbw_mhz(p, angle_deg)} | curves, angle_deg)
