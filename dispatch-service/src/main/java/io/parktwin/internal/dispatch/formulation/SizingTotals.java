package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.dispatch.solver.LinearExpression;
import io.parktwin.internal.dispatch.solver.Model;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the periods of a sizing model share: the size variables, and the sums over the year. */
final class SizingTotals {
    final Model model = new Model();

    /** By device: its capacity or its contract, and apart from those, a store's power. */
    final Map<Integer, SizeVariable> sized = new TreeMap<>();

    final Map<Integer, SizeVariable> powers = new TreeMap<>();
    final LinearExpression co2Kg = new LinearExpression();
    final LinearExpression renewableKwh = new LinearExpression();
    final LinearExpression lostKwh = new LinearExpression();
    final Map<Integer, LinearExpression> importKwh = new TreeMap<>();

    /** A grid's variables in one period. */
    record Trade(int[] imports, int[] exports, LeastImport least) {}

    /** By grid, and then by period. A tariff is written once, over the year. */
    final Map<Integer, List<Trade>> trades = new TreeMap<>();

    Map<Integer, SizeVariable> of(Investment investment) {
        return investment.figure() == Investment.Figure.POWER ? powers : sized;
    }
}
