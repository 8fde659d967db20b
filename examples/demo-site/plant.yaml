# Plays the plant that park.yaml controls, as Modbus registers. Its loads and its sun are generated.
#   parktwin serve examples/demo-site/plant.yaml --from now --controller external --port 8081
format: 1
name: Demo plant
timezone: Europe/Berlin
currency: EUR
step: 10s

devices:
  grid: {type: grid, bus: electricity, import: {price: 0.2}, export: {}}
  battery: {type: battery, capacity_kwh: 400, charge_kw: 150, discharge_kw: 150}
  heat_pump: {type: converter, input: electricity, outputs: {heat: 3.2}, capacity_kw: 50}
  pv: {type: pv, capacity_kw: 250, availability: sun}
  works: {type: load, bus: electricity, demand: works}
  offices: {type: load, bus: electricity, demand: offices}
  halls: {type: load, bus: heat, demand: halls}
  boiler: {type: boiler, capacity_kw: 300}
  gas: {type: grid, bus: gas, import: {price: 0.07}}
  cooler: {type: vent, bus: heat}

series:
  works:
    daily: [85, 87, 83, 87, 90, 87, 93, 81, 85, 82, 81, 84, 86, 87, 88, 97, 91, 79, 89, 87, 91, 106, 106, 109, 136, 152, 169, 195, 222, 253,
      279, 306, 331, 322, 314, 301, 288, 261, 258, 236, 233, 236, 231, 232, 237, 239, 236, 234, 242, 237, 234, 241, 230, 236, 238, 235,
      232, 237, 233, 234, 235, 253, 254, 278, 293, 310, 332, 339, 336, 314, 298, 274, 244, 221, 200, 175, 165, 133, 126, 104, 113, 102,
      105, 92, 81, 96, 81, 81, 85, 89, 83, 86, 76, 94, 85, 86]
  offices:
    daily: [19, 18, 18, 17, 18, 19, 20, 18, 18, 19, 19, 19, 18, 18, 21, 20, 19, 25, 21, 22, 21, 20, 24, 23, 24, 26, 27, 27, 28, 33, 32, 31,
      35, 36, 38, 41, 42, 47, 46, 48, 52, 51, 55, 55, 58, 56, 59, 57, 59, 60, 61, 63, 62, 56, 56, 58, 56, 51, 52, 48, 47, 44, 44, 45,
      41, 38, 40, 34, 32, 31, 30, 28, 29, 25, 25, 24, 22, 21, 21, 17, 20, 20, 20, 19, 20, 18, 20, 16, 20, 17, 19, 18, 18, 17, 20, 16]
  halls:
    daily: [86, 91, 91, 90, 87, 88, 93, 87, 92, 93, 91, 88, 98, 94, 97, 98, 101, 109, 117, 123, 136, 150, 160, 170, 184, 193, 199, 197, 194,
      199, 190, 180, 172, 157, 145, 141, 121, 119, 113, 109, 101, 98, 92, 94, 87, 91, 93, 93, 93, 99, 92, 99, 100, 104, 107, 116, 111,
      122, 126, 126, 129, 131, 136, 148, 139, 149, 147, 156, 151, 145, 146, 146, 143, 136, 134, 129, 128, 123, 119, 112, 113, 105, 101,
      100, 98, 96, 90, 98, 95, 96, 91, 94, 92, 91, 96, 89]
  sun:
    daily: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.01, 0.03, 0.06, 0.09, 0.12, 0.16, 0.2, 0.23,
      0.27, 0.31, 0.35, 0.38, 0.42, 0.45, 0.48, 0.51, 0.54, 0.56, 0.58, 0.6, 0.62, 0.63, 0.64, 0.65, 0.65, 0.65, 0.64, 0.61, 0.54, 0.47,
      0.46, 0.5, 0.53, 0.53, 0.51, 0.48, 0.45, 0.42, 0.38, 0.35, 0.31, 0.27, 0.23, 0.2, 0.16, 0.12, 0.09, 0.06, 0.03, 0.01, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]

dispatch: {strategy: rules}
live: {modbus_server: 5020, set_point_age: 10s, retention: 2d}
