package io.parktwin.internal.benchmarks;

import io.parktwin.internal.app.run.Observer;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.Simulation;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Simulations on default settings, so with the solver, the baselines and all outputs. */
final class Scaling {
    private static final Pattern PEAK_MEMORY = Pattern.compile("VmHWM:\\s+(\\d+) kB");
    private static final long LOOK_MILLIS = 100;

    private Scaling() {}

    static void run(Bench bench) throws IOException, InterruptedException {
        // The times are taken in this JVM once it is warm, as start-up time would flatter the ratio.
        simulate(bench, bench.generated(10, 8760));
        compare(
                bench,
                "ten times the steps: 87,600 of 10 devices",
                bench.generated(10, 87_600),
                bench.generated(10, 8760));
        compare(
                bench,
                "ten times the devices: 1,000 for 72 steps",
                bench.generated(1000, 72),
                bench.generated(100, 72));
        double shorter = peakMemoryMb(bench, bench.generated(10, 8760));
        double longer = peakMemoryMb(bench, bench.generated(10, 87_600));
        Rows.beside(
                "most memory of the whole process: 87,600 steps, against 8,760",
                Rows.brief(longer) + " MB",
                Rows.brief(shorter) + " MB",
                "≤ +10 %",
                longer <= 1.1 * shorter);
    }

    private static void compare(Bench bench, String work, Path large, Path usual) {
        Times larger = new Times();
        Times smaller = new Times();
        smaller.time(() -> simulate(bench, usual));
        larger.time(() -> simulate(bench, large));
        smaller.time(() -> simulate(bench, usual));
        Rows.within(work, larger.mean(), smaller.warm().mean(), 12);
    }

    private static void simulate(Bench bench, Path park) {
        ParkFlags flags = new ParkFlags(Map.of());
        try (RunFolder folder = new RunFolder(bench.path("run"), RunFolder.Existing.OVERWRITE)) {
            Simulation.local(flags.load(park, Purpose.RUN, Map.of()), flags, new Observer() {}, folder);
        }
    }

    /** The resident memory as Linux counts it, which includes the solver's and the store's. */
    private static double peakMemoryMb(Bench bench, Path park) throws IOException, InterruptedException {
        Process process = bench.start("simulate", park, "--overwrite", "--out", bench.path("run"));
        double mb = Double.NaN;
        while (!process.waitFor(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
            try {
                Matcher found = PEAK_MEMORY.matcher(
                        Files.readString(Path.of("/proc", String.valueOf(process.pid()), "status")));
                mb = found.find() ? Double.parseDouble(found.group(1)) * 1024 / 1e6 : mb;
            } catch (IOException ended) {
                // The last look stands.
            }
        }
        if (process.exitValue() != 0 || Double.isNaN(mb)) {
            throw new IllegalStateException("The run failed, or this system has no /proc to read its memory from.");
        }
        return mb;
    }
}
