package io.parktwin.internal.files.series;

import static io.parktwin.internal.files.testing.ParkFolder.errors;
import static io.parktwin.internal.files.testing.ParkFolder.warnings;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What meters write: units, intervals, counters and their faults. In the texts, ¶ is a line's end. */
class MeterFilesTest extends ParkFolderTest {
    private Path park(String settings, String keys) {
        return parks.write(
                "park.yaml",
                "{format: 1, timezone: Europe/Berlin, " + settings
                        + ", devices: {grid: {type: grid, bus: gas, import: {}, export: {}},"
                        + " load: {type: load, bus: gas, demand: {file: a.csv, " + keys + "}}}}");
    }

    private static double[] loadKw(Study study) {
        return study.series().moments(0, study.park().timeline().steps()).stream()
                .mapToDouble(at -> study.park().loadKw(at)[0])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,load (kWh)   | scale: 1      | Add unit: kWh
            time,load_kwh     | scale: 1      | Add unit: kWh
            time,load¶,MW     | scale: 1      | Add unit: MW
            time,load (MWh)   | unit: kWh     | write unit: MWh
            Interval End,load | scale: 1      | stamps: end
            Interval End,load | stamps: start |
            time,load (kWh)   | unit: kWh     |
            """)
    void aTitleThatDisagreesWithTheSeriesIsWarnedOf(String header, String keys, String warning) {
        parks.write(
                "a.csv",
                header.replace("¶", "\n")
                        + IntStream.range(0, 4)
                                .mapToObj(i -> "\n2024-03-13 " + LocalTime.NOON.plusMinutes(15L * i) + ",25")
                                .collect(Collectors.joining()));
        String warnings =
                warnings(park("step: 1h", "column: " + (header.contains("_") ? "load_kwh, " : "load, ") + keys));
        assertThat(warnings).contains(Objects.toString(warning, "")).hasLineCount(warning == null ? 0 : 1);
    }

    @Test
    void aMeterThatChangesItsIntervalKeepsItsEnergy() {
        LocalDateTime start = LocalDateTime.of(2024, 3, 13, 12, 0);
        parks.write(
                "a.csv",
                Stream.concat(
                                IntStream.range(0, 24).mapToObj(hour -> start.plusHours(hour) + ",100"),
                                IntStream.range(96, 192).mapToObj(quarter -> start.plusMinutes(15L * quarter) + ",25"))
                        .collect(Collectors.joining("\n", "time,power\n", "")));
        Study study = ParkFolder.study(park("step: 1h", "column: power, unit: kWh"));
        assertThat(study.park().timeline().stamp(0)).isEqualTo("2024-03-13T12:00:00+01:00");
        assertThat(loadKw(study)).hasSize(48).containsOnly(100);
    }

    @Test
    void endStampedHoursKeepTheirEnergyOnQuarterHoursAndMissingIsNeverZero() {
        parks.write("a.csv", "time,kwh\n2024-03-13 23:00,4\n2024-03-13 24:00,8\n");
        Study study = ParkFolder.study(park("step: 15min", "column: kwh, unit: kWh, stamps: end"));
        assertThat(study.park().timeline().clock(0)).isEqualTo("2024-03-13 22:00");
        assertThat(study.series().series().get(0).values()).containsExactly(4, 4, 4, 4, 8, 8, 8, 8);
        assertThat(errors(park("step: 15min, end: 2024-03-14T00:15", "column: kwh, stamps: end")))
                .contains("but the period is");
    }

    @Test
    void aStartWithinARowKeepsThatRowAndSeriesJoinByInstant() {
        parks.write("a.csv", "time,power\n2024-03-13T16:30+05:30,10\n2024-03-13T12:00Z,30\n");
        assertThat(loadKw(ParkFolder.study(
                        park("step: 30min", "column: power"), overriding().from("2024-03-13T12:45"))))
                .containsExactly(20, 30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            5000 5010 0 5030 5040 5050             | 10 10 10 10 10 | a glitch
            5000 5010 0 0 5040 5050                | 10 10 10 10 10 | a glitch
            5000 5010 999999 5030 5040 5050        | 10 10 10 10 10 | a glitch
            99975 99985 99995 5 15 25              | 10 10 10 10 10 | a rollover
            65511 65521 65531 5 15 25              | 10 10 10 10 10 | a rollover
            5000 5010 5020 4 14 24                 | 10 10 4 10 10  | a restart from zero
            5000 5010 5020 0 10 20                 | 10 10 10 10 10 | a restart from zero
            0 500010 500020 500030 500040 500050   | 10 10 10 10 10 | a new meter
            5000 5010 5020 700 710 720             | 10 10 10 10 10 | a new meter
            5000 5010 5020 880000 880010 880020    | 10 10 10 10 10 | a new meter
            """)
    void aCounterBecomesPowerThroughItsFaults(String readings, String expected, String warning) {
        parks.write("a.csv", "kwh\n" + readings.replace(' ', '\n'));
        LoadedPark loaded =
                ParkFolder.load(park("step: 1h, start: 2024-01-01", "column: kwh, time_column: none, counter: true"));
        assertThat(loadKw(loaded.study()))
                .containsExactly(
                        Arrays.stream(expected.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        CLOSE);
        assertThat(warnings(loaded)).contains(warning, "(line ").hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({
        "5000.1 5000.2 5001 5000.4 5000.5 5000.6",
        "5000.1 5001 5001 5001 5000.5 5000.6",
        "5000.1 5000.2 5000 5000 5000.5 5000.6"
    })
    void aRoundedReadingIsNoNewMeter(String readings) {
        parks.write("a.csv", "kwh\n" + readings.replace(' ', '\n'));
        LoadedPark loaded = ParkFolder.load(park("step: 1h, start: 2024-01-01", "time_column: none, counter: true"));
        assertThat(loadKw(loaded.study())).containsExactly(new double[] {0.1, 0.1, 0.1, 0.1, 0.1}, CLOSE);
        assertThat(warnings(loaded)).isEmpty();
    }

    @Test
    void stuckValuesSpikesAndUnitsAThousandTimesOffAreWarnedOf() {
        parks.write(
                "a.csv",
                IntStream.range(0, 200)
                        .mapToObj(t -> (t >= 50 && t < 80 ? 77 : t == 120 ? 9000 : 100 + t % 7) + "," + (90_000 + t))
                        .collect(Collectors.joining("\n", "kw,Heat [W]\n", "")));
        assertThat(warnings(parks.hourly(200, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 95}}
                  gas: {type: grid, bus: gas, import: {price: 0.06}}
                  boiler: {type: boiler, capacity_kw: 120}
                  power: {type: load, bus: electricity, demand: {file: a.csv, column: kw, time_column: none}}
                  heating: {type: load, bus: heat, demand: {file: a.csv, column: heat, time_column: none}}
                """)))
                .contains(
                        "stays at 77 for 30h from 2025-01-03 02:00",
                        "spike of 9000 at 2025-01-06 00:00",
                        "Add unit: W",
                        "its bus can get only 120 kW",
                        "billing_unit_kwh: 1000")
                .hasLineCount(5);
    }
}
