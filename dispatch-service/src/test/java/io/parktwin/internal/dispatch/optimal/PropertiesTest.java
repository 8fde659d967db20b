package io.parktwin.internal.dispatch.optimal;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.testing.RecordedRun;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.testing.Runs;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.RandomPark;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every park. {@code -Dparks=2000} tries more of them. */
class PropertiesTest extends ParkFolderTest {
    /** A seed below zero stands for a park with demand that moves. */
    static LongStream seeds() {
        return LongStream.concat(
                RandomPark.seeds(24),
                LongStream.rangeClosed(1, Integer.getInteger("parks", 10)).map(seed -> -seed));
    }

    private String yaml(long seed, int otherFutureFrom) {
        parks.write("sessions.csv", RandomPark.sessions(-seed, otherFutureFrom));
        return seed > 0
                ? RandomPark.withOtherFuture(seed, otherFutureFrom)
                : RandomPark.withFlexibleDemand(-seed, otherFutureFrom);
    }

    private Study study(String yaml) {
        return ParkFolder.study(parks.write(
                "park.yaml", yaml.replace("dispatch: {", "dispatch: {gap: 0.0000001, node_limit: 100000, ")));
    }

    private static RecordedRun optimum(Study study) {
        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        return RecordedRun.of(study, dispatch.start(), dispatch);
    }

    private static RecordedRun rules(Study study) {
        return RecordedRun.of(study, new RuleBasedController(study.park()));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thePhysicsFollowsAnyScheduleExactly(long seed) {
        Study study = study(yaml(seed, RandomPark.STEPS));
        RecordedRun run = optimum(study);
        List<SettledStep> steps = run.steps();
        Schedule schedule = steps.get(0).decision().issued();
        for (SettledStep step : steps) {
            for (int d = 0; d < step.entries().size(); d++) {
                Flow flow = step.entries().get(d).flow();
                Schedule.Plan plan = schedule.plans().get(d);
                for (int c = 0; c < flow.reached().size(); c++) {
                    assertThat(flow.reached().get(c).mode()).isEqualTo(plan.modes()[c][step.step()]);
                    assertThat(flow.reached().get(c).kw()).isCloseTo(plan.kw()[c][step.step()], CLOSE);
                }
                if (flow.state() instanceof State.Level level) {
                    assertThat(level.kwh()).isCloseTo(plan.levelKwh()[step.step() + 1], CLOSE);
                }
            }
            assertThat(step.costs(study.park()).total()).isCloseTo(schedule.costs()[step.step()], within(1e-2));
        }
        run.assertEveryBusBalances();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void changingTheFutureLeavesThePastUnchanged(long seed) {
        int from = 1 + (int) (Math.abs(seed) % (RandomPark.STEPS - 1));
        Study one = study(yaml(seed, RandomPark.STEPS));
        Study other = study(yaml(seed, from));
        for (Function<Study, RecordedRun> strategy :
                List.<Function<Study, RecordedRun>>of(Runs::simulate, PropertiesTest::rules)) {
            RecordedRun run = strategy.apply(one);
            List<SettledStep> first = run.steps();
            List<SettledStep> second = strategy.apply(other).steps();
            assertThat(flows(second.subList(0, from))).isEqualTo(flows(first.subList(0, from)));
            assertThat(flows(second)).isNotEqualTo(flows(first));
            run.assertEveryBusBalances();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noControllerBeatsTheOptimum(long seed) {
        // With free final levels and no lower limit to keep, every run is a schedule that the optimiser could have
        // chosen.
        String yaml = yaml(seed, RandomPark.STEPS)
                .replaceAll(", (initial|final)_soc: [^,}]+", "")
                .replace("min_soc: 0.1", "final_soc: free");
        // Cars that leave early are billed less than the optimum pays to serve them, so here none does.
        parks.write("sessions.csv", RandomPark.sessions(-seed, RandomPark.STEPS).replace("stated_departure", "guess"));
        Study study = study(yaml);
        double optimum = optimum(study).totalCost();
        for (RecordedRun run :
                List.of(simulate(study), simulate(study.forecastBy(new Foresight.Known())), rules(study))) {
            boolean fromNowhere = run.steps().stream()
                    .flatMap(step -> step.balances().stream())
                    .anyMatch(balance -> balance.missingKw() > 0);

            assertThat(fromNowhere || run.totalCost() >= optimum - 1e-4 - 1e-6 * Math.abs(optimum))
                    .as("%s against the optimum %s", run.totalCost(), optimum)
                    .isTrue();
        }
    }

    private static List<Double> flows(List<SettledStep> steps) {
        return steps.stream()
                .flatMap(step -> step.entries().stream())
                .flatMapToDouble(entry -> Arrays.stream(entry.flow().kw()))
                .boxed()
                .toList();
    }
}
