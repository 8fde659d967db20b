# A pilot base after Song et al. (2020), in which electricity, heat and gas feed each other.
# From the paper: the capacities and running costs of the turbine, fuel cell, PV, wind and battery, the battery's price
# (Table 2), the pollutants (Table 3), and the peak price and hours (Table 4).
# Assumed: everything else. The weather is generated.
format: 1
name: Song 2020
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-05-12
end: 2025-05-14
latitude: 34
longitude: 120
weather: ../weather.csv
carbon_price: 0.0868
pollutant_prices: {nox: 26.54, so2: 6.238}

series:
  tariff:
    schedule:
      - {hours: "10:00-15:00, 18:00-21:00", value: 0.83}
      - {hours: "23:00-07:00", value: 0.17}
      - {value: 0.49}

buses:
  exhaust: {carrier: heat}

devices:
  grid: {type: grid, bus: electricity, import: {price: tariff, max_kw: 600}, export: {price: tariff, max_kw: 200}}
  gas: {type: grid, bus: gas, billing_unit_kwh: 9.7, import: {price: 2.5}}

  power:
    {type: load, bus: electricity, demand: {daily: [260, 240, 420, 640, 600, 560, 660, 380]},
     interruptible: {max_kw: 50, price: 0.9}}
  heating: {type: load, bus: heat, demand: {daily: [220, 260, 120, 60, 60, 90, 200, 230]}}
  chilling: {type: load, bus: cooling, demand: {daily: [20, 20, 80, 260, 320, 240, 90, 30]}}
  canteen: {type: load, bus: gas, demand: {daily: [10, 80, 120, 60]}}

  pv: {type: pv, capacity_kw: 240, cost_per_kwh: -0.36}  # a subsidy of 0.37, less the running cost
  wind: {type: wind_turbine, capacity_kw: 200, hub_height_m: 50, cost_per_kwh: 0.0132}
  micro_turbine:
    {type: chp, outputs: {electricity: 0.3, exhaust: 0.52}, capacity_kw: 350, min_kw: 150, cost_per_kwh: 0.04109,
     co2_kg_per_kwh: 0.0016, emissions_kg_per_kwh: {nox: 0.00044, so2: 0.000008}}
  stack: {type: vent, bus: exhaust}
  absorption: {type: absorption_chiller, input: exhaust, cop: 1.2, reversible: true, capacity_kw: 600, cost_per_kwh: 0.036}
  fuel_cell:
    {type: fuel_cell, capacity_kw: 240, cost_per_kwh: 0.0296,
     co2_kg_per_kwh: 0.00427, emissions_kg_per_kwh: {nox: 0.0000045, so2: 0.00000225}}
  methanation: {type: power_to_gas, capacity_kw: 120}
  heater: {type: electric_heater, capacity_kw: 300}
  chiller: {type: electric_chiller, capacity_kw: 350}
  battery:
    {type: battery, capacity_kwh: 500, discharge_cost_per_kwh: 0.009, wear: {replacement_cost_per_kwh: 667, cycles: 3000}}
  tank: {type: thermal_store, capacity_kwh: 1000}
  gas_holder: {type: gas_store, capacity_kwh: 1500}

dispatch: {every: 3h}
