package io.parktwin.internal.connectors.webfeed;

/** A request that gave no data. Its message holds no secret. */
final class FeedFailure extends Exception {
    private static final long serialVersionUID = 1;

    /** What is to blame. */
    enum Blame {
        /** Something that the user has to correct. */
        REQUEST,
        /** The service answers, but not now. */
        BUSY,
        SILENT
    }

    final Blame blame;
    /** How long the service wants to be left alone. */
    final long waitSeconds;

    FeedFailure(String message) {
        this(message, Blame.REQUEST, 0);
    }

    FeedFailure(String message, Blame blame, long waitSeconds) {
        super(message);
        this.blame = blame;
        this.waitSeconds = waitSeconds;
    }
}
