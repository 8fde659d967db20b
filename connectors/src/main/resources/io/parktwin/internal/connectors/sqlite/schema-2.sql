-- Takes a run store from format 1 to format 2, which marks what a live step had to estimate. A new store goes through it too.
CREATE TABLE estimates (step INTEGER PRIMARY KEY, series TEXT NOT NULL, devices TEXT NOT NULL);
PRAGMA user_version = 2;
