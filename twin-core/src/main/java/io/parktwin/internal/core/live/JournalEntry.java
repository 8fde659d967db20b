package io.parktwin.internal.core.live;

import io.parktwin.internal.core.control.WindowAnswer;
import java.util.List;

/**
 * A moment at which a live twin acted. Feeding a twin the same inputs and taking it through the same entries repeats its run.
 */
public sealed interface JournalEntry {
    int step();

    /** On the twin's clock. */
    long millis();

    /** The number of the last reading or forecast that the twin had. */
    long seen();

    /** What the solver answered while the twin acted, in order. */
    default List<WindowAnswer> answers() {
        return List.of();
    }

    /** A process began to run the twin. It read the inputs after {@code seen} again. */
    record Start(int step, long millis, long seen, LiveOptions options) implements JournalEntry {}

    /** It decided the step, as that began or on news. */
    record Decide(int step, long millis, long seen, List<WindowAnswer> answers) implements JournalEntry {}

    /** It took up a schedule that it had been waiting for. */
    record Adopt(int step, long millis, long seen, List<WindowAnswer> answers) implements JournalEntry {}

    /** It restated the stored steps from {@code first} on, without the readings of a strike. */
    record Restate(int step, long millis, long seen, Strike strike, int first) implements JournalEntry {}

    /** It was given the overrides that hold from now on. */
    record Manual(int step, long millis, long seen, List<ManualOverride> overrides) implements JournalEntry {}

    /** It settled the step, and went on to {@code next}, which is a later one than the following step if it had been down. */
    record Settle(int step, long millis, long seen, List<WindowAnswer> answers, int next) implements JournalEntry {}
}
