# Sungrow SG string inverters. Some older ones lack the counter. The addresses are those of the open drivers evcc and SunGather;
# they have not been checked on hardware.
table: input
word_order: little
points:
  power: {register: 5030, type: int32, unit: W}
  produced: {register: 5143, type: uint32, scale: 0.1, unit: kWh, counter: true}
