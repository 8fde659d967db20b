# A park as format 1 writes it. Its figures and meters.csv are generated.
format: 1
name: Format 1
timezone: Europe/Berlin
currency: EUR
step: 1h
start: 2025-03-30
end: 2025-03-31
carbon_price: 0.05
unserved_price: 100
discount_rate: 0.06
pollutant_prices: {nox: 4}
dispatch: {horizon: 6h, gap: 0.00001}

series:
  power: {file: meters.csv, column: power_mw, unit: MW, forecast: persistence}
  tariff:
    schedule:
      - {hours: "17:00-20:00", days: sat-sun, value: 0.4}
      - {value: 0.15}

buses:
  hall: {carrier: electricity}

devices:
  grid:
    type: grid
    bus: electricity
    import: {max_kw: 600, price: tariff, co2_kg: 0.3, demand_charge_per_kw: 0.2}
    export: {max_kw: 50, price: 0.05}
  gas: {type: grid, bus: gas, billing_unit_kwh: 10, import: {price: 0.7, co2_kg: 2}}
  cable: {type: line, from: electricity, to: hall, capacity_kw: 500, one_way: true}
  works: {type: load, bus: hall, demand: power, interruptible: {max_kw: 20, price: 0.38}}
  rooms: {type: load, bus: heat, demand: {daily: [120, 200, 150, 180]}}
  roof: {type: source, bus: electricity, capacity_kw: 200, availability: {daily: [0, 0.2, 0.9, 0.7, 0.1, 0]}}
  engine:
    type: chp
    capacity_kw: 120
    min_kw: 50
    min_up: 2h
    start_cost: 3
    emissions_kg_per_kwh: {nox: 0.001}
    outages: [{from: 2025-03-30T10:00, to: 2025-03-30T12:00, known: false}]
  boiler: {type: boiler, capacity_kw: 300, actual: {efficiency: 0.88}}
  pump: {type: heat_pump, capacity_kw: 90}
  battery:
    type: battery
    capacity_kwh: 200
    wear: {replacement_cost_per_kwh: 200, cycles: 5000}
    invest: {size: {max: 400}, cost: 300, life_years: 12}
  tank: {type: thermal_store, capacity_kwh: 300}
  cooler: {type: vent, bus: heat}
  permit: {type: quota, co2_kg_per_year: 100000, excess_price: 0.1}

meters:
  site: {series: power, unit: W, max_age: 1h}
