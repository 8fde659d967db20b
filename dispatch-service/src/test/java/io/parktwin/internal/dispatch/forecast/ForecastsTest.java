package io.parktwin.internal.dispatch.forecast;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.WeatherBoundLoad;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the dispatcher expects of a series. */
class ForecastsTest extends ParkFolderTest {
    private static final String GRID = "devices:\n  grid: {type: grid, bus: electricity, import: {price: 0.2}}\n";

    /** For each schedule of a run, what it expects of the park's first series. */
    private static List<List<Double>> expected(RecordedRun run) {
        return run.schedules().stream()
                .map(schedule -> schedule.outlook().slots().stream()
                        .map(slot -> slot.values()[0])
                        .toList())
                .toList();
    }

    @Test
    void withNoPastTheForecastIsTheCurrentReadingAndThenTheLatest() {
        parks.write("load.csv", "kw\n10\n20\n30\n");
        RecordedRun result = simulate(
                parks.hourly(
                        3,
                        GRID
                                + "  load: {type: load, bus: electricity, demand: {file: load.csv, column: kw, time_column: none}}"));
        assertThat(expected(result)).containsExactly(List.of(10.0, 10.0, 10.0), List.of(10.0, 10.0), List.of(20.0));
        assertThat(result.flows("grid", "electricity")).containsExactly(10, 20, 30);
    }

    @ParameterizedTest
    @CsvSource({"24, 0", "168, 0", "24, 1"})
    void theSeasonalForecastRepeatsTheBetterOfDayAndWeek(int season, int growth) {
        IntFunction<Integer> load = hour -> 100 + hour % season + growth * (hour / 24);
        parks.write(
                "load.csv",
                IntStream.range(0, 21 * 24 + 2)
                        .mapToObj(hour -> LocalDateTime.of(2024, 12, 11, 0, 0).plusHours(hour) + "," + load.apply(hour))
                        .collect(Collectors.joining("\n", "time,kw\n", "\n")));
        RecordedRun result = simulate(
                parks.hourly(
                        2,
                        GRID
                                + "  load: {type: load, bus: electricity, demand: {file: load.csv, column: kw, forecast: seasonal}}"));
        assertThat(expected(result).get(0))
                .containsExactly((double) load.apply(21 * 24 - season), (double) load.apply(21 * 24 + 1 - season));
    }

    @Test
    void theLatestIssuedForecastCountsAndNoneBeforeItIsOut() {
        parks.write("said.csv", """
                for,made,kw
                2025-01-01 00:00,2024-12-31 12:00,11
                2025-01-01 01:00,2024-12-31 12:00,12
                2025-01-01 02:00,2024-12-31 12:00,13
                2025-01-01 01:00,2025-01-01 00:30,22
                2025-01-01 02:00,2025-01-01 00:30,23
                """);
        RecordedRun run = simulate(parks.hourly(4, """
                devices:
                  grid: {type: grid, bus: electricity, import: {price: 1}}
                  load: {type: load, bus: electricity, demand: {values: [5, 6, 7, 8], forecast: {file: said.csv, column: kw, time_column: for, issued_column: made}}}
                """));
        assertThat(expected(run))
                .containsExactly(
                        List.of(11.0, 12.0, 13.0, 5.0), List.of(22.0, 23.0, 5.0), List.of(23.0, 6.0), List.of(7.0));
    }

    @Test
    void itLearnsNothingFromTheFuture() {
        Function<Integer, List<List<Double>>> forecasts =
                doubledFrom -> expected(simulate(WeatherBoundLoad.park(parks, ", drivers: [air]", doubledFrom)));
        List<List<Double>> usual = forecasts.apply(999);
        List<List<Double>> changed = forecasts.apply(200);
        assertThat(changed.subList(0, 201)).isEqualTo(usual.subList(0, 201));
        assertThat(changed.get(201)).isNotEqualTo(usual.get(201));
    }
}
