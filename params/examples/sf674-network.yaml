# Eight fixed-service receivers under twelve satellites. The stations and satellites are made up.
title: Fixed links in the north-east of North America
source: Example Administration
receivers: sf674-receivers.csv
satellites: sf674-satellites.csv
