-- The run store, as docs/outputs.md describes it. A change to it needs a new user_version and a migration.
PRAGMA application_id = 1347712878; -- "PTwn"
PRAGMA user_version = 1;

CREATE TABLE run (key TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE buses (bus INTEGER PRIMARY KEY, name TEXT NOT NULL, carrier TEXT NOT NULL);
CREATE TABLE devices (
  device INTEGER PRIMARY KEY, name TEXT NOT NULL, type TEXT NOT NULL, ports TEXT NOT NULL, initial_state TEXT);
CREATE TABLE series (series INTEGER PRIMARY KEY, name TEXT NOT NULL, foresight TEXT NOT NULL, history TEXT NOT NULL);

CREATE TABLE steps (
  step INTEGER PRIMARY KEY, time TEXT NOT NULL, basis TEXT NOT NULL, readings TEXT NOT NULL, prices TEXT NOT NULL);
CREATE TABLE events (
  step INTEGER, device INTEGER, set_points TEXT NOT NULL, reached TEXT NOT NULL, kw TEXT NOT NULL, state TEXT,
  energy REAL NOT NULL, operation REAL NOT NULL, starts REAL NOT NULL, demand_charge REAL NOT NULL,
  co2_kg REAL NOT NULL, polluting_kwh REAL NOT NULL, pollutants REAL NOT NULL, quota REAL NOT NULL,
  PRIMARY KEY (step, device)) WITHOUT ROWID;
CREATE TABLE shortfalls (
  step INTEGER, bus INTEGER, unserved_kw REAL NOT NULL, missing_kw REAL NOT NULL, spilled_kw REAL NOT NULL,
  unexplained_kw REAL NOT NULL, limits TEXT NOT NULL,
  PRIMARY KEY (step, bus)) WITHOUT ROWID;

CREATE TABLE schedules (
  issued_step INTEGER PRIMARY KEY, reason TEXT NOT NULL, optimal INTEGER NOT NULL, gap REAL NOT NULL,
  edges TEXT NOT NULL, costs TEXT NOT NULL, prices TEXT NOT NULL);
CREATE TABLE plans (
  issued_step INTEGER, device INTEGER, kw TEXT NOT NULL, modes TEXT, level_kwh TEXT,
  PRIMARY KEY (issued_step, device)) WITHOUT ROWID;
CREATE TABLE forecasts (
  issued_step INTEGER, series INTEGER, expected TEXT NOT NULL, low TEXT, high TEXT,
  PRIMARY KEY (issued_step, series)) WITHOUT ROWID;

CREATE TABLE published (
  identity TEXT PRIMARY KEY, step INTEGER NOT NULL, series INTEGER NOT NULL, first_step INTEGER NOT NULL,
  expected TEXT NOT NULL);
CREATE INDEX published_by_step ON published (step);

CREATE VIEW flows AS
  SELECT steps.step, steps.time, devices.name AS device, buses.name AS bus, port.value AS kw
  FROM events
  JOIN steps USING (step)
  JOIN devices USING (device)
  JOIN json_each(events.kw) AS port
  JOIN buses ON buses.bus = json_extract(devices.ports, '$[' || port.key || ']');
