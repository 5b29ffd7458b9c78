# A 12-hour Molniya system, with a second HEO system in the same band. The values are made up.
title: A Molniya system and a second HEO system
source: Example Operator
systems: s1673-systems.csv
orbit_system: Molniya
orbit_period_h: 11.9672
eccentricity: 0.72
inclination_deg: 63.4
argument_of_perigee_deg: 270
confirmed: [argument_of_perigee_deg]
apogee_longitude_deg: 65E
orbit_satellites: 3
active_arc_h: 8
least_elevation_deg: 10
use_derived_separation: true
station_latitude_deg: 55.8N
station_longitude_deg: 37.6E
gso_longitude_deg: 36E
