# A hub of four carriers after Wang et al. (2022), with heat and cooling that can also be bought.
# From the paper: the kinds of device with their unit sizes, efficiencies and running costs, the tariffs, and the peak loads.
# Assumed: how many units are built, the load shapes, the storage and the CO2 figures.
format: 1
name: Wang 2022
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-06-02
end: 2025-06-05
carbon_price: 0.14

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

  chp: {type: chp, outputs: {electricity: 0.3, exhaust: 0.45}, capacity_kw: 4000, cost_per_kwh: 0.0542}
  exchangers: {type: heat_exchanger, capacity_kw: 2000, units: 2, cost_per_kwh: 0.013}
  absorption: {type: absorption_chiller, input: exhaust, cop: 1.2, capacity_kw: 2000, cost_per_kwh: 0.008}
  turbines: {type: gas_turbine, efficiency: 0.4, capacity_kw: 2000, units: 3, cost_per_kwh: 0.0223}
  boilers: {type: boiler, efficiency: 0.9, capacity_kw: 2000, units: 2, cost_per_kwh: 0.002}
  heater: {type: electric_heater, efficiency: 0.95, capacity_kw: 2000, cost_per_kwh: 0.025}
  chillers: {type: electric_chiller, cop: 3.5, capacity_kw: 2000, units: 3, cost_per_kwh: 0.0099}
  battery: {type: battery, capacity_kwh: 6000, c_rate: 0.3}
  hot_tank: {type: thermal_store, capacity_kwh: 5000}
  cold_tank: {type: thermal_store, bus: cooling, capacity_kwh: 6000}
