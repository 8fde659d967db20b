package io.parktwin.internal.core.park;

import java.util.Map;
import java.util.TreeMap;

/**
 * What a schedule minimises, as a weighted sum. With no weight on cost, cost only breaks ties.
 *
 * @param co2 per kg
 * @param flat per kW² and hour by which the import of electricity differs from its mean
 * @param peak per kW of the highest import of electricity
 */
public record Objective(double cost, double co2, double flat, double peak) {
    public static final Objective COST = new Objective(1, 0, 0, 0);
    public static final Objective FLAT = new Objective(0, 0, 1, 0);

    /** Each aim on its own, by the name that park files and flags give it. */
    public static Map<String, Objective> byName() {
        return new TreeMap<>(Map.of(
                "cost", COST, "co2", new Objective(0, 1, 0, 0), "flat", FLAT, "peak", new Objective(0, 0, 0, 1)));
    }

    public boolean isCost() {
        return co2 == 0 && flat == 0 && peak == 0;
    }
}
