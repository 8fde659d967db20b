# Two engines and a boiler with minimum times. The loads are generated.
format: 1
name: dairy
currency: EUR
timezone: Europe/Berlin
step: 30min
start: 2025-02-24
end: 2025-02-26
series:
  power: {file: loads.csv, column: power_kw}
  warmth: {file: loads.csv, column: heat_kw}
  tou:
    schedule:
      - {hours: "22:00-06:00", value: 0.07}
      - {days: mon-fri, hours: "08:00-12:00, 17:00-20:00", value: 0.27}
      - {value: 0.14}
devices:
  grid: {type: grid, bus: electricity, import: {price: tou, max_kw: 1400}, export: {price: 0.04, max_kw: 300}}
  gas: {type: grid, bus: gas, import: {price: 0.055}}
  site: {type: load, bus: electricity, demand: power}
  process: {type: load, bus: heat, demand: warmth}
  big: {type: chp, capacity_kw: 500, min_kw: 250, start_cost: 40, min_up: 4h, min_down: 2h, cost_per_kwh: 0.012}
  small: {type: chp, outputs: {electricity: 0.35, heat: 0.5}, capacity_kw: 250, min_kw: 125, start_cost: 15, min_up: 3h, min_down: 90min, cost_per_kwh: 0.015}
  boiler: {type: boiler, capacity_kw: 1200, min_kw: 200, start_cost: 6, min_up: 2h, min_down: 1h}
  tank: {type: thermal_store, capacity_kwh: 2000}
