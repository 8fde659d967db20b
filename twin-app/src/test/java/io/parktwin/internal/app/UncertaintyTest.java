package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.dispatch.scenario.FittedDistribution;
import io.parktwin.internal.dispatch.scenario.KMeans;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.SmallSite;
import io.parktwin.internal.planning.hedging.Hedge;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UncertaintyTest extends CliTest {
    /** A weak grid and a slow boiler, so that only what the stores keep back can cover an error. */
    private Path tightPark(String dispatch) {
        SmallSite.writeData(cli, 130, 2);
        Path park = SmallSite.park(cli, "learned", "learned", "", dispatch);
        return cli.write(
                "park.yaml",
                Cli.read(park)
                        .replace("co2_kg: 0.4}", "co2_kg: 0.4, max_kw: 125}")
                        .replace("boiler, capacity_kw: 200", "boiler, capacity_kw: 200, ramp_kw_per_h: 5"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"resampled", "fitted"})
    void theBalanceHoldsAsOftenAsAskedAndCostDoesNotFall(String errors) {
        Cli.Result result = cli.runInto(
                "hedge",
                tightPark("dispatch: {confidence: {balance: 0.9, errors: " + errors + "}}"),
                "--confidence",
                "0.2:0.95:0.25");
        assertThat(result.json().get("sweep")).as(result.err()).hasSize(4);
        List<Double> planned = new ArrayList<>(List.of(result.at("cost_without_reserves")));
        List<Double> quoted = new ArrayList<>();
        for (JsonNode level : result.json().get("sweep")) {
            double beta = level.get("balance").asDouble();
            assertThat(level.get("held"))
                    .allMatch(held -> held.asDouble() >= beta - 2 * Math.sqrt(beta * (1 - beta) / Hedge.FRESH_SAMPLES));
            planned.add(level.at("/cost/planned").asDouble());
            quoted.add(level.at("/cost/at_confidence").asDouble());
        }
        assertThat(planned).isSorted();
        assertThat(quoted).isSorted();
        assertThat(planned.get(4)).isGreaterThan(planned.get(0) + 0.1);
        assertThat(result.at("sweep.3.held.electricity")).isGreaterThan(result.at("sweep.0.held.electricity"));
        assertThat(result.rows("scenarios.csv").stream()
                        .mapToDouble(row -> Double.parseDouble(row[2]))
                        .sum())
                .isCloseTo(24, within(1e-3));
    }

    @Test
    void reservesKeepLoadServedInTheClosedLoop() {
        Path park = tightPark("");
        Cli.Result bold = cli.simulate(park, "--from", "2025-04-25");
        Cli.Result careful = cli.simulate(park, "--from", "2025-04-25", "--confidence", "0.95");
        assertThat(careful.json().get("status").asText()).isEqualTo("optimal");
        assertThat((double) careful.rows("shortfalls.csv").size()).isLessThan(0.05 * careful.at("steps"));
        assertThat(careful.at("cost.unserved")).isLessThan(0.5 * bold.at("cost.unserved"));
    }

    @Test
    void theFireflySearchComesNearTheMilp() {
        SmallSite.writeData(cli, 30, 3);
        Cli.Result result = cli.runInto("hedge", SmallSite.park(cli), "--confidence", "0.9", "--method", "firefly");
        assertThat(result.at("sweep.0.cost.firefly") / result.at("sweep.0.cost.planned"))
                .isBetween(0.999, 1.15);
    }

    @Test
    void withoutAPastThereIsNothingToHedge() {
        SmallSite.writeData(cli, 3, 3);
        assertThat(cli.runInto("hedge", SmallSite.park(cli)).err()).contains("at least 8 days of data");
        assertThat(cli.runInto("hedge", SmallSite.park(cli), "--confidence", "0.9:0.5:0.1")
                        .status())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NORMAL", "WEIBULL", "BETA"})
    void drawsKeepTheMomentsAndTheMemoryThatWereFitted(FittedDistribution.Family family) {
        SmallSite.writeData(cli, 1, 1);
        FittedDistribution given =
                new FittedDistribution(family, new double[] {0.3, 0.4}, new double[] {0.1, 0.12}, 0, 1, 0.7);
        FittedDistribution found =
                FittedDistribution.to(ParkFolder.study(SmallSite.park(cli)).park(), 0, given.draw(5000, 4));
        assertThat(found.means()).containsExactly(given.means(), within(0.005));
        assertThat(found.deviations()).containsExactly(given.deviations(), within(0.005));
        assertThat(found.memory()).isCloseTo(0.7, within(0.03));
    }

    @Test
    void kMeansFindsTheGroupsAndTheSilhouetteTheirNumber() {
        Random random = new Random(1);
        double[][] points = IntStream.range(0, 90)
                .mapToObj(p -> new double[] {p % 3 * 10 + random.nextGaussian(), random.nextGaussian()})
                .toArray(double[][]::new);
        KMeans three = KMeans.of(points, 3, 0);
        assertThat(three.members(three.groups()[0])).hasSize(30);
        assertThat(three.silhouette(points))
                .isGreaterThan(KMeans.of(points, 2, 0).silhouette(points))
                .isGreaterThan(KMeans.of(points, 4, 0).silhouette(points));
        assertThat(KMeans.of(new double[][] {{1}, {1}, {1}}, 2, 0).centres().length)
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cost                  | 200 | 0   | 0
            co2                   | 0   | 200 | 0
            flat                  | 100 | 100 | 0
            peak                  | 100 | 100 | 0
            '{cost: 1, co2: 0.1}' | 200 | 0   | 0
            '{cost: 1, co2: 0.5}' | 0   | 200 | 0
            '{cost: 1, peak: 0.05}' | 200 | 0 | 0
            '{cost: 1, flat: 0.001}' | 125 | 75 | 8
            """)
    void eachObjectiveIsMetAndBilledAtTheRealPrices(String objective, double first, double second, double tolerance) {
        Path park = cli.hourly(2, """
                dispatch: {objective: %s}
                devices:
                  grid: {type: grid, bus: electricity, import: {price: {values: [0.1, 0.2]}, co2_kg: {values: [0.8, 0.3]}}}
                  load: {type: load, bus: electricity, demand: 100}
                  store: {type: storage, bus: electricity, capacity_kwh: 1000}
                """.formatted(objective));
        for (Cli.Result run : List.of(cli.dispatch(park), cli.simulate(park))) {
            double[] kw = run.flows("grid", "electricity");
            assertThat(kw).containsExactly(new double[] {first, second}, within(tolerance + 1e-4));
            assertThat(run.at("cost.total")).isCloseTo(0.1 * kw[0] + 0.2 * kw[1], CLOSE);
        }
    }

    @Test
    void unitsWithModesAndMinimumsHoldReservesToo() {
        Cli.Result result = cli.runInto("hedge", Cli.PROJECT.resolve("examples/song-2020"), "--confidence", "0.9");
        assertThat(result.at("sweep.0.held.electricity")).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"co2", "peak", "flat"})
    void noLoadIsInterruptedForAnAim(String aim) {
        Path park = cli.hourly(2, """
   devices:
     grid: {type: grid, bus: electricity, import: {price: 0.2, co2_kg: 0.5}}
     load: {type: load, bus: electricity, demand: {values: [100, 50]}, interruptible: {max_kw: 40, price: 0.5}}
   """);
        assertThat(cli.dispatch(park, "--objective", aim).flows("load", "electricity"))
                .containsExactly(-100, -50);
    }
}
