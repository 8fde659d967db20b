# A boiler and a battery with the figures from their plates, and three weeks of their meters: `parktwin calibrate .`
# The readings are generated. The boiler really has 0.88 at full load, and the battery 340 kWh and 0.93 each way.
format: 1
name: Drifted plant
timezone: UTC
currency: EUR
step: 1h
series:
  heat: {file: meters.csv, column: heat_kw}
devices:
  grid: {type: grid, bus: electricity, import: {price: {daily: [0.14, 0.22, 0.22, 0.34]}}}
  gas: {type: grid, bus: gas, import: {price: 0.07}}
  works: {type: load, bus: electricity, demand: 150}
  halls: {type: load, bus: heat, demand: heat}
  boiler:
    type: boiler
    capacity_kw: 500
    min_kw: 100
    efficiency: 0.92
    measured: {heat: heat, gas: {file: meters.csv, column: gas_kw}}
  battery:
    type: battery
    capacity_kwh: 400
    measured:
      electricity: {file: meters.csv, column: battery_kw}
      soc: {file: meters.csv, column: soc_percent, unit: "%"}
