# A Region 2 BSS network at 95° W and five neighbours. The values follow Appendix 1; the neighbours are made up.
title: Neighbours of a BSS network at 95° W
source: Example Administration
cases: bo1834-pairs.csv
