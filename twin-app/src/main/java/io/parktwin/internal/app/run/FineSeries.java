package io.parktwin.internal.app.run;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.time.Timeline;
import java.util.Optional;

/** A park's series on the cycles of {@code simulate --cycle}. */
final class FineSeries {
    static final String FLAG = "cycle";
    private static final long MOST_VALUES = 20_000_000;

    private FineSeries() {}

    /**
     * Empty if the run has no cycle.
     *
     * @throws BadInput if it cannot be played in such cycles
     */
    static Optional<SeriesTable> of(RunMetadata metadata, Hosting hosting) {
        String text = metadata.flags().given().get(FLAG);
        if (text == null) {
            return Optional.empty();
        }
        Timeline steps = metadata.study().park().timeline();
        long seconds = ParkFlags.seconds(text)
                .filter(length -> steps.stepSeconds() % length == 0)
                .orElseThrow(() -> new BadInput(
                        "--cycle is \"" + text + "\". Write a duration such as 10s that goes into the step of "
                                + steps.stepSeconds() + " s a whole number of times."));
        long cycles = steps.steps() * (steps.stepSeconds() / seconds);
        if (hosting.kafka() != null || metadata.loaded().hasFmus()) {
            throw new BadInput(
                    "--cycle plays the devices' own models in this process. Leave it out, or do without --kafka and FMUs.");
        } else if (cycles * Math.max(1, metadata.study().series().series().size()) > MOST_VALUES) {
            throw new BadInput(
                    "The period has " + cycles + " cycles of " + text
                            + ", and its series may have 20 million values. Shorten it with --from and --to, or take a longer --cycle.");
        }
        return Optional.of(metadata.loaded()
                .later()
                .apply(new Timeline(steps.zone(), steps.epochSecond(0), (int) seconds, (int) cycles)
                        .with(steps.holidays())));
    }
}
