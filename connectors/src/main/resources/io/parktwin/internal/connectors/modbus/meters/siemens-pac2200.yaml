# Siemens PAC2200, PAC3200 and PAC4200. The addresses are those of the open drivers OpenEMS, openWB and mbmd;
# they have not been checked on hardware.
points:
  power: {register: 65, type: float32, unit: W}
  imported: {register: 801, type: float64, unit: Wh, counter: true}
  exported: {register: 809, type: float64, unit: Wh, counter: true, sign: -1}
