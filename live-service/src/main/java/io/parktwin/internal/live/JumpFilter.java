package io.parktwin.internal.live;

/** For a power meter that no rating bounds: it doubts a reading that dwarfs all before it, until that has lasted. */
final class JumpFilter {
    private static final double TIMES_THE_HIGHEST = 50;
    private static final int READINGS_TO_BELIEVE = 10;

    private double highestKw;
    private int doubted;

    /** See {@link Point.Plausible#plantKw}. */
    JumpFilter(double plantKw) {
        this.highestKw = plantKw;
    }

    boolean believes(double kw) {
        if (highestKw > 0 && Math.abs(kw) > TIMES_THE_HIGHEST * highestKw && ++doubted < READINGS_TO_BELIEVE) {
            return false;
        }
        doubted = 0;
        // With no plant to go by, a site that stood nearly still could not start up.
        highestKw = highestKw > 0 ? Math.max(highestKw, Math.abs(kw)) : highestKw;
        return true;
    }
}
