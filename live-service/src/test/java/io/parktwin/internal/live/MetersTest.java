package io.parktwin.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.live.Reading;
import io.parktwin.internal.core.time.Timeline;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the twin makes of readings, whatever way they came. */
class MetersTest {
    private static Meters meters(int stepSeconds, double mostKw) {
        Meters meters = new Meters(
                List.of(new Point("p", Point.Kind.FLOW, 0, 0, 1, 90, mostKw)),
                new Timeline(ZoneOffset.UTC, 0, stepSeconds, 10_000),
                1);
        meters.begin(0);
        return meters;
    }

    private static List<Reading> everyMinute(double... values) {
        return IntStream.range(0, values.length)
                .mapToObj(minute -> new Reading(0, 60_000L * minute, values[minute]))
                .toList();
    }

    /** Each counter rises by 1 kWh a minute. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            500000 500001 500002 0 500004 500005 500006 500007 500008     | glitch
            500000 500001 500002 9e9 0 500005 500006 500007 500008        | glitch
            0 500001 500002 500003 500004 500005 500006 500007 500008     | new meter
            99996.5 99997.5 99998.5 99999.5 0.5 1.5 2.5 3.5 4.5           | rolled over
            500000 500001 500002 12 13 14 15 16 17                        | new meter
            """)
    void aCounterTellsAGlitchARolloverAndANewMeterApart(String readings, String finding) {
        Meters meters = meters(480, 1e6);
        meters.add(
                everyMinute(Stream.of(readings.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray()),
                1);
        assertThat(meters.end(0, 1).values()[0]).isCloseTo(60, within(1e-6));
        assertThat(meters.health().get(0).note()).contains(finding);
    }

    @ParameterizedTest
    @CsvSource({"655.35, NaN", "-50, NaN", "101, 200", "-1, 0", "50, 100"})
    void aLevelThatAStoreCannotHaveIsNoReading(double percent, double kwh) {
        Meters meters = new Meters(
                List.of(new Point("p", Point.Kind.LEVEL, 0, 0, 2, 90, 200)),
                new Timeline(ZoneOffset.UTC, 0, 60, 10),
                1);
        meters.add(everyMinute(percent), 1);
        assertThat(meters.peek(0).values()).containsExactly(kwh);
    }

    @Test
    void aDeadFeedGoesStaleAndAnUnchangedValueDoesNot() {
        Meters meters = meters(3600, Double.NaN);
        meters.add(everyMinute(5, 5, 5, 5), 1);
        assertThat(meters.peek(260_000).values()).containsExactly(5);
        assertThat(meters.peek(280_000).values()[0]).isNaN();
        assertThat(meters.end(0, 1).values()[0])
                .as("it covered too little of the step")
                .isNaN();
    }

    @Test
    void lateRepeatedAndShuffledReadingsGiveTheSameMean() {
        List<Reading> readings = new ArrayList<>(everyMinute(10, 20, 60, 30));
        readings.addAll(everyMinute(10, 20));
        Collections.shuffle(readings, new Random(1));
        Meters meters = meters(240, Double.NaN);
        meters.add(readings, 1);
        assertThat(meters.end(0, 1).values()).containsExactly(30);
        meters.add(everyMinute(999), 2);
        assertThat(meters.peek(250_000).values()).containsExactly(30);
        assertThat(meters.health().get(0).late()).isEqualTo(1);
    }

    /** Far more readings than a meter keeps. */
    @ParameterizedTest
    @ValueSource(ints = {10, 300, 3600})
    void theEnergyDoesNotDependOnTheStep(int stepSeconds) {
        Meters meters = meters(stepSeconds, Double.NaN);
        double kwh = 0;
        for (int step = 0; step < 3600 / stepSeconds; step++) {
            meters.add(
                    LongStream.range(10L * step * stepSeconds, 10L * (step + 1) * stepSeconds)
                            .mapToObj(tenth -> new Reading(0, 100 * tenth, (double) (tenth % 9)))
                            .toList(),
                    step);
            kwh += meters.end(step, step + 1).values()[0] * stepSeconds / 3600;
        }
        assertThat(kwh).isCloseTo(4, within(1e-9));
    }

    @Test
    void anAlarmHasHysteresisAndStaysUntilItIsAcknowledged() {
        List<String> heard = new ArrayList<>();
        Alarms alarms = new Alarms(alarm -> heard.add(alarm.active() + " " + alarm.acknowledged()));
        double[] severities = {1.2, 0, 1.1, 1.3, 0.9, 0.6, 1.1, 0.2, 0.7, 0.1, 0.1};
        for (int second = 0; second < severities.length; second++) {
            alarms.watch(Alarm.Kind.NOT_FOLLOWING, "pump", severities[second], 1000L * second, 1000, () -> "");
            assertThat(heard).hasSize(second < 3 ? 0 : second < 10 ? 1 : 2);
        }
        assertThat(alarms.acknowledge(alarms.listed().get(0).id())).isTrue();
        assertThat(alarms.listed()).isEmpty();
        assertThat(heard).containsExactly("true false", "false false", "false true");
    }

    /** A gas counter that ticks each m3, and a float32 counter at 2.5 GWh, whose last digit is a quarter of a kWh. */
    @ParameterizedTest
    @CsvSource({"1000, 10.1, 10", "1000, 10.1, 60", "2500000, 0.25, 1"})
    void aCountersPowerIsTakenOverEnoughOfItsTicks(double startKwh, double tickKwh, int everySeconds) {
        Meters meters = meters(7200, 1e6);
        for (int second = 0; second < 7200; second += everySeconds) {
            meters.add(
                    List.of(new Reading(
                            0, 1000L * second, startKwh + tickKwh * Math.floor(200.0 * second / 3600 / tickKwh))),
                    second);
            if (second > 3600) {
                assertThat(meters.peek(1000L * second).values()[0])
                        .as("at %d s", second)
                        .isCloseTo(200, withinPercentage(10));
            }
        }
        assertThat(meters.end(0, 1).values()[0]).isCloseTo(200, withinPercentage(3));
    }

    @Test
    void afterANullTheLastGoodValueHoldsForItsMaxAge() {
        Meters meters = meters(3600, Double.NaN);
        meters.add(everyMinute(5, Double.NaN), 1);
        assertThat(meters.peek(90_000).values()).containsExactly(5);
        assertThat(meters.peek(91_000).values()[0]).isNaN();
        assertThat(meters.health().get(0).note()).isEqualTo("it has no value");
    }

    @Test
    void aMeterThatNoRatingBoundsIsDoubtedUntilAJumpHasLasted() {
        Meters meters = new Meters(
                List.of(new Point("p", Point.Kind.FLOW, 0, 0, 1, 900, Double.NaN, new Point.Plausible(1e6, 20))),
                new Timeline(ZoneOffset.UTC, 0, 3600, 1),
                1);
        meters.add(everyMinute(100, 90_000), 1);
        assertThat(meters.peek(60_000).values()).containsExactly(100);
        meters.add(everyMinute(DoubleStream.generate(() -> 90_000).limit(12).toArray()), 2);
        assertThat(meters.peek(660_000).values()).containsExactly(90_000);
    }
}
