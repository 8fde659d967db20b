package io.parktwin.internal.dispatch.reserve;

import io.parktwin.internal.core.control.Outlook;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How one bus's net load may differ from its forecast over the first day of a window: one scenario for each past day. Each has that day's
 * errors, fitted to today in three ways. They grow with the load. They begin at the error that the meters show now, which then fades as
 * past errors did. And they do not take the load far beyond anything that has been seen or is expected.
 */
final class LoadScenarios {
    /** The scenarios take it that each will be known from the next step on. Larger errors make up for that, and for a short record. */
    static final double WIDENING = 1.25;

    private static final double MOST_SCALING = 2;
    /** The load that errors are scaled by is mostly that of the next few hours. */
    private static final double NEAR_HOURS = 6;

    private static final double BEYOND_THE_HIGHEST = 0.1;

    private final int bus;
    private final double[] expectedKw;
    private final double presentErrorKw;
    private final int[] cells;
    private final double[] nearness;
    /** By slot, the share of the present error that is likely to be left. */
    private final double[] lasting;

    private final double highestKw;

    /** {@code expectedKw} is by slot, and {@code presentKw} is the reading of the first. */
    LoadScenarios(int bus, Outlook window, double[] expectedKw, double presentKw, List<ErrorRecord.Day> days) {
        this.bus = bus;
        this.expectedKw = expectedKw;
        this.presentErrorKw = presentKw - expectedKw[0];
        this.cells = IntStream.range(0, expectedKw.length)
                .map(t -> days.get(0).cell(window, t))
                .toArray();
        this.nearness = IntStream.range(0, cells.length)
                .mapToDouble(t -> {
                    double lead = (double) (window.slots().get(t).epochSecond()
                                    - window.slots().get(0).epochSecond())
                            / 3600
                            / NEAR_HOURS;
                    return window.stepsIn(t) / (1 + lead * lead);
                })
                .toArray();
        this.lasting = new double[cells.length];
        for (ErrorRecord.Day day : days) {
            float[] errorKw = day.errorKw()[bus];
            for (int t = 0; t < cells.length; t++) {
                lasting[t] += (double) errorKw[cells[0]] * errorKw[cells[t]];
            }
        }
        double variance = lasting[0];
        Arrays.setAll(
                lasting,
                t -> t == 0 ? 1 : variance > 0 ? Math.max(0, Math.min(lasting[t - 1], lasting[t] / variance)) : 0);
        this.highestKw = highestKw(bus, expectedKw, presentKw, days);
    }

    /** The net load that no scenario of these days goes above. */
    static double highestKw(int bus, double[] expectedKw, double presentKw, List<ErrorRecord.Day> days) {
        double seenKw = Double.NEGATIVE_INFINITY;
        for (ErrorRecord.Day day : days) {
            seenKw = day.highestKw()[bus] > seenKw ? day.highestKw()[bus] : seenKw;
        }
        double highestKw = Math.max(seenKw, presentKw);
        for (double kw : expectedKw) {
            highestKw = kw > highestKw ? kw : highestKw;
        }
        return highestKw + BEYOND_THE_HIGHEST * Math.abs(seenKw);
    }

    /** By slot, how far the load is above its forecast in the scenario of a day. */
    double[] errorKw(ErrorRecord.Day day) {
        double then = 0;
        double now = 0;
        for (int t = 0; t < cells.length; t++) {
            then += nearness[t] * Math.abs(day.forecastKw()[bus][cells[t]]);
            now += nearness[t] * Math.abs(expectedKw[t]);
        }
        double scale = WIDENING * (then > 0 ? Math.max(1 / MOST_SCALING, Math.min(MOST_SCALING, now / then)) : 1);
        float[] pastKw = day.errorKw()[bus];
        double shiftKw = presentErrorKw - scale * pastKw[cells[0]];
        double[] kw = new double[cells.length];
        for (int t = 0; t < kw.length; t++) {
            kw[t] = Math.min(highestKw - expectedKw[t], scale * pastKw[cells[t]] + lasting[t] * shiftKw);
        }
        return kw;
    }
}
