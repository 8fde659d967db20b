package io.parktwin;

/** A command did not get to its end. The message is the one that the program prints. */
public final class ParktwinException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final boolean badInput;

    ParktwinException(String message, boolean badInput) {
        super(message);
        this.badInput = badInput;
    }

    /** Whether the park or a flag is at fault, rather than something like a disk or a server. */
    public boolean isBadInput() {
        return badInput;
    }
}
