# A Region 1 administration checks five neighbours of its BSS assignments. The networks are made up.
title: Coordination of the BSS assignments at 19.2° E and 5° W
source: Example Administration
region: 1
cases: bo1697-cases.csv
