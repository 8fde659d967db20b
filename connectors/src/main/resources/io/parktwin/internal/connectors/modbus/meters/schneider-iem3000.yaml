# Schneider iEM3000 series. The addresses are those of the open drivers mbmd and, for the power, iem3155_esphome;
# they have not been checked on hardware.
points:
  power: {register: 3059, type: float32, unit: kW}
  imported: {register: 3203, type: int64, unit: Wh, counter: true}
  exported: {register: 3207, type: int64, unit: Wh, counter: true, sign: -1}
