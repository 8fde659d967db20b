package io.parktwin.internal.planning;

import static io.parktwin.internal.files.testing.ParkFolder.errors;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Edition;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.WeatherBoundLoad;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    private double mae(IntToDoubleFunction byHour, int days, Edition edition, int lead) {
        Timeline timeline = new Timeline(ZoneOffset.UTC, 1735689600, 3600, 24 * days);
        Series series = new Series(
                "kw",
                IntStream.range(0, 24 * (days + 70)).mapToDouble(byHour).toArray(),
                24 * 70,
                new Foresight.FromPast(Foresight.Method.LEARNED),
                value -> value >= 0,
                List.of());
        SeriesTable table = new SeriesTable(timeline, List.of(series));
        Forecasters forecasters = new Forecasters(timeline, edition);
        return IntStream.range(0, 24 * days - lead)
                .mapToDouble(now -> Math.abs(
                        table.knownAt(now).ahead(0, forecasters).mean(now + lead - 1) - series.at(now + lead - 1)))
                .average()
                .orElseThrow();
    }

    /** A noisy load turns into one that repeats each week, which a regression on the whole past is slow to learn. */
    @Test
    void theLearnedForecastFollowsTheSeasonalOneWhereThatHasDoneBetter() {
        double[] noise = new Random(1).doubles(24 * 200).toArray();
        IntToDoubleFunction load = hour -> 100 + 50 * noise[hour < 24 * 60 ? hour : hour % 168];
        assertThat(mae(load, 56, Edition.CURRENT, 12)).isLessThan(0.25 * mae(load, 56, Edition.FIRST_RELEASE, 12));
    }

    /** Clouds come and go over some hours, and the roof is shaded each morning. */
    @Test
    void pvIsForecastAlongItsClearSkyCurve() {
        Random random = new Random(2);
        double[] clouds = DoubleStream.iterate(0, last -> 0.9 * last + 0.44 * random.nextGaussian())
                .limit(24 * 100)
                .toArray();
        IntToDoubleFunction pv = hour -> Math.max(0, Math.sin(Math.PI * (hour % 24 - 6) / 12) - 0.01)
                * (hour % 24 < 10 ? 0.5 : 1)
                * Math.max(0.1, Math.min(1, 0.7 + 0.5 * clouds[hour]));
        assertThat(mae(pv, 28, Edition.CURRENT, 1)).isLessThan(0.95 * mae(pv, 28, Edition.FIRST_RELEASE, 1));
    }
}
