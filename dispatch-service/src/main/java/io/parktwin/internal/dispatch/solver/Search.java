package io.parktwin.internal.dispatch.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a MILP. If the LP relaxation violates no rule (discrete constraint), it is the optimum. Otherwise it is
 * rounded on the warm LP, which often comes within the gap. Failing that, branch and bound enforces the violated rules,
 * and this repeats until none is violated.
 */
final class Search {
    private static final double ZERO = 1e-7;
    private static final int ROUNDING_PASSES = 50;

    /**
     * Enforcing a rule often moves the violation to a nearby slot, so this many rules on either side are enforced too.
     */
    private static final int NEIGHBOURS = 48;

    private final Model model;
    private final KeptLp lp;
    private final SearchLimits limits;
    private final boolean hard;
    private final long deadline;
    private final BitSet enforced = new BitSet();
    private double bound = -Model.INFINITY;
    private @Nullable Solution best;

    Search(Model model, KeptLp lp, SearchLimits limits, boolean hard) {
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
        BitSet broken = broken(relaxed);
        round(relaxed, broken);
        if (withinGap()) {
            return answer(true);
        }
        trySuggestion();
        if (withinGap()) {
            return answer(true);
        }
        if (broken.stream().anyMatch(r -> model.rules.get(r).group() == Model.OVERALL)) {
            bound = Math.max(bound, OverallTree.search(model, lp, bound, new Tree()));
            if (withinGap() || (best != null && !inTime())) {
                return answer(withinGap());
            }
        }
        enforceAround(broken);
        return branch();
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
            round(values, broken(values));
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
            round(values, broken(values));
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
            BitSet broken = broken(found);
            broken.andNot(enforced);
            // Solve the LP with the discrete decisions fixed, to remove the MILP's tolerance errors and get the duals.
            lp.release();
            for (int r = 0; r < model.rules.size(); r++) {
                if (enforced.get(r) || broken.isEmpty()) {
                    fixAtValues(model.rules.get(r), found);
                }
            }
            double[] polished = lp.solve();
            if (polished != null) {
                round(polished, broken(polished));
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
            boolean anyLeading = broken.stream().anyMatch(r -> isLeading(model.rules.get(r)));
            // Rounding one rule can violate the next, without end. So the last pass fixes every rule.
            for (int r = 0; r < model.rules.size(); r++) {
                Model.Rule rule = model.rules.get(r);
                if (broken.get(r) && (!anyLeading || isLeading(rule) || pass >= ROUNDING_PASSES)) {
                    fixByRounding(rule, values);
                } else if (pass >= ROUNDING_PASSES) {
                    fixAtValues(rule, values);
                }
            }
            values = lp.solve();
            if (values == null) {
                return;
            }
            broken = broken(values);
        }
        if (best == null || lp.objective() < best.objective()) {
            best = new Solution(values, lp.duals(), lp.objective(), 0, false);
        }
    }

    private static boolean isLeading(Model.Rule rule) {
        return rule instanceof Model.Whole || (rule instanceof Model.Choice choice && choice.leading());
    }

    private void fixByRounding(Model.Rule rule, double[] values) {
        if (rule instanceof Model.Whole whole) {
            lp.fix(whole.variable(), Math.ceil(values[whole.variable()] - ZERO));
            return;
        }
        if (!(rule instanceof Model.Choice choice)) {
            fixAtValues(rule, values);
            return;
        }
        int winner = -1;
        double strongest = choice.threshold();
        for (int i = 0; i < choice.binaries().length; i++) {
            if (values[choice.witnesses()[i]] > strongest) {
                winner = i;
                strongest = values[choice.witnesses()[i]];
            }
        }
        for (int i = 0; i < choice.binaries().length; i++) {
            lp.fix(choice.binaries()[i], i == winner ? 1 : 0);
        }
    }

    private void fixAtValues(Model.Rule rule, double[] values) {
        if (rule instanceof Model.Choice choice) {
            Arrays.stream(choice.binaries()).forEach(binary -> lp.fix(binary, Math.rint(values[binary])));
        } else if (rule instanceof Model.Whole whole) {
            lp.fix(whole.variable(), Math.rint(values[whole.variable()]));
        } else if (rule instanceof Model.Exclusion pair) {
            lp.fix(values[pair.first()] > values[pair.second()] ? pair.second() : pair.first(), 0);
        }
    }

    private BitSet broken(double[] values) {
        BitSet broken = new BitSet();
        for (int r = 0; r < model.rules.size(); r++) {
            if (model.rules.get(r) instanceof Model.Choice choice) {
                for (int binary : choice.binaries()) {
                    if (Math.abs(values[binary] - Math.rint(values[binary])) > ZERO / 100) {
                        broken.set(r);
                    }
                }
            } else if (model.rules.get(r) instanceof Model.Whole whole) {
                broken.set(r, Math.abs(values[whole.variable()] - Math.rint(values[whole.variable()])) > ZERO / 100);
            } else if (model.rules.get(r) instanceof Model.Exclusion pair
                    && Math.min(values[pair.first()], values[pair.second()]) > ZERO) {
                broken.set(r);
            }
        }
        return broken;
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
        return distance <= ZERO ? 0 : distance / Math.max(Math.abs(objective), Math.abs(least));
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
            model.rules.forEach(rule -> fixAtValues(rule, values));
            probed = lp.probedDuals();
        }
        return new Solution(values, probed == null ? best.duals() : probed, best.objective(), gap(best), optimal);
    }
}
