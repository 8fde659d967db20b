package io.parktwin.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.connectors.json.JsonValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A live twin in a process of its own, through twelve calendar months of a {@link MadeUpSite}, with crashes, outages and an edit. */
final class SiteYear {
    private static final int SPEED = 72_000;
    private static final int RETENTION_DAYS = 60;
    private static final String GRID = """
    format: 1
    timezone: UTC
    step: 1h
    devices:
      grid:
        type: grid
        bus: electricity
        fixed_per_month: 120
        taxes: [{name: levy, price: 0.02}, {name: VAT, share: 0.19}]
        import: {max_kw: 600, price: price, demand_charges: [{name: peak, per_kw: 12, ratchet: {share: 0.8, months: 3}}]}
        export: {max_kw: 400, price: 0.03}
    """;
    private static final String SERVED = GRID + """
      battery: {type: battery, capacity_kwh: 400, charge_kw: 150, discharge_kw: 150}
      pv: {type: pv, capacity_kw: 200, tilt_deg: 0}
      works: {type: load, bus: electricity}
    series:
      price: {feed: energy-charts, zone: DE-LU, markup: MARKUP, url: "URL"}
    weather: {feed: open-meteo, latitude: 50, longitude: 0, every: 6h, url: "URL"}
    meters:
      grid: {device: grid, max_age: 0.05s}
      pv: {device: pv, max_age: 0.05s}
      battery: {device: battery, max_age: 0.05s}
      level: {device: battery, level: true, max_age: 0.1s}
    live: {retention: DAYSd}
    """;

    private final Bench bench;
    private final TwinClock clock;
    private final MadeUpSite site;
    private final Path park;
    /** By hour, the import and the price that the month's bill should rest on. */
    private final SortedMap<Long, double[]> billed = new TreeMap<>();

    private final Map<String, Double> bills = new TreeMap<>();
    private Serving twin;
    private int hours;
    private int estimatedHours;

    private SiteYear(Bench bench, TwinClock clock, MadeUpSite site) throws IOException, InterruptedException {
        this.bench = bench;
        this.clock = clock;
        this.site = site;
        this.park = Files.writeString(
                bench.path("site.yaml"),
                SERVED.replace("URL", site.url())
                        .replace("MARKUP", String.valueOf(MadeUpSite.MARKUP))
                        .replace("DAYS", String.valueOf(RETENTION_DAYS)));
        this.twin = start();
    }

    static void run(Bench bench) throws IOException, InterruptedException {
        String origin = String.valueOf(System.currentTimeMillis());
        System.setProperty(TwinClock.FAST_FROM, origin);
        bench.addJavaOption("-D" + TwinClock.FAST_FROM + "=" + origin);
        TwinClock clock = TwinClock.wall(SPEED);
        try (MadeUpSite site = new MadeUpSite(clock)) {
            SiteYear year = new SiteYear(bench, clock, site);
            try {
                year.play();
            } finally {
                year.twin.close();
            }
        }
    }

    private Serving start() throws IOException, InterruptedException {
        Serving started = new Serving(bench, park, SPEED, "--from", "now");
        site.twin = started;
        return started;
    }

    private void play() throws IOException, InterruptedException {
        YearMonth first = YearMonth.from(Instant.ofEpochMilli(clock.millis()).atZone(ZoneOffset.UTC))
                .plusMonths(1);
        List<Double> heapMb = new ArrayList<>();
        List<Double> diskMb = new ArrayList<>();
        for (int month = 0; month <= 12; month++) {
            await(first.plusMonths(month).atDay(3));
            readBill(first.plusMonths(month - 1));
            diskMb.add(diskMb());
            heapMb.add(twin.heapMegabytes());
            if (month < 12) {
                disturb(month, first.plusMonths(month));
            }
        }
        double furthest = compareBills(first);
        Rows.against(
                "a year on site, with " + (billed.size() - hours) + " hours down and " + estimatedHours
                        + " estimated: furthest of twelve bills from `bill` on the readings",
                String.format(Locale.ROOT, "%.4f", furthest),
                "< 0.01",
                furthest < 0.01);
        Rows.against(
                "its heap in use, in one process: in the 6th month; after the 12th",
                Rows.brief(heapMb.get(5)) + "; " + Rows.brief(heapMb.get(12)) + " MB",
                "flat",
                heapMb.get(12) < 1.1 * heapMb.get(5));
        Rows.against(
                "its folder, with " + RETENTION_DAYS + " days' retention: in the 8th month; after the 12th",
                Rows.brief(diskMb.get(7)) + "; " + Rows.brief(diskMb.get(12)) + " MB",
                "flat",
                diskMb.get(12) < 1.1 * diskMb.get(7));
    }

