package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Sum;
import java.util.Map;
import java.util.TreeMap;

/** What the sheets of a sizing model share: the sizes, and the sums over the year. */
final class Yearly {
    final Model model = new Model();
    final Map<Integer, Sized> sized = new TreeMap<>();
    final Sum co2Kg = new Sum();
    final Sum renewableKwh = new Sum();
    final Sum lostKwh = new Sum();
    final Map<Integer, Sum> importKwh = new TreeMap<>();

    /** Whether a demand charge is paid twelve times on the highest import of all sheets. */
    final boolean onePeak;

    /** By grid, the variable for that charge of one month. */
    final Map<Integer, Integer> peaks = new TreeMap<>();

    Yearly(boolean onePeak) {
        this.onePeak = onePeak;
    }
}
