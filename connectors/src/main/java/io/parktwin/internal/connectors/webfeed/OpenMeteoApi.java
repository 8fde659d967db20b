package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.time.Durations;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Hourly weather from Open-Meteo: its forecast, and its archive for what lies further back.
 *
 * @param paid whether there is an API key, for which the service has other hosts
 */
record OpenMeteoApi(double latitude, double longitude, boolean paid) implements Provider {
    /** By the name that a weather file's column has, the service's own. */
    static final SortedMap<String, String> COLUMNS = new TreeMap<>(
            Map.of("ghi", "shortwave_radiation", "temperature", "temperature_2m", "wind_speed", "wind_speed_10m"));

    private static final Map<String, Double> METRES_A_SECOND =
            Map.of("m/s", 1.0, "km/h", 1 / 3.6, "mp/h", 0.44704, "mph", 0.44704, "kn", 1852 / 3600.0);
    /** The archive is about five days behind, and the forecast service reaches back about three months. */
    private static final long ARCHIVED_AFTER_SECONDS = 10L * Durations.DAY;

    @Override
    public String name() {
        return "Open-Meteo weather at " + latitude + ", " + longitude;
    }

    @Override
    public long pageSeconds() {
        return 45L * Durations.DAY;
    }

    @Override
    public boolean isDayAhead() {
        return false;
    }

    @Override
    public boolean isPlausible(String column, double value) {
        return switch (column) {
            case "ghi" -> value >= -50 && value <= 2000;
            case "temperature" -> value >= -90 && value <= 70;
            default -> value >= 0 && value <= 120;
        };
    }

    /** It asks for a day more, since an hour's sunshine comes with the time at which that hour ends. */
    @Override
    public Request request(long fromSecond, long toSecond, long nowSecond) {
        boolean archived = toSecond < nowSecond - ARCHIVED_AFTER_SECONDS;
        return new Request(
                "https://" + (paid ? "customer-" : "") + (archived ? "archive-api" : "api") + ".open-meteo.com",
                archived ? "/v1/archive" : "/v1/forecast",
                "latitude=" + latitude + "&longitude=" + longitude + "&hourly=" + String.join(",", COLUMNS.values())
                        + "&wind_speed_unit=ms&timeformat=unixtime&timezone=GMT&start_date=" + day(fromSecond)
                        + "&end_date=" + day(toSecond + 3600) + (paid ? "&apikey=" + Login.TOKEN : ""));
    }

    private static LocalDate day(long second) {
        return LocalDate.ofEpochDay(Math.floorDiv(second, Durations.DAY));
    }

    /** Times without an offset all have the reply's one offset, even across a change of the clocks. */
    @Override
    public Map<String, List<Interval>> read(byte[] bytes) {
        JsonValue reply = JsonValue.of(bytes);
        ZoneOffset offset =
                ZoneOffset.ofTotalSeconds((int) reply.get("utc_offset_seconds").whole(-64_800, 64_800));
        Map<String, List<Interval>> columns = new TreeMap<>();
        COLUMNS.forEach((column, variable) -> {
            if (!reply.get("hourly").get(variable).isAbsent()) {
                List<Interval> rows =
                        new JsonLayout("hourly.time", "", "hourly." + variable, false, offset).rows(reply);
                String unit = reply.get("hourly_units").get(variable).node().asText();
                columns.put(
                        column,
                        IntStream.range(0, rows.size())
                                .mapToObj(i -> new Interval(
                                        rows.get(i).fromSecond(),
                                        rows.get(i).toSecond(),
                                        converted(
                                                rows.get(column.equals("ghi") ? Math.min(i + 1, rows.size() - 1) : i)
                                                        .value(),
                                                unit)))
                                .toList());
            }
        });
        return columns;
    }

    private static double converted(double value, String unit) {
        return unit.equals("°F") ? (value - 32) / 1.8 : value * METRES_A_SECOND.getOrDefault(unit, 1.0);
    }
}
