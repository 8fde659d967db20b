-- Begins a journal with what a twin needs of the one before it, which is attached as "earlier".
INSERT INTO points SELECT * FROM earlier.points;
INSERT INTO looks (look, kind, step, time_ms, seen, detail)
  SELECT look, kind, step, time_ms, seen, detail FROM earlier.looks
  WHERE look IN (SELECT look FROM earlier.looks WHERE kind = 'settle' ORDER BY look DESC LIMIT 3)
    OR look = (SELECT max(look) FROM earlier.looks WHERE kind = 'manual');
INSERT INTO readings SELECT * FROM earlier.readings
  WHERE number >= coalesce((SELECT seen FROM main.looks WHERE kind = 'settle' ORDER BY look DESC LIMIT 1 OFFSET 2), 0);
INSERT INTO forecasts
  SELECT number, now, first_step, end_step, expected FROM earlier.forecasts JOIN series_places ON was = series
  WHERE end_step >= coalesce((SELECT min(step) FROM main.looks WHERE kind = 'settle'), 0);
INSERT INTO log SELECT * FROM earlier.log WHERE kind <> 'set_point' ORDER BY rowid;
