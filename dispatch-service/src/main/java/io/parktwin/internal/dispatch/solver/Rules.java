package io.parktwin.internal.dispatch.solver;

import java.util.Arrays;
import java.util.BitSet;

/** Finds the discrete constraints that a relaxed solution breaks, and fixes variables so that they hold. */
final class Rules {
    static final double ZERO = 1e-7;

    private Rules() {}

    /** How far a value is from a whole number. */
    static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }

    static boolean isLeading(Model.Rule rule) {
        return rule instanceof Model.Whole || (rule instanceof Model.Choice choice && choice.leading());
    }

    static void fixByRounding(Lp lp, Model.Rule rule, double[] values) {
        if (rule instanceof Model.Whole whole) {
            lp.fix(whole.variable(), Math.ceil(values[whole.variable()] - ZERO));
            return;
        }
        if (!(rule instanceof Model.Choice choice)) {
            fixAtValues(lp, rule, values);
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

    static void fixAtValues(Lp lp, Model.Rule rule, double[] values) {
        if (rule instanceof Model.Choice choice) {
            Arrays.stream(choice.binaries()).forEach(binary -> lp.fix(binary, Math.rint(values[binary])));
        } else if (rule instanceof Model.Whole whole) {
            lp.fix(whole.variable(), Math.rint(values[whole.variable()]));
        } else if (rule instanceof Model.Exclusion pair) {
            lp.fix(pair.smaller(values), 0);
        }
    }

    static BitSet broken(Model model, double[] values) {
        BitSet broken = new BitSet();
        for (int r = 0; r < model.rules.size(); r++) {
            if (model.rules.get(r) instanceof Model.Choice choice) {
                for (int binary : choice.binaries()) {
                    if (fraction(values[binary]) > ZERO / 100) {
                        broken.set(r);
                    }
                }
            } else if (model.rules.get(r) instanceof Model.Whole whole) {
                broken.set(r, fraction(values[whole.variable()]) > ZERO / 100);
            } else if (model.rules.get(r) instanceof Model.Exclusion pair
                    && Math.min(values[pair.first()], values[pair.second()]) > ZERO) {
                broken.set(r);
            }
        }
        return broken;
    }
}
