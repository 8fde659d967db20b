package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.Outcome;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.WholePeriod;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "dispatch",
        description = {
            "Find the cheapest schedule for the whole period, with every series known in advance.",
            "No real controller can do better. prices.csv gets each bus's shadow price."
        },
        footer = {"%nExample:", "  parktwin dispatch examples/industrial-park --from 2025-07-14 --to 2025-07-15"})
final class DispatchCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(
            names = "--objective",
            paramLabel = "AIM",
            description = "What to minimise: cost, co2, flat or peak. Default: dispatch.objective, or cost.")
    private @Nullable String objective;

    DispatchCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        ParkFlags flags = options.flags().with("objective", objective);
        LoadedPark loaded = console.load(options.park, flags, Purpose.RUN);
        Outcome outcome;
        try (RunFolder folder = out.folder();
                ProgressDisplay ignored = new ProgressDisplay(console).withBar("solving", -1)) {
            outcome = WholePeriod.run(loaded, flags, folder);
        }
        options.print(console, outcome);
        return outcome.fellShort() ? Main.FELL_SHORT : 0;
    }
}
