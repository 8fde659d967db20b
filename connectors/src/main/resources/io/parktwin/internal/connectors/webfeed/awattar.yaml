# Hourly day-ahead prices from aWATTar, which has a server for each of its two countries.
title: aWATTar
usual_zone: DE-LU
zones:
  DE-LU: https://api.awattar.de
  AT: https://api.awattar.at
path: /v1/marketdata
query: start={from_ms}&end={to_ms}
page: 92d
times: data.*.start_timestamp
ends: data.*.end_timestamp
values: data.*.marketprice
per: MWh
