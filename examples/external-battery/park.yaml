# A park whose battery is played by another program: Battery.java, beside this file. See docs/kafka.md.
# The figures are made up.
format: 1
name: External battery
timezone: Europe/Berlin
currency: EUR
step: 1h
start: 2025-06-02
end: 2025-06-04

devices:
  grid: {type: grid, bus: electricity, import: {price: {daily: [0.12, 0.3, 0.2, 0.4]}}}
  works: {type: load, bus: electricity, demand: 120}
  battery:
    type: external
    # What the dispatcher takes it for. The program's battery is weaker than this, and the grid makes up for it.
    model: {type: storage, bus: electricity, capacity_kwh: 200, c_rate: 0.5, charge_efficiency: 0.95}
