# A live twin in control of a site, for a first start. plant.yaml plays the site, so start that first.
#   parktwin serve examples/demo-site --control
format: 1
name: Demo site
timezone: Europe/Berlin
currency: EUR
step: 15min

devices:
  grid:
    type: grid
    bus: electricity
    import:
      max_kw: 450
      demand_charge_per_kw: 14
      price: {schedule: [{hours: "16:00-20:00", value: 0.31}, {hours: "06:00-22:00", value: 0.19}, {value: 0.09}]}
    export: {max_kw: 150, price: 0.04}
  battery: {type: battery, capacity_kwh: 400, charge_kw: 150, discharge_kw: 150}
  heat_pump: {type: converter, input: electricity, outputs: {heat: 3.2}, capacity_kw: 50}
  pv: {type: pv, capacity_kw: 250}
  works: {type: load, bus: electricity}
  offices: {type: load, bus: electricity}
  halls: {type: load, bus: heat}
  boiler: {type: boiler, capacity_kw: 300}
  gas: {type: grid, bus: gas, import: {price: 0.07}}

meters:
  grid_power: {device: grid, register: 24, <<: &plant {modbus: "127.0.0.1:5020", type: float32}}
  battery_power: {device: battery, register: 44, <<: *plant}
  battery_level: {device: battery, level: true, register: 42, <<: *plant}
  heat_pump_power: {device: heat_pump, register: 64, <<: *plant}
  pv_power: {device: pv, register: 84, <<: *plant}
  offices_power: {device: offices, register: 124, sign: -1, <<: *plant}
  halls_heat: {device: halls, register: 144, sign: -1, <<: *plant}

outputs:
  battery: {register: 40, <<: *plant}
  heat_pump: {register: 60, <<: *plant}
