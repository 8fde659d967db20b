-- Turns a new store into one for a long simulation. Four of its tables become views of the same names and columns.
-- PackedArray and PackedRows describe what the views unpack.
DROP TABLE events;
DROP TABLE schedules;
DROP TABLE plans;
DROP TABLE forecasts;

-- A cost of zero takes no room as NUMERIC, and eight bytes as REAL.
CREATE TABLE packed_events (
  step INTEGER, device INTEGER, first_kw TEXT NOT NULL, set_points TEXT, reached TEXT, kw TEXT, state TEXT,
  energy NUMERIC NOT NULL, operation NUMERIC NOT NULL, starts NUMERIC NOT NULL, demand_charge NUMERIC NOT NULL,
  co2_kg NUMERIC NOT NULL, polluting_kwh NUMERIC NOT NULL, pollutants NUMERIC NOT NULL, quota NUMERIC NOT NULL,
  fixed NUMERIC NOT NULL, taxes NUMERIC NOT NULL,
  PRIMARY KEY (step, device)) WITHOUT ROWID;

CREATE VIEW events AS
  SELECT step, device,
    replace(coalesce(set_points, '[[0,@]]'), '@', first_kw) AS set_points,
    replace(coalesce(reached, set_points, '[[0,@]]'), '@', first_kw) AS reached,
    replace(coalesce(kw, '[@]'), '@', first_kw) AS kw,
    replace(replace(replace(state, '<', '{"units":[{"running":true,"since_s":'), '>', ',"kw":@}]}'), '@', first_kw) AS state,
    CAST(energy AS REAL) AS energy, CAST(operation AS REAL) AS operation, CAST(starts AS REAL) AS starts,
    CAST(demand_charge AS REAL) AS demand_charge, CAST(co2_kg AS REAL) AS co2_kg, CAST(polluting_kwh AS REAL) AS polluting_kwh,
    CAST(pollutants AS REAL) AS pollutants, CAST(quota AS REAL) AS quota, CAST(fixed AS REAL) AS fixed, CAST(taxes AS REAL) AS taxes
  FROM packed_events;

CREATE TABLE packed_schedules (
  issued_step INTEGER PRIMARY KEY, reason TEXT NOT NULL, optimal INTEGER NOT NULL, gap REAL NOT NULL, arrays TEXT NOT NULL);
-- Which of a schedule's arrays belong to which column. An item is a device or a series.
CREATE TABLE packed_places (field TEXT, item INTEGER, place INTEGER, PRIMARY KEY (field, item, place)) WITHOUT ROWID;
CREATE TABLE packed_slots (slot INTEGER PRIMARY KEY);
INSERT INTO packed_slots WITH RECURSIVE counted (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM counted WHERE n < 511) SELECT n FROM counted;

-- Each LIMIT keeps SQLite from working out the same values again for every slot.
CREATE VIEW packed_arrays AS
  SELECT issued_step, field, item, place,
    CASE json_type(arrays, '$[' || place || ']') WHEN 'text' THEN (
      SELECT json_group_array(multiple * (base + CASE width
          WHEN 1 THEN (unicode(substr(p, 8 + slot * width + 0, 1)) - 35)
          WHEN 2 THEN 90 * (unicode(substr(p, 8 + slot * width + 0, 1)) - 35)
            + (unicode(substr(p, 8 + slot * width + 1, 1)) - 35)
          ELSE 8100 * (unicode(substr(p, 8 + slot * width + 0, 1)) - 35)
            + 90 * (unicode(substr(p, 8 + slot * width + 1, 1)) - 35)
            + (unicode(substr(p, 8 + slot * width + 2, 1)) - 35) END) / divisor)
      FROM (
        SELECT p, unicode(p) - 35 AS width, unicode(substr(p, 3)) - 35 AS multiple,
          CASE substr(p, 2, 1) WHEN '#' THEN 1 ELSE CAST('1e' || (unicode(substr(p, 2)) - 35) AS REAL) END AS divisor,
          729000 * (unicode(substr(p, 4)) - 80) + 8100 * (unicode(substr(p, 5)) - 35)
            + 90 * (unicode(substr(p, 6)) - 35) + unicode(substr(p, 7)) - 35 AS base
        FROM (SELECT json_extract(arrays, '$[' || place || ']') AS p LIMIT 1) LIMIT 1)
      CROSS JOIN packed_slots ON slot < (length(p) - 7) / width)
    ELSE json_extract(arrays, '$[' || place || ']') END AS value
  FROM packed_schedules CROSS JOIN packed_places;

CREATE VIEW schedules AS
  SELECT issued_step, reason, optimal, gap,
    (SELECT value FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'edges') AS edges,
    (SELECT value FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'costs') AS costs,
    (SELECT json_group_array(json(value)) FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'prices') AS prices
  FROM packed_schedules s;

CREATE VIEW plans AS
  SELECT issued_step, device,
    (SELECT json_group_array(json(value)) FROM packed_arrays a
      WHERE a.issued_step = s.issued_step AND field = 'kw' AND item = device) AS kw,
    (SELECT nullif(json_group_array(json(value)), '[]') FROM packed_arrays a
      WHERE a.issued_step = s.issued_step AND field = 'modes' AND item = device) AS modes,
    (SELECT value FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'level_kwh' AND item = device) AS level_kwh
  FROM packed_schedules s CROSS JOIN devices;

CREATE VIEW forecasts AS
  SELECT issued_step, series,
    (SELECT value FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'expected' AND item = series) AS expected,
    (SELECT value FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'low' AND item = series) AS low,
    (SELECT value FROM packed_arrays a WHERE a.issued_step = s.issued_step AND field = 'high' AND item = series) AS high
  FROM packed_schedules s CROSS JOIN series WHERE foresight != 'known';
