# SMA Sunny Island and Sunny Boy Storage, on the AC side. The addresses are those of the open drivers evcc and openWB;
# they have not been checked on hardware.
unit_id: 3
points:
  power: {register: 30775, type: int32, unit: W}
  level: {register: 30845, type: uint32, unit: "%", level: true}
