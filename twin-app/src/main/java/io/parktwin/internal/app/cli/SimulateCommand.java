package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.Runner;
import io.parktwin.internal.connectors.parkfile.LoadedPark;
import io.parktwin.internal.connectors.parkfile.Overrides;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.series.Foresight;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = {
            "Run the closed loop, step by step: forecast, dispatch, let the devices act, settle.",
            "The dispatcher sees only what was known at each step, so the costs are realized costs."
        },
        footer = {
            "%nExamples:",
            "  parktwin simulate examples/industrial-park",
            "  parktwin simulate examples/industrial-park --forecast perfect --horizon 48h --out runs/best"
        })
final class SimulateCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(
            names = "--forecast",
            paramLabel = "METHOD",
            converter = Converters.Forecast.class,
            description =
                    "perfect, seasonal or persistence, for every series that is not known in advance. Default: as each series says.")
    private @Nullable String forecast;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            converter = Converters.Strategy.class,
            description = "optimal (a rolling MILP) or rules (fixed priorities). Default: optimal.")
    private DispatchSettings.@Nullable Strategy strategy;

    @Option(
            names = "--horizon",
            paramLabel = "DURATION",
            converter = Converters.Seconds.class,
            description = "How far each schedule looks ahead. Default: 24h.")
    private @Nullable Long horizon;

    @Option(
            names = "--every",
            paramLabel = "DURATION",
            converter = Converters.Seconds.class,
            description = "The longest time between schedules. Default: each step.")
    private @Nullable Long every;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Recorded with the run. No built-in device or forecaster is random. Default: 0.")
    private long seed;

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        LoadedPark loaded = options.load(console, new Overrides(null, null, null, strategy, horizon, every, true));
        RunFolder folder = out.folder();
        Map<String, String> about = new TreeMap<>(Map.of(
                "version",
                Main.version(),
                "seed",
                String.valueOf(seed),
                "forecast",
                Objects.requireNonNullElse(forecast, "")));
        Outcome outcome;
        try (Progress progress =
                new Progress(console, "steps", loaded.study().park().timeline().steps())) {
            outcome = new Runner(loaded, folder, progress, about)
                    .simulate(forecast == null ? null : Foresight.byName().get(forecast));
        }
        options.print(console, outcome);
        return 0;
    }
}
