package io.parktwin.internal.dispatch.solver;

import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a MILP. If the LP relaxation violates no rule (discrete constraint), it is the optimum. Otherwise it is
 * rounded on the warm LP, which often comes within the gap. Failing that, branch and bound enforces the violated rules,
 * and this repeats until none is violated. Where a
 * proof is not asked for, on/off decisions are left to {@link QuickSearch}. */
final class Search {

    private static final int ROUNDING_PASSES = 50;
    private static final int PROVING_PIVOTS = 1500;
    /** A quick search goes on to a proof if there are no more on/off choices than this. */
    private static final int FEW_CHOICES = 24;

    /**
     * Enforcing a rule often moves the violation to a nearby slot, so this many rules on either side are enforced too.
     */
    private static final int NEIGHBOURS = 48;

    private final Model model;
    private final Lp lp;
    private final Supplier<SmallLp> second;
    private final SearchLimits limits;
    private final boolean hard;
    /** A quick search that ends with a wider gap than this is followed by the full one. */
    private final double stuckGap;

    private final long deadline;
    private final BitSet enforced = new BitSet();
    private double bound = -Model.INFINITY;
    private @Nullable Solution best;

    Search(Model model, Lp lp, Supplier<SmallLp> second, SearchLimits limits, boolean hard, double stuckGap) {
        this.stuckGap = stuckGap;
        this.second = second;
        this.hard = hard;
        this.model = model;
        this.lp = lp;
        this.limits = limits;
        this.deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(limits.seconds());
    }

    @Nullable
    Solution lpFirst() {
        // The LPs that finish a schedule may take a tenth more than the search, or it would be lost at the last moment.
        lp.endWithin(limits.seconds() == 0 ? 0 : limits.seconds() + 1 + limits.seconds() / 10);
        try {
            return search();
        } catch (SolverFault fault) {
            if (best == null || inTime()) {
                throw fault;
            }
            return new Solution(best.values(), best.duals(), best.objective(), gap(best), withinGap());
        }
    }

    private @Nullable Solution search() {
        double[] relaxed = lp.solve();
        if (relaxed == null) {
            return null;
        }
        bound = lp.objective();
        BitSet broken = Rules.broken(model, relaxed);
        boolean overall = broken.stream().anyMatch(r -> model.rules.get(r).group() == Model.OVERALL);
        if (limits.effort() != SearchLimits.Effort.THOROUGH
                && lp instanceof SmallLp small
                && !overall
                && broken.stream().anyMatch(r -> Rules.isLeading(model.rules.get(r)))) {
            best = new QuickSearch(model, second.get()).run(relaxed, found -> gap(found) <= limits.gap());
            if (best != null && gap(best) <= stuckGap) {
                return answer(withinGap()
                        || (model.rules.stream().filter(Rules::isLeading).count() <= FEW_CHOICES && prove(small)));
            }
        }
        round(relaxed, broken);
        if (withinGap()) {
            return answer(true);
        }
        trySuggestion();
        if (withinGap()) {
            return answer(true);
        }
        if (overall) {
            bound = Math.max(bound, OverallTree.search(model, lp, bound, new Tree()));
            if (withinGap() || (best != null && !inTime())) {
                return answer(withinGap());
            }
        }
        if (lp instanceof SmallLp small && prove(small)) {
            return best == null ? null : answer(true);
        }
        if (limits.effort() == SearchLimits.Effort.LEAST && best != null) {
            return answer(false);
        }
        enforceAround(broken);
        return branch();
    }

    /** Tries to finish the search on the warm LP, which for a few broken rules takes less time than starting SCIP. */
    private boolean prove(SmallLp small) {
        small.release();
        RuleTree tree = new RuleTree(model, small, limits.gap() * (1 - 1e-3), best);
        boolean complete = model.rules.stream().noneMatch(Model.Whole.class::isInstance) && tree.search(PROVING_PIVOTS);
        best = tree.best();
        bound = complete ? Math.max(bound, tree.cutoff()) : bound;
        return complete;
    }

    private boolean inTime() {
        return limits.seconds() == 0 || System.nanoTime() - deadline < 0;
    }

    private final class Tree implements OverallTree.Host {
        @Override
        public boolean isBeaten(double objective) {
            return best != null && gap(best.objective(), objective) <= limits.gap();
        }

        @Override
        public void leaf(double[] values) {
            round(values, Rules.broken(model, values));
        }

