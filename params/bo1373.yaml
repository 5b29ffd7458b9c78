# Parameters of bo1373: the published example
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

# Region of the assignment; empty if not known (Annex 1): a whole number from 1 to 3.
region: null

# Power of the BSS carrier, P_bss (assumed) (Annex 1): a number from -30 to 90 dBW.
bss_power_dbw: 20

# Co-channel less adjacent-channel protection ratio, Δ (assumed) (Annex 1): a number from 0 to 60
# dB.
protection_difference_db: 15

# Digital to analogue correction, K (Table 1): a number from -20 to 20 dB. The Recommendation covers
# 3 to 4.
correction_db: 3.5

# Narrowband carriers in the channel, N (assumed) (Table 1): a whole number from 1 to 100000.
narrowband_carriers: 10

# Of those, in the overlap, n (assumed) (Table 1): a whole number from 0 to 100000.
overlapping_carriers: 3

# Bandwidth B; empty for the Region's (Annex 1): a number from 2 to 500 MHz.
bss_bandwidth_mhz: null

# Channel spacing; empty for the Region's: a number from 1 to 500 MHz.
channel_spacing_mhz: null

# How the assignment is filed, for the carrier plan (Table 1): one of analogue, digital.
filing: analogue

# Centre of the assignment: a number from 1000 to 100000 MHz.
assignment_centre_mhz: null

# Carrier plan in the assignment (Annex 1): a list of rows, or the path of a CSV or Excel table. At
# most 50000 rows.
# Columns (* must be given):
#   name*: Name of the carrier: text.
#   centre_frequency_mhz*: Centre frequency: a number from 1000 to 100000 MHz.
#   bandwidth_mhz*: Bandwidth: a number from 0.001 to 500 MHz.
#   power_dbw*: Power, on the same basis as bss_power_dbw: a number from -60 to 90 dBW.
#   kind*: Kind of carrier (Table 1): one of analogue, wideband, narrowband.
carriers: null

# Centre of the feeder-link assignment: a number from 1000 to 100000 MHz.
feeder_centre_mhz: null

# E.i.r.p. of the feeder-link assignment (assumed) (Annex 2): a number from 20 to 120 dBW.
feeder_eirp_dbw: 84

# Peak gain of its antenna; empty for that of Appendix 30A (Annex 2): a number from 20 to 80 dBi.
feeder_gain_dbi: null

# Its pattern; ap30a is the Region's, ap30a_old that before 27 October 1997 (Annex 2): one of ap30a,
# ap30a_old, ap8, s465, s580.
feeder_pattern: ap30a

# Carriers in the feeder-link assignment (Annex 2): a list of rows, or the path of a CSV or Excel
# table. At most 50000 rows.
# Columns (* must be given):
#   name*: Name of the carrier: text.
#   centre_frequency_mhz*: Centre frequency: a number from 1000 to 100000 MHz.
#   bandwidth_mhz*: Bandwidth: a number from 0.001 to 500 MHz.
#   power_dbw*: Power into the antenna: a number from -60 to 50 dBW.
#   gain_dbi*: Peak gain of the antenna: a number from 20 to 80 dBi.
#   pattern: Pattern of the antenna; ap30a and ap30a_old are the Plan's own; empty if not known: one
#       of ap8, s465, s580, ap30a, ap30a_old.
feeder_carriers: null
