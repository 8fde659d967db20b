package io.parktwin.internal.benchmarks;

import com.sun.net.httpserver.HttpServer;
import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.connectors.json.Json;
import io.parktwin.internal.connectors.json.JsonValue;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A generated site on a fast clock: its loads and weather, its meters, and the services that publish its prices and forecasts. Hours count from the epoch. */
final class MadeUpSite implements AutoCloseable {
    static final double MARKUP = 0.08;

    private static final double BATTERY_KWH = 400;
    private static final double PV_KW = 200;

    /** By hour, the import that the grid's meter has sent. */
    final Map<Long, Double> sentKw = new ConcurrentHashMap<>();
    /** The status with which the services answer; with 200, they may still send rubbish. */
    volatile int status = 200;

    volatile boolean rubbish;
    volatile boolean pvMeterLost;
    /** The twin that the meters send to and whose battery set-point the plant follows; null while there is none. */
    volatile @Nullable Serving twin;

    private final TwinClock clock;
    private final HttpServer services;
    private final ExecutorService threads = Executors.newFixedThreadPool(2);
    private volatile double askedKw;
    private volatile boolean closed;

    MadeUpSite(TwinClock clock) throws IOException {
        this.clock = clock;
        services = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        services.createContext("/", exchange -> {
            byte[] body = (rubbish
                            ? "<html>"
                            : exchange.getRequestURI().getPath().equals("/price") ? prices() : weather())
                    .getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        services.start();
        threads.execute(this::meter);
        threads.execute(this::follow);
    }

    String url() {
        return "http://127.0.0.1:" + services.getAddress().getPort();
    }

    private long hour() {
        return clock.millis() / 3_600_000;
    }

    private static double noise(long seed) {
        return new SplittableRandom(seed).nextDouble();
    }

    static double pricePerMwh(long hour) {
        return Math.rint(
                70 + 50 * Math.cos(Math.PI * (double) (hour % 24 - 7) / 6) + 60 * noise(hour / 24) + 15 * noise(-hour));
    }

    private static double irradiance(long hour) {
        return Math.max(
                0, 800 * Math.sin(Math.PI * (double) (hour % 24 - 5) / 13) * (0.3 + 0.7 * noise(7 * (hour / 24))));
    }

    private static double loadKw(long hour) {
        return 90 + (hour % 24 >= 6 && hour % 24 < 18 && (hour / 24 + 3) % 7 < 5 ? 190 : 20) + 40 * noise(3 * hour);
    }

    /** A day's prices are out from 12:00 on the day before. */
    private String prices() {
        List<Long> hours = LongStream.range(hour() - 24, (hour() + 12) / 24 * 24 + 24)
                .boxed()
                .toList();
        return "{\"unix_seconds\": " + hours.stream().map(hour -> 3600 * hour).toList() + ", \"price\": "
                + hours.stream().map(MadeUpSite::pricePerMwh).toList() + "}";
    }

    private String weather() {
        long now = hour();
        List<Long> hours = LongStream.range(now - 24, now + 72).boxed().toList();
        return "{\"utc_offset_seconds\": 0, \"hourly\": {\"time\": "
                + hours.stream().map(hour -> 3600 * hour).toList() + ", \"shortwave_radiation\": "
                + hours.stream()
                        .map(hour -> Math.rint(irradiance(hour - 1) * (0.85 + 0.3 * noise(now + hour))))
                        .toList()
                + ", \"temperature_2m\": " + Collections.nCopies(hours.size(), 12) + "}}";
    }

    private void meter() {
        double levelKwh = BATTERY_KWH / 2;
        for (long hour = hour() + 1; !closed; hour++) {
            while (clock.nanosUntil(3_600_000 * hour) > 0) {
                LockSupport.parkNanos(clock.nanosUntil(3_600_000 * hour));
            }
            double batteryKw = twin == null ? 0 : Math.max(levelKwh - BATTERY_KWH, Math.min(levelKwh, askedKw));
            levelKwh -= batteryKw;
            double pvKw = 0.85 * PV_KW * irradiance(hour) / 1000;
            double gridKw = Math.rint(1000 * (loadKw(hour) - pvKw - batteryKw)) / 1000;
            Map<String, Double> readings = new TreeMap<>(Map.of(
                    "grid", gridKw, "battery", batteryKw, "level", levelKwh, "pv", pvMeterLost ? Double.NaN : pvKw));
            long second = 3600 * hour;
            sentKw.put(hour, gridKw);
            Optional.ofNullable(twin)
                    .ifPresent(up -> up.post(Json.write(Json.list(
                            List.copyOf(readings.entrySet()),
                            one -> Json.object()
                                    .put("point", one.getKey())
                                    .put("time", second)
                                    .put("value", Json.finite(one.getValue()))))));
        }
    }

    /** The battery follows the twin's set-point an hour late. */
    private void follow() {
        while (!closed) {
            Optional.ofNullable(twin)
                    .flatMap(up -> up.get("state"))
                    .ifPresent(state -> askedKw = JsonValue.of(state)
                            .get("devices")
                            .list()
                            .get(1)
                            .get("set_point_kw")
                            .number());
            LockSupport.parkNanos(clock.nanosUntil(3_600_000 * (hour() + 1) - 900_000));
        }
    }

    @Override
    public void close() {
        closed = true;
        threads.shutdown();
        services.stop(0);
    }
}
