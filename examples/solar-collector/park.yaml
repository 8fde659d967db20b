# Uses the device type in SolarCollector.java; docs/devices.md says how to run it. The figures are made up.
format: 1
timezone: UTC
step: 3h
start: 2025-06-01
end: 2025-06-02
devices:
  gas: {type: grid, bus: gas, import: {price: 0.08}}
  boiler: {type: boiler, capacity_kw: 200}
  laundry: {type: load, bus: heat, demand: 150}
  roof: {type: solar_collector, area_m2: 200, irradiance: {daily: [0, 500, 800, 0]}, temperature: 20}
