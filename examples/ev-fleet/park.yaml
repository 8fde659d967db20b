# Staff cars at an office that pays for its monthly peak. The sessions are generated.
# Those before the start are history, from which the arrivals are forecast.
format: 1
name: Office car park
timezone: Europe/Berlin
currency: EUR
step: 30min
start: 2025-06-02
end: 2025-06-07
devices:
  grid:
    type: grid
    bus: electricity
    import:
      price: {schedule: [{hours: "10:00-16:00", value: 0.16}, {value: 0.28}]}
      demand_charge_per_kw: 3
  office: {type: load, bus: electricity, demand: {schedule: [{hours: "07:00-18:00", value: 60}, {value: 20}]}}
  cars:
    type: ev_fleet
    charger_kw: 11
    sessions: {file: sessions.csv}
  battery: {type: battery, capacity_kwh: 0, invest: {cost: 350, life_years: 12, size: {min: 0, max: 300}}}
