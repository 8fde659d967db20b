# A clinic's battery trades on the tariff, and keeps enough to carry 40 kW for 4 hours. The weather is generated.
format: 1
name: Clinic
timezone: UTC
currency: EUR
step: 1h
start: 2025-06-02
end: 2025-06-06
latitude: 34
longitude: 0
weather: ../weather.csv
devices:
  grid:
    type: grid
    bus: electricity
    import: {price: {schedule: [{hours: "17:00-22:00", value: 0.36}, {hours: "00:00-05:00", value: 0.12}, {value: 0.2}]}}
    export: {price: 0.04}
  clinic: {type: load, bus: electricity, demand: {daily: [60, 90, 110, 100]}}
  roof: {type: pv, capacity_kw: 150}
  battery:
    type: battery
    capacity_kwh: 500
    initial_soc: 0.6
    invest: {cost: 400, life_years: 12, size: {min: 0, max: 1500}}
  standby: {type: outage_reserve, critical_kw: 40, duration: 4h}
