package io.parktwin.internal.dispatch.solver;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Branch and bound on the warm LP, depth first, within the bounds that the LP has when it is called. It keeps the best schedule that it finds. */
final class RuleTree {
    private static final int FIRST_DIVE_PIVOTS = 10_000;

    private final Model model;
    private final SmallLp lp;
    private final double gap;
    private @Nullable Solution best;
    private long workLimit;
    private boolean complete;

    /** A schedule has to be better than the best by the share {@code gap} to be looked for. */
    RuleTree(Model model, SmallLp lp, double gap, @Nullable Solution known) {
        this.best = known;
        this.model = model;
        this.lp = lp;
        this.gap = gap;
    }

    @Nullable
    Solution best() {
        return best;
    }

    /** Searches for about so many pivots, and returns whether nothing is left to search. */
    boolean search(long pivots) {
        workLimit = lp.work() + pivots;
        complete = true;
        visit();
        return complete;
    }

    /** Once a search has been completed, no schedule within its bounds is better than this. */
    double cutoff() {
        return best == null
                ? Model.INFINITY
                : best.objective() - Math.max(Rules.ZERO, gap * Math.abs(best.objective()));
    }

    private void visit() {
        double[] values = lp.solveBelow(cutoff());
        if (values == null) {
            return;
        }
        double objective = lp.objective();
        BitSet broken = Rules.broken(model, values);
        if (broken.isEmpty()) {
            best = new Solution(values, lp.duals(), objective, 0, false);
            return;
        }
        Model.Rule rule = mostBroken(broken, values);
        if (!Rules.isLeading(rule)) {
            roundAll(broken, values);
        }
        for (Branch branch : branches(rule, values)) {
            if (objective > cutoff()) {
                return;
            }
            // Until there is a schedule, the first dive goes on.
            if (lp.work() > workLimit + (best == null ? FIRST_DIVE_PIVOTS : 0)) {
                complete = false;
                return;
            }
            int mark = lp.mark();
            lp.fix(branch.variable(), branch.value());
            visit();
            lp.undoTo(mark);
        }
    }

    /** Most rules that follow from others hold at no cost once they are rounded, so that is tried for all at once. */
    private void roundAll(BitSet brokenAtStart, double[] start) {
        int mark = lp.mark();
        double[] values = start;
        BitSet broken = brokenAtStart;
        while (values != null && !broken.isEmpty()) {
            for (int r = broken.nextSetBit(0); r >= 0; r = broken.nextSetBit(r + 1)) {
                Rules.fixByRounding(lp, model.rules.get(r), values);
            }
            values = lp.solveBelow(cutoff());
            broken = values == null ? broken : Rules.broken(model, values);
        }
        best = values == null ? best : new Solution(values, lp.duals(), lp.objective(), 0, false);
        lp.undoTo(mark);
    }

    private Model.Rule mostBroken(BitSet broken, double[] values) {
        Model.Rule most = model.rules.get(broken.nextSetBit(0));
        double highest = -1;
        for (int r = broken.nextSetBit(0); r >= 0; r = broken.nextSetBit(r + 1)) {
            Model.Rule rule = model.rules.get(r);
            double score = rule instanceof Model.Choice choice
                    ? (choice.leading() ? 2 : 1) + Rules.fraction(values[leastWhole(choice, values)])
                    : 0;
            if (score > highest) {
                highest = score;
                most = rule;
            }
        }
        return most;
    }

    private static int leastWhole(Model.Choice choice, double[] values) {
        int least = choice.binaries()[0];
        for (int binary : choice.binaries()) {
            least = Rules.fraction(values[binary]) > Rules.fraction(values[least]) ? binary : least;
        }
        return least;
    }

    private record Branch(int variable, double value) {}

    /** The likelier first. */
    private static List<Branch> branches(Model.Rule rule, double[] values) {
        if (rule instanceof Model.Exclusion pair) {
            return List.of(new Branch(pair.smaller(values), 0), new Branch(pair.larger(values), 0));
        }
        int binary = leastWhole((Model.Choice) rule, values);
        double nearest = Math.rint(values[binary]);
        return List.of(new Branch(binary, nearest), new Branch(binary, 1 - nearest));
    }
}
