package io.parktwin.internal.core.problem;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input cannot be run. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInput(String message) {
        super(message);
    }

    public BadInput(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")));
    }
}
