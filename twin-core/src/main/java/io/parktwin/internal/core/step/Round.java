package io.parktwin.internal.core.step;

/**
 * One round of requests in a live run, where a step is gone through again whenever there are new readings.
 *
 * @param number from 1; a reply repeats it, so that a late one is not taken for the answer to a later round
 * @param values of the series, as the twin has measured or estimated them
 */
public record Round(long number, double[] values) {
    /** The only round of a simulated step, whose values each actor reads from the park's series. */
    public static final Round SIMULATED = new Round(0, new double[0]);

    public boolean isLive() {
        return number > 0;
    }
}
