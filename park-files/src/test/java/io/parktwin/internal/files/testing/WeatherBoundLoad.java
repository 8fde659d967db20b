package io.parktwin.internal.files.testing;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A generated load that a forecaster can learn from the weather. */
public final class WeatherBoundLoad {
    /** The devices of a park whose load follows the series {@code power}. */
    public static final String DEVICES =
            "devices:\n  grid: {type: grid, bus: gas, import: {price: 1}}\n  load: {type: load, bus: gas, demand: power}\n";

    private WeatherBoundLoad() {}

    /** Ten weeks of a load that follows the weather, of which the last two are the period. From some hour on, it is doubled. */
    public static Path park(ParkFolder parks, String keys, int doubledFrom) {
        Random random = new Random(2);
        double[] spells = random.doubles(10 * 28).toArray();
        parks.write(
                "a.csv",
                IntStream.range(-8 * 168, 2 * 168)
                        .mapToObj(hour -> {
                            double celsius = 20 * spells[(hour + 8 * 168) / 6];
                            return LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour) + ","
                                    + (300 - 10 * celsius + random.nextDouble()) * (hour >= doubledFrom ? 2 : 1) + ","
                                    + celsius;
                        })
                        .collect(Collectors.joining("\n", "time,kw,celsius\n", "")));
        return parks.hourly(
                2 * 168,
                "series:\n  power: {file: a.csv, column: kw" + keys
                        + "}\n  air: {file: a.csv, column: celsius, forecast: perfect}\n" + DEVICES);
    }
}
