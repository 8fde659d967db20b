# SMA Sunny Boy and Sunny Tripower, with SMA's own map, so not the CORE2. The addresses are those of the open drivers openWB
# and, for the power, evcc; they have not been checked on hardware.
unit_id: 3
points:
  power: {register: 30775, type: int32, unit: W}
  produced: {register: 30529, type: uint32, unit: Wh, counter: true}
