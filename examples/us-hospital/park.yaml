# A hospital on a US time-of-use tariff, with three demand charges and a ratchet.
# The tariff is illustrative, and the load and the sun are generated.
#   parktwin bill examples/us-hospital
format: 1
name: US hospital
timezone: Etc/GMT+8
currency: USD
step: 1h
start: 2025-01-15
end: 2026-01-15
holidays: [2025-02-17, 2025-05-26, 2025-07-04, 2025-09-01, 2025-11-11, 2025-11-27, 2025-12-25, 2026-01-01]

devices:
  grid:
    type: grid
    bus: electricity
    billing_day: 15
    fixed_per_month: 450
    minimum_per_month: 20000
    import:
      price:
        schedule:
          - {months: jun-sep, days: mon-fri, hours: "16:00-21:00", value: 0.19}
          - {hours: "08:00-21:00", value: 0.12}
          - {value: 0.085}
      tiers: [{up_to_kwh: 500000, price: 0.012}, {price: 0.004}]
      demand_charges:
        - {name: facilities, tiers: [{up_to_kw: 1000, per_kw: 16}, {per_kw: 12}], min_kw: 500, ratchet: {share: 0.8, months: 11}}
        - {name: summer peak, per_kw: 22, months: jun-sep, days: mon-fri, hours: "16:00-21:00"}
        - {name: winter peak, per_kw: 6, months: oct-may, days: mon-fri, hours: "16:00-21:00"}
    export: {credit: net_metering, credit_ends_with: dec}
    taxes: [{name: city tax, share: 0.05}]
  wards: {type: load, bus: electricity, demand: {daily: [780, 760, 980, 1180, 1200, 1150, 1020, 850]}}
  chillers:
    type: load
    bus: electricity
    demand: {schedule: [{months: jul-aug, hours: "13:00-18:00", value: 620}, {months: may-oct, hours: "10:00-20:00", value: 350}, {value: 60}]}
  roofs: {type: source, bus: electricity, capacity_kw: 400, availability: {daily: [0, 0, 0.15, 0.6, 0.65, 0.2, 0, 0]}}
  battery: {type: battery, capacity_kwh: 1200, c_rate: 0.4}
