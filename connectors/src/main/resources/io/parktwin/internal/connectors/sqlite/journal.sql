-- What reached a live twin and what it sent, as docs/live.md describes it. A change needs a new user_version and a migration.
PRAGMA application_id = 1347712874; -- "PTwj"
PRAGMA user_version = 1;

CREATE TABLE points (point INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
CREATE TABLE readings (number INTEGER PRIMARY KEY, point INTEGER NOT NULL, time_ms INTEGER NOT NULL, value REAL);
CREATE TABLE forecasts (
  number INTEGER PRIMARY KEY, series INTEGER NOT NULL, first_step INTEGER NOT NULL, end_step INTEGER NOT NULL,
  expected TEXT NOT NULL);
CREATE TABLE looks (
  look INTEGER PRIMARY KEY, kind TEXT NOT NULL, step INTEGER NOT NULL, time_ms INTEGER NOT NULL, seen INTEGER NOT NULL,
  detail TEXT);
CREATE TABLE log (time_ms INTEGER NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL, detail TEXT NOT NULL);
