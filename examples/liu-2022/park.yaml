# A hybrid system with part-load curves and start costs, after Liu et al. (2022).
# From the paper: the curves of the turbine, boiler, heat pump and PV cells, the form of the start cost, and the prices
# and CO2 factors (Tables 1 and 3).
# Assumed: all sizes, the loads, the heat recovery, the start costs and the export price. The weather is generated.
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
     start_cost: 6, cold_start: {extra_cost: 14, cooling_time: 4h}}
  boiler: {type: boiler, efficiency: 0.927, curve: boiler, curve_segments: 1, capacity_kw: 500, min_kw: 50}
  heat_pump: {type: heat_pump, capacity_kw: 400, supply_c: 50}
  pv: {type: pv, capacity_kw: 300, cell: durisch, losses: 0.05}
  wind: {type: wind_turbine, capacity_kw: 200}
  battery: {type: battery, capacity_kwh: 200}
  tank: {type: thermal_store, capacity_kwh: 1500}

dispatch: {every: 3h}
