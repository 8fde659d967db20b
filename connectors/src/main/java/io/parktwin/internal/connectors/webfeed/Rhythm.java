package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.time.Durations;

/** When a live twin asks a service again. Times are epoch seconds. */
final class Rhythm {
    /** Day-ahead prices end at midnight, and those of the next day come out at about 12:45. */
    private static final long PUBLISHED_BEFORE_END_SECONDS = 11 * 3600 + 15 * 60;

    private static final long FIRST_RETRY_SECONDS = 10;
    private static final long LAST_RETRY_SECONDS = 1800;

    private final long everySeconds;
    private final boolean dayAhead;
    private long retrySeconds;

    Rhythm(long everySeconds, boolean dayAhead) {
        this.everySeconds = everySeconds;
        this.dayAhead = dayAhead;
    }

    /** After a reply with data that reach up to {@code endSecond}. */
    long afterReply(long now, long endSecond) {
        retrySeconds = 0;
        return dayAhead
                ? Math.max(now + everySeconds, Math.min(now + Durations.DAY, endSecond - PUBLISHED_BEFORE_END_SECONDS))
                : now + everySeconds;
    }

    /** Each failure in a row doubles the wait. It is never shorter than the service asks for. */
    long afterFailure(long now, long askedSeconds) {
        retrySeconds = retrySeconds == 0
                ? Math.min(everySeconds, FIRST_RETRY_SECONDS)
                : Math.min(LAST_RETRY_SECONDS, 2 * retrySeconds);
        return now + Math.max(retrySeconds, Math.min(askedSeconds, Durations.DAY));
    }
}
