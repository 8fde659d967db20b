# A three-phase meter with floats. Offsets are from the SunSpec Alliance's model 213.
sunspec: 213
type: float32
points:
  power: {register: 28, unit: W}
  imported: {register: 68, unit: Wh, counter: true}
  exported: {register: 60, unit: Wh, counter: true, sign: -1}