    /** The last restart is in the third month, so that the heap has most of the year to grow in. */
    private void disturb(int number, YearMonth month) throws IOException, InterruptedException {
        await(month.atDay(12));
        switch (number) {
            case 0, 2 -> {
                site.twin = null;
                twin.kill();
                twin = start();
            }
            case 1 -> {
                site.twin = null;
                twin.close();
                twin = start();
            }
            case 3 ->
                Files.writeString(
                        park,
                        Files.readString(park)
                                .replace(
                                        "  works:",
                                        "  heat: {type: grid, bus: heat, import: {price: 0.1}}\n  halls: {type: load, bus: heat, demand: 50}\n  works:"));
            case 4, 9 -> site.status = 503;
            case 5 -> site.rubbish = true;
            case 6 -> site.status = 429;
            case 7, 10 -> site.pvMeterLost = true;
            default -> {}
        }
        await(month.atDay(15));
        site.status = 200;
        site.rubbish = false;
        site.pvMeterLost = false;
    }

    private void await(LocalDate day) throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(clock.nanosUntil(86_400_000 * day.toEpochDay()));
    }

    /** An hour counts at what was sent. Only where the twin has marked it as estimated may the twin's own figures stand in, and an hour that it was down for counts at nothing. */
    private void readBill(YearMonth month) throws IOException, InterruptedException {
        while (twin.get("history?from=" + month.plusMonths(1).atDay(1))
                .filter(later -> !JsonValue.of(later).get("times").list().isEmpty())
                .isEmpty()) {
            TimeUnit.MILLISECONDS.sleep(100);
        }
        JsonValue.of(twin.demand("bill?date=" + month.atEndOfMonth())).get("grids").list().stream()
                .limit(1)
                .forEach(grid -> bills.put(month.toString(), grid.get("total").number()));
        List<List<String>> rows = twin.demand("history.csv?from=" + month.atDay(1) + "&to="
                        + month.plusMonths(1).atDay(1))
                .lines()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
        for (List<String> row : rows.subList(1, rows.size())) {
            long hour = OffsetDateTime.parse(row.get(0)).toEpochSecond() / 3600;
            double[] sent = {
                site.sentKw.getOrDefault(hour, Double.NaN), MadeUpSite.pricePerMwh(hour) / 1000 + MadeUpSite.MARKUP
            };
            double[] used = {
                Double.parseDouble(row.get(1)),
                Double.parseDouble(row.get(rows.get(0).indexOf("price")))
            };
            boolean standsIn = row.get(row.size() - 1).equals("1")
                    && !(Math.abs(sent[0] - used[0]) + Math.abs(sent[1] - used[1]) < 1e-5);
            billed.put(hour, standsIn ? used : sent);
            estimatedHours += standsIn ? 1 : 0;
            hours++;
        }
    }

    private double compareBills(YearMonth first) throws IOException, InterruptedException {
        LongStream.rangeClosed(billed.firstKey(), billed.lastKey())
                .forEach(hour -> billed.putIfAbsent(hour, new double[2]));
        Files.writeString(
                bench.path("readings.csv"),
                billed.entrySet().stream()
                        .map(hour -> Instant.ofEpochSecond(3600 * hour.getKey()) + "," + hour.getValue()[0] + ","
                                + hour.getValue()[1] + "\n")
                        .collect(Collectors.joining("", "time,kw,price\n", "")));
        bench.timeRun(
                "bill",
                Files.writeString(
                        bench.path("billed.yaml"),
                        GRID
                                + "    measured: {electricity: {file: readings.csv, column: kw}}\n  works: {type: load, bus: electricity, demand: 1}\nseries: {price: {file: readings.csv, column: price}}\n"));
        Map<String, Double> expected = JsonValue.of(bench.output()).get("months").list().stream()
                .collect(Collectors.toMap(
                        month -> month.get("first_day").text().substring(0, 7),
                        month -> month.get("total").number()));
        return IntStream.range(0, 12)
                .mapToObj(month -> first.plusMonths(month).toString())
                .mapToDouble(month -> Math.abs(requireNonNull(bills.get(month)) - requireNonNull(expected.get(month))))
                .max()
                .orElseThrow();
    }

    private double diskMb() {
        return (double) bytes(bench.path("live").toFile()) / 1e6;
    }

    /** It passes over files that go while it looks. */
    private static long bytes(File file) {
        return file.isDirectory()
                ? Stream.of(Objects.requireNonNullElse(file.listFiles(), new File[0]))
                        .mapToLong(SiteYear::bytes)
                        .sum()
                : file.length();
    }
}
