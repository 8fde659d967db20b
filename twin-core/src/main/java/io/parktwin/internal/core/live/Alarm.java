package io.parktwin.internal.core.live;

/** One alarm as it stands. {@code millis} is when it was last raised, on the twin's clock. */
public record Alarm(
        int id, Kind kind, String subject, String message, long millis, boolean active, boolean acknowledged) {
    /** What is wrong. */
    public enum Kind {
        STALE_FEED,
        EFFICIENCY_DRIFT,
        NOT_FOLLOWING,
        COMING_SHORTFALL,
        NEW_PEAK,
        OVERLOAD,
        PEAK_AT_RISK,
        WRITE_FAILED,
        DATA_RUNNING_OUT,
        PARK_FILE
    }
}
