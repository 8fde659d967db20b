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
import io.parktwin.internal.files.testing.Works;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
}
