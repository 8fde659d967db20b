package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.files.testing.SmallSite;
import io.parktwin.internal.files.testing.WeatherBoundLoad;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The commands {@code forecast} and {@code hedge}, and the flag {@code --forecast}. */
class ForecastCommandsTest extends CliTest {
    @Test
    void theSummaryHasEachErrorUnderItsName() {
        Cli.Result result = cli.run(
                "forecast",
                cli.hourly(
                                3,
                                "series: {power: {values: [10, 0, 40], forecast: {values: [12, 3, 30]}}}\n"
                                        + WeatherBoundLoad.DEVICES)
                        .toString(),
                "--json",
                "--horizon",
                "2h");
        assertThat(result.at("forecasts.power.own.mae")).isCloseTo((2 + 3 + 3 + 10 + 10) / 5.0, CLOSE);
        assertThat(result.at("forecasts.power.own.rmse")).isCloseTo(Math.sqrt((4 + 9 + 9 + 100 + 100) / 5.0), CLOSE);
        assertThat(result.at("forecasts.power.own.bias")).isCloseTo((2 + 3 + 3 - 10 - 10) / 5.0, CLOSE);
        assertThat(result.at("forecasts.power.own.mape")).isCloseTo((0.2 + 0.25 + 0.25) / 3, CLOSE);
        assertThat(result.at("forecasts.power.own.by_lead.1.mae")).isCloseTo(6.5, CLOSE);
        assertThat(result.at("forecasts.power.own.skill")).isCloseTo(1 - 28.0 / (10 + 10 + 30 + 40), CLOSE);
    }

    @Test
    void aForecastWithAChosenErrorHasThatErrorAndRepeatsWithItsSeed() {
        Path park =
                cli.hourly(3000, "series: {power: {daily: [100], forecast: seasonal}}\n" + WeatherBoundLoad.DEVICES);
        Function<String, double[]> expected =
                seed -> ((Foresight.Supplied) new ParkFlags(Map.of("forecast", "10%", "seed", seed))
                                .load(park, Purpose.RUN, Map.of())
                                .study()
                                .series()
                                .series()
                                .get(0)
                                .foresight())
                        .values();
        assertThat(Math.sqrt(Arrays.stream(expected.apply("1"))
                        .map(kw -> (kw - 100) * (kw - 100))
                        .average()
                        .orElseThrow()))
                .isCloseTo(10, within(1.0));
        assertThat(expected.apply("1")).isEqualTo(expected.apply("1")).isNotEqualTo(expected.apply("2"));
    }

    @Test
    void withoutAPastThereIsNothingToHedge() {
        SmallSite.writeData(cli, 3, 3);
        assertThat(cli.runInto("hedge", SmallSite.park(cli)).err()).contains("at least 8 days of data");
        assertThat(cli.runInto("hedge", SmallSite.park(cli), "--confidence", "0.9:0.5:0.1")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aSweepHasARowForEachConfidenceAndItsScenariosWeighOneInEachHour() {
        SmallSite.writeData(cli, 30, 3);
        Cli.Result result = cli.runInto("hedge", SmallSite.park(cli), "--confidence", "0.2:0.95:0.25");
        assertThat(result.json().get("sweep"))
                .as(result.err())
                .extracting(level -> level.get("balance").asDouble())
                .containsExactly(0.2, 0.45, 0.7, 0.95);
        assertThat(result.at("sweep.3.cost.planned")).isGreaterThanOrEqualTo(result.at("cost_without_reserves"));
        assertThat(result.at("sweep.3.held.electricity")).isGreaterThan(0.9);
        assertThat(result.rows("scenarios.csv").stream()
                        .mapToDouble(row -> Double.parseDouble(row[2]))
                        .sum())
                .isCloseTo(24, within(1e-3));
    }
}
