# Six narrowband carriers in an analogue Region 2 assignment, and their feeder links. The values are made up.
title: Data carriers in a Region 2 BSS assignment
source: Example Operator
region: 2
bss_power_dbw: 23
protection_difference_db: 14.4
correction_db: 3
filing: analogue
assignment_centre_mhz: 12224
carriers: bo1373-carriers.csv
feeder_centre_mhz: 17324
feeder_eirp_dbw: 87
feeder_gain_dbi: 57.4
feeder_carriers:
  - {name: Hub, centre_frequency_mhz: 17324, bandwidth_mhz: 4, power_dbw: 17, gain_dbi: 57, pattern: s580}
  - {name: Remote 1, centre_frequency_mhz: 17318, bandwidth_mhz: 2, power_dbw: 13, gain_dbi: 50.6, pattern: s465}
  - {name: Remote 2, centre_frequency_mhz: 17330, bandwidth_mhz: 0.5, power_dbw: 10, gain_dbi: 48, pattern: s465}
  - {name: Remote 3, centre_frequency_mhz: 17330.5, bandwidth_mhz: 0.5, power_dbw: 10.5, gain_dbi: 48, pattern: s465}
