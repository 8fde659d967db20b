package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Moment;

/**
 * Energy that is needed within some time, as by a car that is plugged in. Times are epoch seconds.
 *
 * @param control the charger that it is at
 * @param due when it was said to end
 */
public record Session(int control, long arrival, long departure, long due, double kwh) {
    /** The end of a session that is taken to go on. */
    public static final long NEVER = Long.MAX_VALUE / 4;

    /** For how long it is there within a stretch of time. */
    public double hoursIn(Moment at) {
        return (double) Math.max(
                        0, Math.min(departure, at.epochSecond() + at.seconds()) - Math.max(arrival, at.epochSecond()))
                / 3600;
    }

    /** The share of its stay that lies between two times. */
    public double shareBetween(long from, long to) {
        return (double) Math.max(0, Math.min(departure, to) - Math.max(arrival, from)) / (double) (departure - arrival);
    }

    /** All of its energy, or as much as its stay allows at some power. */
    public double neededKwh(double kw) {
        return Math.min(kwh, kw * (double) (departure - arrival) / 3600);
    }

    /** What it asks for if it is first seen at an epoch second. Under way, that is the share that the rest of its stay has. */
    public double askedKwh(long second, double kw) {
        return arrival >= second ? kwh : neededKwh(kw) * shareBetween(second, NEVER);
    }
}
