package io.parktwin.internal.benchmarks;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Commands as whole processes. */
final class Commands {
    private Commands() {}

    static void start(Bench bench) throws IOException, InterruptedException {
        for (String line : List.of("check examples/starter", "check examples/industrial-park")) {
            Times times = new Times();
            for (int round = 0; round < 9; round++) {
                times.add(bench.time((Object[]) line.split(" ", -1)));
            }
            Rows.figure("`" + line + "`", Rows.time(times.median()));
        }
    }

    static void evaluate(Bench bench) throws IOException, InterruptedException {
        Timeline year = Bench.load(Bench.parkYear(), Purpose.RUN, Map.of())
                .study()
                .park()
                .timeline();
        double simulated = bench.timeRun(
                "simulate", Bench.parkYear(), "--from", year.stamp(181 * 24), "--to", year.stamp(212 * 24));
        Rows.within(
                "`evaluate` of a month, against its `simulate`",
                bench.timeRun("evaluate", bench.path("simulate")),
                simulated,
                10);
    }

    static void plan(Bench bench) throws IOException, InterruptedException {
        Path wang = Bench.park("wang-sizing", "wang-2022");
        Rows.under(
                "`plan`: ten convertibility targets of " + wang.getFileName(),
                bench.timeRun("plan", wang, "--convertibility", "0.7:1.6:0.1"),
                10_000);
        search(bench, Bench.parkYear(), "ga-pso", 0.5);
        search(bench, wang, "ga", 1);
    }

    private static void search(Bench bench, Path park, String method, double percent)
            throws IOException, InterruptedException {
        Times times = new Times();
        double worst = 0;
        for (int seed = 1; seed <= 5; seed++) {
            times.add(bench.timeRun("plan", park, "--method", method, "--seed", seed));
            worst = Math.max(
                    worst, 100 * JsonValue.of(bench.output()).get("gap").number());
        }
        Rows.against(
                "`plan --method " + method + "` of " + park.getFileName()
                        + ", five seeds: slowest; furthest from the bound",
                Rows.time(times.most()) + String.format(Locale.ROOT, "; %.3f %%", worst),
                "≤ 60 s; " + Rows.brief(percent) + " %",
                times.most() <= 60_000 && worst <= percent);
    }

    static void planWithEngines(Bench bench) throws IOException, InterruptedException {
        Rows.under(
                "`plan --method replay` of one candidate: an hourly year with two engines, as a whole process",
                bench.timeRun("plan", new Engines(bench).year(), "--method", "replay"),
                300_000);
    }
}
