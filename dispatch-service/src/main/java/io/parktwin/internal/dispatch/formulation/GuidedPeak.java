package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.dispatch.solver.LinearExpression;

/**
 * The demand that a window reaches in one period of a demand charge, with a variable for each part of its {@link PeakCurve}.
 *
 * @param reached the highest demand
 * @param billed the demand that would cost as much at the charge's full price, with no ratchet
 */
record GuidedPeak(LinearExpression reached, LinearExpression billed) {
    /**
     * Adds the variables. {@code most} is a demand that cannot be exceeded.
     *
     * @param ownShare how much of the cost of {@code billed} the caller charges itself; the variables carry the rest
     */
    static GuidedPeak of(ModelBuilder builder, Guidance.Peak peak, double most, double ownShare) {
        double[] edges = peak.curve().edges();
        GuidedPeak guided = new GuidedPeak(LinearExpression.of(edges[0]), LinearExpression.of(edges[0]));
        for (int i = 0; i < edges.length; i++) {
            double share = peak.curve().shares()[i];
            // A day that is tried on its own pays the plain price, whatever minimum or contract its tariff has.
            double billedShare = builder.wholePeriod ? 0 : Math.min(1, share);
            int part = builder.model.variable(
                    0,
                    Math.max(0, (i + 1 < edges.length ? edges[i + 1] : most) - edges[i]),
                    builder.money(peak.price() * (share - ownShare * billedShare)));
            guided.reached.add(part, 1);
            guided.billed.add(part, billedShare);
        }
        return guided;
    }
}
