# A park on China's two-part tariff: energy by season and hour, and a contracted demand.
# The tariff is illustrative, and the load and the weather are generated.
#   parktwin bill examples/chinese-park --tariff examples/chinese-park/by-transformer.yaml
#   parktwin plan examples/chinese-park
format: 1
name: Chinese park
timezone: Asia/Shanghai
currency: CNY
step: 1h
start: 2025-01-01
end: 2026-01-01
discount_rate: 0.06
holidays: [2025-01-01, 2025-01-28 to 2025-02-04, 2025-04-04, 2025-05-01 to 2025-05-05, 2025-06-02, 2025-10-01 to 2025-10-08]
working_days: [2025-01-26, 2025-02-08, 2025-04-27, 2025-09-28, 2025-10-11]

series:
  sun: {file: ../industrial-park/profiles.csv, column: sun}
  energy_price:
    schedule:
      - {months: "jan, jul, aug, dec", hours: "18:00-20:00", value: 1.32}  # sharp peak
      - {hours: "08:00-11:00, 17:00-22:00", value: 1.1}  # peak
      - {hours: "00:00-08:00", value: 0.28}  # valley
      - {value: 0.66}  # flat

devices:
  grid:
    type: grid
    bus: electricity
    import:
      price: energy_price
      demand_charges:
        - name: basic fee
          per_kw: 36.1
          contract: {kw: 1500, tolerance: 0.05, excess_per_kw: 72.2, choose: {min: 600, max: 2000}}
    export: {price: 0.3}
    taxes: [{name: government funds, price: 0.029}]
  works:
    type: load
    bus: electricity
    demand:
      schedule:
        - {days: mon-fri, hours: "13:00-16:00", months: jun-sep, value: 1650}
        - {days: mon-fri, hours: "08:00-20:00", value: 1300}
        - {value: 520}
  roofs: {type: source, bus: electricity, capacity_kw: 600, availability: sun}
  battery:
    type: battery
    capacity_kwh: 1000
    initial_soc: cyclic
    invest: {cost: 900, life_years: 12, fixed_om: 0.02, sunk: true, size: {max: 6000}, power: {cost: 500, max: 2000}}

planning: {days: typical}
