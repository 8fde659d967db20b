# Carlo Gavazzi EM330, EM340 and ET340 in measurement mode B, and the EM24 with Ethernet in application H. The addresses are those
# of the open drivers mbmd and Victron's dbus-cgwacs and dbus-modbus-client; they have not been checked on hardware.
type: int32
word_order: little
scale: 0.1
points:
  power: {register: 0x0028, unit: W}
  imported: {register: 0x0034, unit: kWh, counter: true}
  exported: {register: 0x004E, unit: kWh, counter: true, sign: -1}
