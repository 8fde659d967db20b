# Eastron SDM120. The addresses are those of the open drivers mbmd and sdm_modbus; they have not been checked on hardware.
table: input
type: float32
points:
  power: {register: 0x000C, unit: W}
  imported: {register: 0x0048, unit: kWh, counter: true}
  exported: {register: 0x004A, unit: kWh, counter: true, sign: -1}
