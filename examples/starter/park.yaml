# A small works with a solar roof, a battery, a heat pump, a boiler and a tank.
# The data in meters.csv are generated, and the figures below are made up: put your own in their place.
#
#   parktwin check .       is the file right, and how was each series read?
#   parktwin simulate .    what would it cost, run on forecasts?
#   parktwin dispatch .    what is the least that it could cost?
#
# Power is in kW and energy in kWh, for gas too.
format: 1
name: Starter
timezone: Europe/Berlin
currency: EUR
step: 1h            # from 1s to 3h
start: 2025-04-14   # the rows of meters.csv before this are history for the forecasts
end: 2025-04-21     # exclusive
carbon_price: 0.06  # per kg of CO2

series:
  # A series from a file is forecast from its past. Add unit: MW, gaps: interpolate or timezone: UTC if need be.
  power: {file: meters.csv, column: power_kw}
  warmth: {file: meters.csv, column: heat_kw}
  sun: {file: meters.csv, column: sun}
  # A schedule is known in advance. The first rule that fits counts.
  tariff:
    schedule:
      - {hours: "22:00-06:00", value: 0.14}
      - {hours: "07:00-10:00, 17:00-20:00", days: mon-fri, value: 0.36}
      - {value: 0.23}

# The buses electricity, heat, cooling and gas are always there. Most figures can be a number or a series.
devices:
  grid:
    type: grid
    bus: electricity
    import: {max_kw: 400, price: tariff, co2_kg: 0.35}
    export: {max_kw: 150, price: 0.06}
  gas: {type: grid, bus: gas, import: {price: 0.08, co2_kg: 0.2}}

  works: {type: load, bus: electricity, demand: power}
  heating: {type: load, bus: heat, demand: warmth}

  roof: {type: source, bus: electricity, capacity_kw: 450, availability: sun}

  # outputs are kW out per kW in. capacity_kw refers to the first output.
  heat_pump: {type: converter, input: electricity, outputs: {heat: 3.3}, capacity_kw: 220}
  boiler: {type: converter, input: gas, outputs: {heat: 0.92}, capacity_kw: 400}

  battery:
    type: storage
    bus: electricity
    capacity_kwh: 400
    c_rate: 0.5               # kW per kWh of capacity
    charge_efficiency: 0.95   # shares, not per cent
    discharge_efficiency: 0.95
    min_soc: 0.1
  tank: {type: storage, bus: heat, capacity_kwh: 600, c_rate: 0.3, loss_per_h: 0.005}

dispatch:
  horizon: 24h  # how far each schedule looks ahead
