package io.parktwin.internal.benchmarks;

import io.parktwin.internal.app.run.Observer;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.Simulation;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntConsumer;

/** Times rule-based simulations with all outputs. They run in this JVM, as start-up time would flatter the ratio. */
final class Scaling {
    private Scaling() {}

    static void run(Bench bench) throws IOException {
        compare(
                bench,
                "ten times the steps: 87,600 of 10 devices",
                bench.generated(10, 87_600),
                bench.generated(10, 8760));
        compare(
                bench,
                "ten times the devices: 1,000 for 240 steps",
                bench.generated(1000, 240),
                bench.generated(100, 240));
        // Take the lowest of about ten samples, because the store's uncommitted batch makes the heap fluctuate.
        double[] heaps = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        simulate(bench, bench.generated(10, 87_600), step -> {
            if (step % 200 == 0 && (Math.abs(step - 8760) <= 1000 || step >= 85_600)) {
                System.gc();
                int which = step < 85_600 ? 0 : 1;
                heaps[which] = Math.min(
                        heaps[which],
                        (Runtime.getRuntime().totalMemory()
                                        - Runtime.getRuntime().freeMemory())
                                / 1e6);
            }
        });
        Rows.against(
                "heap in use near step 8,760; near 87,600",
                Rows.brief(heaps[0]) + "; " + Rows.brief(heaps[1]) + " MB",
                "flat",
                heaps[1] < 1.1 * heaps[0]);
    }

    private static void compare(Bench bench, String work, Path large, Path usual) {
        Times larger = new Times();
        Times smaller = new Times();
        for (int round = 0; round < 4; round++) {
            larger.time(() -> simulate(bench, large, step -> {}));
            smaller.time(() -> simulate(bench, usual, step -> {}));
        }
        Rows.within(work, larger.warm().mean(), smaller.warm().mean(), 12);
    }

    private static void simulate(Bench bench, Path park, IntConsumer stepDone) {
        ParkFlags flags = new ParkFlags(Map.of("strategy", "rules"));
        Observer observer = new Observer() {
            @Override
            public void stepDone(int step) {
                stepDone.accept(step);
            }
        };
        try (RunFolder folder = new RunFolder(bench.path("run"), RunFolder.Existing.OVERWRITE)) {
            Simulation.local(flags.load(park, Purpose.RUN, Map.of()), flags, observer, folder);
        }
    }
}
