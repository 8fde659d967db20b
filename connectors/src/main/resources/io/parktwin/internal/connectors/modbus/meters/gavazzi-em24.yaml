# Carlo Gavazzi EM24 with RS-485, set to application H. For the one with Ethernet, take gavazzi-em340. The addresses are those
# of Victron's open driver dbus-cgwacs and, except for imported, of mbmd; they have not been checked on hardware.
type: int32
word_order: little
scale: 0.1
points:
  power: {register: 0x0028, unit: W}
  imported: {register: 0x003E, unit: kWh, counter: true}
  exported: {register: 0x005C, unit: kWh, counter: true, sign: -1}
