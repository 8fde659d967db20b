# An office that a heat pump warms ahead of the dear hours. The weather is generated.
format: 1
name: Heated office
timezone: UTC
currency: EUR
step: 1h
start: 2025-02-10
end: 2025-02-14
series:
  outdoors: {file: ../weather.csv, column: temperature}
devices:
  grid:
    type: grid
    bus: electricity
    import: {price: {schedule: [{hours: "07:00-11:00, 16:00-20:00", value: 0.38}, {value: 0.17}]}}
  heat_pump:
    type: heat_pump
    temperature: outdoors
    capacity_kw: 220
    invest: {cost: 600, life_years: 18, size: {min: 0, max: 400}}
  office:
    type: building
    capacity_kwh_per_k: 250
    loss_kw_per_k: 4
    outdoor_c: outdoors
    gains_kw: {schedule: [{hours: "08:00-18:00", days: mon-fri, value: 15}, {value: 3}]}
    min_c: {schedule: [{hours: "07:00-19:00", value: 20}, {value: 18}]}
    max_c: 23
    max_kw: 220
