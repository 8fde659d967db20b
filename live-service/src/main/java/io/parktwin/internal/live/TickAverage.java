package io.parktwin.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A counter's power now. A counter moves in ticks, so the rise between two readings can be far off: 200 kW read every 10 s from
 * a counter of whole kWh shows as 0 or 360 kW. This goes back over as many readings as one steady power explains, to within a tick.
 */
final class TickAverage {
    private static final int MOST_READINGS = 512;
    private static final double LONGEST_HOURS = 0.25;

    /** With this many ticks, one more or less changes the power by 1 %. */
    private static final double ENOUGH_TICKS = 100;

    private record Rise(double hours, double kwh) {}

    private final Deque<Rise> rises = new ArrayDeque<>();
    private double tickKwh = Double.POSITIVE_INFINITY;

    /**
     * Takes the counter's rise since its last reading, and returns its power.
     *
     * @param roundingKwh differences up to this are the rounding of the number, and no tick
     */
    double add(double hours, double kwh, double roundingKwh) {
        double change = rises.isEmpty() ? 0 : Math.abs(kwh - rises.getFirst().kwh());
        tickKwh = Math.min(tickKwh, Math.min(kwh > 0 ? kwh : tickKwh, change > roundingKwh ? change : tickKwh));
        rises.addFirst(new Rise(hours, kwh));
        if (rises.size() > MOST_READINGS) {
            rises.removeLast();
        }

        double lowestKw = 0;
        double highestKw = Double.POSITIVE_INFINITY;
        double sumHours = 0;
        double sumKwh = 0;
        double kw = kwh / hours;
        for (Rise rise : rises) {
            sumHours += rise.hours();
            sumKwh += rise.kwh();
            lowestKw = Math.max(lowestKw, (sumKwh - tickKwh - roundingKwh) / sumHours);
            highestKw = Math.min(highestKw, (sumKwh + tickKwh + roundingKwh) / sumHours);
            if (lowestKw > highestKw) {
                break;
            }
            kw = sumKwh / sumHours;
            if (sumHours >= LONGEST_HOURS || sumKwh >= ENOUGH_TICKS * tickKwh) {
                break;
            }
        }
        return kw;
    }
}
