package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the periods of a sizing model share: the size variables, and the sums over the year. */
final class SizingTotals {
    final Model model = new Model();
    final Map<Integer, SizeVariable> sized = new TreeMap<>();
    final LinearExpression co2Kg = new LinearExpression();
    final LinearExpression renewableKwh = new LinearExpression();
    final LinearExpression lostKwh = new LinearExpression();
    final Map<Integer, LinearExpression> importKwh = new TreeMap<>();

    /** Whether a demand charge is paid twelve times on the highest import of all periods. */
    final boolean onePeak;

    /** By grid and tariff component, the variable for the monthly demand charge. */
    final Map<List<Integer>, Integer> peaks = new HashMap<>();

    SizingTotals(boolean onePeak) {
        this.onePeak = onePeak;
    }
}
