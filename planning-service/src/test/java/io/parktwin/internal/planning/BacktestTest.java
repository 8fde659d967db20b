package io.parktwin.internal.planning;

import static io.parktwin.internal.files.testing.ParkFolder.errors;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.WeatherBoundLoad;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How well each method forecasts, and how its errors are counted. */
class BacktestTest extends ParkFolderTest {
    private static Backtest find(List<Backtest> tests, String series, String method) {
        return tests.stream()
                .filter(test -> test.series().equals(series) && test.method().equals(method))
                .findFirst()
                .orElseThrow();
    }

    private static double learnedError(Path park) {
        return find(Backtest.of(ParkFolder.study(park)), "power", "learned")
                .errors()
                .relativeMae();
    }

    @Test
    void theLearnedForecastBeatsAPlainRegressionOnAMeasuredYearAndItsBandsHold() {
        List<Backtest> tests = Backtest.of(ParkFolder.study(Checkout.shared("cases/stanford-2016")));
        Map.of("power", 0.019, "hot_water", 0.138, "chilled_water", 0.120).forEach((series, most) -> {
            ForecastErrors errors = find(tests, series, "learned").errors();
            assertThat(errors.relativeMae()).isLessThanOrEqualTo(most);
            assertThat(errors.coverage()).isBetween(0.72, 0.88);
        });
    }

    @Test
    void errorsAreCountedByLeadAndAReadingOfZeroHasNoPercentage() {
        Path park = parks.hourly(
                3,
                "series: {power: {values: [10, 0, 40], forecast: {values: [12, 3, 30]}}}\n" + WeatherBoundLoad.DEVICES);
        Backtest own = find(Backtest.of(ParkFolder.study(park, overriding().horizon("2h"))), "power", "own");
        assertThat(own.errors().mae()).isCloseTo((2 + 3 + 3 + 10 + 10) / 5.0, CLOSE);
        assertThat(own.errors().rmse()).isCloseTo(Math.sqrt((4 + 9 + 9 + 100 + 100) / 5.0), CLOSE);
        assertThat(own.errors().bias()).isCloseTo((2 + 3 + 3 - 10 - 10) / 5.0, CLOSE);
        assertThat(own.errors().mape()).isCloseTo((0.2 + 0.25 + 0.25) / 3, CLOSE);
        assertThat(own.byLeadSeconds().get(7200L).mae()).isCloseTo(6.5, CLOSE);
        assertThat(own.errors().skill()).isCloseTo(1 - 28.0 / (10 + 10 + 30 + 40), CLOSE);
    }

    @Test
    void aWeatherForecastIsLearnedFrom() {
        assertThat(learnedError(WeatherBoundLoad.park(parks, "", 999))).isGreaterThan(0.15);
        assertThat(learnedError(WeatherBoundLoad.park(parks, ", drivers: [air]", 999)))
                .isLessThan(0.01);
        assertThat(errors(parks.write(
                        "park.yaml", Checkout.read(folder.resolve("park.yaml")).replace(", forecast: perfect", ""))))
                .contains("park.yaml:7:", "air is not known in advance");
    }
}
