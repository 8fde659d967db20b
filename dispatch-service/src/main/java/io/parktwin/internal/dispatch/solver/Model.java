package io.parktwin.internal.dispatch.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A model to minimise, in plain arrays. It is cheap to write anew for each solve; {@link KeptLp} passes on only what
 * differs from the last one.
 */
public final class Model {
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The group of the rules from {@link #excludeOverall}. */
    static final int OVERALL = -2;

    /** A discrete constraint, which the LP relaxation may violate. Rules of one group belong to one device. */
    sealed interface Rule {
        int group();
    }

    /**
     * At most one of some binary variables is 1.
     *
     * @param witnesses for each binary, the flow variable whose relaxed value guides the rounding
     * @param threshold the largest witness has to exceed this for its binary to be rounded up
     * @param leading whether to round it before other rules, which depend on it
     * @param slot in which it is made
     */
    record Choice(int group, int[] binaries, int[] witnesses, double threshold, boolean leading, int slot)
            implements Rule {}

    /** At most one of two variables, both bounded and not negative, is above zero. */
    record Exclusion(int group, int first, int second) implements Rule {
        /** The variable that is the larger in some values; of two equal ones, the second. */
        int larger(double[] values) {
            return values[first] > values[second] ? first : second;
        }

        int smaller(double[] values) {
            return larger(values) == first ? second : first;
        }
    }

    /** A variable is a whole number. All such rules are one group. */
    record Whole(int variable) implements Rule {
        @Override
        public int group() {
            return -1;
        }
    }

    /**
     * An equality row whose dual is wanted for an increase of its right-hand side, such as one more kW of load.
     * {@code slack} is an expensive variable that keeps the increase feasible.
     */
    record Probe(int row, int slack) {}

    int variables;
    double[] lower;
    double[] upper;
    double[] cost;
    int rows;
    double[] rowLower;
    double[] rowUpper;
    int terms;
    int[] termRow;
    int[] termVariable;
    double[] termFactor;

    final List<Rule> rules = new ArrayList<>();
    final List<Probe> probes = new ArrayList<>();
    final BitSet suggestedZero = new BitSet();
    final BitSet suggestedOne = new BitSet();

    final SlotRotation variableRotation = new SlotRotation();
    final SlotRotation rowRotation = new SlotRotation();
    int firstSlot;
    int slots;
    private int slotInWriting;

    public Model() {
        this(0);
    }

    /** Has room for about so many variables from the start. */
    public Model(int expected) {
        int room = Math.max(64, expected);
        lower = new double[room];
        upper = new double[room];
        cost = new double[room];
        rowLower = new double[room / 2];
        rowUpper = new double[room / 2];
        termRow = new int[2 * room];
        termVariable = new int[2 * room];
        termFactor = new double[2 * room];
    }

    /**
     * Calls {@code writer} for each slot, and records which variables and rows it adds, for {@link SlotRotation}. Calls
     * must not nest.
     *
     * @param first how many slots into the period the window begins
     */
    public void eachSlot(int first, int slots, IntConsumer writer) {
        int[] variableEdges = new int[slots + 1];
        int[] rowEdges = new int[slots + 1];
        for (int slot = 0; slot < slots; slot++) {
            variableEdges[slot] = variables;
            rowEdges[slot] = rows;
            slotInWriting = slot;
            writer.accept(slot);
        }
        variableEdges[slots] = variables;
        rowEdges[slots] = rows;
        variableRotation.add(variableEdges);
        rowRotation.add(rowEdges);
        firstSlot = first;
        this.slots = slots;
    }

    /**
     * A copy of the linear part, with variables and rows moved to the given indexes, and terms sorted by
     * {@link #position}.
     */
    Model placed(int[] variablePlaces, int[] rowPlaces) {
        Model moved = new Model();
        moved.variables = variables;
        moved.lower = moved(lower, variablePlaces);
        moved.upper = moved(upper, variablePlaces);
        moved.cost = moved(cost, variablePlaces);
        moved.rows = rows;
        moved.rowLower = moved(rowLower, rowPlaces);
        moved.rowUpper = moved(rowUpper, rowPlaces);
        moved.terms = terms;
        moved.termRow = new int[terms];
        moved.termVariable = new int[terms];
        moved.termFactor = new double[terms];
        int[] written = new int[terms];
        Arrays.setAll(written, t -> t);
        int[] sorted = sortedBy(sortedBy(written, termRow, rowPlaces), termVariable, variablePlaces);
        for (int t = 0; t < terms; t++) {
            moved.termRow[t] = rowPlaces[termRow[sorted[t]]];
            moved.termVariable[t] = variablePlaces[termVariable[sorted[t]]];
            moved.termFactor[t] = termFactor[sorted[t]];
        }
        return moved;
    }

    private static double[] moved(double[] values, int[] places) {
        double[] moved = new double[places.length];
        for (int i = 0; i < places.length; i++) {
            moved[places[i]] = values[i];
        }
        return moved;
    }

    /** A stable counting sort of terms by the place of their row, or of their variable. */
    private static int[] sortedBy(int[] order, int[] owners, int[] places) {
        int[] next = new int[places.length + 1];
        for (int term : order) {
            next[places[owners[term]] + 1]++;
        }
        for (int place = 1; place < next.length; place++) {
            next[place] += next[place - 1];
        }
        int[] sorted = new int[order.length];
        for (int term : order) {
            sorted[next[places[owners[term]]]++] = term;
        }
        return sorted;
    }

    /** A term's column-major position in the matrix; {@code Long.MAX_VALUE} past the last term. */
    long position(int term) {
        return term < terms ? (long) termVariable[term] * rows + termRow[term] : Long.MAX_VALUE;
    }

    public int variable(double low, double high, double unitCost) {
        if (variables == lower.length) {
            lower = Arrays.copyOf(lower, 2 * variables);
            upper = Arrays.copyOf(upper, 2 * variables);
            cost = Arrays.copyOf(cost, 2 * variables);
        }
        lower[variables] = low;
        upper[variables] = high;
        cost[variables] = unitCost;
        return variables++;
    }

    public int row(double low, double high) {
        if (rows == rowLower.length) {
            rowLower = Arrays.copyOf(rowLower, 2 * rows);
            rowUpper = Arrays.copyOf(rowUpper, 2 * rows);
        }
        rowLower[rows] = low;
        rowUpper[rows] = high;
        return rows++;
    }

    /** Adds a row that says its terms sum to at most a bound. */
    public int atMost(double bound) {
        return row(-INFINITY, bound);
    }

    public int equalTo(double value) {
        return row(value, value);
    }

    /** Adds a variable to a row. Each may be added to a row once. */
    public Model term(int row, int variable, double factor) {
        if (terms == termRow.length) {
            termRow = Arrays.copyOf(termRow, 2 * terms);
            termVariable = Arrays.copyOf(termVariable, 2 * terms);
            termFactor = Arrays.copyOf(termFactor, 2 * terms);
        }
        termRow[terms] = row;
        termVariable[terms] = variable;
        // Drop a coefficient that is only rounding error, because it would ruin the scaling of the whole model.
        termFactor[terms++] = Math.abs(factor) < 1e-10 ? 0 : factor;
        return this;
    }

    /** Adds a constant to the sum of a row's terms. */
    public void constant(int row, double value) {
        rowLower[row] -= value;
        rowUpper[row] -= value;
    }

    /** Makes variables binary. The caller's rows let at most one of them be 1. See {@link Choice}. */
    public void choose(int group, int[] binaries, int[] witnesses, double threshold, boolean leading) {
        rules.add(new Choice(group, binaries, witnesses, threshold, leading, slotInWriting));
    }

    /** Drops all discrete constraints and probes, which leaves one linear program to solve. */
    public Model relaxed() {
        rules.clear();
        probes.clear();
        return this;
    }

    public void whole(int variable) {
        rules.add(new Whole(variable));
    }

    /** Adds a row that holds a sum to a range. */
    public int limit(LinearExpression sum, double low, double high) {
        int row = row(low - sum.constant(), high - sum.constant());
        sum.factors.forEach((variable, factor) -> term(row, variable, factor));
        return row;
    }

    /** Adds a sum times a factor to the objective. */
    public void charge(LinearExpression sum, double factor) {
        sum.factors.forEach((variable, own) -> cost[variable] += factor * own);
        variable(1, 1, factor * sum.constant());
    }

    /** The highest (1) or lowest (-1) value that a sum can have within its variables' bounds. */
    public double extreme(LinearExpression sum, int sign) {
        return sum.constant()
                + sum.factors.entrySet().stream()
                        .mapToDouble(
                                term -> term.getValue() * (sign * term.getValue() > 0 ? upper : lower)[term.getKey()])
                        .sum();
    }

    /** Replaces the objective with a sum times a sign. */
    public void minimise(LinearExpression sum, double sign) {
        Arrays.fill(cost, 0);
        sum.factors.forEach((variable, factor) -> cost[variable] = sign * factor);
    }

    /**
     * Lets only one of two variables be above zero. Where both are zero and one has to be ruled out, it is the first.
     */
    public void exclude(int group, int first, int second) {
        if (upper[first] > 0 && upper[second] > 0) {
            rules.add(new Exclusion(group, first, second));
        }
    }

    /**
     * The same for a decision about a whole period, such as the tier that a month ends in. There are few of those, and each moves much money, so
     * the relaxation is kept tight and they are branched on first.
     */
    public void excludeOverall(int first, int second) {
        if (upper[first] > 0 && upper[second] > 0) {
            exclude(OVERALL, first, second);
            double scale = Math.min(upper[first], upper[second]);
            int row = atMost(scale);
            term(row, first, scale / upper[first]).term(row, second, scale / upper[second]);
        }
    }

    /** Hints a value of 1 or 0, to be tried if the relaxation violates a rule. A hint never changes the optimum. */
    public void suggest(int variable, boolean one) {
        (one ? suggestedOne : suggestedZero).set(variable);
    }

    /** Where a row's dual is not unique, asks for the one that applies when its bound rises. Costs one more solve. */
    public void probe(int row, int slack) {
        probes.add(new Probe(row, slack));
    }

    double withinBounds(int variable, double value) {
        return Math.max(lower[variable], Math.min(upper[variable], value));
    }
}
