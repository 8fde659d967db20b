package io.parktwin.internal.core.control;

import java.util.Arrays;

/**
 * What reaching some demand really costs in one period of a demand charge. A peak that the rest of the period will reach anyway costs
 * nothing now, and one that a ratchet bills again costs more than its price.
 *
 * @param edges rising demands, in the charge's own measure. Up to the first, demand is free
 * @param shares from each edge on, the share of the charge's price that more demand costs. They never fall
 */
public record PeakCurve(double[] edges, double[] shares) {
    /** All demand costs the same share of the price. */
    public static PeakCurve flat(double share) {
        return new PeakCurve(new double[] {0}, new double[] {share});
    }

    public double free() {
        return edges[0];
    }

    /** The same, once some demand has been paid for. */
    public PeakCurve from(double paid) {
        return new PeakCurve(
                Arrays.stream(edges).map(edge -> Math.max(edge, paid)).toArray(), shares);
    }

    /** The share of the price that the next unit above some demand costs. */
    public double shareAt(double demand) {
        double share = 0;
        for (int i = 0; i < edges.length && edges[i] <= demand; i++) {
            share = shares[i];
        }
        return share;
    }

    /** What a demand costs at a price of 1. */
    public double cost(double demand) {
        double cost = 0;
        for (int i = 0; i < edges.length && edges[i] < demand; i++) {
            cost += (shares[i] - (i == 0 ? 0 : shares[i - 1])) * (demand - edges[i]);
        }
        return cost;
    }
}
