package io.parktwin.internal.core.problem;

import java.io.IOException;

/** A run could not go on, for a reason that the message explains. */
public final class RunFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RunFailure(String message) {
        super(message);
    }

    public RunFailure(String message, Throwable cause) {
        super(message, cause);
    }

    public static RunFailure writing(Object path, IOException cause) {
        return new RunFailure("Cannot write " + path + ": " + Reasons.of(cause) + ".", cause);
    }
}
