# A three-phase inverter. Offsets are from the SunSpec Alliance's model 103.
sunspec: 103
points:
  power: {register: 14, type: int16, scale_register: 15, unit: W}
  produced: {register: 24, type: uint32, scale_register: 26, unit: Wh, counter: true}
