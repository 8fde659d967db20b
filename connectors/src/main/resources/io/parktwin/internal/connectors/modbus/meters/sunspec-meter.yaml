# A three-phase meter with scale factors. Offsets are from the SunSpec Alliance's model 203.
sunspec: 203
points:
  power: {register: 18, type: int16, scale_register: 22, unit: W}
  imported: {register: 46, type: uint32, scale_register: 54, unit: Wh, counter: true}
  exported: {register: 38, type: uint32, scale_register: 54, unit: Wh, counter: true, sign: -1}
