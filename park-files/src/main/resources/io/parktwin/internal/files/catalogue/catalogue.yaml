# The named devices: each is a basic device with these defaults. docs/devices.md lists them, and a test keeps it so.
pv: {type: source, bus: electricity, tilt_deg: 30, albedo: 0.2, losses: 0.12, temperature_coefficient: -0.004, noct_c: 45, cell: linear}
wind_turbine: {type: source, bus: electricity, hub_height_m: 80, shear: 0.143, cut_in_m_per_s: 3, rated_m_per_s: 12, cut_out_m_per_s: 25}
chp: {type: converter, input: gas, outputs: {electricity: 0.38, heat: 0.46}}
gas_turbine: {type: converter, input: gas, output: electricity, efficiency: 0.36}
boiler: {type: converter, input: gas, output: heat, efficiency: 0.92}
electric_heater: {type: converter, input: electricity, output: heat, efficiency: 0.98}
heat_pump: {type: converter, input: electricity, output: heat, cop: 3.2, source: air, supply_c: 45, ground_c: 14, reversible: false, cooling_cop: 3.8, chilled_c: 7}
electric_chiller: {type: converter, input: electricity, output: cooling, cop: 4.5}
absorption_chiller: {type: converter, input: heat, output: cooling, cop: 0.72, reversible: false, heating_efficiency: 0.9}
heat_exchanger: {type: converter, input: exhaust, output: heat, efficiency: 0.9}
fuel_cell: {type: converter, input: gas, output: electricity, efficiency: 0.55}
power_to_gas: {type: converter, input: electricity, output: gas, efficiency: 0.6}
line: {type: converter, loss: 0.01, one_way: false}
pipe: {type: converter, loss: 0.05, one_way: false}
battery: {type: storage, bus: electricity, c_rate: 0.5, charge_efficiency: 0.95, discharge_efficiency: 0.95, min_soc: 0.1}
thermal_store: {type: storage, bus: heat, c_rate: 0.25, charge_efficiency: 0.98, discharge_efficiency: 0.98, loss_per_h: 0.005}
gas_store: {type: storage, bus: gas, c_rate: 0.25, charge_efficiency: 0.98}
