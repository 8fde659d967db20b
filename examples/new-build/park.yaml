# What should a site that buys its power and burns gas add? `parktwin plan` chooses every size that `invest` leaves open.
# The loads and the sun are generated, and all prices are assumed.
format: 1
name: New build
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-01-01
end: 2026-01-01
carbon_price: 0.1
unserved_price: 40
discount_rate: 0.06

series:
  power: {file: ../industrial-park/profiles.csv, column: power_kw}
  warmth: {file: ../industrial-park/profiles.csv, column: heat_kw}
  sun: {file: ../industrial-park/profiles.csv, column: sun}
  tariff:
    schedule:
      - {hours: "22:00-06:00", value: 0.35}
      - {hours: "08:00-11:00, 18:00-21:00", days: mon-sat, value: 1.35}
      - {value: 0.8}

devices:
  grid:
    type: grid
    bus: electricity
    import: {price: tariff, co2_kg: 0.6, demand_charge_per_kw: 30}
    export: {max_kw: 300, price: 0.25}
  gas: {type: grid, bus: gas, import: {price: 0.36, co2_kg: 0.2}}
  workshops: {type: load, bus: electricity, demand: power}
  heating: {type: load, bus: heat, demand: warmth}
  boiler: {type: boiler, capacity_kw: 2000}

  pv: {type: source, bus: electricity, availability: sun, invest: {size: {max: 3000}, cost: 4200, life_years: 25, fixed_om: 0.01}}
  battery: {type: battery, initial_soc: cyclic, invest: {size: {max: 5000}, cost: 1400, life_years: 12}}
  heat_pump: {type: heat_pump, cop: 3.2, invest: {size: {max: 2000}, cost: 900, life_years: 18}}
  tank: {type: thermal_store, initial_soc: cyclic, invest: {size: {max: 10000}, cost: 120, life_years: 20}}
  chp: {type: chp, capacity_kw: 250, units: 0, cost_per_kwh: 0.05, invest: {units: {max: 4}, cost: 6500, life_years: 15}}

planning:
  days: typical
