# A park whose runs are stored in format 2. Its figures and sessions.csv are generated.
format: 1
name: Format 2
timezone: Europe/Berlin
currency: EUR
step: 1h
start: 2025-03-29
end: 2025-04-02
dispatch: {horizon: 6h, gap: 0.00001}
holidays: [2025-04-01]

series:
  power: {daily: [60, 110, 140, 80]}

devices:
  grid:
    type: grid
    bus: electricity
    fixed_per_month: 40
    import:
      price: {daily: [0.12, 0.3, 0.2, 0.35]}
      tiers: [{up_to_kwh: 3000, price: 0.02}, {price: 0.01}]
      demand_charges: [{per_kw: 2, ratchet: {share: 0.8, months: 3}}]
    taxes: [{name: levy, share: 0.05}]
  works: {type: load, bus: electricity, demand: power}
  cars: {type: ev_fleet, charger_kw: 11, sessions: {file: sessions.csv}}
  kiln: {type: shiftable_load, max_kw: 30, energy_kwh: 70, hours: "08:00-14:00", uninterrupted: true}
  pump: {type: heat_pump, capacity_kw: 90}
  office: {type: building, capacity_kwh_per_k: 80, loss_kw_per_k: 2, outdoor_c: 5, min_c: 20, max_c: 23, max_kw: 90}
  battery: {type: battery, capacity_kwh: 200}
  standby: {type: outage_reserve, critical_kw: 20, duration: 2h}

meters:
  site: {series: power, max_age: 1h}
