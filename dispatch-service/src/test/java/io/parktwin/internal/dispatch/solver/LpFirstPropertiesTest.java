package io.parktwin.internal.dispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Outlook;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.dispatch.forecast.Forecasters;
import io.parktwin.internal.dispatch.forecast.Outlooks;
import io.parktwin.internal.dispatch.formulation.Scheduler;
import io.parktwin.internal.dispatch.testing.WatchedSolver;
import io.parktwin.internal.files.testing.ParkFolder;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.RandomPark;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Adding binaries only where they are needed loses nothing. {@code -Dparks=2000} tries more parks. */
class LpFirstPropertiesTest extends ParkFolderTest {
    static LongStream seeds() {
        return RandomPark.seeds(24);
    }

    private Study study(String yaml) {
        return ParkFolder.study(parks.write(
                "park.yaml", yaml.replace("dispatch: {", "dispatch: {gap: 0.0000001, node_limit: 100000, ")));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void lpFirstEqualsTheFullMilp(long seed) {
        Study study = study(RandomPark.yaml(seed));
        List<List<Double>> objectives = new ArrayList<>();
        for (Solver solver : List.of(seed % 2 == 0 ? new LpFirst() : LpFirst.forRepeats(), LpFirst.withEveryBinary())) {
            try (WatchedSolver watched = new WatchedSolver(solver)) {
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
}
