package io.parktwin.internal.dispatch.solver;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Branch and bound on the warm LP, over the rules from {@link Model#excludeOverall}. A year has a few dozen of them beside tens of thousands of
 * flows, and SCIP would spend minutes on solving that LP again.
 */
final class OverallTree {
    /** What the tree needs of the search that it is part of. */
    interface Host {
        /** Whether no schedule with at least this objective is worth finding. */
        boolean isBeaten(double objective);

        /** Takes values that keep all the overall rules, with the LP as it gave them. */
        void leaf(double[] values);

        boolean mayGoOn(int nodes);
    }

    /** The variables that are held at zero, and a bound on what that leads to. */
    private record Node(List<Integer> zeros, double bound) {}

    private OverallTree() {}

    /** Returns a lower bound on the objective; it is infinite if there is no solution. */
    static double search(Model model, Lp lp, double rootBound, Host host) {
        List<Model.Exclusion> rules = model.rules.stream()
                .filter(rule -> rule.group() == Model.OVERALL)
                .map(Model.Exclusion.class::cast)
                .toList();
        Deque<Node> open = new ArrayDeque<>(List.of(new Node(List.of(), rootBound)));
        double bound = Model.INFINITY;
        for (int nodes = 0; !open.isEmpty(); nodes++) {
            Node node = open.pop();
            if (host.isBeaten(node.bound()) || !host.mayGoOn(nodes)) {
                bound = Math.min(bound, node.bound());
                continue;
            }
            lp.release();
            node.zeros().forEach(variable -> lp.fix(variable, 0));
            double[] values = lp.solve();
            if (values == null) {
                continue;
            }
            double objective = lp.objective();

            ToDoubleFunction<Model.Exclusion> violation = pair -> Math.min(values[pair.first()], values[pair.second()]);

            Model.Exclusion broken = rules.stream()
                    .filter(pair -> violation.applyAsDouble(pair) > Rules.ZERO)
                    .max(Comparator.comparingDouble(violation))
                    .orElse(null);
            if (broken == null || host.isBeaten(objective)) {
                bound = Math.min(bound, objective);
                if (broken == null) {
                    host.leaf(values);
                }
            } else {
                for (int zero : List.of(broken.larger(values), broken.smaller(values))) {
                    open.push(new Node(
                            Stream.concat(node.zeros().stream(), Stream.of(zero))
                                    .toList(),
                            objective));
                }
            }
        }
        return bound;
    }
}
