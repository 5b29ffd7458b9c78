import math

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from satshare.methods.bo1834 import annex2
from satshare.methods.bo1834.parameters import Parameters
from satshare.methods.frames import as_rows, table_of
from satshare.methods.rows import where
from satshare.radio.antennas import DISH_PATTERNS
from support import faults, log, valid

P = Parameters()
ISOTROPIC = 10 * log(140 * 0.06 * 1.380649e-23 * (4 * math.pi * 38_650e3 * 17.3e9 / 299_792_458) ** 2)


def test_separation_in_closed_form_on_the_side_lobes():
    assert annex2.isotropic_density_dbw_hz(P) == approx(ISOTROPIC)
    [row] = where(
        as_rows(annex2.by_dish(P)), pattern="s465", diameter_cm=90, eirp_density_dbw_hz=-5, discrimination_db=15
    )
    assert row["separation_deg"] == approx(10 ** ((32 - 20 - ISOTROPIC) / 25) / 1.1)


def test_the_far_side_of_a_flat_or_a_step_counts():
    assert annex2.separation_deg(P, "bo1834", 60, ISOTROPIC - 7.902) == approx(10 ** ((32 - 7.902) / 25) / 1.1)
    assert np.isnan(annex2.separation_deg(P, "bo1213", 60, ISOTROPIC + 1))  # −5 dBi passes, the 0 dBi behind it fails
    assert annex2.separation_deg(P, "ap8", 60, -100) == 0


def test_the_dish_that_needs_most_sets_each_cell():
    cells = as_rows(annex2.all_dishes(P))
    assert len(where(cells, beyond_arc=True)) == 10  # as in the printed Table 4
    hopeless = as_rows(
        annex2.all_dishes(Parameters(eirp_densities_dbw_hz=[-6], discriminations_db=[0], dish_diameters_cm=[140, 30]))
    )
    assert [hopeless[0][key] for key in ("diameter_cm", "separation_deg", "beyond_arc")] == [30, None, True]
    edge = [cells[0] | {"separation_deg": 8, "pattern": "a"}, cells[0] | {"separation_deg": 8.01}]
    assert annex2.worst_dish(table_of(edge)).beyond_arc.tolist() == [False, True]


@given(
    st.sampled_from(list(DISH_PATTERNS)),
    *(
        valid(Parameters, name)
        for name in ("dish_diameters_cm", "eirp_densities_dbw_hz", "efficiency", "frequency_ghz")
    ),
)
def test_beyond_the_required_separation_the_limit_is_met(pattern, diameter, density, efficiency, frequency):
    values = {"efficiency": efficiency, "frequency_ghz": frequency, "dish_diameters_cm": [diameter]}
    assume(not faults(Parameters, **values))
    p = Parameters(**values)
    needed, with_more_power = np.nan_to_num(
        annex2.separation_deg(p, pattern, diameter, np.array([density, density + 1])), nan=999
    )
    assert with_more_power >= needed
    phi = np.linspace(min(1.1 * needed + 1e-9, 180), 180, 2000)
    over = density + annex2.dish_gain_dbi(p, pattern, diameter, phi) > annex2.isotropic_density_dbw_hz(p)
    assert over.any() == (needed == 999)


def test_notices():
    assert not list(P.notices())
    assert list(Parameters(dish_diameters_cm=[19, 19.1, 29.9, 140.1]).notices()) == [
        ("The Recommendation studies dishes of 30 to 140 cm; this study includes 19 cm, 19.1 cm, 29.9 cm, 140.1 cm."),
        "The BO.1213 pattern is stated for D/λ of 11 or more, which excludes 19 cm.",
    ]


def test_a_row_that_no_separation_clears_needs_more_than_any():
    assert [annex2.needed_deg({"separation_deg": deg}) for deg in (None, 8.5)] == [math.inf, 8.5]


def test_the_worst_dishes_keep_the_columns_of_the_full_table():
    assert list(annex2.all_dishes(Parameters())) == [*annex2.by_dish(P), "beyond_arc"]
