# The battery of a Victron GX system, on its DC side and up to 32 kW. The addresses are those of Victron's dbus_modbustcp
# and the open drivers evcc and openWB; they have not been checked on hardware.
unit_id: 100
points:
  power: {register: 842, type: int16, unit: W, sign: -1}
  level: {register: 843, type: uint16, unit: "%", level: true}
