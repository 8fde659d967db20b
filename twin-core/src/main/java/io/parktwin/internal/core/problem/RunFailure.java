package io.parktwin.internal.core.problem;

import java.io.IOException;

/** A run could not go on, for a reason that the message explains. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private boolean outage;

    public RunFailure(String message) {
        super(message);
    }

    public RunFailure(String message, Throwable cause) {
        super(message, cause);
    }

    /** A server is down or busy, so the same command may well work later. */
    public static RunFailure outage(String message, Throwable cause) {
        RunFailure failure = new RunFailure(message, cause);
        failure.outage = true;
        return failure;
    }

    public boolean isOutage() {
        return outage;
    }

    public static RunFailure writing(Object path, IOException cause) {
        return new RunFailure("Cannot write " + path + ": " + Reasons.of(cause) + ".", cause);
    }
}
