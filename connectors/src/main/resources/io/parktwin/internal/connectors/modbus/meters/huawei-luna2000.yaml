# Huawei LUNA2000 batteries, all those on one SUN2000 inverter. The addresses are those of the open drivers huawei-solar-lib
# and, for the power and the level, openWB; they have not been checked on hardware.
timeout: 5s
points:
  power: {register: 37765, type: int32, unit: W, sign: -1}
  level: {register: 37760, type: uint16, scale: 0.1, unit: "%", level: true}
  discharged: {register: 37782, type: uint32, scale: 0.01, unit: kWh, counter: true}
  charged: {register: 37780, type: uint32, scale: 0.01, unit: kWh, counter: true, sign: -1}
