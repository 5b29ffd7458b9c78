# Parameters of sf674: the published example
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

# Frequency (§2): a number from 1 to 100 GHz. The Recommendation covers 11.7 to 12.2.
frequency_ghz: 11.95

# Latitude of the stations (§2): a number from -90 to 90 degrees N.
latitude_deg: 40

# Longitude span of the stations (§1): a number from 0 to 180 degrees.
longitude_span_deg: 60

# Spacing of the satellites (§2): a number from 0.5 to 90 degrees.
satellite_spacing_deg: 2

# Threshold pfd to 5° of elevation (§2): a number from -200 to -60 dB(W/(m² · MHz)).
pfd_low_dbw_m2: -124

# Threshold pfd from 25° of elevation (§2): a number from -200 to -60 dB(W/(m² · MHz)).
pfd_high_dbw_m2: -114

# Excess over the threshold, β (§2): a number from 0 to 60 dB.
excess_db: 10

# Satellites that exceed, Nsats (§2): a list, each a whole number from 0 to 720. At most 12 entries.
exceeding_counts: [0, 1, 10, 30]

# Peak gain of the receiving antennas (§2): a number from 15 to 65 dBi.
antenna_gain_dbi: 44

# Noise temperature of the receivers (§2): a number from 20 to 20000 K.
noise_temperature_k: 1100

# Feeder loss (§2): a number from 0 to 30 dB.
feeder_loss_db: 3

# Criterion of FDP (Annex 1): a number from 0.01 to 1000 %. The Recommendation covers 10.
fdp_criterion_percent: 10

# Share of stations that may be above it (assumed) (Annex 1): a number from 0.1 to 99 %.
agreed_share_percent: 10

# Include refraction, which the Recommendation neglects: true or false.
refraction: false

# Include beam spreading, which it neglects (Annex 1): true or false.
beam_spreading: false

# How the stations are chosen (§1): one of grid, monte_carlo.
method: grid

# Stations drawn by the Monte Carlo method: a whole number from 1000 to 10000000.
monte_carlo_stations: 100000

# Seed of the Monte Carlo method: a whole number from 0 to 4294967295.
seed: 674

# Receivers of a real network: a list of rows, or the path of a CSV or Excel table. At most 50000
# rows.
# Columns (* must be given):
#   name*: Name of the receiver: text.
#   latitude_deg*: Position: a number from -90 to 90 degrees N.
#   longitude_deg*: Position: a number from -180 to 360 degrees E.
#   height_m: Height above sea level: a number from -500 to 9000 m. Without this column: 0.
#   azimuth_deg: Pointing, east of north; or give the far end: a number from -180 to 360 degrees.
#   elevation_deg: Pointing, above the horizontal: a number from -90 to 90 degrees. Without this
#       column: 0.
#   gain_dbi: Peak gain; empty for the study's: a number from 15 to 65 dBi.
#   noise_temperature_k: Noise temperature; empty for the study's: a number from 20 to 20000 K.
#   feeder_loss_db: Feeder loss; empty for the study's: a number from 0 to 30 dB.
#   far_latitude_deg: The link's other end, in place of the azimuth: a number from -90 to 90 degrees
#       N.
#   far_longitude_deg: The link's other end: a number from -180 to 360 degrees E.
#   far_height_m: Its height above sea level, in place of the elevation: a number from -500 to 9000
#       m.
receivers: null

# Real satellites, for those receivers: a list of rows, or the path of a CSV or Excel table. At most
# 1000 rows.
# Columns (* must be given):
#   name*: Name of the satellite: text.
#   longitude_deg*: Orbital position: a number from -180 to 360 degrees E.
#   excess_db: Excess over the study's mask; empty for none: a number from -60 to 60 dB.
#   pfd_low_dbw_m2: Its own mask, to 5° of elevation: a number from -200 to -60 dB(W/(m² · MHz)).
#   pfd_high_dbw_m2: Its own mask, from 25°: a number from -200 to -60 dB(W/(m² · MHz)).
#   inclination_deg: Inclination; empty for none: a number from 0 to 90 degrees.
#   eccentricity: Eccentricity; empty for none: a number from 0 to 0.3.
#   argument_of_perigee_deg: Argument of perigee; empty for 0: a number from 0 to 360 degrees.
#   mean_anomaly_deg: Mean anomaly at that position; empty if that is the middle of its track: a
#       number from 0 to 360 degrees.
#   epoch: Time of that position, as in 2026-07-01 12:00 UTC; it sets which peaks coincide: text.
satellites: null

# Satellites that exceed by β; names from that table, or positions such as 61.5W (§1): a list, each
# text. At most 720 entries.
exceeding_satellites: null

# Whether slots that hold no listed satellite radiate the threshold (§1): one of arc, none.
background: arc
