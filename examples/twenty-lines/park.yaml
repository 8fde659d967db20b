# PV, a battery, a heat pump and a tariff. The weather is generated, and the figures are made up.
format: 1
timezone: Asia/Shanghai
step: 1h
start: 2025-03-03
end: 2025-03-10
latitude: 34
longitude: 120
weather: ../weather.csv  # an EPW, TMY3, PVGIS or NSRDB file needs no latitude and longitude
devices:
  grid:
    type: grid
    bus: electricity
    import: {price: {schedule: [{hours: "22:00-06:00", value: 0.35}, {value: 0.95}]}}
    export: {price: 0.3}
  offices: {type: load, bus: electricity, demand: {daily: [40, 40, 120, 160, 140, 60]}}
  heating: {type: load, bus: heat, demand: {daily: [90, 140, 110, 100]}}
  roof: {type: pv, capacity_kw: 300}
  battery: {type: battery, capacity_kwh: 400}
  heat_pump: {type: heat_pump, capacity_kw: 200}
