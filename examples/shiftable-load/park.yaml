# A pump that may run at any time of the night, and a kiln whose firing may not be interrupted. The figures are made up.
format: 1
name: Pottery
timezone: Europe/Berlin
currency: EUR
step: 1h
start: 2025-06-02
end: 2025-06-05
devices:
  grid:
    type: grid
    bus: electricity
    import: {max_kw: 120, price: {daily: [0.21, 0.17, 0.25, 0.32, 0.2, 0.14, 0.36, 0.27]}}
    export: {price: 0.05}
  works: {type: load, bus: electricity, demand: 30}
  pump: {type: shiftable_load, max_kw: 20, energy_kwh: 70, hours: "20:00-06:00"}
  kiln: {type: shiftable_load, max_kw: 80, energy_kwh: 280, hours: "06:00-20:00", days: mon-fri, uninterrupted: true}
  roof:
    type: pv
    capacity_kw: 40
    availability: {daily: [0, 0, 0.1, 0.5, 0.7, 0.3, 0, 0]}
    invest: {cost: 900, life_years: 20, size: {min: 0, max: 200}}
