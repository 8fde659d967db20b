# A real battery in the loop, here played by battery.py. The load is generated.
#   /usr/bin/python3 examples/bench/battery.py 5020 60
#   parktwin serve examples/bench --speed 60 --control
format: 1
name: Bench
timezone: Europe/Berlin
currency: EUR
step: 5min
start: 2025-06-02
end: 2025-06-09

devices:
  grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.3, 0.15, 0.4]}}}
  works: {type: load, bus: electricity, demand: {daily: [60, 140, 120, 90]}}
  battery: {type: battery, capacity_kwh: 200, charge_efficiency: 1, discharge_efficiency: 1}

meters:
  battery_power: {device: battery, modbus: &battery "127.0.0.1:5020", register: 0, type: float32, unit: W, every: 0.2s, max_age: 2s}
  battery_charge: {device: battery, level: true, modbus: *battery, register: 2, type: uint16, unit: "%", scale: 0.01, every: 0.2s, max_age: 2s}

outputs:
  battery: {modbus: *battery, register: 10, type: int32, word_order: little, unit: W, heartbeat_register: 12, safe_kw: 0}

dispatch: {every: 1h}
