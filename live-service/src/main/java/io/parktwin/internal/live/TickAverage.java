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
        double idleHours = 0;
        double betweenTicksKw = Double.NaN;
        for (Rise rise : rises) {
            double newerKwh = sumKwh;
            double newerHours = sumHours;
            idleHours += sumKwh == 0 && rise.kwh() == 0 ? rise.hours() : 0;
            sumHours += rise.hours();
            sumKwh += rise.kwh();
            lowestKw = Math.max(lowestKw, (sumKwh - tickKwh - roundingKwh) / sumHours);
            highestKw = Math.min(highestKw, (sumKwh + tickKwh + roundingKwh) / sumHours);
            if (lowestKw > highestKw) {
                break;
            }
            kw = sumKwh / sumHours;
            betweenTicksKw = rise.kwh() > 0 && newerKwh > 0 ? newerKwh / (newerHours - idleHours) : betweenTicksKw;
            if (sumHours >= LONGEST_HOURS || sumKwh >= ENOUGH_TICKS * tickKwh) {
                break;
            }
        }
        // Where ticks are rarer than readings, the time from one tick to another says more than their count.
        boolean rare =
                !Double.isNaN(betweenTicksKw) && sumKwh < ENOUGH_TICKS * tickKwh && betweenTicksKw * hours < tickKwh;
        return rare ? Math.min(betweenTicksKw, tickKwh / idleHours) : kw;
    }
}
