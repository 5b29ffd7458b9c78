# How does the share of receivers above the criterion depend on their latitude, with ten satellites 10 dB too strong?
title: Share of the receivers affected, against latitude
source: Example Administration
exceeding_counts: [0, 10]
vary:
  latitude_deg: 0 to 70 step 5
