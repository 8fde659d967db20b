package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What EPW, TMY3, PVGIS and NSRDB files say above their rows.
 *
 * @param stampSeconds how far into its row a stamp lies
 * @param header the column names for EPW, which has no header row; otherwise null
 */
record WeatherFile(Site site, int stampSeconds, @Nullable Header header) {
    private static final List<String> EPW_COLUMNS = List.of(
            "year",
            "month",
            "day",
            "hour",
            "",
            "",
            "temperature",
            "dew_point",
            "humidity",
            "pressure",
            "",
            "",
            "",
            "ghi",
            "dni",
            "dhi",
            "",
            "",
            "",
            "",
            "wind_direction",
            "wind_speed",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "",
            "");

    /** What an EPW file writes where it has no value. */
    private static final Map<String, Double> EPW_MISSING = Map.of(
            "temperature",
            99.9,
            "dew_point",
            99.9,
            "humidity",
            999.0,
            "pressure",
            999_999.0,
            "ghi",
            9999.0,
            "dni",
            9999.0,
            "dhi",
            9999.0,
            "wind_direction",
            999.0,
            "wind_speed",
            999.0);

    static Optional<WeatherFile> of(List<Row> top) {
        if (top.size() < 10) {
            return Optional.empty();
        }
        Row first = top.get(0);
        Row second = top.get(1);
        double sunHours = labelled(top, "Irradiance Time Offset (h):");
        if (first.cell(0).equals("LOCATION")) {
            // PVGIS writes its EPW rows in UTC, whatever zone it names, and counts its offset from the hour's end.
            ZoneOffset zone = Double.isNaN(sunHours) ? offset(first, 8) : ZoneOffset.UTC;
            return Optional.of(new WeatherFile(
                    new Site(number(first, 6), number(first, 7), zone, (1 + sunHours) * 3600, 10, true, true),
                    3600,
                    new Header(new Row(top.get(7).line(), EPW_COLUMNS))));
        } else if (second.cell(0).equals("Date (MM/DD/YYYY)")) {
            return Optional.of(new WeatherFile(
                    new Site(number(first, 4), number(first, 5), offset(first, 3), Double.NaN, 10, true, true),
                    3600,
                    null));
        } else if (first.cell(0).startsWith("Latitude (decimal degrees):")) {
            boolean typical = top.stream()
                    .anyMatch(row -> row.cell(0).equals("month") && row.cell(1).equals("year"));
            // Its hourly files of real years stamp each sample with its minute.
            int stamp = typical
                    ? 0
                    : top.stream()
                            .map(row -> row.cell(0))
                            .filter(cell -> cell.matches("\\d{8}:\\d{4}"))
                            .mapToInt(cell -> 60 * Integer.parseInt(cell.substring(11)))
                            .findFirst()
                            .orElse(0);
            return Optional.of(new WeatherFile(
                    new Site(
                            labelled(top, "Latitude (decimal degrees):"),
                            labelled(top, "Longitude (decimal degrees):"),
                            ZoneOffset.UTC,
                            Double.isNaN(sunHours) ? stamp : sunHours * 3600,
                            10,
                            true,
                            typical),
                    stamp,
                    null));
        } else if (first.cell(0).equals("Source") && first.cell(1).equals("Location ID")) {
            Header about = new Header(first);
            int stamp = top.get(3).cell(4).equals("30") && top.get(4).cell(4).equals("30") ? 1800 : 0;
            return Optional.of(new WeatherFile(
                    new Site(
                            number(second, about.required("Latitude", 0)),
                            number(second, about.required("Longitude", 0)),
                            offset(second, about.required("Time Zone", 0)),
                            stamp,
                            2,
                            true,
                            false),
                    stamp,
                    null));
        }
        return Optional.empty();
    }

    /** The order of day and month where the rows alone might leave it open. */
    TableRequest.DateOrder dateOrder() {
        return TableRequest.DateOrder.MDY;
    }

    void blankMissing(String title, double[] values) {
        double missing =
                header == null ? Double.POSITIVE_INFINITY : EPW_MISSING.getOrDefault(title, Double.POSITIVE_INFINITY);
        Arrays.setAll(values, row -> values[row] >= missing || values[row] <= -9900 ? Double.NaN : values[row]);
    }

    /** Moves clock times to their rows' starts and, in a year that is made of months from many, into one year. */
    Site place(ClockTimes times) {
        long[] clockSeconds = times.seconds();
        // Its hours are numbers, and always follow the clock.
        times.numbered().stream().forEach(row -> clockSeconds[row] = times.midnight(row) + 3600L * times.ofDay(row));
        boolean typical = site.typicalYear()
                || IntStream.range(1, clockSeconds.length).anyMatch(row -> clockSeconds[row] < clockSeconds[row - 1]);
        Arrays.setAll(clockSeconds, row -> {
            LocalDateTime start = LocalDateTime.ofEpochSecond(clockSeconds[row] - stampSeconds, 0, ZoneOffset.UTC);
            return (typical ? start.withYear(Site.TYPICAL_YEAR) : start).toEpochSecond(ZoneOffset.UTC);
        });
        return new Site(
                site.latitude(), site.longitude(), site.offset(), site.sunSeconds(), site.windHeightM(), true, typical);
    }

    private static double labelled(List<Row> top, String label) {
        return top.stream()
                .limit(10)
                .flatMap(row -> row.cells().stream()
                        .filter(cell -> cell.startsWith(label))
                        .map(cell -> new Row(row.line(), List.of(cell.substring(label.length())))))
                .mapToDouble(row -> number(row, 0))
                .findFirst()
                .orElse(Double.NaN);
    }

    private static double number(Row row, int cell) {
        if (!row.cell(cell).matches("[-+]?\\d{1,3}(\\.\\d+)?")) {
            throw new UnreadableTable(
                    row.line(),
                    "the weather file gives its place or zone as " + UnreadableTable.quote(row.cell(cell))
                            + ". Download it again.");
        }
        return Double.parseDouble(row.cell(cell));
    }

    private static ZoneOffset offset(Row row, int cell) {
        return ZoneOffset.ofTotalSeconds((int) (Math.max(-18, Math.min(18, number(row, cell))) * 3600));
    }
}
