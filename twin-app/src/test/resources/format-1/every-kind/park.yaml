# Every kind of device and every feature of format 1. Its figures and issued.csv are made up.
format: 1
name: Every kind
timezone: Europe/Berlin
step: 1h
start: 2025-01-06
end: 2025-01-06T06:00
carbon_price: 0.05
discount_rate: 0.05
pollutant_prices: {nox: 4, so2: 2}
dispatch: {horizon: 4h, every: 2h, objective: {cost: 1, co2: 0.01}}
planning: {search: {population: 6, rounds: 4}, budget: 500000}

series:
  air: {values: [1, 0, 2, 4, 5, 7], forecast: perfect}
  power: {values: [90, 80, 120, 160, 150, 110], forecast: {values: [85, 85, 110, 150, 160, 100]}}
  warmth: {values: [60, 70, 90, 80, 50, 40], forecast: {file: issued.csv, column: kw, time_column: for, issued_column: made}}
  chill: {values: [10, 12, 20, 25, 20, 15], forecast: learned, drivers: [air]}

buses:
  hall: {carrier: electricity}

devices:
  grid:
    type: grid
    bus: electricity
    import:
      max_kw: 400
      price: {values: [0.1, 0.1, 0.3, 0.4, 0.3, 0.2]}
      co2_kg: 0.3
      emissions_kg: {so2: 0.001}
      demand_charge_per_kw: 0.2
      demand_interval: 2h
    export: {max_kw: 50, price: 0.05}
  gas: {type: grid, bus: gas, billing_unit_kwh: 10, import: {price: 0.7, co2_kg: 2}}
  cable: {type: line, from: electricity, to: hall, capacity_kw: 300}
  works: {type: load, bus: hall, demand: power, interruptible: {max_kw: 20, price: 0.38}}
  rooms: {type: load, bus: heat, demand: warmth}
  racks: {type: load, bus: cooling, demand: chill}
  roof:
    type: source
    bus: electricity
    capacity_kw: 50
    availability: {values: [0, 0, 0.2, 0.7, 0.9, 0.5], forecast: persistence}
    invest: {size: {max: 200}, cost: 900, life_years: 20, fixed_om: 0.01}
  engine:
    type: chp
    capacity_kw: 80
    curve: gas_turbine
    min_up: 2h
    min_down: 1h
    start_cost: 3
    cold_start: {extra_cost: 4, cooling_time: 2h}
    emissions_kg_per_kwh: {nox: 0.001}
    outages: [{from: 2025-01-06T03:00, to: 2025-01-06T04:00, known: false}]
  boiler:
    type: converter
    input: gas
    capacity_kw: 120
    auxiliary: {electricity: 0.02}
    part_load: [{load: 0.2, outputs: {heat: 0.8}}, {load: 1, outputs: {heat: 0.92}}]
    ramp_kw_per_h: 100
    initial: {running: true, since: 2h, kw: 40}
  heater: {type: electric_heater, capacity_kw: 40, derating: {values: [1, 1, 0.5, 1, 1, 1]}, actual: {efficiency: 0.9}}
  pump:
    type: converter
    input: electricity
    capacity_kw: 30
    units: 2
    modes: {heating: {outputs: {heat: 3}}, cooling: {outputs: {cooling: 4}, capacity_kw: 26}}
    invest: {units: {min: 1, max: 3}, cost: 500, life_years: 15}
  battery:
    type: battery
    capacity_kwh: 100
    wear: {replacement_cost_per_kwh: 200, cycles: 5000}
    outages: [{from: 2025-01-06T01:00, to: 2025-01-06T02:00, available: 0.5}]
    invest: {size: {max: 300}, cost: 300, life_years: 12}
  tank: {type: thermal_store, capacity_kwh: 200, initial_soc: cyclic}
  cooler: {type: vent, bus: heat, max_kw: 100, cost_per_kwh: 0.01}
  permit: {type: quota, co2_kg_per_year: 900000, used: 50, excess_price: 0.1}
  contract: {type: quota, grid: gas, kwh_per_year: 5000000}
