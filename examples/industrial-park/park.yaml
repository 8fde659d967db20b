# An industrial park with the nine devices of Yu et al. (2026), over one year.
# From the paper: the capacities (Table 2), the costs (Table 3), and the ranges of both tariffs. The running
# costs of sun and wind are a tenth of the paper's, at which the wind turbines would stand idle.
# Assumed: everything else. The loads, sun and wind in profiles.csv are generated.
format: 1
name: Industrial park
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-01-01
end: 2026-01-01
carbon_price: 0.1
unserved_price: 40
discount_rate: 0.08

series:
  power: {file: profiles.csv, column: power_kw}
  process_heat: {file: profiles.csv, column: heat_kw}
  chilled_water: {file: profiles.csv, column: cooling_kw}
  sun: {file: profiles.csv, column: sun}
  wind: {file: profiles.csv, column: wind}
  power_tariff:
    schedule:
      - {hours: "22:00-06:00", value: 0.35}
      - {hours: "08:00-11:00, 18:00-21:00", days: mon-sat, value: 1.35}
      - {value: 0.8}
  cop:
    schedule:
      - {months: dec-feb, value: 2.8}
      - {value: 3.6}
  gas_tariff:
    schedule:
      - {months: nov-mar, value: 3.8}
      - {value: 3.2}

buses:
  # The turbine's exhaust either heats the park or drives the absorption chiller.
  exhaust: {carrier: heat}

devices:
  grid:
    type: grid
    bus: electricity
    import: {max_kw: 1200, price: power_tariff, co2_kg: 0.6}
    export: {max_kw: 400, price: 0.3}
  gas_supply: {type: grid, bus: gas, billing_unit_kwh: 9.8, import: {price: gas_tariff, co2_kg: 2}}  # per m³

  workshops: {type: load, bus: electricity, demand: power}
  heating: {type: load, bus: heat, demand: process_heat}
  cooling: {type: load, bus: cooling, demand: chilled_water}

  pv:
    {type: source, bus: electricity, capacity_kw: 900, availability: sun, cost_per_kwh: 0.04,
     invest: {cost: 4800, life_years: 20}}
  wind_turbines:
    {type: source, bus: electricity, capacity_kw: 600, availability: wind, cost_per_kwh: 0.09,
     invest: {cost: 6000, life_years: 15}}
  gas_turbine:
    {type: converter, input: gas, outputs: {electricity: 0.35, exhaust: 0.45}, capacity_kw: 1200,
     ramp_kw_per_h: 600, cost_per_kwh: 0.007, invest: {cost: 7900, life_years: 15}}
  heat_recovery: {type: converter, input: exhaust, outputs: {heat: 0.97}, capacity_kw: 1500}
  heat_pump:
    {type: converter, input: electricity, outputs: {heat: cop}, rated_on: electricity, capacity_kw: 300,
     cost_per_kwh: 0.026, invest: {cost: 1050, life_years: 20}}
  boiler:
    {type: converter, input: gas, outputs: {heat: 0.91}, capacity_kw: 200, cost_per_kwh: 0.0082,
     invest: {cost: 900, life_years: 15}}
  absorption_chiller:
    {type: converter, input: exhaust, outputs: {cooling: 1.15}, rated_on: exhaust, capacity_kw: 479.08,
     cost_per_kwh: 0.03, invest: {cost: 1200, life_years: 15}}
  electric_chiller:
    {type: converter, input: electricity, outputs: {cooling: 4}, rated_on: electricity, capacity_kw: 150,
     cost_per_kwh: 0.08, invest: {cost: 800, life_years: 15}}
  battery:
    {type: storage, bus: electricity, capacity_kwh: 800, c_rate: 0.5, min_soc: 0.1, max_soc: 0.95,
     charge_efficiency: 0.95, discharge_efficiency: 0.95, charge_cost_per_kwh: 0.0018,
     discharge_cost_per_kwh: 0.0018, invest: {cost: 1500, life_years: 10}}
  heat_store:
    {type: storage, bus: heat, capacity_kwh: 600, c_rate: 0.4, loss_per_h: 0.004,
     charge_efficiency: 0.97, discharge_efficiency: 0.97, charge_cost_per_kwh: 0.0015,
     discharge_cost_per_kwh: 0.0015, invest: {cost: 150, life_years: 10}}
