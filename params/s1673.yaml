# Parameters of s1673: the published example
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

# HEO systems (Annex 3): a list of rows, or the path of a CSV or Excel table. At most 100 rows.
# Columns (* must be given):
#   name*: Name of the HEO system: text.
#   pfd_dbw_m2_4khz*: Greatest pfd of one satellite (D2): a number from -250 to -60 dB(W/(m² · 4
#       kHz)).
#   downlink_separation_deg*: Least angle from the GSO, downlink (D1): a number from 0 to 180
#       degrees.
#   satellites*: Co-frequency satellites, short term (D3): a whole number from 1 to 10000.
#   psd_dbw_4khz*: Input density of an earth station, clear sky (U2): a number from -100 to 30
#       dB(W/4 kHz).
#   rain_psd_dbw_4khz*: The same in rain (U2): a number from -100 to 30 dB(W/4 kHz).
#   uplink_separation_deg*: Least angle from the GSO, uplink (U1): a number from 0 to 180 degrees.
#   earth_stations*: Co-frequency earth stations, short term (U3): a whole number from 1 to 10000.
#   long_term_satellites: Satellites, long term; empty for one fewer: a whole number from 1 to
#       10000.
#   long_term_earth_stations: Earth stations, long term; empty for one fewer: a whole number from 1
#       to 10000.
#   short_term_percent: Share of the time in the short term (D3): a number from 0 to 100 %. Without
#       this column: 0.05.
#   low_angle_pfd_dbw_m2_4khz: Greatest pfd up to 5° of arrival; it rises to the greatest at 25°: a
#       number from -250 to -60 dB(W/(m² · 4 kHz)).
#   gain_towards_gso_dbi: Gain of an earth station at the least angle or beyond; empty for S.465
#       (U2): a number from -40 to 70 dBi.
systems:
- name: System 1
  pfd_dbw_m2_4khz: -140
  downlink_separation_deg: 30
  satellites: 2
  psd_dbw_4khz: -21
  rain_psd_dbw_4khz: -11
  uplink_separation_deg: 30
  earth_stations: 2

# Downlink frequency for ΔT/T; empty if the system uses no such band (Table 1): a number from 1 to
# 100 GHz. The Recommendation covers 10 to 30.
noise_downlink_ghz: 19

# Uplink frequency for ΔT/T; empty if the system uses no such band (Table 2): a number from 1 to 100
# GHz. The Recommendation covers 10 to 30.
noise_uplink_ghz: 29

# Downlink frequency for epfd; empty if the system uses no such band (Table 3): a number from 1 to
# 100 GHz. The Recommendation covers 10 to 30.
epfd_downlink_ghz: 18

# Uplink frequency for epfd; empty if the system uses no such band (Table 4): a number from 1 to 100
# GHz. The Recommendation covers 10 to 30.
epfd_uplink_ghz: 28

# Noise temperature of the GSO earth station (Table 1): a number from 20 to 20000 K.
earth_station_noise_k: 300

# Noise temperature of the GSO satellite (Table 2): a number from 20 to 20000 K.
satellite_noise_k: 500

# Its receiving gain towards the HEO stations (Table 2): a number from -10 to 70 dBi.
satellite_gain_dbi: 44

# Its peak gain; empty for the same (Table 4): a number from -10 to 70 dBi.
satellite_peak_gain_dbi: null

# Dish of the GSO earth station (Table 3): a number from 0.15 to 35 m.
dish_diameter_m: 1

# Reference bandwidth of epfd (Table 3): a number from 1 to 100000 kHz.
reference_bandwidth_khz: 40

# Range of the uplink (Equation (4)): a number from 35000 to 43000 km.
uplink_range_km: 35786

# Period; empty for a sidereal day (assumed) (Note 1): a number from 1.5 to 100 h.
orbit_period_h: null

# Semi-major axis, in place of the period: a number from 6700 to 110000 km.
semi_major_axis_km: null

# Eccentricity (assumed) (Note 1): a number from 0 to 0.95.
eccentricity: 0.21

# Inclination (assumed) (Note 1): a number from 0 to 180 degrees.
inclination_deg: 42.5

# Argument of perigee (assumed): a number from -180 to 360 degrees.
argument_of_perigee_deg: 270

# Longitude of apogee (assumed): a number from -180 to 360 degrees E.
apogee_longitude_deg: 135

# Number of satellites on the track; empty for three (assumed), and a verdict must then hold for
# others too (Annex 3 §1): a whole number from 1 to 24.
orbit_satellites: null

# Latitude above which they work, on the apogee's side (Annex 3 §1): a number from 0 to 90 degrees.
active_latitude_deg: 30

# Hours for which a satellite transmits around apogee; in place of that latitude: a number from 0.01
# to 100 h.
active_arc_h: null

# Apogees that are worked; in order of time from 1, at that longitude, or empty for all: a list,
# each a whole number from 1 to 12. At most 12 entries.
active_apogees: null

# Time for which two satellites are active (Annex 3 §4): a number from 0 to 1800 s.
handover_s: 10

# Least elevation of an HEO earth station (assumed): a number from 0 to 85 degrees.
least_elevation_deg: 0

# Use the orbit's least angles even where the declared ones are less: true or false.
use_derived_separation: false

# GSO earth station; empty for 40° on the apogee's side: a number from -90 to 90 degrees N.
station_latitude_deg: null

# GSO earth station; empty for the apogee's longitude: a number from -180 to 360 degrees E.
station_longitude_deg: null

# Its GSO satellite; empty for the station's longitude: a number from -180 to 360 degrees E.
gso_longitude_deg: null

# Region, for the limits of Article 22; empty for all three, and a fail must then hold in each: a
# whole number from 1 to 3.
region: null

# Elements that give the period, shape and apogee of the orbit: the path of a file of two-line
# elements or OMM.
orbit_elements: null

# The satellite in that file, by name or catalogue number: text.
orbit_name: ''

# System whose orbit is given; empty for the first: text.
orbit_system: ''
