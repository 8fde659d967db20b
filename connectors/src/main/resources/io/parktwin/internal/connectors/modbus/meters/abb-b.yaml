# ABB B21, B23 and B24. The addresses are those of the open drivers mbmd and Victron's dbus-modbus-client;
# they have not been checked on hardware.
scale: 0.01
points:
  power: {register: 0x5B14, type: int32, unit: W}
  imported: {register: 0x5000, type: uint64, unit: kWh, counter: true}
  exported: {register: 0x5004, type: uint64, unit: kWh, counter: true, sign: -1}
