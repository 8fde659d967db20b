# A hybrid system with part-load curves and start costs, after Liu et al. (2022).
# From the paper: the curves of the turbine, boiler, heat pump and PV cells, the form of the start cost, and the prices
# and CO2 factors (Tables 1 and 3); the costs, lives and interest rate (Table 2), and the GA's probabilities (Table 4).
# Assumed: all sizes and their ranges, the loads, the heat recovery, the start costs and the export price. The weather is
# generated. The paper's GA above a particle swarm, here on scenarios of four winter days, and with a far shorter search than its 50 × 200:
#   parktwin plan examples/liu-2022 --method ga --below pso --to 2025-01-17
format: 1
name: Liu 2022
timezone: Asia/Shanghai
currency: USD
step: 1h
start: 2025-01-13
end: 2025-01-15
latitude: 34
longitude: 120
weather: ../weather.csv
carbon_price: 0.0126
discount_rate: 0.06

devices:
  grid:
    type: grid
    bus: electricity
    export: {price: 0.04, co2_kg: 0.968, max_kw: 300}
    import:
      co2_kg: 0.968
      price:
        schedule:
          - {hours: "23:00-07:00", value: 0.0547}
          - {hours: "11:00-13:00, 16:00-17:00", value: 0.2252}
          - {hours: "10:00-11:00, 13:00-15:00, 18:00-21:00", value: 0.206}
          - {value: 0.1285}
  gas: {type: grid, bus: gas, billing_unit_kwh: 9.8, import: {price: 0.36, co2_kg: 2.156}}
  power: {type: load, bus: electricity, demand: {daily: [250, 230, 420, 620, 580, 600, 520, 330]}}
  heating: {type: load, bus: heat, demand: {daily: [520, 560, 760, 620, 480, 520, 700, 600]}}

  chp:
    {type: chp, outputs: {electricity: 0.391, heat: 0.487}, curve: gas_turbine, capacity_kw: 500,
     start_cost: 6, cold_start: {extra_cost: 14, cooling_time: 4h},
     invest: {size: {max: 700}, cost: 1535, life_years: 20, fixed_om: 0.02}}
  boiler:
    {type: boiler, efficiency: 0.927, curve: boiler, curve_segments: 1, capacity_kw: 500, min_kw: 50,
     invest: {size: {max: 1200}, cost: 46, life_years: 20, fixed_om: 0.02}}
  heat_pump:
    {type: heat_pump, capacity_kw: 400, supply_c: 50,
     invest: {size: {max: 800}, cost: 373, life_years: 20, fixed_om: 0.02}}
  pv:
    {type: pv, capacity_kw: 300, cell: durisch, losses: 0.05,
     invest: {size: {max: 600}, cost: 2039, life_years: 20, fixed_om: 0.02}}
  wind:
    {type: wind_turbine, capacity_kw: 200,
     invest: {size: {max: 400}, cost: 1230, life_years: 20, fixed_om: 0.02}}
  battery:
    {type: battery, capacity_kwh: 200,
     invest: {size: {max: 600}, cost: 881, life_years: 20, fixed_om: 0.02}}
  tank:
    {type: thermal_store, capacity_kwh: 1500,
     invest: {size: {max: 3000}, cost: 56, life_years: 20, fixed_om: 0.02}}

dispatch: {every: 3h}
planning:
  days: {scenarios: 2}
  search: {population: 8, rounds: 4, crossover: 0.9, mutation: 0.1}
