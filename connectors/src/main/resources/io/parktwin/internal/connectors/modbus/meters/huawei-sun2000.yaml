# Huawei SUN2000 inverter, on its AC side, so a battery's power is included. The addresses are those of the open drivers
# huawei-solar-lib and evcc; they have not been checked on hardware.
timeout: 5s
points:
  power: {register: 32080, type: int32, unit: W}
  produced: {register: 32106, type: uint32, scale: 0.01, unit: kWh, counter: true}
