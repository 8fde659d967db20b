# A hub of four carriers after Wang et al. (2022), with heat and cooling that can also be bought.
# From the paper: the kinds of device with their unit sizes, efficiencies, costs and lives, the tariffs, and the peak loads.
# Assumed: how many units stand, the load shapes, the sizes of the stores, the CO2 figures, the interest rate and the path factors.
# The paper's binary GA, for a convertibility index of 1:
#   parktwin plan examples/wang-2022 --method ga --convertibility 1 --tolerance 0.05
format: 1
name: Wang 2022
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-06-02
end: 2025-06-05
carbon_price: 0.14
discount_rate: 0.06

buses:
  exhaust: {carrier: heat}

devices:
  power_grid:
    type: grid
    bus: electricity
    import:
      co2_kg: 0.6
      price: {schedule: [{hours: "00:00-08:00", value: 0.35}, {hours: "08:00-12:00, 17:00-21:00", value: 1.65}, {value: 0.95}]}
  gas_grid:
    type: grid
    bus: gas
    billing_unit_kwh: 9.77
    import:
      co2_kg: 1.95
      price: {schedule: [{hours: "00:00-07:00", value: 2.7}, {hours: "07:00-12:00, 16:00-20:00", value: 3.3}, {value: 3.0}]}
  bought_heat: {type: grid, bus: heat, import: {max_kw: 1000, price: 0.225}}
  bought_cooling: {type: grid, bus: cooling, import: {max_kw: 1000, price: 0.65}}

  power: {type: load, bus: electricity, demand: {scale: 15000, daily: [0.3, 0.25, 0.55, 0.9, 1, 0.85, 0.65, 0.45]}}
  heating: {type: load, bus: heat, demand: {scale: 8000, daily: [0.4, 0.35, 0.6, 0.85, 0.85, 0.75, 1, 0.55]}}
  chilling: {type: load, bus: cooling, demand: {scale: 7000, daily: [0.45, 0.4, 0.6, 0.9, 1, 0.85, 0.7, 0.6]}}
  kitchens: {type: load, bus: gas, demand: {scale: 10000, daily: [0.2, 0.25, 0.6, 1, 0.7, 0.9, 0.6, 0.3]}}

  chp:
    {type: chp, outputs: {electricity: 0.3, exhaust: 0.45}, capacity_kw: 4000, cost_per_kwh: 0.0542,
     invest: {units: {max: 7}, cost: 4500, life_years: 25}}
  exchangers:
    {type: heat_exchanger, capacity_kw: 2000, units: 2, cost_per_kwh: 0.013,
     invest: {units: {max: 7}, cost: 340, life_years: 15}}
  absorption:
    {type: absorption_chiller, input: exhaust, cop: 1.2, capacity_kw: 2000, cost_per_kwh: 0.008,
     invest: {units: {max: 7}, cost: 1353, life_years: 15}}
  turbines:
    {type: gas_turbine, efficiency: 0.4, capacity_kw: 2000, units: 3, cost_per_kwh: 0.0223,
     invest: {units: {max: 7}, cost: 4188, life_years: 30}}
  boilers:
    {type: boiler, efficiency: 0.9, capacity_kw: 2000, units: 2, cost_per_kwh: 0.002,
     invest: {units: {max: 7}, cost: 782, life_years: 20}}
  heater:
    {type: electric_heater, efficiency: 0.95, capacity_kw: 2000, cost_per_kwh: 0.025,
     invest: {units: {max: 7}, cost: 1047, life_years: 20}}
  chillers:
    {type: electric_chiller, cop: 3.5, capacity_kw: 2000, units: 3, cost_per_kwh: 0.0099,
     invest: {units: {max: 7}, cost: 598, life_years: 15}}
  battery:
    {type: battery, capacity_kwh: 6000, c_rate: 0.3,
     invest: {cost: 544, life_years: 10}}
  hot_tank:
    {type: thermal_store, capacity_kwh: 5000,
     invest: {cost: 95, life_years: 20}}
  cold_tank:
    {type: thermal_store, bus: cooling, capacity_kwh: 6000,
     invest: {cost: 95, life_years: 20}}

planning:
  days: [{date: 2025-06-02, weight: 365}]
