package io.parktwin.internal.dispatch.solver;

/** A solver gave no answer, though the model may have one. */
public final class SolverFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SolverFault(String message) {
        super(message);
    }
}
