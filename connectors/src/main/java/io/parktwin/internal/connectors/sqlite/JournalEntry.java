package io.parktwin.internal.connectors.sqlite;

/**
 * A moment at which a live twin acted on what it had seen.
 *
 * @param seen the number of the last input that it had; for {@link Kind#START}, of the last that it did not read again
 * @param detail for a start, its settings as JSON; for a settling, the step that came next
 */
public record JournalEntry(Kind kind, int step, long millis, long seen, String detail) {
    /** What it did. */
    public enum Kind {
        START,
        DECIDE,
        SETTLE
    }
}
