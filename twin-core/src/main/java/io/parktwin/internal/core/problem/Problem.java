package io.parktwin.internal.core.problem;

/**
 * Something wrong with the user's input, and how to mend it.
 *
 * @param line from 1, or 0 if it concerns the whole file
 */
public record Problem(String file, int line, String message) {
    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + ": " + message;
    }
}
