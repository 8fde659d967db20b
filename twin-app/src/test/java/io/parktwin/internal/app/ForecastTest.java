package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForecastTest extends CliTest {
    private static final String PARK =
            "devices:\n  grid: {type: grid, bus: gas, import: {price: 1}}\n  load: {type: load, bus: gas, demand: power}\n";

    @Test
    void theLearnedForecastBeatsAPlainRegressionOnAMeasuredYearAndItsBandsHold() {
        Cli.Result result =
                cli.run("forecast", Checkout.shared("cases/stanford-2016").toString(), "--json");
        Map.of("power", 0.019, "hot_water", 0.138, "chilled_water", 0.120).forEach((series, most) -> {
            assertThat(result.at("forecasts." + series + ".learned.relative_mae"))
                    .isLessThanOrEqualTo(most);
            assertThat(result.at("forecasts." + series + ".learned.coverage")).isBetween(0.72, 0.88);
        });
    }

    @Test
    void errorsAreCountedByLeadAndAReadingOfZeroHasNoPercentage() {
        Cli.Result result = cli.run(
                "forecast",
                cli.hourly(3, "series: {power: {values: [10, 0, 40], forecast: {values: [12, 3, 30]}}}\n" + PARK)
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

    /** Ten weeks of a load that follows the weather, of which the last two are the period. From some hour on, it is doubled. */
    private Path weatherBound(String keys, int doubledFrom) {
        Random random = new Random(2);
        double[] spells = random.doubles(10 * 28).toArray();
        cli.write(
                "a.csv",
                IntStream.range(-8 * 168, 2 * 168)
                        .mapToObj(hour -> {
                            double celsius = 20 * spells[(hour + 8 * 168) / 6];
                            return LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hour) + ","
                                    + (300 - 10 * celsius + random.nextDouble()) * (hour >= doubledFrom ? 2 : 1) + ","
                                    + celsius;
                        })
                        .collect(Collectors.joining("\n", "time,kw,celsius\n", "")));
        return cli.hourly(
                2 * 168,
                "series:\n  power: {file: a.csv, column: kw" + keys
                        + "}\n  air: {file: a.csv, column: celsius, forecast: perfect}\n" + PARK);
    }

    @Test
    void aWeatherForecastIsLearnedFrom() {
        assertThat(cli.run("forecast", weatherBound("", 999).toString(), "--json")
                        .at("forecasts.power.learned.relative_mae"))
                .isGreaterThan(0.15);
        assertThat(cli.run("forecast", weatherBound(", drivers: [air]", 999).toString(), "--json")
                        .at("forecasts.power.learned.relative_mae"))
                .isLessThan(0.01);
        assertThat(cli.check(cli.write(
                                "park.yaml",
                                Cli.read(folder.resolve("park.yaml")).replace(", forecast: perfect", "")))
                        .err())
                .contains("park.yaml:7:", "air is not known in advance");
    }

    @Test
    void itLearnsNothingFromTheFuture() {
        Function<Integer, List<String>> forecasts = doubledFrom ->
                cli.simulate(weatherBound(", drivers: [air]", doubledFrom)).query("SELECT expected FROM forecasts");
        List<String> usual = forecasts.apply(999);
        List<String> changed = forecasts.apply(200);
        assertThat(changed.subList(0, 201)).isEqualTo(usual.subList(0, 201));
        assertThat(changed.get(201)).isNotEqualTo(usual.get(201));
    }

    @Test
    void aForecastWithAChosenErrorHasThatErrorAndRepeatsWithItsSeed() {
        Path park = cli.hourly(3000, "series: {power: {daily: [100], forecast: seasonal}}\n" + PARK);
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
}
