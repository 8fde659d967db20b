package io.parktwin.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints the table of results. Each benchmark runs in its own JVM, so that JIT state does not carry over. */
public final class Benchmarks {
    private interface Benchmark {
        void run(Bench bench) throws IOException, InterruptedException;
    }

    private static final Map<String, Benchmark> ALL = new LinkedHashMap<>();

    static {
        ALL.put("sites", Decisions::sites);
        ALL.put("variants", Decisions::variants);
        ALL.put("start", Commands::start);
        ALL.put("window", Windows::parkYear);
        ALL.put("year", AgainstRelease::parkYear);
        ALL.put("commitment", AgainstRelease::commitment);
        ALL.put("engines", AgainstRelease::threeEngines);
        ALL.put("engine-plan", Commands::planWithEngines);
        ALL.put("large", Windows::largeParks);
        ALL.put("actors", Exchanges::inProcess);
        ALL.put("kafka", Exchanges::overKafka);
        ALL.put("replay", Replaying::run);
        ALL.put("scaling", Scaling::run);
        ALL.put("evaluate", Commands::evaluate);
        ALL.put("plan", Commands::plan);
        ALL.put("forecast", Serving::forecast);
        ALL.put("live", Serving::readings);
        ALL.put("cycle", Controlling::run);
        ALL.put("site-year", SiteYear::run);
    }

    private Benchmarks() {}

    /** Runs the benchmarks named in {@code args}, or all of them if none is named. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (!ALL.keySet().containsAll(List.of(args))) {
            System.err.println("The benchmarks are " + String.join(", ", ALL.keySet()) + ".");
            System.exit(2);
        } else if (Boolean.getBoolean("forked")) {
            try (Bench bench = new Bench()) {
                requireNonNull(ALL.get(args[0])).run(bench);
            }
            System.exit(0);
        }
        System.out.println("| work | measured | baseline | ratio | target | met |\n|---|---:|---:|---:|---:|---|");
        int worst = 0;
        for (String name : args.length == 0 ? ALL.keySet() : List.of(args)) {
            worst = Math.max(
                    worst,
                    new ProcessBuilder(
                                    Bench.jdkTool("java"),
                                    "-XX:+UseSerialGC",
                                    "-Dforked=true",
                                    "-cp",
                                    System.getProperty("java.class.path"),
                                    Benchmarks.class.getName(),
                                    name)
                            .inheritIO()
                            .start()
                            .waitFor());
        }
        System.exit(worst);
    }
}
