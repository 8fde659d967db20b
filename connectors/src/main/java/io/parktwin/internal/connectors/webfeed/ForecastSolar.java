package io.parktwin.internal.connectors.webfeed;

import com.fasterxml.jackson.databind.node.TextNode;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.feed.Interval;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What a PV plant of 1 kW will give today and tomorrow, from Forecast.Solar. That is its availability.
 *
 * @param azimuth with 180 for south
 * @param paid whether there is an API key
 */
record ForecastSolar(double latitude, double longitude, long tilt, long azimuth, boolean paid, ZoneId zone)
        implements Provider {
    @Override
    public String name() {
        return "Forecast.Solar at " + latitude + ", " + longitude + ", tilt " + tilt + ", azimuth " + azimuth;
    }

    /** It cannot be asked for a time. */
    @Override
    public long pageSeconds() {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean isDayAhead() {
        return false;
    }

    /** The service has 0 for south. */
    @Override
    public Request request(long fromSecond, long toSecond, long nowSecond) {
        return new Request(
                "https://api.forecast.solar",
                (paid ? "/" + Login.TOKEN : "") + "/estimate/" + latitude + "/" + longitude + "/" + tilt + "/"
                        + (azimuth - 180) + "/1",
                "time=iso8601");
    }

    /** Each figure is the Wh since the stamp before. The stamps go from sunrise to sunset, and the nights have nothing. */
    @Override
    public Map<String, List<Interval>> read(byte[] bytes) {
        JsonValue periods = JsonValue.of(bytes).get("result").get("watt_hours_period");
        if (!periods.node().isObject()) {
            throw periods.isNot("an object of times and Wh");
        }
        NavigableMap<Long, Double> wattHours = new TreeMap<>();
        periods.node()
                .properties()
                .forEach(entry -> wattHours.put(
                        new JsonValue(TextNode.valueOf(entry.getKey()), "a time").epochMilli(zone) / 1000,
                        new JsonValue(entry.getValue(), "a figure").number()));
        List<Interval> rows = new ArrayList<>();
        if (!wattHours.isEmpty()) {
            long from = midnight(wattHours.firstKey(), 0);
            wattHours.putIfAbsent(midnight(wattHours.lastKey(), 1), 0.0);
            for (Map.Entry<Long, Double> row : wattHours.entrySet()) {
                rows.add(new Interval(from, row.getKey(), 3.6 * row.getValue() / (double) (row.getKey() - from)));
                from = row.getKey();
            }
        }
        return Map.of(JsonProvider.COLUMN, rows);
    }

    private long midnight(long second, int daysLater) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(second), zone)
                .plusDays(daysLater)
                .atStartOfDay(zone)
                .toEpochSecond();
    }
}
