package io.parktwin.internal.dispatch.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.files.testing.RandomPark;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Our own simplex against OR-Tools, on random models that are changed and solved again as rolling windows and searches do. */
class SmallLpTest {
    static LongStream seeds() {
        return RandomPark.seeds(60);
    }

    /** Whole coefficients make many of them degenerate. Some are infeasible, and none is unbounded. */
    private static Model model(Random shape, Random figures) {
        Model model = new Model();
        int variables = 5 + shape.nextInt(80);
        double[] inside =
                figures.doubles(variables).map(share -> Math.floor(4 * share)).toArray();
        for (int v = 0; v < variables; v++) {
            boolean open = shape.nextInt(4) == 0;
            model.variable(
                    figures.nextInt(2) * -2.0,
                    open ? Model.INFINITY : inside[v] + figures.nextInt(3),
                    open ? figures.nextInt(3) * 100.0 : figures.nextInt(7) - 3.0);
        }
        for (int rows = shape.nextInt(variables); rows >= 0; rows--) {
            LinearExpression sum = new LinearExpression();
            double value = figures.nextInt(200) == 0 ? 1000 : 0;
            for (int terms = 1 + shape.nextInt(5); terms > 0; terms--) {
                int variable = shape.nextInt(variables);
                double factor = (figures.nextInt(7) - 3) * (shape.nextInt(10) == 0 ? 37.5 : 1);
                sum.add(variable, factor);
                value += factor * inside[variable];
            }
            int kind = shape.nextInt(4);
            model.limit(
                    sum,
                    kind == 0 ? -Model.INFINITY : value - (kind == 1 ? 0 : figures.nextInt(3)),
                    kind == 2 ? Model.INFINITY : value);
        }
        return model;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itFindsTheSameOptimaAsOrTools(long seed) {
        Random figures = new Random(seed);
        SmallLp ours = new SmallLp(model(new Random(seed), figures));
        for (int round = 0; round < 5; round++) {
            Model model = model(new Random(seed), figures);
            ours.load(model);
            try (KeptLp theirs = new KeptLp(model)) {
                for (int fixed = 0; fixed < 5; fixed++) {
                    assertSame(model, ours, theirs);
                    int variable = figures.nextInt(model.variables);
                    List.<Lp>of(ours, theirs).forEach(lp -> lp.fix(variable, 0));
                }
                List.<Lp>of(ours, theirs).forEach(Lp::release);
                assertSame(model, ours, theirs);
            }
        }
        assertThat(ours.handedOver()).as("solves left to OR-Tools").isZero();
    }

    private static void assertSame(Model model, SmallLp ours, KeptLp theirs) {
        double[] values = ours.solve();
        assertThat(values == null).isEqualTo(theirs.solve() == null);
        if (values == null) {
            return;
        }
        assertThat(ours.objective()).isCloseTo(theirs.objective(), within(1e-6));
        double[] sums = new double[model.rows];
        IntStream.range(0, model.terms)
                .forEach(t -> sums[model.termRow[t]] += model.termFactor[t] * values[model.termVariable[t]]);
        double[] duals = ours.duals();
        for (int row = 0; row < sums.length; row++) {
            assertThat(sums[row]).isBetween(model.rowLower[row] - 1e-6, model.rowUpper[row] + 1e-6);
            if (Math.abs(duals[row]) > 1e-7) {
                assertThat(sums[row])
                        .as("a row with a price is on the bound that its sign says")
                        .isCloseTo((duals[row] > 0 ? model.rowLower : model.rowUpper)[row], within(1e-6));
            }
        }
        assertThat(ours.solveBelow(theirs.objective() - 0.5)).isNull();
    }
}
