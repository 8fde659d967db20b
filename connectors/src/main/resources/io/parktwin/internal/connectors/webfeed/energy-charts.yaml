# Day-ahead prices from Fraunhofer ISE's Energy-Charts. The licence of the data depends on the zone.
title: Energy-Charts
address: https://api.energy-charts.info
path: /price
query: bzn={zone}&start={from_s}&end={to_s}
page: 366d
no_data: 404
times: unix_seconds
values: price
per: MWh
