package io.parktwin.internal.planning.search;

import static io.parktwin.internal.files.testing.TestOverrides.overriding;
import static io.parktwin.internal.planning.plan.Plans.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.files.testing.ParkFolderTest;
import io.parktwin.internal.files.testing.SmallSite;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Plan;
import io.parktwin.internal.planning.plan.Planner;
import io.parktwin.internal.planning.plan.Plans;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The searches of the papers. */
class SearchTest extends ParkFolderTest {
    @Test
    void aGeneticSearchLandsNearTheExactOptimum() {
        assertLandsNear(Checkout.knownCase("wang-sizing"), Method.GA, 101032150.77, 1);
    }

    @Test
    @Tag("process")
    void aHybridSearchLandsNearTheExactOptimumOfAMeasuredYear() {
        assertLandsNear(Checkout.shared("cases/park-year"), Method.GA_PSO, 6461606.5, 0.5);
    }

    /** {@code -Dseeds=5} tries more. */
    private static void assertLandsNear(Path park, Method method, double optimum, double percent) {
        for (int seed = 1; seed <= Integer.getInteger("seeds", 1); seed++) {
            Plan plan = plan(new Planner(Plans.space(Plans.load(park)), method, false, seed));
            assertThat(plan.score().total()).isBetween(optimum * (1 - 1e-6), optimum * (1 + percent / 100));
            assertThat(plan.gap()).isCloseTo(1 - optimum / plan.score().total(), within(2e-4));
        }
    }

    @Test
    void theFrontHoldsNoDominatedDesignAndIsScreened() {
        Path park = SmallSite.toSize(parks, "{search: {population: 20, rounds: 6}}");
        Plan plan = plan(Plans.load(park, overriding().strategy("rules")), Method.TWO_STAGE);
        assertThat(plan.front()).hasSizeGreaterThan(10);
        for (DesignEvaluator.Scored one : plan.front()) {
            assertThat(plan.front())
                    .noneMatch(other -> !Arrays.equals(other.design(), one.design())
                            && other.score().capital() <= one.score().capital()
                            && other.score().operation() <= one.score().operation()
                            && other.score().renewableShare() >= one.score().renewableShare());
        }
        assertThat(plan.screened())
                .hasSameSizeAs(plan.front())
                .anyMatch(one -> Arrays.equals(one.scored().design(), plan.design()));
    }

    @Test
    void aSwarmBelowDoesNoBetterThanTheMilpOverScenarios() {
        Path park = SmallSite.toSize(
                parks, "{days: {scenarios: 1, samples: 30}, search: {population: 4, rounds: 1}, budget: 900000}");
        Plan swarm = plan(new Planner(Plans.space(Plans.load(park)), Method.GA, true, 0));
        Plan milp = plan(Plans.load(park), Method.GA);
        assertThat(swarm.score().total() / milp.score().total()).isBetween(0.999, 1.3);
        assertThat(milp.score().capital()).isLessThanOrEqualTo(900_000);
    }
}
