package io.parktwin.internal.dispatch.longrange;

import io.parktwin.internal.core.control.PeakCurve;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How likely it is that a demand would still be the highest at the end of some days. Each scenario has the peaks that its days need. One
 * more kW now saves those days what they would have paid for it, and only the rest of its price is a true cost.
 */
final class PeakRisk {
    /** The weeks themselves show most of what can differ. Each is blurred by this share of how much one has differed from the next. */
    private static final double DRIFT_PER_CHANGE = 0.25;
    /** Equally likely multiples of that drift, with longer tails than a normal distribution has. */
    private static final double[] DRIFTS = {-2.4, -1.4, -0.85, -0.48, -0.15, 0.15, 0.48, 0.85, 1.4, 2.4};
    /** The least change from week to week, as a share of the peak, and the one that is assumed until two weeks can be compared. */
    private static final double LEAST_CHANGE = 0.005;

    private static final double FIRST_CHANGE = 0.05;
    /** A curve bends where it has reached these parts of its last share. */
    private static final double[] BENDS = {0.001, 0.06, 0.15, 0.3, 0.5, 0.7, 0.9};
    /** Each week counts this much of the one after it. */
    private static final double FADING = 0.6;

    private static final int HALVINGS = 24;

    private final List<List<double[]>> scenarios;
    private final double drift;
    private final double highest;

    /** {@code scenarios} has, for each of its days, the demands at {@link DayPeaks#SHARES}. The latest week comes first. */
    PeakRisk(List<List<double[]>> scenarios, boolean certain) {
        this.scenarios = scenarios;
        double most = scenarios.stream()
                .flatMap(List::stream)
                .mapToDouble(day -> day[day.length - 1])
                .max()
                .orElse(0);
        double[] middles = scenarios.stream()
                .mapToDouble(days -> crossing(demand -> share(days, demand), 0.5, most))
                .toArray();
        double change = Math.sqrt(IntStream.range(1, middles.length)
                .mapToDouble(w -> (middles[w] - middles[w - 1]) * (middles[w] - middles[w - 1]))
                .average()
                .orElse(FIRST_CHANGE * middles[0] * FIRST_CHANGE * middles[0]));
        this.drift = certain ? 0 : DRIFT_PER_CHANGE * Math.max(change, LEAST_CHANGE * middles[0]);
        this.highest = most + drift * DRIFTS[DRIFTS.length - 1];
    }

    /** Above this demand, the whole price is a true cost. */
    double highest() {
        return highest;
    }

    /** The share of the price that one more unit above a demand truly costs. */
    double shareAt(double demand) {
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (List<double[]> days : scenarios) {
            for (double times : DRIFTS) {
                sum += weight * share(days, demand - times * drift);
            }
            weights += weight;
            weight *= FADING;
        }
        return sum / weights / DRIFTS.length;
    }

    private static double share(List<double[]> days, double demand) {
        double share = 1;
        for (int d = 0; d < days.size() && share > 0; d++) {
            share -= willingToPay(days.get(d), demand);
        }
        return Math.max(0, share);
    }

    /** The share of the price that a day would pay for one more unit above a demand. */
    private static double willingToPay(double[] day, double demand) {
        for (int i = 0; i < day.length; i++) {
            if (demand < day[i]) {
                return i == 0
                        ? 1
                        : DayPeaks.SHARES[i]
                                + (DayPeaks.SHARES[i - 1] - DayPeaks.SHARES[i])
                                        * square((day[i] - demand) / (day[i] - day[i - 1]));
            }
        }
        return 0;
    }

    private static double square(double x) {
        return x * x;
    }

    /** A curve with a few bends through a rising share, which is constant above {@code highest}. */
    static PeakCurve curve(DoubleUnaryOperator shareAt, double highest) {
        double last = shareAt.applyAsDouble(highest);
        double[] edges = DoubleStream.concat(Arrays.stream(BENDS), DoubleStream.of(0.999))
                .map(bend -> crossing(shareAt, bend * last, highest))
                .toArray();
        double[] shares = new double[edges.length];
        Arrays.setAll(shares, i -> i + 1 < edges.length ? shareAt.applyAsDouble((edges[i] + edges[i + 1]) / 2) : last);
        return new PeakCurve(edges, shares);
    }

    /** The least demand at which a rising share reaches some level. */
    private static double crossing(DoubleUnaryOperator shareAt, double level, double highest) {
        double low = 0;
        double high = shareAt.applyAsDouble(0) >= level ? 0 : highest;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (shareAt.applyAsDouble(middle) >= level) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
