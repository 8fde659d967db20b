-- Moves a store's steps to a park with more devices. The tables *_places give each bus, device and series its new index.
-- Indexes that are part of a key go through negative values, so that no two rows have the same one in between.
UPDATE events SET device = -1 - (SELECT now FROM device_places WHERE was = device);
UPDATE events SET device = -1 - device;
UPDATE shortfalls SET bus = -1 - (SELECT now FROM bus_places WHERE was = bus);
UPDATE shortfalls SET bus = -1 - bus;

UPDATE steps SET
  readings = (SELECT '[' || coalesce(group_concat(coalesce(readings -> was, 'null'), ',' ORDER BY now), '') || ']' FROM series_places),
  prices = iif(prices = '[]', prices, (SELECT '[' || group_concat(coalesce(prices -> was, '0'), ',' ORDER BY now) || ']' FROM bus_places));
UPDATE estimates SET
  series = (SELECT json_group_array(now) FROM series_places WHERE was IN (SELECT value FROM json_each(estimates.series))),
  devices = (SELECT json_group_array(now) FROM device_places WHERE was IN (SELECT value FROM json_each(estimates.devices)));
DELETE FROM published WHERE series NOT IN (SELECT was FROM series_places WHERE was IS NOT NULL);
UPDATE published SET series = (SELECT now FROM series_places WHERE was = series);

DELETE FROM schedules;
DELETE FROM plans;
DELETE FROM forecasts;
DELETE FROM buses;
DELETE FROM devices;
DELETE FROM series;
INSERT OR REPLACE INTO run SELECT 'devices_since', coalesce(max(step) + 1, 0) FROM steps;
