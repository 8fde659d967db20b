package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.optimal.RollingDispatcher;
import io.parktwin.internal.dispatch.optimal.WholePeriodDispatch;
import io.parktwin.internal.dispatch.rules.RuleBasedController;
import io.parktwin.internal.dispatch.solver.LpFirst;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.SearchLimits;
import io.parktwin.internal.dispatch.solver.Solution;
import io.parktwin.internal.dispatch.solver.Solver;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.RandomPark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every park. {@code -Dparks=2000} tries more of them. */
class PropertiesTest extends CliTest {
    static LongStream seeds() {
        return RandomPark.seeds(40);
    }

    private Study study(String yaml) {
        return ParkFolder.study(
                cli.write("park.yaml", yaml.replace("dispatch: {", "dispatch: {gap: 0.0000001, node_limit: 100000, ")));
    }

    private static List<SettledStep> run(Study study, List<State> start, Controller controller) {
        List<SettledStep> steps = new ArrayList<>();
        try (controller) {
            new ClosedLoop(study, start, controller).runDirectly(steps::add);
        }
        return steps;
    }

    private static List<SettledStep> rolling(Study study) {
        return run(
                study,
                Physics.initialStates(study.park()),
                new RollingDispatcher(study.park(), new LpFirst(), warning -> {
                    throw new AssertionError(warning);
                }));
    }

    private static List<SettledStep> rules(Study study) {
        return run(study, Physics.initialStates(study.park()), new RuleBasedController(study.park()));
    }

    /** Passes models on to a solver, and keeps the objectives of its answers. */
    private record Watched(Solver solver, List<Double> objectives) implements Solver {
        @Override
        public Solution solve(Model model, SearchLimits effort) {
            Solution solution = solver.solve(model, effort);
            objectives.add(solution == null ? Double.MAX_VALUE : solution.objective());
            return solution;
        }

        @Override
        public void close() {
            solver.close();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void thePhysicsFollowsAnyScheduleExactly(long seed) {
        Study study = study(RandomPark.yaml(seed));
        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        List<SettledStep> steps = run(study, dispatch.start(), dispatch);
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
        assertBalanced(study.park(), steps);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lpFirstEqualsTheFullMilp(long seed) {
        Study study = study(RandomPark.yaml(seed));
        List<List<Double>> objectives = new ArrayList<>();
        for (Solver solver : List.of(new LpFirst(), LpFirst.withEveryBinary())) {
            try (Watched watched = new Watched(solver, new ArrayList<>())) {
                Scheduler scheduler = new Scheduler(study.park(), watched);
                assertThat(scheduler
                                .wholePeriod(
                                        Outlook.ofSteps(
                                                0,
                                                study.series()
                                                        .moments(
                                                                0,
                                                                study.park()
                                                                        .timeline()
                                                                        .steps())),
                                        Physics.initialStates(study.park()))
                                .optimal())
                        .isTrue();
                // Windows of one shape, so that the kept model is changed and solved warm.
                Schedule last = null;
                for (int step = 0; step < 3; step++) {
                    Outlook outlook = new Outlooks(
                                    study.park().timeline(),
                                    new Forecasters(study.park().timeline()))
                            .ahead(
                                    study.series().knownAt(step),
                                    5L * study.park().timeline().stepSeconds());
                    last = scheduler.window(
                            Schedule.Reason.INTERVAL, outlook, Physics.initialStates(study.park()), last, null);
                }
                objectives.add(watched.objectives());
            }
        }
        assertThat(objectives.get(0))
                .hasSameSizeAs(objectives.get(1))
                .zipSatisfy(
                        objectives.get(1),
                        (lazy, full) -> assertThat(lazy).isCloseTo(full, within(1e-5 + 1e-6 * Math.abs(full))));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void changingTheFutureLeavesThePastUnchanged(long seed) {
        int from = 1 + (int) (seed % (RandomPark.STEPS - 1));
        Study one = study(RandomPark.yaml(seed));
        Study other = study(RandomPark.withOtherFuture(seed, from));
        for (Function<Study, List<SettledStep>> strategy :
                List.<Function<Study, List<SettledStep>>>of(PropertiesTest::rolling, PropertiesTest::rules)) {
            List<SettledStep> first = strategy.apply(one);
            List<SettledStep> second = strategy.apply(other);
            assertThat(flows(second.subList(0, from))).isEqualTo(flows(first.subList(0, from)));
            assertThat(flows(second)).isNotEqualTo(flows(first));
            assertBalanced(one.park(), first);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noControllerBeatsTheOptimum(long seed) {
        // With free final levels and no lower limit to keep, every run is a schedule that the optimiser could have
        // chosen.
        String yaml = RandomPark.yaml(seed)
                .replaceAll(", (initial|final)_soc: [^,}]+", "")
                .replace("min_soc: 0.1", "final_soc: free");
        Study study = study(yaml);
        WholePeriodDispatch dispatch = new WholePeriodDispatch(study);
        List<SettledStep> best = run(study, dispatch.start(), dispatch);
        for (List<SettledStep> steps :
                List.of(rolling(study), rolling(study.forecastBy(new Foresight.Known())), rules(study))) {
            boolean fromNowhere = steps.stream()
                    .flatMap(step -> step.balances().stream())
                    .anyMatch(balance -> balance.missingKw() > 0);
            double optimum = cost(study, best);
            assertThat(fromNowhere || cost(study, steps) >= optimum - 1e-4 - 1e-6 * Math.abs(optimum))
                    .as("%s against the optimum %s", cost(study, steps), optimum)
                    .isTrue();
        }
    }

    private static double cost(Study study, List<SettledStep> steps) {
        return steps.stream()
                .mapToDouble(step -> step.costs(study.park()).total())
                .sum();
    }

    private static List<Double> flows(List<SettledStep> steps) {
        return steps.stream()
                .flatMap(step -> step.entries().stream())
                .flatMapToDouble(entry -> Arrays.stream(entry.flow().kw()))
                .boxed()
                .toList();
    }

    private static void assertBalanced(Park park, List<SettledStep> steps) {
        for (SettledStep step : steps) {
            double[] net = step.balances().stream()
                    .mapToDouble(balance -> balance.missingKw() - balance.spilledKw())
                    .toArray();
            for (int d = 0; d < park.devices().size(); d++) {
                int[] buses = park.devices().get(d).ports();
                for (int port = 0; port < buses.length; port++) {
                    net[buses[port]] += step.entries().get(d).flow().kw()[port];
                }
            }
            assertThat(net).containsExactly(new double[net.length], within(1e-7));
        }
    }
}
