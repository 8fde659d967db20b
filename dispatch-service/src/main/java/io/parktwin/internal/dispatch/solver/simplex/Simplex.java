package io.parktwin.internal.dispatch.solver.simplex;

import java.util.Arrays;

/**
 * Solves a {@link Program} from the basis that it last ended on. It calls an answer optimal only after checking it against the program, and
 * gives up where it is not sure, so that the caller can ask a sturdier solver.
 */
public final class Simplex {
    /** How a solve ended. */
    public enum Status {
        OPTIMAL,
        INFEASIBLE,
        ABOVE_CUTOFF,
        GAVE_UP
    }

    private static final int MOST_ROUNDS = 5;
    /** After this many pivots, the costs are perturbed, so that the method does not circle among equal solutions. */
    private static final int PIVOTS_BEFORE_PERTURBING = 150;

    private static final int PIVOTS_BETWEEN_NUDGES = 20;
    private static final int ROWS_A_NUDGE = 4000;
    private static final double NUDGE = 1e-6;
    private static final double PERTURBATION = 1e-7;

    private final Program program;
    private final Vertex vertex;
    private final DualStep dual;
    private boolean stale = true;
    private boolean shifted;
    private long pivots;

    public Simplex(Program program) {
        this.program = program;
        this.vertex = new Vertex(program);
        this.dual = new DualStep(vertex);
    }

    /** Says that the program's terms or costs have changed. Each variable and slack takes over the place in the basis of the one that {@code was} gives. */
    public void reload(int[] was) {
        boolean[] basic = vertex.basic.clone();
        boolean[] atUpper = vertex.atUpper.clone();
        for (int j = 0, i = 0; j < program.size; j++) {
            vertex.atUpper[j] = atUpper[was[j]];
            vertex.basic[j] = basic[was[j]];
            if (vertex.basic[j]) {
                vertex.basis[i++] = j;
            }
        }
        stale = true;
    }

    /** Solves the program with its present bounds. It stops early once the objective is sure to be above {@code cutoff}. */
    public Status solve(double cutoff) {
        long limit = pivots + 2L * program.size + 1000;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            dual.resetWeights();
            if (stale) {
                vertex.factor();
                restoreCosts();
            }
            stale = false;
            placeAll();
            Status status = untilFeasible(cutoff, limit);
            if (status == Status.OPTIMAL) {
                restoreCosts();
                if (untilOptimal(limit) && vertex.isOptimal()) {
                    return status;
                }
            } else if (status != Status.GAVE_UP) {
                if (shifted) {
                    restoreCosts();
                }
                return status;
            }
            stale = true;
        }
        return Status.GAVE_UP;
    }

    private void restoreCosts() {
        System.arraycopy(program.cost, 0, vertex.cost, 0, program.size);
        vertex.computeReducedCosts();
        shifted = false;
    }

    /** Puts each variable that is not basic on the bound that its reduced cost asks for. Where there is none, its cost is shifted. */
    private void placeAll() {
        for (int j = 0; j < program.size; j++) {
            if (!vertex.basic[j]) {
                double reduced = vertex.reduced[j];
                vertex.place(
                        j, reduced < -vertex.dualTolerance || (vertex.atUpper[j] && reduced <= vertex.dualTolerance));
                if (vertex.improves(j)) {
                    shift(j, -reduced);
                }
            }
        }
        vertex.computeValues();
    }

    private void shift(int variable, double amount) {
        vertex.cost[variable] += amount;
        vertex.reduced[variable] += amount;
        shifted = true;
    }

    private Status untilFeasible(double cutoff, long limit) {
        for (int done = 0; pivots < limit; done++, pivots++) {
            if (done == PIVOTS_BEFORE_PERTURBING) {
                perturb();
            }
            if (done % 4 == 0 && cutoff != Double.POSITIVE_INFINITY && !shifted && vertex.objective() > cutoff) {
                return Status.ABOVE_CUTOFF;
            }
            if (vertex.factors.isWorn()) {
                vertex.factor();
                vertex.computeReducedCosts();
                placeAll();
                dual.resetHugeWeights();
            }
            DualStep.Result result = dual.take();
            if (result != DualStep.Result.PIVOTED) {
                return result == DualStep.Result.FEASIBLE
                        ? Status.OPTIMAL
                        : result == DualStep.Result.INFEASIBLE ? Status.INFEASIBLE : Status.GAVE_UP;
            }
        }
        return Status.GAVE_UP;
    }

    private void perturb() {
        for (int j = 0; j < program.size; j++) {
            if (!vertex.basic[j] && vertex.canRise(j) != vertex.canFall(j)) {

                shift(
                        j,
                        (vertex.atUpper[j] ? -1 : 1)
                                * PERTURBATION
                                * (1 + Vertex.scatter(j))
                                * (1 + Math.abs(program.cost[j])));
            }
        }
    }

    private boolean untilOptimal(long limit) {
        for (int done = 0; pivots < limit; done++, pivots++) {
            if (vertex.factors.isWorn()) {
                vertex.factor();
                vertex.computeReducedCosts();
            }
            if ((done + 1) % (PIVOTS_BETWEEN_NUDGES * (1 + program.rows / ROWS_A_NUDGE)) == 0) {
                nudge();
            }
            DualStep.Result result = PrimalStep.take(vertex);
            if (result != DualStep.Result.PIVOTED) {
                if (done > 0) {
                    vertex.computeReducedCosts();
                    vertex.computeValues();
                }
                return result == DualStep.Result.FEASIBLE;
            }
        }
        return false;
    }

    /** Moves the basic variables a little off their bounds, so that the primal method does not circle. The true values are computed again afterwards. */
    private void nudge() {
        for (int variable : vertex.basis) {
            double room = Math.min(
                    NUDGE * (1 + Vertex.scatter(variable)), (program.upper[variable] - program.lower[variable]) / 2);
            vertex.x[variable] = Math.max(
                    program.lower[variable] + room, Math.min(program.upper[variable] - room, vertex.x[variable]));
        }
    }

    /** The values of an optimal solution, each within its bounds. */
    public double[] values() {
        double[] values = Arrays.copyOf(vertex.x, program.variables);
        for (int variable : vertex.basis) {
            if (variable < values.length) {
                double value = Math.abs(values[variable]) < vertex.primalTolerance ? 0 : values[variable];
                values[variable] = Math.max(program.lower[variable], Math.min(program.upper[variable], value));
            }
        }
        return values;
    }

    public double objective() {
        return vertex.objective();
    }

    public double[] duals() {
        return vertex.duals.clone();
    }

    /** All pivots so far: a measure of work that is the same on every machine. */
    public long pivots() {
        return pivots;
    }
}
