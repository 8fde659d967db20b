package io.parktwin.internal.benchmarks;

import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.core.text.Decimals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Whole processes on default settings, beside those of the first release, which is built from the history of this checkout. */
final class AgainstRelease {
    private static final String COMMIT = "d58a545";
    private static final Path CHECKOUT = Path.of("target/release-0.1.0");

    private AgainstRelease() {}

    private static Bench release() throws IOException, InterruptedException {
        if (!Files.exists(CHECKOUT)) {
            run("git", "clone", "-q", "--no-checkout", ".", CHECKOUT.toString());
        }
        run("git", "-C", CHECKOUT.toString(), "checkout", "-q", COMMIT);
        Bench release = new Bench(CHECKOUT.resolve("parktwin").toString());
        release.time("--version");
        return release;
    }

    private static void run(String... command) throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed");
        }
    }

    static void commitment(Bench bench) throws IOException, InterruptedException {
        engines(bench, "a week of commitment", new Engines(bench).week(), 20);
    }

    static void threeEngines(Bench bench) throws IOException, InterruptedException {
        engines(bench, "a week of three engines and forecast loads", new Engines(bench).forecastWeek(), 10);
    }

    private static void engines(Bench bench, String work, Path park, double target)
            throws IOException, InterruptedException {
        try (Bench release = release()) {
            Rows.faster(
                    "`simulate` of " + work + ", against the first release",
                    bench.timeRun("simulate", park),
                    release.timeRun("simulate", park),
                    target);
            Rows.beside(
                    "its realized cost",
                    Decimals.grouped(bench.cost(), 0),
                    Decimals.grouped(release.cost(), 0),
                    "≤ +0.3 %",
                    bench.cost() <= 1.003 * release.cost());
        }
    }

    static void parkYear(Bench bench) throws IOException, InterruptedException {
        try (Bench release = release()) {
            Times ours = new Times();
            Times theirs = new Times();
            for (int round = 0; round < 3; round++) {
                ours.add(bench.timeRun("simulate", Bench.parkYear()));
                theirs.add(release.timeRun("simulate", Bench.parkYear()));
            }
            Rows.faster(
                    "`simulate` of " + Bench.parkYear().getFileName() + ", against the first release",
                    ours.median(),
                    theirs.median(),
                    2);
            Rows.beside(
                    "its store",
                    Rows.brief(storeMb(bench)) + " MB",
                    Rows.brief(storeMb(release)) + " MB",
                    "≤ 30 MB",
                    storeMb(bench) <= 30);
        }
    }

    private static double storeMb(Bench bench) throws IOException {
        return (double) Files.size(bench.path("simulate").resolve(RunFolder.STORE)) / 1e6;
    }
}
