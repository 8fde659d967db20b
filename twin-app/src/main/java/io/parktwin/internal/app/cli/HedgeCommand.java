package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.Findings;
import io.parktwin.internal.app.findings.HedgeFindings;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.core.park.Confidence;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.hedging.Hedge;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "hedge",
        description = {
            "Schedule one day with reserves against its forecast errors, and show what each confidence costs.",
            "The day begins at --from; without it, it is the last of the period."
        },
        footer = {"%nExample:", "  parktwin hedge examples/industrial-park --from 2025-07-14 --confidence 0.5:0.95:0.15"
        })
final class HedgeCommand implements Callable<Integer> {
    private static final double[] USUAL = {0.5, 0.6, 0.7, 0.8, 0.9, 0.95};

    private enum Method {
        MILP,
        FIREFLY
    }

    private final Console console;

    @Mixin
    private final ParkOptions options = new ParkOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    @Option(
            names = "--confidence",
            paramLabel = "A[:B:STEP]",
            converter = Converters.Steps.class,
            description = "One probability, or a sweep. Default: dispatch.confidence, or from 0.5 to 0.95.")
    private Converters.@Nullable Sweep sweep;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "milp, or firefly to set that search beside it. Default: milp.")
    private Method method = Method.MILP;

    @Option(names = "--horizon", paramLabel = "DURATION", description = "How long the day is. Default: 24h.")
    private @Nullable String horizon;

    @Option(names = "--seed", paramLabel = "N", description = "For the samples and the search. Default: 0.")
    private long seed;

    HedgeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (sweep != null && Arrays.stream(sweep.values()).anyMatch(level -> level > 0.999)) {
            throw new BadInput("--confidence takes probabilities from 0 to 0.999, such as 0.9.");
        }
        try (RunFolder folder = out.folder()) {
            ParkFlags flags = options.flags().with("horizon", horizon);
            LoadedPark loaded = console.load(options.park, flags, Purpose.RUN);
            Park park = loaded.study().park();
            Timeline timeline = park.timeline();
            Confidence own = park.dispatch().confidence();
            List<Confidence> levels = sweep == null && own.balance() > 0
                    ? List.of(own)
                    : Arrays.stream(sweep == null ? USUAL : sweep.values())
                            .mapToObj(own::at)
                            .toList();
            Findings findings;
            try (ProgressDisplay ignored = new ProgressDisplay(console).withBar("solving", -1)) {
                Hedge hedge = new Hedge(
                        loaded.study(),
                        flags.given().containsKey("from")
                                ? 0
                                : Math.max(
                                        0,
                                        timeline.steps()
                                                - timeline.stepsIn(
                                                        park.dispatch().horizonSeconds())),
                        seed);
                findings = HedgeFindings.of(
                        hedge,
                        loaded.study().series().series(),
                        levels.parallelStream()
                                .map(level -> hedge.at(level, method == Method.FIREFLY))
                                .toList());
            }
            options.deliver(console, findings, folder.claim(loaded, "hedge"));
        }
        return 0;
    }
}
