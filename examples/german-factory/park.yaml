# A factory on a German grid fee: the year's highest quarter hour, and prices by full-load hours.
# Below 2,500 hours it pays 22 a kW and 0.062 a kWh, and from there on 152 and 0.010. The two meet at 2,500 hours, so they are one
# yearly demand charge with two blocks. The tariff is illustrative, and the load is generated.
#   parktwin bill examples/german-factory
format: 1
name: German factory
timezone: Europe/Berlin
currency: EUR
step: 15min
start: 2025-01-01
end: 2026-01-01
holidays: [2025-01-01, 2025-04-18, 2025-04-21, 2025-05-01, 2025-05-29, 2025-06-09, 2025-10-03, 2025-12-24 to 2025-12-31]

devices:
  grid:
    type: grid
    bus: electricity
    fixed_per_month: 65
    import:
      price: {schedule: [{days: mon-fri, hours: "08:00-20:00", value: 0.125}, {value: 0.1}]}
      demand_charges:
        - name: grid fee
          period: year
          per_kw: 22
          blocks: [{up_to_kwh_per_kw: 2500, price: 0.062}, {price: 0.01}]
    taxes:
      - {name: levies, price: 0.0265}
      - {name: electricity tax, price: 0.0005}
      - {name: VAT, share: 0.19}
  works:
    type: load
    bus: electricity
    demand:
      schedule:
        - {days: mon, months: nov-feb, hours: "06:00-06:30", value: 940}
        - {days: mon-fri, hours: "06:00-22:00", value: 700}
        - {value: 140}
  battery: {type: battery, capacity_kwh: 200}

dispatch: {every: 1h}
