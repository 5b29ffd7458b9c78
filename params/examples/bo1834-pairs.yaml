# A Region 2 BSS network at 61° W and five neighbours, all made up with the values of Appendix 1.
# The two FSS satellites serve western Europe and Africa. The wanted link's γ is left out for BSS 74W.
title: Neighbours of a BSS network at 61° W
source: Example Administration
cases: bo1834-pairs.csv
