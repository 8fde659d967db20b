# Janitza B series. The addresses are those of the open driver mbmd; they have not been checked on hardware.
type: float32
points:
  power: {register: 19026, unit: W}
  imported: {register: 19068, unit: Wh, counter: true}
  exported: {register: 19076, unit: Wh, counter: true, sign: -1}
