# Parameters of bo1697: the published example
# A name that is left out keeps the published example's value. null means empty.

# Title of the report; empty for the standard one: text.
title: ''

# Author: the administration or company that submits the report: text.
source: ''

# Subject line, such as the Question or agenda item: text.
subject: ''

# Document number: text.
document_number: ''

# Date, as it should be printed: text.
date: ''

# Your own opening paragraphs: text.
introduction: ''

# Your own proposal, which ends the conclusions: text.
proposal: ''

# A sweep: one or two numeric parameters, each with its values: names with lists, as in
# {frequency_ghz: [12, 12.5]} or {frequency_ghz: 12 to 12.5 step 0.1}.
vary: null

# Names of parameters or columns that are as filed, or agreed: a list, each text. At most 100
# entries.
confirmed: null

# Frequency (Note 7): a number from 1 to 100 GHz. The Recommendation covers 11.7 to 12.7.
frequency_ghz: 11.7

# Dishes (Table 1): a list, each a number from 15 to 3000 cm. At most 30 entries.
dish_diameters_cm: [45, 60, 80, 120, 240]

# Orbital separations θ (Table 2): a list, each a number from 0 to 180 degrees. At most 500 entries.
separations_deg: [0.01, 0.1, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9, 10, 11, 12]

# Allowed rise in noise, ΔT/T (Note 7): a number from 0.01 to 1000 %.
delta_t_over_t_percent: 6

# Dish efficiency, as a fraction (Note 7): a number from 0.2 to 1.
efficiency: 0.65

# Reference bandwidth; empty for 27 MHz, or 24 MHz in Region 2 (Annex 1 §1): a number from 0.001 to
# 1000 MHz.
reference_bandwidth_mhz: null

# Topocentric angle over orbital separation (Annex 1 §2): a number from 0.9 to 1.3.
topocentric_factor: 1.1

# Link noise of every dish; empty for that of Annex 2 (Note 7): a number from 20 to 10000 K.
noise_temperature_k: null

# Region of the wanted assignment (Notes 1 and 8): a whole number from 1 to 3.
region: null

# Coordination cases: a list of rows, or the path of a CSV or Excel table. At most 50000 rows.
# Columns (* must be given):
#   name*: Name of the case: text.
#   wanted_longitude_deg*: Wanted satellite: a number from -180 to 360 degrees E.
#   interfering_longitude_deg*: Interfering satellite: a number from -180 to 360 degrees E.
#   station_keeping_deg: Tolerance of each satellite; empty for 0.1°, and a verdict must then hold
#       for 0.05° too (Note 3): a number from 0 to 5 degrees.
#   diameter_cm: Dish as notified; empty for the default (Note 1): a number from 15 to 3000 cm.
#   pfd_dbw_m2*: Greatest pfd in the service area, in the reference bandwidth: a number from -250 to
#       -50 dB(W/m²).
#   region: Region of this case; it sets the case's bandwidth: a whole number from 1 to 3.
#   noise_temperature_k: Link noise; empty for the study's: a number from 20 to 10000 K.
#   station_latitude_deg: Earth station, for the true topocentric angle: a number from -90 to 90
#       degrees N.
#   station_longitude_deg: Earth station: a number from -180 to 360 degrees E.
#   in_use_before_2003: In Region 3: recorded and in use before 9 June 2003; empty if unknown (Note
#       8): true or false.
cases: null
