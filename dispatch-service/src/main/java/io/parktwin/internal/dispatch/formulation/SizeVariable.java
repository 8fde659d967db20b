package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;

/**
 * The size of a device as a decision variable. The device's terms are written for its largest size, and the rows added
 * here scale them down to the chosen size.
 */
final class SizeVariable {
    final Investment investment;
    final int choice;

    /** See {@link Investment#capital}. */
    final LinearExpression capital = new LinearExpression();

    private final Model model;
    private int[] built = {};
    private int jump = -1;

    SizeVariable(Investment investment, Model model) {
        this.investment = investment;
        this.model = model;
        this.choice = model.variable(investment.least(), investment.most(), 0);
        if (investment.kind() == Investment.Kind.UNITS) {
            model.whole(choice);
        }
        Investment.Cost cost = investment.cost();
        capital.add(choice, (1 - cost.grant()) * investment.sizeOfOne() * cost.perSize())
                .plus(-(1 - cost.grant()) * investment.sizeOfOne() * cost.perSize() * investment.paidFor());
        if (cost.fixed() > 0) {
            int builds = model.variable(0, 1, 0);
            model.whole(builds);
            model.limit(
                    LinearExpression.ofVariable(choice).add(builds, investment.paidFor() - investment.most()),
                    -Model.INFINITY,
                    investment.paidFor());
            capital.add(builds, (1 - cost.grant()) * cost.fixed());
        }
    }

    /** See {@link Investment#yearlyCost}. */
    LinearExpression yearlyCost(double discountRate) {
        return new LinearExpression()
                .add(capital, Investment.annuity(discountRate, investment.cost().lifeYears()))
                .add(choice, investment.upkeep(1));
    }

    boolean follows(Investment.Follows figure) {
        return investment.follows().contains(figure);
    }

    /** Adds to a row a term that is proportional to the size, and equals {@code amount} at the largest size. */
    void add(int row, double amount) {
        model.term(row, choice, amount / investment.most());
    }

    /** Bounds a variable by {@code low} and {@code high}, scaled to the chosen size. A low of 0 needs no row. */
    void limit(int variable, double low, double high) {
        if (high > 0) {
            scaled(low == high ? model.equalTo(0) : model.atMost(0), variable, high);
        }
        if (low > 0 && low < high) {
            scaled(model.row(0, Model.INFINITY), variable, low);
        }
    }

    private void scaled(int row, int variable, double amount) {
        model.term(row, variable, 1);
        add(row, -amount);
    }

    /** A variable equal to {@code binary * size / largest size}, by the usual linearisation of such a product. */
    int times(int binary) {
        int product = model.variable(0, 1, 0);
        limit(product, 0, 1);
        int off = model.atMost(0);
        int on = model.row(-1, Model.INFINITY);
        model.term(off, product, 1).term(off, binary, -1).term(on, product, 1).term(on, binary, -1);
        add(on, -1);
        return product;
    }

    /**
     * A variable for the output that a unit may reach as it starts: the larger of {@code fixedKw} and the unit's
     * minimum load, which is {@code largestMinimumKw} at the largest size and scales with the size.
     */
    int jump(double fixedKw, double largestMinimumKw) {
        if (jump < 0) {
            double most = Math.max(fixedKw, largestMinimumKw);
            jump = model.variable(0, most, 0);
            int byMinimum = model.variable(0, 1, 0);
            model.whole(byMinimum);
            int fixed = model.atMost(fixedKw);
            int growing = model.atMost(most);
            model.term(fixed, jump, 1)
                    .term(fixed, byMinimum, -most)
                    .term(growing, jump, 1)
                    .term(growing, byMinimum, most);
            add(growing, -largestMinimumKw);
        }
        return jump;
    }

    /** The binary variable that says whether a unit is built. Units are built in order of their index. */
    int built(int unit) {
        if (built.length == 0) {
            built = new int[(int) investment.most()];
            int count = model.equalTo(0);
            model.term(count, choice, -1);
            for (int u = 0; u < built.length; u++) {
                built[u] = model.variable(0, 1, 0);
                model.whole(built[u]);
                model.term(count, built[u], 1);
                if (u > 0) {
                    int order = model.atMost(0);
                    model.term(order, built[u], 1).term(order, built[u - 1], -1);
                }
            }
        }
        return built[unit];
    }
}