        @Override
        public boolean mayGoOn(int nodes) {
            return inTime() && (limits.nodes() == 0 || nodes < limits.nodes());
        }
    }

    private void trySuggestion() {
        if (model.suggestedZero.isEmpty() && model.suggestedOne.isEmpty()) {
            return;
        }
        lp.release();
        model.suggestedZero.stream().forEach(variable -> lp.fix(variable, 0));
        model.suggestedOne.stream().forEach(variable -> lp.fix(variable, 1));
        double[] values = lp.solve();
        if (values != null) {
            round(values, Rules.broken(model, values));
        }
    }

    @Nullable
    Solution withEveryBinary() {
        enforced.set(0, model.rules.size());
        return branch();
    }

    private @Nullable Solution branch() {
        while (true) {
            long millis = limits.seconds() == 0
                    ? 0
                    : Math.max(1, TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()));

            BranchAndBound.Result result =
                    BranchAndBound.solve(model, enforced, best == null ? null : best.values(), limits, millis, hard);
            double[] found = result.values();
            if (found == null) {
                return result.finished() && best == null ? null : answer(false);
            }
            bound = Math.max(bound, result.bound());
            BitSet broken = Rules.broken(model, found);
            broken.andNot(enforced);
            // Solve the LP with the discrete decisions fixed, to remove the MILP's tolerance errors and get the duals.
            lp.release();
            for (int r = 0; r < model.rules.size(); r++) {
                if (enforced.get(r) || broken.isEmpty()) {
                    Rules.fixAtValues(lp, model.rules.get(r), found);
                }
            }
            double[] polished = lp.solve();
            if (polished != null) {
                round(polished, Rules.broken(model, polished));
            }
            if (withinGap() || !result.finished() || broken.isEmpty()) {
                return answer(withinGap() || (result.finished() && polished != null));
            }
            enforceAround(broken);
        }
    }

    /** Rounds the violated rules and solves the LP again, until no rule is violated or the LP is infeasible. */
    private void round(double[] start, BitSet brokenAtStart) {
        double[] values = start;
        BitSet broken = brokenAtStart;
        for (int pass = 0; !broken.isEmpty(); pass++) {
            boolean anyLeading = broken.stream().anyMatch(r -> Rules.isLeading(model.rules.get(r)));
            // Rounding one rule can violate the next, without end. So the last pass fixes every rule.
            for (int r = 0; r < model.rules.size(); r++) {
                Model.Rule rule = model.rules.get(r);
                if (broken.get(r) && (!anyLeading || Rules.isLeading(rule) || pass >= ROUNDING_PASSES)) {
                    Rules.fixByRounding(lp, rule, values);
                } else if (pass >= ROUNDING_PASSES) {
                    Rules.fixAtValues(lp, rule, values);
                }
            }
            values = lp.solve();
            if (values == null) {
                return;
            }
            broken = Rules.broken(model, values);
        }
        if (best == null || lp.objective() < best.objective()) {
            best = new Solution(values, lp.duals(), lp.objective(), 0, false);
        }
    }

    private void enforceAround(BitSet broken) {
        broken.stream().forEach(r -> {
            for (int near = Math.max(0, r - NEIGHBOURS);
                    near <= Math.min(model.rules.size() - 1, r + NEIGHBOURS);
                    near++) {
                if (model.rules.get(near).group() == model.rules.get(r).group()) {
                    enforced.set(near);
                }
            }
        });
    }

    private double gap(Solution solution) {
        return gap(solution.objective(), bound);
    }

    private static double gap(double objective, double least) {
        double distance = objective - least;
        return distance <= Rules.ZERO ? 0 : distance / Math.max(Math.abs(objective), Math.abs(least));
    }

    private boolean withinGap() {
        return best != null && gap(best) <= Math.max(limits.gap(), 1e-12);
    }

    private Solution answer(boolean optimal) {
        if (best == null) {
            throw new SolverFault("no schedule was found within the limits of the search");
        }
        double[] values = best.values();
        double[] probed = null;
        if (!model.probes.isEmpty()) {
            lp.release();
            model.rules.forEach(rule -> Rules.fixAtValues(lp, rule, values));
            probed = lp.probedDuals();
        }
        return new Solution(values, probed == null ? best.duals() : probed, best.objective(), gap(best), optimal);
    }
}
