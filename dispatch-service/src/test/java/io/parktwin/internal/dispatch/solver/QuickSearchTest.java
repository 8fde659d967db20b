package io.parktwin.internal.dispatch.solver;

import static io.parktwin.internal.dispatch.testing.Runs.simulate;
import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.RecordedRun;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Rolling windows of two engines, whose relaxation is too weak to prove a schedule. */
class QuickSearchTest {
    private static final Path PARK = Checkout.knownCase("commitment");
    private static final double OPTIMUM = 3072.7076;

    @Test
    void theClosedLoopComesCloseToTheOptimumAndSaysThatItIsNotProven() {
        RecordedRun run = simulate(PARK);
        assertThat(run.totalCost()).isBetween(OPTIMUM - 0.01, 1.003 * OPTIMUM);
        assertThat(run.basis()).isEqualTo(Decision.Basis.BEST_FOUND);
        // The second window is the rest of the day, so its gap has to reach down to the optimum.
        Schedule second = run.schedules().get(1);
        assertThat(run.steps().get(0).costs(run.study().park()).total()
                        + Arrays.stream(second.costs()).sum() * (1 - second.gap()))
                .isLessThan(OPTIMUM);
    }

    @Test
    void aGapThatIsAskedForIsReached() {
        RecordedRun run = simulate(PARK, overriding().gap(0.01).every("12h"));
        assertThat(run.schedules()).allMatch(schedule -> schedule.optimal() && schedule.gap() <= 0.01);
    }

    /** On its own, the quick search here issues a schedule that sheds heat while the boiler is free to start. */
    @Test
    void aSearchThatIsStuckIsFollowedByTheFullOne() {
        assertThat(simulate(Checkout.ROOT.resolve("dispatch-service/src/test/resources/dairy"))
                        .schedules())
                .hasSize(96)
                .allMatch(schedule -> schedule.gap() < 0.1);
    }
}
