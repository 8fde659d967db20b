# An all-electric park with ground-source heat pumps, after Zheng et al. (2023).
# From the paper: the tariff (Table 1), the heat pumps' size and curves, the PV and wind formulas, the battery's charging
# efficiency, and the median sizes of PV, wind, battery and heat pumps (Table 6); the costs and lives (Table 2) and the
# ranges (Table 4). A heat pump's cost includes its wells. The tank's 1,000 CNY per m3 is taken over a spread of 7 K.
# Assumed: the loads, the tanks' sizes, the temperatures of ground and water, the export price and the interest rate. The weather is
# generated. The paper's two stages, here on two summer days, with a search that only shows the method (the paper has 100 × 30):
#   parktwin plan examples/zheng-2023 --method two-stage
format: 1
name: Zheng 2023
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-07-14
end: 2025-07-16
weather: ../weather.csv
discount_rate: 0.06

devices:
  grid:
    type: grid
    bus: electricity
    export: {price: 0.3}
    import:
      price:
        schedule:
          - {hours: "09:00-12:00, 16:00-21:00", value: 0.9175}
          - {hours: "23:00-07:00", value: 0.3815}
          - {value: 0.6435}
  buildings: {type: load, bus: electricity, demand: {daily: [700, 700, 1500, 2300, 2200, 2100, 1400, 900]}}
  chilling: {type: load, bus: cooling, demand: {daily: [500, 500, 1900, 3400, 3800, 3300, 1800, 800]}}
  hot_water: {type: load, bus: heat, demand: {daily: [60, 200, 120, 220]}}

  # Flat panels whose cells are as warm as the air: the paper's equation 1, with its sign corrected.
  pv:
    {type: pv, capacity_kw: 2000, tilt_deg: 0, losses: 0.05, temperature_coefficient: -0.005, noct_c: 20,
     invest: {size: {max: 2000}, cost: 4850, life_years: 25}}
  wind:
    {type: wind_turbine, capacity_kw: 285, hub_height_m: 30, cut_in_m_per_s: 2.5,
     invest: {size: {max: 720}, cost: 12720, life_years: 20}}
  heat_pumps:
    {type: heat_pump, source: ground, ground_c: 18, reversible: true, curve: heat_pump, curve_segments: 1,
     capacity_kw: 1200, units: 4,
     invest: {units: {max: 12}, cost: 2270, life_years: 25}}
  battery:
    {type: battery, capacity_kwh: 622, charge_efficiency: 0.9,
     invest: {size: {max: 10000}, cost: 1400, life_years: 12}}
  cold_tank:
    {type: thermal_store, bus: cooling, capacity_kwh: 12000,
     invest: {size: {max: 25000}, cost: 123, life_years: 20}}
  hot_tank: {type: thermal_store, capacity_kwh: 2500, c_rate: 0.5}

# A flat import is slow to prove with twelve heat pumps, so the search stops at its first node.
dispatch: {every: 6h, gap: 0.002, node_limit: 1}

planning:
  days: {typical: 2}
  search: {population: 6, rounds: 4}
