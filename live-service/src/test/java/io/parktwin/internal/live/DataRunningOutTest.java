package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.files.testing.ParkFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prices that come from a feed, a file or another program, on a twin that has no end. */
class DataRunningOutTest {
    private static final long HOUR = 3_600_000;

    @TempDir
    Path folder;

    private ClockedTwin twin;
    private int hour;

    private void start(String price, String more) {
        twin = new ClockedTwin(folder, """
    format: 1
    timezone: UTC
    step: 1h
    latitude: 50
    longitude: 10
    series: {price: %s}
    devices:
      grid: {type: grid, bus: electricity, import: {price: price}, export: {}}
      site: {type: load, bus: electricity, demand: 10}
    """.formatted(price) + more, true);
    }

    @AfterEach
    void close() {
        twin.close();
    }

    private void playTo(int until) {
        for (; hour <= until; hour++) {
            long millis = 1000 * twin.live.park().timeline().epochSecond(0) + hour * HOUR;
            twin.cycle(millis);
            twin.checkAlarms(millis);
            twin.checkAlarms(millis + 10_000);
            twin.checkAlarms(millis + 20_000);
        }
    }

    private List<String> alarms() {
        return twin.alarms.listed().stream()
                .filter(Alarm::active)
                .map(Alarm::message)
                .toList();
    }

    private static double[] day() {
        return IntStream.range(0, 24).mapToDouble(at -> 0.1 + at / 100.0).toArray();
    }

    private void assertAnAlarmComesFirstAndLaterStepsAreMarked(String fix, double standInAtFive) {
        playTo(17);
        assertThat(alarms()).isEmpty();
        playTo(18);
        assertThat(alarms())
                .singleElement()
                .asString()
                .startsWith("price has no data from 2025-06-03 00:00 on")
                .contains(fix);
        playTo(30);
        assertThat(twin.steps.stream()
                        .filter(step -> !step.estimated().isEmpty())
                        .map(SettledStep::step))
                .containsExactly(24, 25, 26, 27, 28, 29);
        assertThat(twin.steps.get(5).costs(twin.live.park()).total()).isCloseTo(1.5, within(1e-9));
        assertThat(twin.steps.get(29).costs(twin.live.park()).total()).isCloseTo(10 * standInAtFive, within(1e-9));
        twin.publish("price", 31, day());
        playTo(33);
        assertThat(alarms()).isEmpty();
        assertThat(twin.steps.get(32).estimated().isEmpty()).isTrue();
    }

    @Test
    void aFeedsPricesGoOnAsTheDayBefore() {
        start("{feed: energy-charts, zone: AT, url: \"http://127.0.0.1:1\"}", "");
        twin.publish("price", 0, day());
        assertAnAlarmComesFirstAndLaterStepsAreMarked("Energy-Charts prices of AT", 0.15);
    }

    @Test
    void postedPricesFallBackOnThePlaceholder() {
        start("{daily: [0.3]}", "");
        twin.publish("price", 0, day());
        assertAnAlarmComesFirstAndLaterStepsAreMarked("Post new prices", 0.3);
    }

    @Test
    void aFilesPricesGoOnAsTheDayBefore() {
        new ParkFolder(folder)
                .write(
                        "prices.csv",
                        IntStream.range(0, 24)
                                .mapToObj(at -> String.format(Locale.ROOT, "2025-06-02T%02d:00,%s\n", at, day()[at]))
                                .collect(Collectors.joining("", "time,price\n", "")));
        start("{file: prices.csv, column: price, forecast: perfect}", "");
        assertAnAlarmComesFirstAndLaterStepsAreMarked("Extend its file", 0.15);
        playTo(102);
        assertThat(twin.steps.get(101).moment().values()[0]).isCloseTo(0.15, within(1e-9));
    }

    @Test
    void feedsThatHaveNeverAnsweredLeaveValuesThatThePlantCanRunOn() {
        start("{feed: energy-charts, zone: AT, markup: 0.2, url: \"http://127.0.0.1:1\"}", """
      pump: {type: heat_pump, capacity_kw: 50}
      halls: {type: load, bus: heat, demand: 20}
    weather: {feed: open-meteo, url: "http://127.0.0.1:1"}
    """);
        playTo(3);
        assertThat(alarms()).hasSize(2);
        assertThat(twin.steps).hasSize(3).allSatisfy(step -> {
            assertThat(step.estimated().series()).hasSize(2);
            assertThat(step.costs(twin.live.park()).total()).isBetween(0.2 * (10 + 20 / 6.0), 0.2 * (10 + 20 / 2.0));
        });
    }

    /** The weather changes from day to day at random, so only its forecast can tell tomorrow's load. */
    @Test
    void aWeatherForecastDrivesTheLoadForecast() {
        start("{daily: [0.2]}", """
      heaters: {type: load, bus: electricity, demand: {daily: [100], drivers: [{feed: open-meteo, column: temperature, url: "http://127.0.0.1:1"}]}}
    meters: {heaters: {device: heaters, max_age: 2h}}
    """);
        double[] celsius = new Random(3).doubles(40, -5, 15).toArray();
        celsius[35] = 14;
        celsius[36] = -4;
        String air = twin.live
                .study()
                .series()
                .series()
                .get(twin.live.sources().fed().keySet().iterator().next())
                .name();
        while (hour <= 35 * 24 + 20) {
            if (hour % 24 == 0) {
                twin.publish(
                        air,
                        hour,
                        IntStream.range(hour, hour + 72)
                                .mapToDouble(at -> celsius[at / 24])
                                .toArray());
            }
            twin.read("heaters", 1000 * twin.live.park().timeline().epochSecond(hour), 200 - 10 * celsius[hour / 24]);
            playTo(hour);
        }
        Outlook outlook = twin.twin.lastWindow().orElseThrow().outlook();
        assertThat(twin.live.park().loadKw(outlook.slots().get(16))[0] - 10)
                .as("tomorrow's noon, after a day at 60 kW")
                .isCloseTo(240, within(25.0));
    }
}
