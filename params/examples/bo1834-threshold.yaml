# How does the separation that a BSS dish needs depend on the threshold of ΔT/T?
title: Separation needed against the threshold of ΔT/T
source: Example Administration
dish_diameters_cm: [45, 60, 90, 120, 140]
vary:
  delta_t_over_t_percent: 3 to 20 step 1
