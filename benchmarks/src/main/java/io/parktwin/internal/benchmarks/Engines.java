package io.parktwin.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parks with engines that have a minimum load, minimum times and a start cost. They are made from the test case {@code commitment}. */
record Engines(Path checkout, Bench bench) {
    private static final Path CASE = Path.of("park-files/src/test/resources/cases/commitment/park.yaml");
    private static final LocalDateTime START = LocalDateTime.of(2025, 1, 31, 0, 0);
    private static final int HISTORY_DAYS = 56;

    Engines(Bench bench) {
        this(Path.of(""), bench);
    }

    /** The case itself, for a week. */
    Path week() throws IOException {
        return Files.writeString(bench.path("week.yaml"), lasting(7));
    }

    /** Three engines, a larger grid connection and boiler, and loads that are 30 % higher, noisy, and forecast from eight weeks of history. */
    Path forecastWeek() throws IOException {
        return Files.writeString(
                bench.path("forecast-week.yaml"),
                withNoisyLoads(lasting(7), 7, 1.3)
                        .replace("units: 2", "units: 3")
                        .replaceAll(" *initial: .*\n", "")
                        .replace("max_kw: 900", "max_kw: 1400")
                        .replace("capacity_kw: 800", "capacity_kw: 1600"));
    }

    /** An hourly year with noisy loads, and one design to replay. */
    Path year() throws IOException {
        return Files.writeString(
                bench.path("year.yaml"),
                withNoisyLoads(lasting(365), 365, 1)
                                .replace("step: 30min", "step: 1h")
                                .replace(
                                        "loss_per_h: 0.01",
                                        "loss_per_h: 0.01, invest: {size: {min: 400, max: 2000}, cost: 40, life_years: 20}")
                        + "planning:\n  candidates: [{tank: 800}]\n");
    }

    private String lasting(int days) throws IOException {
        return Files.readString(checkout.resolve(CASE))
                .replace("end: 2025-02-01", "end: " + START.plusDays(days).toLocalDate());
    }

    /** Each daily profile becomes a file, with an error of 8 % that drifts over some hours. */
    private String withNoisyLoads(String park, int days, double factor) throws IOException {
        Random random = new Random(1);
        Matcher profile = Pattern.compile("\\{daily: \\[([\\d, ]+)]}").matcher(park);
        StringBuilder changed = new StringBuilder();
        for (int load = 0; profile.find(); load++) {
            double[] kw = Arrays.stream(profile.group(1).split(", ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            StringBuilder csv = new StringBuilder("time,kw\n");
            double drift = 0;
            for (int step = -48 * HISTORY_DAYS; step < 48 * days; step++) {
                LocalDateTime time = START.plusMinutes(30L * step);
                drift = 0.9 * drift + 0.436 * random.nextGaussian();
                csv.append(String.format(
                        Locale.ROOT,
                        "%sZ,%.1f%n",
                        time,
                        factor * kw[time.getHour() * kw.length / 24] * (1 + 0.08 * drift)));
            }
            Files.writeString(bench.path("load-" + load + ".csv"), csv);
            profile.appendReplacement(changed, "{file: load-" + load + ".csv, column: kw}");
        }
        return profile.appendTail(changed).toString();
    }
}
