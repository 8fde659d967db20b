package io.parktwin.internal.benchmarks;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** What each benchmark gets: a scratch folder, the parks, and the installed program. */
final class Bench implements AutoCloseable {
    private String javaOptions = "-Xmx512m";
    private final Path folder = Files.createTempDirectory("parktwin-benchmark");
    private final String launcher;

    Bench() throws IOException {
        this(System.getenv().getOrDefault("PARKTWIN", "./parktwin"));
    }

    Bench(String launcher) throws IOException {
        this.launcher = launcher;
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** Gives the processes that it starts from now on a further option. */
    void addJavaOption(String option) {
        javaOptions += " " + option;
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    /** The reference case {@code name} if it is present, and otherwise a similar example park. */
    static Path park(String name, String example) {
        Path reference = Path.of("../shared/cases", name);
        return Files.exists(reference) ? reference : Path.of("examples", example);
    }

    static Path parkYear() {
        return park("park-year", "industrial-park");
    }

    static LoadedPark load(Path park, Purpose purpose, Map<String, String> flags) {
        return new ParkFlags(flags).load(park, purpose, Map.of());
    }

    /** A generated park: two grids, and sites of eight devices that share its electricity and have a heat bus each. */
    Path generated(int devices, int hours) throws IOException {
        StringBuilder buses = new StringBuilder();
        List<String> lines = new ArrayList<>(List.of(
                "grid: {type: grid, bus: electricity, import: {price: {daily: [0.1, 0.1, 0.3, 0.2, 0.4, 0.2]}}, export: {price: 0.05}}",
                "gas: {type: grid, bus: gas, import: {price: 0.06}}"));
        Random random = new Random(1);
        for (int site = 0; lines.size() < devices; site++) {
            buses.append("  heat").append(site).append(": {carrier: heat}\n");
            lines.addAll("""
                    boilerN: {type: converter, input: gas, outputs: {heatN: 0.9}, capacity_kw: 300}
                    roomsN: {type: load, bus: heatN, demand: {daily: [60, 90, 1#, 1#, 90, 70]}}
                    worksN: {type: load, bus: electricity, demand: {daily: [50, 80, 2#, 2#, 1#, 60]}}
                    roofN: {type: source, bus: electricity, capacity_kw: 1#, availability: sun}
                    batteryN: {type: storage, bus: electricity, capacity_kwh: 2#, c_rate: 0.5, charge_efficiency: 0.9#}
                    tankN: {type: storage, bus: heatN, capacity_kwh: 3#, c_rate: 0.3, charge_efficiency: 0.9#}
                    pumpN: {type: converter, input: electricity, outputs: {heatN: 3.#}, capacity_kw: 1#}
                    engineN: {type: converter, input: gas, outputs: {electricity: 0.3#, heatN: 0.45}, capacity_kw: #}
                    """.replace("N", String.valueOf(site))
                    .replace("#", String.valueOf(10 + random.nextInt(80)))
                    .lines()
                    .toList());
        }
        return Files.writeString(
                path("park-" + devices + "-" + hours + ".yaml"),
                "format: 1\ntimezone: UTC\nstep: 1h\nstart: 2025-01-01\nend: "
                        + LocalDateTime.of(2025, 1, 1, 0, 0).plusHours(hours)
                        + "\nseries:\n  sun: {daily: [0, 0.1, 0.8, 0.9, 0.2, 0]}\nbuses:\n" + buses + "devices:\n  "
                        + String.join("\n  ", lines.subList(0, devices)) + "\n");
    }

    /** Starts the program in a 512 MB heap. What it prints goes to {@link #output()}. */
    Process start(Object... args) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(launcher), Stream.of(args).map(String::valueOf))
                                .toList())
                .redirectOutput(path("stdout").toFile())
                .redirectError(path("stderr").toFile());
        builder.environment().put("JAVA_OPTS", javaOptions);
        return builder.start();
    }

    /** The milliseconds that the program takes as a whole process. */
    double time(Object... args) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = start(args).waitFor();
        if (status != 0 && status != 3) {
            throw new IllegalStateException(Files.readString(path("stderr")));
        }
        return (System.nanoTime() - start) / 1e6;
    }

    /**
     * Like {@link #time}, for a command that writes a run. The run goes to a folder named after the command, and its
     * JSON summary to {@link #output()}.
     */
    double timeRun(Object... args) throws IOException, InterruptedException {
        return time(Stream.concat(
                        Stream.of(args), Stream.of("--json", "--overwrite", "--out", path(String.valueOf(args[0]))))
                .toArray());
    }

    /** The cost of the last run. */
    double cost() throws IOException {
        return JsonValue.of(output()).get("cost").get("total").number();
    }

    String output() throws IOException {
        return Files.readString(path("stdout"));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
