package io.parktwin.internal.benchmarks;

import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Planner;
import io.parktwin.internal.planning.search.Scoring;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Times the simulation of a year under the rules for each of 20 candidate designs. */
final class Replaying {
    private Replaying() {}

    static void run(Bench bench) {
        LoadedPark loaded = Bench.load(Bench.parkYear(), Purpose.PLAN, Map.of("strategy", "rules"));
        Planner planner = new Planner(
                new DesignSpace(loaded.study(), loaded.planning(), loaded.builder()), Method.REPLAY, false, 0);
        Random random = new Random(1);
        List<double[]> designs = Stream.generate(() -> loaded.planning()
                        .design(open ->
                                open.rounded(open.least() + random.nextDouble() * (open.most() - open.least()))))
                .limit(20)
                .toList();
        Times one = new Times();
        Times two = new Times();
        for (int round = 0; round < 10; round++) {
            one.time(() -> Scoring.local(planner::score, 1, () -> {}).score(designs, (design, score) -> {}));
            two.time(() -> Scoring.local(planner::score, 2, () -> {}).score(designs, (design, score) -> {}));
        }
        Rows.faster(
                "20 candidates' years on two cores, against one",
                two.warm().median(),
                one.warm().median(),
                1.8);
        Rows.under("one candidate's year under the rules", one.warm().median() / designs.size(), 10);
    }
}
