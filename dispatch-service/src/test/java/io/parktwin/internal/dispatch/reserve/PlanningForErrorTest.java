package io.parktwin.internal.dispatch.reserve;

import static io.parktwin.internal.dispatch.testing.Runs.dispatch;
import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.optimal.Controllers;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.RandomPark;
import io.parktwin.internal.files.testing.Works;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the dispatcher makes of a battery when the load has to be forecast. */
class PlanningForErrorTest extends ParkFolderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
  1 | demand_charge_per_kw: 15                                                              | capacity_kwh: 200, c_rate: 0.5
  2 | demand_charges: [{per_kw: 5}, {per_kw: 12, hours: '12:00-18:00', days: mon-fri}]      | capacity_kwh: 400, c_rate: 0.5
  3 | demand_charges: [{per_kw: 1, period: day}]                                            | capacity_kwh: 100, c_rate: 1
  """)
    void itCapturesMoreThanTheThresholdRuleAndThanAWindowAlone(long seed, String charges, String battery) {
        Works.writeData(parks, seed);
        Path park = Works.park(parks, Works.TIME_OF_USE + ", " + charges, battery);
        Study study = ParkFolder.study(park);
        double without = dispatch(study.of(study.park().withIdleStores())).totalCost();
        double optimum = dispatch(study).totalCost();
        ToDoubleFunction<RecordedRun> share = run -> (without - run.totalCost()) / (without - optimum);
        assertThat(share.applyAsDouble(simulate(study)))
                .isGreaterThan(0.5)
                .isGreaterThan(share.applyAsDouble(Runs.unguided(study)))
                .isGreaterThan(share.applyAsDouble(simulate(park, overriding().strategy("threshold"))));
    }

    @Test
    void aBatteryKeepsWhatAnImportLimitMayNeedAndTradesTheRest() {
        Works.writeData(parks, 4);
        Study study = ParkFolder.study(
                Works.park(parks, Works.TIME_OF_USE + ", max_kw: 350", "capacity_kwh: 600, c_rate: 0.5"));
        RecordedRun run = simulate(study);
        assertThat(Runs.unguided(study).unservedKwh("electricity")).isGreaterThan(20);
        assertThat(run.unservedKwh("electricity")).isZero();
        assertThat(Arrays.stream(run.flows("battery", "electricity"))
                        .filter(kw -> kw > 0)
                        .sum())
                .as("more than half a cycle a day")
                .isGreaterThan(61 * 270);
    }

    private List<Double> grid(RecordedRun run) {
        return Arrays.stream(run.flows("grid", "electricity")).boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimal", "threshold"})
    void aHigherLoadLaterChangesNothingBeforeIt(String strategy) {
        IntFunction<List<Double>> run = higherFrom -> {
            Works.writeData(parks, 5, higherFrom);
            return grid(
                    simulate(Works.park(parks), overriding().strategy(strategy).to("2025-03-15")));
        };
        List<Double> usual = run.apply(Integer.MAX_VALUE);
        List<Double> changed = run.apply(59 * 24 + 250);
        assertThat(changed.subList(0, 250)).isEqualTo(usual.subList(0, 250));
        assertThat(changed.get(250)).isNotEqualTo(usual.get(250));
    }

    /** What is kept from step to step has to be only a cache, or a resumed run would go another way. */
    @ParameterizedTest
    @ValueSource(strings = {"optimal", "threshold"})
    void aNewControllerGoesOnFromAFreshStartJustAsTheOldOneDid(String strategy) {
        Works.writeData(parks, 6);
        Study study = ParkFolder.study(
                Works.park(parks),
                overriding().strategy(strategy).from("2025-02-20").to("2025-04-10"));
        RecordedRun whole = simulate(study);
        int from = 5 * 168;
        List<SettledStep> rest = new ArrayList<>();
        try (Controller controller = Controllers.silent(study.park())) {
            new ClosedLoop(study, whole.statesBefore(from), controller)
                    .runDirectly(from, whole.steps().size(), rest::add);
        }
        assertThat(rest.stream().map(SettledStep::states))
                .containsExactlyElementsOf(whole.steps().stream()
                        .skip(from)
                        .map(SettledStep::states)
                        .toList());
    }

    static LongStream seeds() {
        return RandomPark.seeds(8);
    }

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Three days over a change of the clocks and a month's end, with history, so that all guidance is at work. A warning fails the run. */
    @ParameterizedTest
    @MethodSource("seeds")
    void anyStepTariffAndPlantIsGuidedWithoutAFault(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Works.writeData(parks, seed);
        RecordedRun run = simulate(parks.write("park.yaml", """
  format: 1
  timezone: Europe/Berlin
  start: 2025-03-29T18:00
  end: 2025-04-02
  %s
  series:
    power: {file: works.csv, column: kw, timezone: UTC}
    warmth: {file: works.csv, column: kw, timezone: UTC, scale: 0.8, forecast: %s}
  devices:
    grid: {type: grid, bus: electricity, import: {%s, %s}%s}
    gas: {type: grid, bus: gas, import: {price: 0.05}}
    works: {type: load, bus: electricity, demand: power}
    halls: {type: load, bus: heat, demand: warmth}
    pump: {type: heat_pump, cop: 3, capacity_kw: 330}
    battery: {type: battery, %s}
    %s
  """.formatted(
                        any(
                                random,
                                "step: 1h",
                                "step: 3h",
                                "step: 20min\ndispatch: {every: 2h, horizon: 6h}",
                                "step: 1min\ndispatch: {every: 5h}",
                                "step: 1h\ndispatch: {horizon: 60h, every: 4h}"),
                        any(random, "learned", "seasonal", "perfect"),
                        Works.TIME_OF_USE,
                        any(
                                random,
                                "demand_charge_per_kw: 15, demand_interval: 3h",
                                "max_kw: 450",
                                "demand_charges: [{per_kw: 1, period: day}, {per_kw: 30, period: year, billed_kw: 300}]",
                                "demand_charges: [{per_kw: 8, ratchet: {share: 0.8, months: 11}}, {per_kw: 9, hours: '12:00-18:00', days: mon-fri, min_kw: 200}]",
                                "demand_charge_per_kw: 12, tiers: [{up_to_kwh: 9000, price: 0.02}, {price: 0.04}]"),
                        any(random, "", ", export: {price: 0.04, max_kw: 50}"),
                        any(
                                random,
                                "capacity_kwh: 200",
                                "capacity_kwh: 9000, c_rate: 0.01",
                                "capacity_kwh: 300, loss_per_h: 0.01, initial_soc: cyclic"),
                        any(
                                random,
                                "",
                                "tank: {type: thermal_store, capacity_kwh: 900}",
                                "boiler: {type: boiler, capacity_kw: 200, ramp_kw_per_h: 20}\n  cap: {type: quota, grid: gas, kwh_per_year: 2000}",
                                "engine: {type: chp, capacity_kw: 60, min_kw: 30, start_cost: 5, min_down: 4h}"))));
        run.assertEveryBusBalances();
        assertThat(run.unservedKwh("electricity")).isZero();
    }
}
