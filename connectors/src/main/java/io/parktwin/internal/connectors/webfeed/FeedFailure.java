package io.parktwin.internal.connectors.webfeed;

/** A request that gave no data. Its message holds no secret. */
final class FeedFailure extends Exception {
    private static final long serialVersionUID = 1;

    /** How long the service wants to be left alone. */
    final long waitSeconds;
    /** Whether the same request may well work a moment later. */
    final boolean passing;

    FeedFailure(String message) {
        this(message, 0, false);
    }

    FeedFailure(String message, long waitSeconds, boolean passing) {
        super(message);
        this.waitSeconds = waitSeconds;
        this.passing = passing;
    }
}
