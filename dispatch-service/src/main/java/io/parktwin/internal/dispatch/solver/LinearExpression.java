package io.parktwin.internal.dispatch.solver;

import java.util.SortedMap;
import java.util.TreeMap;

/** A linear expression in a model's variables. Each may be added any number of times. */
public final class LinearExpression {
    final SortedMap<Integer, Double> factors = new TreeMap<>();
    private double constant;

    public LinearExpression add(int variable, double factor) {
        if (factor != 0) {
            factors.merge(variable, factor, Double::sum);
        }
        return this;
    }

    public LinearExpression plus(double value) {
        constant += value;
        return this;
    }

    double constant() {
        return constant;
    }

    public double at(Solution solution) {
        return constant
                + factors.entrySet().stream()
                        .mapToDouble(term -> term.getValue() * solution.value(term.getKey()))
                        .sum();
    }

    /** Adds another sum times a factor. */
    public LinearExpression add(LinearExpression other, double factor) {
        other.factors.forEach((variable, own) -> add(variable, own * factor));
        return plus(other.constant * factor);
    }

    public static LinearExpression of(double constant) {
        return new LinearExpression().plus(constant);
    }

    public static LinearExpression ofVariable(int variable) {
        return new LinearExpression().add(variable, 1);
    }
}
