-- Takes a run store from format 1 to format 2, which marks what a live step had to estimate, and has two more kinds of cost.
-- A new store goes through it too.
CREATE TABLE estimates (step INTEGER PRIMARY KEY, series TEXT NOT NULL, devices TEXT NOT NULL);
ALTER TABLE events ADD COLUMN fixed REAL NOT NULL DEFAULT 0;
ALTER TABLE events ADD COLUMN taxes REAL NOT NULL DEFAULT 0;
PRAGMA user_version = 2;
