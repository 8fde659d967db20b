package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.Tiers;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import java.util.List;

/**
 * Writes piecewise linear costs. Where a price falls, the LP would skip to the cheaper part, so an either-or rule keeps the parts in order.
 */
record PriceCurves(Model model) {
    /** A known least quantity is taken a little lower, so that rounding cannot make it a limit. */
    static final double SURE = 0.9999;

    /** What a quantity that is not negative costs. It is known to be at least {@code least}. */
    LinearExpression cost(Tiers tiers, LinearExpression quantity, double least) {
        // A row over all of a month's flows slows the solver, so there is none if the tier is known.
        double lastFrom = tiers.all().size() == 1
                ? 0
                : tiers.all().get(tiers.all().size() - 2).upTo();
        if (lastFrom <= Math.max(0, SURE * least)) {
            return LinearExpression.of(tiers.cost(lastFrom) - lastFrom * tiers.priceAt(lastFrom))
                    .add(quantity, tiers.priceAt(lastFrom));
        }
        double most = model.extreme(quantity, 1);
        LinearExpression cost = new LinearExpression();
        LinearExpression left = new LinearExpression().add(quantity, 1);
        double from = 0;
        int unfilled = -1;
        for (Tiers.Tier tier : tiers.all()) {
            double width = Math.max(0, Math.min(most, tier.upTo()) - from);
            int part = model.variable(0, width, 0);
            cost.add(part, tier.price());
            left.add(part, -1);
            if (!tiers.neverFall()) {
                if (unfilled >= 0) {
                    model.excludeOverall(part, unfilled);
                }
                unfilled = model.variable(0, Math.max(0, width - Math.max(0, SURE * least - from)), 0);
                model.limit(LinearExpression.ofVariable(part).add(unfilled, 1), width, width);
            }
            from = tier.upTo();
        }
        model.limit(left, 0, 0);
        return cost;
    }

    /** What some kWh cost in blocks whose widths grow with the billing demand. */
    LinearExpression cost(List<DemandRate.Block> blocks, int billingKw, LinearExpression kwh, double leastKwh) {
        double mostKwh = model.extreme(kwh, 1);
        double mostKw = model.extreme(LinearExpression.ofVariable(billingKw), 1);
        double leastKw = model.extreme(LinearExpression.ofVariable(billingKw), -1);
        LinearExpression cost = new LinearExpression();
        LinearExpression left = new LinearExpression().add(kwh, 1);
        double fromHours = 0;
        int unfilled = -1;
        for (DemandRate.Block block : blocks) {
            double hours = block.upToKwhPerKw() - fromHours;
            double least = Math.min(leastKwh - fromHours * mostKw, Double.isFinite(hours) ? hours * leastKw : leastKwh);
            if (Double.isInfinite(hours) && unfilled < 0) {
                return cost.add(cost(block.tiers(), left, least), 1);
            }
            boolean surelyFull = Double.isFinite(hours) && block.upToKwhPerKw() * mostKw <= SURE * leastKwh;
            LinearExpression part = new LinearExpression().add(billingKw, surelyFull ? hours : 0);
            if (!surelyFull) {
                int open = model.variable(0, Double.isFinite(hours) ? Math.min(mostKwh, hours * mostKw) : mostKwh, 0);
                part.add(open, 1);
                if (unfilled >= 0) {
                    model.excludeOverall(open, unfilled);
                }
                if (Double.isFinite(hours)) {
                    unfilled = model.variable(
                            0, Math.min(hours * mostKw, block.upToKwhPerKw() * mostKw - SURE * leastKwh), 0);
                    model.limit(
                            LinearExpression.ofVariable(open).add(unfilled, 1).add(billingKw, -hours), 0, 0);
                }
            }
            cost.add(cost(block.tiers(), part, least), 1);
            left.add(part, -1);
            fromHours = block.upToKwhPerKw();
        }
        model.limit(left, 0, 0);
        return cost;
    }

    /** Variables for the part of a sum that is above zero, and for the part below it. One of them is zero. */
    int[] split(LinearExpression sum) {
        int above = model.variable(0, Math.max(0, model.extreme(sum, 1)), 0);
        int below = model.variable(0, Math.max(0, -model.extreme(sum, -1)), 0);
        model.limit(new LinearExpression().add(sum, 1).add(above, -1).add(below, 1), 0, 0);
        model.excludeOverall(above, below);
        return new int[] {above, below};
    }

    /** A variable that is at least zero and at least a sum. It is the larger of the two wherever it has a cost. */
    int atLeast(LinearExpression sum) {
        int variable = model.variable(0, Math.max(0, model.extreme(sum, 1)), 0);
        model.limit(new LinearExpression().add(sum, 1).add(variable, -1), -Model.INFINITY, 0);
        return variable;
    }
}
