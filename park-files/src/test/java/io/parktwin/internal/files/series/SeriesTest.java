package io.parktwin.internal.files.series;

import static io.parktwin.internal.files.testing.ParkFolder.warnings;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How each form of series is put on the park's steps. */
class SeriesTest extends ParkFolderTest {
    private Study study(String settings, String series) {
        return ParkFolder.study(parks.write(
                "park.yaml",
                "{format: 1, " + settings + ", devices: {grid: {type: grid, bus: gas, import: {}},"
                        + " load: {type: load, bus: gas, demand: " + series + "}}}"));
    }

    private double[] values(String settings, String series) {
        Study study = study(settings, series);
        return IntStream.range(0, study.park().timeline().steps())
                .mapToDouble(study.series().series().get(0)::at)
                .toArray();
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1h    | gaps: interpolate                 | 10 20 30 40 50 60
            1h    | gaps: hold                        | 10 20 20 20 50 60
            1h    | gaps: zero, scale: 2              | 20 40 0 0 100 120
            2h    | gaps: zero                        | 15 0 55
            30min | gaps: hold, unit: kWh             | 10 10 20 20 20 20 20 20 50 50 60 60
            3h    | gaps: interpolate, unit: MW       | 20000 50000
            3h    | gaps: interpolate, unit: ton      | 70.33706 175.84265
            3h    | gaps: interpolate, unit: MMBtu/h  | 5861.4214 14653.5535
            3h    | gaps: interpolate, unit: GJ       | 5555.555556 13888.888889
            1h    | counter: true                     | 10 10 10 10 10
            1h    | counter: true, unit: Wh           | 0.01 0.01 0.01 0.01 0.01
            """)
    void aFileIsPutOnTheParksStepsWithItsEnergyKept(String step, String keys, String expected) {
        parks.write(
                "a.csv",
                "kw,when\n10,2025-01-01 00:00\n20,2025-01-01 01:00\n,2025-01-01 02:00\n50,2025-01-01 04:00\n60,2025-01-01 05:00\n");
        assertThat(values("timezone: UTC, step: " + step, "{file: a.csv, column: kw, " + keys + "}"))
                .containsExactly(numbers(expected), CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scale: 1                     | 2025-01-01T01:00:00+01:00
            stamps: end                  | 2025-01-01T00:45:00+01:00
            timezone: UTC                | 2025-01-01T02:00:00+01:00
            """)
    void stampsPlaceTheRows(String keys, String start) {
        parks.write("a.csv", "time,kwh\n2025-01-01T01:00,1\n2025-01-01T01:15,2\n");
        Study study =
                study("timezone: Europe/Berlin, step: 15min", "{file: a.csv, column: kwh, unit: kWh, " + keys + "}");
        assertThat(study.park().timeline().stamp(0)).isEqualTo(start);
        assertThat(study.series().series().get(0).values()).containsExactly(4, 8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-31 | 2024-04-01 | 23 | 0 1 3 4
            2024-10-27 | 2024-10-28 | 25 | 0 1 2 2
            """)
    void aLocalDayMayHave23Or25Hours(String day, String next, int hours, String first) {
        String settings = "timezone: Europe/Berlin, step: 1h, start: " + day + ", end: " + next;
        double[] daily =
                values(settings, "{daily: " + IntStream.range(0, 24).boxed().toList() + "}");
        assertThat(daily).hasSize(hours).startsWith(numbers(first)).endsWith(23);
        parks.write(
                "a.csv",
                Arrays.stream(daily)
                        .mapToObj(hour -> day + " " + (int) hour + ":00," + hour)
                        .collect(Collectors.joining("\n", "time,kw\n", "")));
        assertThat(values(settings, "{file: a.csv, column: kw}")).containsExactly(daily);
    }

    @Test
    void aDailyProfileFinerThanTheStepKeepsItsEnergy() {
        assertThat(values(
                        "timezone: UTC, step: 3h, start: 2025-01-01, end: 2025-01-01T06:00",
                        "{daily: " + IntStream.range(0, 24).boxed().toList() + "}"))
                .containsExactly(numbers("1 4"), CLOSE);
    }

    @Test
    void theFirstRuleThatFitsTheLocalStartCounts() {
        assertThat(values("timezone: Asia/Kolkata, step: 3h, start: 2024-02-29T18:00, end: 2024-03-02T06:00", """
                {schedule: [{hours: "21:00-03:00, 12:00-13:00", days: mon-fri, value: 1}, {months: nov-feb, value: 2}, {days: "sat, sun", value: 3}, {value: 4}]}
                """))
                .containsExactly(numbers("2 1 1 4 4 4 1 4 4 1 3 3"));
    }

    @Test
    void valuesCountFromTheParksStartWhateverTheFlagsSay() {
        study("timezone: UTC, step: 1h, start: 2025-01-01", "{values: [1, 2, 3, 4]}");
        Study study =
                ParkFolder.study(folder, overriding().from("2025-01-01T01:00").to("2025-01-01T04:00+01:00"));
        assertThat(study.series().moments(0, study.park().timeline().steps()).stream()
                        .mapToDouble(at -> study.park().loadKw(at)[0])
                        .toArray())
                .containsExactly(2, 3);
    }

    @Test
    void aRuleThatNeverAppliesAndAStartThatTheClocksSkipAreWarnedOf() {
        study(
                "timezone: Europe/Berlin, step: 30min, start: 2025-03-30T02:30, end: 2025-03-31",
                "{schedule: [{value: 1}, {days: sun, value: 2}]}");
        assertThat(warnings(folder))
                .contains("rule 2 of the schedule never applies", "it is taken as 2025-03-30 03:30");
    }
}
