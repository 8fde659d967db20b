# A battery's state of charge. Offsets are from the SunSpec Alliance's model 124.
sunspec: 124
points:
  level: {register: 8, type: uint16, scale_register: 22, unit: "%", level: true}
